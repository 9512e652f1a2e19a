"""The English names of terms, stems, gods and the rest. `names` gives them in any language."""

from lichun.texts import text_list, text_table

TERMS = text_list("names.terms", [
    "Minor Cold", "Major Cold", "Start of Spring", "Rain Water", "Awakening of Insects",
    "Spring Equinox", "Pure Brightness", "Grain Rain", "Start of Summer", "Grain Buds",
    "Grain in Ear", "Summer Solstice", "Minor Heat", "Major Heat", "Start of Autumn", "End of Heat",
    "White Dew", "Autumn Equinox", "Cold Dew", "Frost's Descent", "Start of Winter", "Minor Snow",
    "Major Snow", "Winter Solstice",
])  # fmt: skip
TERM_READINGS = [
    "Xiǎohán", "Dàhán", "Lìchūn", "Yǔshuǐ", "Jīngzhé", "Chūnfēn", "Qīngmíng", "Gǔyǔ", "Lìxià",
    "Xiǎomǎn", "Mángzhòng", "Xiàzhì", "Xiǎoshǔ", "Dàshǔ", "Lìqiū", "Chǔshǔ", "Báilù", "Qiūfēn",
    "Hánlù", "Shuāngjiàng", "Lìdōng", "Xiǎoxuě", "Dàxuě", "Dōngzhì",
]  # fmt: skip
STEMS = text_list("names.stems", [
    "Jiǎ", "Yǐ", "Bǐng", "Dīng", "Wù", "Jǐ", "Gēng", "Xīn", "Rén", "Guǐ",
])  # fmt: skip
BRANCHES = text_list("names.branches", [
    "Zǐ", "Chǒu", "Yín", "Mǎo", "Chén", "Sì", "Wǔ", "Wèi", "Shēn", "Yǒu", "Xū", "Hài",
])  # fmt: skip
ANIMALS = text_list("names.animals", [
    "Rat", "Ox", "Tiger", "Rabbit", "Dragon", "Snake", "Horse", "Goat", "Monkey", "Rooster", "Dog",
    "Pig",
])  # fmt: skip
ELEMENTS = text_list("names.elements", [
    "Wood", "Fire", "Earth", "Metal", "Water",
])  # fmt: skip
POLARITIES = text_list("names.polarities", [
    "Yang", "Yin",
])  # fmt: skip
SEASONS = text_list("names.seasons", [
    "Spring", "Summer", "Autumn", "Winter",
])  # fmt: skip
SIGNS = text_list("names.signs", [
    "Aries", "Taurus", "Gemini", "Cancer", "Leo", "Virgo", "Libra", "Scorpio", "Sagittarius",
    "Capricorn", "Aquarius", "Pisces",
])  # fmt: skip
SIGN_ELEMENTS = text_list("names.sign_elements", [
    "Fire", "Earth", "Air", "Water",
])  # fmt: skip
TEN_GODS = text_list("names.ten_gods", [
    "Friend", "Rob Wealth", "Eating God", "Hurting Officer", "Indirect Wealth", "Direct Wealth",
    "Seven Killings", "Direct Officer", "Indirect Resource", "Direct Resource",
])  # fmt: skip
STAGES = text_list("names.stages", [
    "Birth", "Bath", "Youth", "Office", "Peak", "Decline", "Sickness", "Death", "Tomb",
    "Extinction", "Conception", "Nurture",
])  # fmt: skip
NAYIN = text_list("names.nayin", [
    "Sea Metal", "Furnace Fire", "Forest Wood", "Roadside Earth", "Sword Metal", "Hilltop Fire",
    "Ravine Water", "Rampart Earth", "White Wax Metal", "Willow Wood", "Spring Water",
    "Rooftop Earth", "Thunderbolt Fire", "Pine Wood", "River Water", "Sand Metal", "Foothill Fire",
    "Plains Wood", "Wall Earth", "Gold Leaf Metal", "Lamp Fire", "Sky River Water", "Highway Earth",
    "Hairpin Metal", "Mulberry Wood", "Stream Water", "Sand Earth", "Sky Fire", "Pomegranate Wood",
    "Ocean Water",
])  # fmt: skip
MONTHS = text_list("names.months", [
    "month 1", "month 2", "month 3", "month 4", "month 5", "month 6", "month 7", "month 8",
    "month 9", "month 10", "month 11", "month 12",
])  # fmt: skip
DAYS = text_list("names.days", [
    "day 1", "day 2", "day 3", "day 4", "day 5", "day 6", "day 7", "day 8", "day 9", "day 10",
    "day 11", "day 12", "day 13", "day 14", "day 15", "day 16", "day 17", "day 18", "day 19",
    "day 20", "day 21", "day 22", "day 23", "day 24", "day 25", "day 26", "day 27", "day 28",
    "day 29", "day 30", "day 31",
])  # fmt: skip
PATTERNS = text_table(
    "names.patterns",
    {
        "pillar": "{stem} {branch}",
        "leap_month": "leap {month}",
        "month_day": "{month}, {day}",
        "year": "{pillar}, year of the {element} {animal}",
    },
)
CALENDARS = text_table(
    "names.calendars",
    {
        "china": "Chinese calendar",
        "korea": "Korean calendar",
        "vietnam": "Vietnamese calendar",
        "japan": "Japanese calendar",
        "local": "Local lunar calendar",
    },
)
TIME_BASES = text_table(
    "names.time_bases",
    {
        "mean": "mean solar time",
        "standard": "standard time",
        "apparent": "true solar time",
        "clock": "clock time",
    },
)
LATE_ZI_SCHOOLS = text_table(
    "names.late_zi_schools",
    {
        "next-day": "the day turns at 23:00",
        "split": "the day turns at midnight, the hour's stem at 23:00",
        "same-day": "the day and the hour's stem turn at midnight",
    },
)
WARNINGS = text_table(
    "names.warnings",
    {
        "no_time": (
            "No time of birth: there is no hour pillar, and year and month are as at noon."
        ),
        "named_hour": "The time is a double hour's name, so no correction is applied.",
        "near_term": (
            "The birth is close to a sectional term: the month or year pillar may differ."
        ),
        "near_hour": "The solar clock is within a minute of a double hour's edge.",
        "repeated_time": (
            "The clocks showed this time twice; the first is taken. Add an offset to choose."
        ),
        "skipped_time": ("The clocks skipped this time; the offset before the change is used."),
        "zone_history": (
            "The zone database may not have the clock that was kept here then: check the offset."
        ),
        "far_longitude": (
            "Mean solar time is over 4 hours from the clock: check the longitude's sign."
        ),
        "other_offset": (
            "The offset written with the time is not the zone's; it decides the instant."
        ),
        "uncertain_date": (
            "The lunar date may be a day off: a new moon or a term falls close to midnight."
        ),
        "place_assumed": "Other places have this name; the likeliest is taken: check it.",
        "place_partial": "Only part of the birthplace is known; the larger unit is taken.",
        "place_region": "The birthplace is a whole region; its largest town is taken.",
        "place_unread": "The birthplace could not be read, so the chart does not use it.",
        "two_clocks": (
            "Xinjiang uses two clocks; this is local time. For Beijing time, use Asia/Shanghai."
        ),
        "summer_time": (
            "The zone is a winter abbreviation, but its region was on summer time: name the zone."
        ),
        "other_calendar": (
            "Another country's calendar puts this lunar date on another day: name the calendar."
        ),
        "approximate_time": "The time is approximate, so the hour pillar may differ.",
        "assumed_reading": "A value was read on an assumption, which the job's notes state.",
    },
)
LABELS = text_table(
    "names.labels",
    {
        "year": "Year",
        "month": "Month",
        "day": "Day",
        "hour": "Hour",
        "stem": "Stem",
        "branch": "Branch",
        "ten_god": "Ten gods",
        "day_master": "Day Master",
        "hidden_stems": "Hidden stems",
        "stage": "Stage",
        "nayin": "Nayin",
        "void": "Void",
        "elements": "Elements",
        "animal": "Animal",
        "lunar_date": "Lunar date",
        "luck": "Luck pillars",
        "forward": "forward",
        "backward": "backward",
        "age": "Age",
        "from_year": "From",
        "place": "Birthplace",
        "wall_clock": "Wall clock",
        "summer_time": "Summer time",
        "longitude": "Longitude",
        "equation_of_time": "Equation of time",
        "solar_clock": "Solar clock",
        "late_zi": "Late Zi hour",
        "term_before": "Term before",
        "term_after": "Term after",
        "not_applied": "not applied",
        "uncertain": "uncertain",
    },
)
