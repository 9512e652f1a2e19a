"""The names of the 72 pentads, from Lichun. Japan's list is its own, not a translation.

China's are worded as in chapter 12 of the 協紀辨方書. Japan's are those of its Meiji almanacs.
"""

from lichun.texts import text_list

CHINESE_PENTADS = text_list("almanac.chinese_pentads", [
    "East wind thaws the ice", "Wintering insects stir", "Fish rise to the ice",
    "Otters lay out fish", "Wild geese fly north", "Plants put out shoots", "Peach trees blossom",
    "Orioles sing", "Hawks turn into doves", "Swallows arrive", "Thunder sounds", "First lightning",
    "Paulownias blossom", "Voles turn into quails", "First rainbows", "Duckweed grows",
    "Doves preen their wings", "Hoopoes alight on mulberries", "Mole crickets chirp",
    "Earthworms come out", "Snake gourds grow", "Sow thistles flower", "Tender herbs wither",
    "Wheat ripens", "Mantises hatch", "Shrikes call", "Blackbirds fall silent",
    "Deer shed their antlers", "Cicadas begin to sing", "Crow-dipper sprouts", "Warm winds arrive",
    "Crickets live in the walls", "Young hawks learn to hunt", "Rotting grass turns to fireflies",
    "Damp earth, sultry air", "Heavy rains fall", "Cool winds arrive", "White dew falls",
    "Autumn cicadas sing", "Hawks lay out birds", "Heaven and earth turn austere", "Grain ripens",
    "Wild geese come", "Swallows leave", "Birds store food", "Thunder ceases",
    "Insects seal their burrows", "Waters begin to dry", "The last geese arrive",
    "Sparrows turn into clams", "Chrysanthemums bloom yellow", "Dholes lay out their prey",
    "Leaves yellow and fall", "Insects lie dormant", "Water begins to freeze",
    "The ground begins to freeze", "Pheasants turn into giant clams", "Rainbows hide",
    "Heaven's breath rises, earth's sinks", "All closes into winter", "Night birds fall silent",
    "Tigers begin to mate", "Irises sprout", "Earthworms curl up", "Elk shed their antlers",
    "Springs begin to flow", "Wild geese turn north", "Magpies start their nests", "Pheasants call",
    "Hens begin to brood", "Birds of prey fly fierce", "Lakes freeze solid",
])  # fmt: skip
JAPANESE_PENTADS = text_list("almanac.japanese_pentads", [
    "East wind thaws the ice", "Bush warblers sing", "Fish come up from the ice",
    "Rain moistens the soil", "Haze begins to drift", "Plants put out shoots",
    "Wintering insects come out", "Peach trees blossom", "Caterpillars become butterflies",
    "Sparrows start their nests", "Cherry blossoms open", "Thunder sounds", "Swallows arrive",
    "Wild geese fly north", "First rainbows", "Reeds sprout", "Frost ends, rice seedlings grow",
    "Peonies bloom", "Frogs begin to sing", "Earthworms come out", "Bamboo shoots come up",
    "Silkworms feed on mulberry", "Safflowers bloom", "Wheat ripens", "Mantises hatch",
    "Rotting grass turns to fireflies", "Plums turn yellow", "Self-heal withers", "Irises bloom",
    "Crow-dipper sprouts", "Warm winds arrive", "Lotuses open", "Young hawks learn to fly",
    "Paulownias set seed", "Damp earth, sultry air", "Heavy rains fall", "Cool winds arrive",
    "Autumn cicadas sing", "Thick fog drifts", "Cotton bolls open", "Heaven and earth turn austere",
    "Grain ripens", "Dew shines white on the grass", "Wagtails sing", "Swallows leave",
    "Thunder ceases", "Insects seal their burrows", "Waters begin to dry", "Wild geese come",
    "Chrysanthemums bloom", "Crickets chirp at the door", "First frost", "Light showers fall",
    "Maples and ivy turn yellow", "Camellias open", "The ground begins to freeze",
    "Narcissi are fragrant", "Rainbows hide", "North wind strips the leaves",
    "Tachibana oranges turn yellow", "All closes into winter", "Bears go into their dens",
    "Salmon gather", "Self-heal sprouts", "Elk shed their antlers", "Wheat sprouts under snow",
    "Water dropwort thrives", "Springs begin to flow", "Pheasants call", "Butterburs bud",
    "Streams freeze solid", "Hens begin to lay",
])  # fmt: skip
# The traditional readings, as the JapaneseDate library gives them.
JAPANESE_READINGS = [
    "はるかぜ こおりをとく", "うぐいす なく", "うお こおりをいずる", "つちのしょう うるおいおこる",
    "かすみはじめてたなびく", "そうもく めばえいずる", "すごもりむし とをひらく",
    "もも はじめてさく", "なむし ちょうとなる", "すずめ はじめてすくう", "さくら はじめてひらく",
    "かみなりすなわち こえをはっす", "つばめ いたる", "こうがん かえる", "にじ はじめてあらわる",
    "あし はじめてしょうず", "しもやんで なえいずる", "ぼたん はなさく", "かわず はじめてなく",
    "みみず いずる", "たけのこ しょうず", "かいこおきて くわをはむ", "べにばな さかう",
    "むぎのとき いたる", "かまきり しょうず", "くされたるくさ ほたるとなる", "うめのみ きばむ",
    "なつかれくさ かるる", "あやめ はなさく", "はんげ しょうず", "あつかぜ いたる",
    "はす はじめてひらく", "たかすなわち わざをならう", "きりはじめて はなをむすぶ",
    "つちうるおいて むしあつし", "たいう ときどきにふる", "すずかぜ いたる", "ひぐらし なく",
    "ふかききり まとう", "わたの はなしべひらく", "てんち はじめてさむし",
    "こくもの すなわちみのる", "くさつゆ しろし", "せきれい なく", "つばめ さる",
    "かみなりすなわち こえをおさむ", "むしかくれて とをふさぐ", "みず はじめてかるる",
    "こうがん きたる", "きくのはな ひらく", "きりぎりす とにあり", "しも はじめてふる",
    "こさめ ときどきふる", "もみじつた きばむ", "つばき はじめてひらく", "ち はじめてこおる",
    "きんせんか さく", "にじ かくれてみえず", "きたかぜ このはをはらう", "たちばな はじめてきばむ",
    "そらさむく ふゆとなる", "くま あなにこもる", "さけのうお むらがる", "なつかれくさ しょうず",
    "さわしかのつの おつる", "ゆきくだりて むぎのびる", "せりすなわち さかう",
    "しみず あたたかをふくむ", "きじ はじめてなく", "ふきの はなさく", "さわみず こおりつめる",
    "にわとり はじめてとやにつく",
]  # fmt: skip
