"""The English names of the marks. `names` gives them in any language."""

from lichun.texts import text_list, text_table

OFFICERS = text_list("almanac.officers", [
    "Establish", "Remove", "Full", "Balance", "Stable", "Hold", "Break", "Danger", "Success",
    "Receive", "Open", "Close",
])  # fmt: skip
SPIRITS = text_list("almanac.spirits", [
    "Azure Dragon", "Bright Hall", "Heavenly Punishment", "Vermilion Bird", "Golden Coffer",
    "Heavenly Virtue", "White Tiger", "Jade Hall", "Heavenly Prison", "Black Tortoise",
    "Master of Fate", "Hooked Array",
])  # fmt: skip
MANSIONS = text_list("almanac.mansions", [
    "Horn", "Neck", "Root", "Room", "Heart", "Tail", "Winnowing Basket", "Dipper", "Ox", "Girl",
    "Emptiness", "Rooftop", "Encampment", "Wall", "Legs", "Bond", "Stomach", "Hairy Head", "Net",
    "Turtle Beak", "Three Stars", "Well", "Ghost", "Willow", "Star", "Extended Net", "Wings",
    "Chariot",
])  # fmt: skip
STARS = text_list("almanac.stars", [
    "1 White", "2 Black", "3 Jade", "4 Green", "5 Yellow", "6 White", "7 Red", "8 White",
    "9 Purple",
])  # fmt: skip
DIRECTIONS = text_list("almanac.directions", [
    "north", "northeast", "east", "southeast", "south", "southwest", "west", "northwest",
])  # fmt: skip
ROKUYO = text_list("almanac.rokuyo", [
    "Taian", "Shakkō", "Senshō", "Tomobiki", "Senbu", "Butsumetsu",
])  # fmt: skip
SPECIAL_DAYS = text_table("almanac.special_days", {
    "son-eomneun-nal": "Son-eomneun-nal", "tam-nuong": "Tam nương", "nguyet-ky": "Nguyệt kỵ",
    "tensha": "Tenshanichi", "ichiryu-manbai": "Ichiryū manbaibi", "tora": "Tiger day",
    "mi": "Snake day", "tsuchinoto-mi": "Earth Snake day", "kinoe-ne": "Wood Rat day",
    "fujoju": "Fujōjubi", "sanrinbo": "Sanrinbō",
})  # fmt: skip
SEASONS = text_table("almanac.seasons", {
    "chufu": "First Dog Days", "zhongfu": "Middle Dog Days", "mofu": "Last Dog Days",
    "jiu-1": "1st Nine of winter", "jiu-2": "2nd Nine of winter", "jiu-3": "3rd Nine of winter",
    "jiu-4": "4th Nine of winter", "jiu-5": "5th Nine of winter", "jiu-6": "6th Nine of winter",
    "jiu-7": "7th Nine of winter", "jiu-8": "8th Nine of winter", "jiu-9": "9th Nine of winter",
    "rumei": "Plum rains begin", "chumei": "Plum rains end", "chunshe": "Earth God day (spring)",
    "qiushe": "Earth God day (autumn)", "doyo-winter": "Doyō (winter)",
    "doyo-spring": "Doyō (spring)", "doyo-summer": "Doyō (summer)", "doyo-autumn": "Doyō (autumn)",
    "ushi": "Ox day of Doyō", "ni-no-ushi": "2nd Ox day of Doyō", "nyubai": "Nyūbai (rainy season)",
    "hangesho": "Hangeshō", "haru-shanichi": "Shanichi (spring)",
    "aki-shanichi": "Shanichi (autumn)",
})  # fmt: skip
LABELS = text_table("almanac.labels", {
    "officer": "Day officer", "spirit": "Day spirit", "yellow_path": "Yellow Path day",
    "black_path": "Black Path day", "lucky_hours": "Lucky hours", "mansion": "Mansion",
    "clash": "Clashes with", "sha": "Sha direction", "joy_god": "Joy god",
    "wealth_god": "Wealth god", "star": "Day star", "pentad": "Pentad", "rokuyo": "Rokuyō",
    "special_days": "Special days", "seasons": "Season", "fasts": "Fast day",
    "fast_2": "1st and 15th", "fast_6": "Six fast days", "fast_10": "Ten fast days",
    "suitable": "Good for", "unsuitable": "Avoid", "pillars": "Pillars",
})  # fmt: skip
PATTERNS = text_table("almanac.patterns", {
    "separator": ", ", "pair": "{label}: {value}", "aside": "{text} ({aside})",
    "pillars": "{day} day, {month} month",
})  # fmt: skip
