"""Figures that the manual states about the calendars."""

import pytest

import lichun
from tests.support.needs import ROOT


@pytest.mark.parametrize(
    ("zone", "year", "days"), [("Pacific/Kiritimati", 1994, 31), ("Pacific/Kwajalein", 1969, 28)]
)
def test_a_zone_that_crossed_the_date_line_may_have_a_month_of_odd_length(zone, year, days):
    months = lichun.lunar_months(year, calendar="local", tz=zone)
    assert [month.days for month in months if month.days not in (29, 30)] == [days]


def test_the_rows_of_a_complete_day_almanac():
    rows = 0
    for calendar, year in (("china", 1645), ("korea", 1900), ("vietnam", 1900), ("japan", 1900)):
        first, last = (lichun.lunar_months(each, calendar=calendar) for each in (year, 2599))
        rows += (last[-1].end - first[0].start).days + 1
    assert f"complete when it has {rows:,} rows" in (ROOT / "docs/almanac.md").read_text("utf-8")


def test_an_ingress_takes_the_solvers_settings():
    exact, halved, rough = (
        lichun.ingress(2026, 0, model="meeus", **settings).seconds
        for settings in ({}, {"max_steps": 0}, {"max_steps": 0, "tolerance_s": 600})
    )
    assert abs(halved - exact) <= 0.001 < abs(rough - exact) <= 600
