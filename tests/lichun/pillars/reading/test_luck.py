from datetime import date, datetime, timedelta

import numpy as np
import pytest
from lunar_python import Solar
from tyme4py.eightchar import ChildLimit
from tyme4py.enums import Gender
from tyme4py.solar import SolarTime

import lichun
from lichun.pillars.reading.luck_start import daeun_numbers, luck_start_days
from tests.support.readings import WORKED, seeded_births

DAY_S = 86_400


def test_the_worked_chart():
    chart = lichun.chart(**WORKED)
    extra = chart.conception_pillar, chart.life_palace, chart.body_palace
    assert list(map(str, extra)) == ["壬申", "辛巳", "己丑"]
    assert (chart.luck_start_date, chart.daeun_number) == (date(1998, 8, 2), 8)
    minor = [(year.year, str(year.pillar)) for year in chart.minor_luck]
    assert (minor[:2], minor[-1]) == ([(1990, "戊申"), (1991, "己酉")], (1998, "丙辰"))


def test_a_passing_pillar_is_read_from_natal_bases():
    chart = lichun.chart(**WORKED)
    decade, year = chart.decade_luck[2], chart.yearly_luck(2020)
    # To 丁, 甲申 is 正印 at 沐浴, and 庚子 is 正财 at 绝.
    assert (str(decade.pillar), decade.year, decade.ten_god, decade.stage) == ("甲申", 2018, 9, 1)
    assert (str(year.pillar), year.ten_god, year.stage) == ("庚子", 5, 9)
    assert [(s.key, s.base) for s in decade.stars] == [
        *[("golden_carriage", "day_stem"), ("solitary", "year_branch")],
        *[("horse", "year_branch"), ("loss", "day_branch")],
    ]
    assert [star.key for star in year.twelve_stars] == ["calamity", "six_harms"]
    assert [(r.kind, *r.pillars) for r in year.relations] == [
        *[("clash", "yearly", "year"), ("six_combination", "yearly", "day")],
        *[("harm", "yearly", "hour"), ("resentment", "yearly", "hour")],
    ]


def test_what_needs_a_time_or_a_sex_is_empty_without():
    no_time = lichun.chart("1990-05-12", "+08:00", sex="male")
    assert (no_time.life_palace, no_time.body_palace, no_time.minor_luck) == (None, None, [])
    # From 04:00 UTC: 8 years, 3 months, and 0:46:18 times 120, which is 3 days and 20:36.
    assert (str(no_time.conception_pillar), no_time.luck_start_date) == ("壬申", date(1998, 8, 16))
    no_sex = lichun.chart("1990-05-12 14:30", "+08:00")
    assert (no_sex.luck_start_date, no_sex.daeun_number) == (None, None)
    assert no_sex.minor_luck == no_sex.decade_luck == []


@pytest.mark.parametrize(
    ("clock", "gap_s", "start"),
    [
        ("2001-01-31T12:00", 21_600, "2001-03-03"),
        ("2000-02-29T12:00", 3 * DAY_S, "2001-03-01"),
        ("1900-01-01T00:00", 719, "1900-01-01"),
        ("1900-01-01T00:00", 720, "1900-01-02"),
        ("1900-01-01T00:00", 21_599, "1900-01-30"),
    ],
)
def test_the_date_when_luck_starts(clock, gap_s, start):
    days = luck_start_days(np.array([clock], "M8[s]").astype("i8"), np.array([gap_s * 1.0]))
    assert str(days.astype("M8[D]")[0]) == start


def test_the_daeun_number_rounds_half_up_from_one():
    gaps_s = np.array([0, 1.4, 4.499, 4.5, 7.499, 7.5, 31]) * DAY_S
    assert daeun_numbers(gaps_s).tolist() == [1, 1, 1, 2, 2, 3, 10]


def test_years_and_months_start_at_their_terms():
    chart = lichun.chart(**WORKED)
    assert chart.yearly_luck(2026).start.local.isoformat() == "2026-02-04T04:02:08+08:00"
    for month in chart.monthly_luck(2026):
        just_after = lichun.chart(month.start.utc + timedelta(seconds=2))
        assert just_after.month_pillar == month.pillar
        assert (just_after.term_before.key, just_after.solar_year) == (month.start.key, 2026)
    ends = {year: chart.yearly_luck(year) for year in (1, 1599, 1600, 2600, 2601, 9999)}
    assert [year for year, luck in ends.items() if luck.start] == [1600, 2600]
    assert (str(ends[1].pillar), str(ends[9999].pillar)) == ("辛酉", "己亥")


@pytest.mark.parametrize("year", [0, 10_000, "2026", 2026.5, None])
def test_a_year_that_is_none(year):
    chart = lichun.chart(**WORKED)
    for ask in (chart.yearly_luck, chart.monthly_luck):
        with pytest.raises(lichun.InputError, match=r"use 1 to 9999|whole number"):
            ask(year)


@pytest.mark.parametrize("count", [15, pytest.param(300, marks=pytest.mark.slow)])
def test_against_lunar_python_and_tyme(count):
    for birth in seeded_births(count):
        chart, is_male = lichun.chart(**birth), birth["sex"] == "male"
        fields = datetime.fromisoformat(birth["born"]).timetuple()[:6]
        extra = [str(p) for p in (chart.conception_pillar, chart.life_palace, chart.body_palace)]
        eight = Solar.fromYmdHms(*fields).getLunar().getEightChar()
        assert extra == [eight.getTaiYuan(), eight.getMingGong(), eight.getShenGong()]

        childhood, first = eight.getYun(int(is_male), 2).getDaYun()[:2]
        theirs = [year.getGanZhi() for year in (*childhood.getXiaoYun(), *first.getXiaoYun())]
        assert [str(year.pillar) for year in chart.minor_luck] == theirs[: len(chart.minor_luck)]
        year = first.getLiuNian()[3]
        assert str(chart.yearly_luck(year.getYear()).pillar) == year.getGanZhi()
        months = [str(month.pillar) for month in chart.monthly_luck(year.getYear())]
        assert months == [month.getGanZhi() for month in year.getLiuYue()]

        limit = ChildLimit(SolarTime(*fields), Gender.MAN if is_male else Gender.WOMAN)
        eight, end = limit.get_eight_char(), limit.get_end_time()
        theirs = eight.get_fetal_origin(), eight.get_own_sign(), eight.get_body_sign()
        assert extra == [pillar.get_name() for pillar in theirs]
        start = datetime(end.get_year(), end.get_month(), end.get_day(), end.get_hour(), 30)
        # Seconds of difference in the term move the start by minutes.
        assert chart.luck_start_date in {(start + timedelta(hours=h)).date() for h in (-1, 1)}
