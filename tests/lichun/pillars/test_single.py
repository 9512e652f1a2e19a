"""The working that one chart shows beside its pillars."""

from datetime import date, datetime, timedelta

import pytest

import lichun
from lichun.pillars.luck import luck_start_s


def test_the_working_of_a_birth_on_summer_time():
    chart = lichun.chart("1990-05-12 14:30:20", "Asia/Shanghai", longitude=105, sex="male")
    assert (chart.summer_time, chart.longitude) == (timedelta(hours=1), 105)
    assert chart.solar_clock == datetime(1990, 5, 12, 12, 30, 20)
    # In mid-May a sundial is 3 min 40 s ahead.
    assert chart.equation_of_time_s == pytest.approx(220, abs=4)
    terms = [(term.key, term.date) for term in (chart.term_before, chart.term_after)]
    assert terms == [("lixia", date(1990, 5, 6)), ("mangzhong", date(1990, 6, 6))]
    assert (chart.lunar_date, chart.solar_year) == (lichun.LunarDate(1990, 4, 18), 1990)


@pytest.mark.parametrize(
    ("sex", "first", "last", "age", "year"),
    [("male", "壬午", "辛卯", 8.226, 1998), ("female", "庚辰", "辛未", 2.165, 1992)],
)
def test_ten_luck_pillars_step_from_the_month(sex, first, last, age, year):
    """In a 辛巳 month, 6.50 days after its term and 24.68 before the next."""
    luck = lichun.chart("1990-05-12 06:30", "UTC", sex=sex).luck_pillars
    assert (str(luck[0].pillar), str(luck[-1].pillar)) == (first, last)
    assert [one.start_age for one in luck] == pytest.approx([age + 10 * n for n in range(10)])
    assert [one.start_year for one in luck] == list(range(year, year + 100, 10))


def test_what_a_birth_does_not_say_is_missing_from_its_chart():
    chart = lichun.chart("1990-05-12", "Asia/Seoul")
    assert (chart.hour_pillar, chart.solar_clock, chart.longitude) == (None, None, None)
    assert (chart.luck_direction, chart.luck_pillars, chart.luck_start_age) == (None, [], None)
    assert chart.wall_clock.isoformat() == "1990-05-12T12:00:00+09:00"


def test_a_year_of_luck_is_a_tropical_year():
    assert luck_start_s(100, 10_000) - 100 == pytest.approx(3652.422 * 86_400, abs=5, rel=0)


def test_a_utc_time_with_no_zone_is_read_on_standard_time_at_greenwich():
    chart = lichun.chart("1990-05-12T05:30Z")
    assert (chart.wall_clock.isoformat(), chart.time_basis.value) == (
        "1990-05-12T05:30:00+00:00",
        "standard",
    )


def test_luck_runs_forward_for_a_man_in_a_yang_year_and_a_woman_in_a_yin_one():
    """1984 was a 甲子 year."""
    born = [f"{year}-06-15" for year in range(1984, 1990)]
    assert lichun.charts(born, 8, sex="male").luck_direction.tolist() == [1, -1] * 3
    assert lichun.chart(born[0], 8, sex="female").luck_direction == "backward"
