"""What follows from the month branch: hidden stems, the ruling stem and seasonal strength."""

import pytest

import lichun
from lichun.calendars.cycle import BRANCHES, STEMS, Pillar
from lichun.pillars.reading.korean_stems import korean_hidden_stems, ruling_stem
from lichun.pillars.reading.strength import seasonal_strength
from tests.support.readings import WORKED


def test_the_worked_chart():
    chart = lichun.chart(**WORKED)
    assert (round(chart.days_into_month, 1), chart.ruling_stem.stem) == (6.5, "戊")
    assert chart.seasonal_strength["fire"] == "prosperous"
    assert [(h.stem, h.phase) for h in chart.korean_hidden_stems["year"]] == [
        *[("丙", "residual"), ("己", "middle"), ("丁", "main")]
    ]


def test_korea_adds_a_stem_to_five_branches_and_puts_the_main_one_last():
    gained = {"子": "壬", "卯": "甲", "午": "丙", "酉": "庚", "亥": "戊"}
    days = {"子卯酉": [10, 20], "午": [10, 9, 11], "寅巳申亥": [7, 7, 16], "丑辰未戌": [9, 3, 18]}
    for branch, name in enumerate(BRANCHES):
        korean = korean_hidden_stems(branch)
        chinese = [STEMS[stem] for stem in Pillar(branch).hidden_stems]
        assert {h.stem for h in korean} == {*chinese, *gained.get(name, "")}
        assert (korean[-1].stem, korean[-1].phase) == (chinese[0], "main")
        assert korean[0].stem == "壬癸戊甲乙戊丙丁戊庚辛戊"[branch]
        assert [[h.days for h in korean]] == [v for k, v in days.items() if name in k]


@pytest.mark.parametrize(
    ("branch", "days", "stem"),
    [
        *[(5, 0, "戊"), (5, 6.999, "戊"), (5, 7, "庚"), (5, 13.999, "庚"), (5, 14, "丙")],
        *[(5, 31.4, "丙"), (0, 9.999, "壬"), (0, 10, "癸")],
    ],
)
def test_the_ruling_stems_edges(branch, days, stem):
    assert ruling_stem(branch, days).stem == stem


@pytest.mark.parametrize(
    ("branches", "elements"),
    [
        ("寅卯", "wood fire water metal earth"),
        ("巳午", "fire earth wood water metal"),
        ("辰未戌丑", "earth metal fire wood water"),
        ("申酉", "metal water earth fire wood"),
        ("亥子", "water wood metal earth fire"),
    ],
)
def test_seasonal_strength(branches, elements):
    states = ("prosperous", "supported", "resting", "confined", "dead")
    for branch in map(BRANCHES.index, branches):
        assert seasonal_strength(branch) == dict(zip(elements.split(), states, strict=True))
