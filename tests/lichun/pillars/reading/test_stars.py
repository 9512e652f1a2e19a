from itertools import product

import lichun
from lichun.calendars.cycle import BRANCHES, STEMS, Pillar, stage
from lichun.pillars.reading.stars import stars, stars_from, twelve_stars
from tests.support.readings import WORKED, pillars


def targets(key, base, number):
    return {
        character for character in STEMS + BRANCHES if key in stars_from(base, number, character)
    }


def branch(number):
    return {BRANCHES[number % 12]}


def test_the_stars_of_the_worked_chart():
    assert [(s.pillar, s.key, s.base) for s in lichun.chart(**WORKED).stars] == [
        ("year", "salary", "day_stem"),
        ("year", "monthly_virtue", "month_branch"),
        ("year", "peach_blossom", "day_branch"),
        ("month", "heavenly_virtue", "month_branch"),
        ("month", "loss", "year_branch"),
        ("day", "nobleman", "year_stem"),
        ("day", "white_tiger", "pillar"),
        ("hour", "hidden_salary", "day_stem"),
        ("hour", "red_beauty", "day_stem"),
        ("hour", "nobleman", "year_stem"),
    ]


def test_the_day_stems_stars_follow_their_verses_and_stages():
    verses = {
        "nobleman": {
            "甲戊庚": "丑未",
            "乙己": "子申",
            "丙丁": "亥酉",
            "壬癸": "卯巳",
            "辛": "午寅",
        },
        "taiji": {
            "甲乙": "子午",
            "丙丁": "卯酉",
            "戊己": "辰戌丑未",
            "庚辛": "寅亥",
            "壬癸": "巳申",
        },
        "red_beauty": {"甲乙": "午", "丙": "寅", "丁": "未", "戊己": "辰", "庚": "戌", "辛": "酉"}
        | {"壬": "子", "癸": "申"},
    }
    for stem in range(10):
        at_stage = {stage(stem, number): number for number in range(12)}
        salary = at_stage[3]
        expected = {
            **{
                k: set(v)
                for k, verse in verses.items()
                for s, v in verse.items()
                if STEMS[stem] in s
            },
            "school": branch(at_stage[0]),
            "literary": branch(salary + 3),
            "salary": branch(salary),
            "goat_blade": set() if stem % 2 else branch(salary + 1),
            "golden_carriage": branch(salary + 2),
            "state_seal": branch(salary + 8),
            "hidden_salary": branch(1 - salary),
        }
        assert {key: targets(key, "day_stem", stem) for key in expected} == expected
        assert targets("nobleman", "year_stem", stem) == expected["nobleman"]


def test_the_branches_stars():
    for number in range(12):
        season = (number + 1) // 3 * 3
        expected = {
            ("heavenly_virtue", "month_branch"): {"丁申壬辛亥甲癸寅丙乙巳庚"[number - 2]},
            ("monthly_virtue", "month_branch"): {"壬庚丙甲"[number % 4]},
            ("heavenly_doctor", "month_branch"): branch(number - 1),
            ("red_phoenix", "year_branch"): branch(3 - number),
            ("heavenly_joy", "year_branch"): branch(9 - number),
            ("solitary", "year_branch"): branch(season + 2),
            ("widow", "year_branch"): branch(season - 2),
        }
        assert {key: targets(*key, number) for key in expected} == expected


def test_whole_pillars():
    def holders(key, position):
        natal = pillars("甲子 丙寅 甲子")
        cycle = map(Pillar, range(60))
        return {str(p) for p in cycle if key in [s.key for s in stars(natal, position, p)]}

    assert holders("kuigang", "day") == {"庚辰", "庚戌", "壬辰", "戊戌"}
    assert holders("kuigang", "year") == holders("kuigang", "yearly") == set()
    tigers = {"戊辰", "丁丑", "丙戌", "乙未", "甲辰", "癸丑", "壬戌"}
    assert holders("white_tiger", "day") == holders("white_tiger", "hour") == tigers


def test_korea_labels_every_branch_and_china_seven():
    order = "robbery calamity heaven earth peach_blossom moon loss general saddle horse six_harms"
    order = [*order.split(), "canopy"]
    seven = {"robbery", "calamity", "peach_blossom", "loss", "general", "horse", "canopy"}
    for (trine, robbery), step in product(
        {"申子辰": "巳", "寅午戌": "亥", "巳酉丑": "寅", "亥卯未": "申"}.items(), range(12)
    ):
        year, _, day = (Pillar(BRANCHES.index(name)) for name in trine)
        natal, pillar = (
            {"year": year, "month": day, "day": day},
            Pillar(BRANCHES.index(robbery) + step),
        )
        found = [(star.key, star.base) for star in twelve_stars(natal, "year", pillar)]
        assert found == [(order[step], "year_branch"), (order[step], "day_branch")]
        for position, bases in (("hour", found), ("year", found[1:]), ("day", found[:1])):
            shown = [(s.key, s.base) for s in stars(natal, position, pillar) if s.key in order]
            assert shown == (bases if order[step] in seven else [])
