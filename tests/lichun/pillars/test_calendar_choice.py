"""New Year 1997 was February 7 in China and Vietnam, and February 8 in Korea and Japan."""

from datetime import timedelta

import numpy as np
import pytest

import lichun


@pytest.mark.parametrize(
    ("mark", "options", "calendar"),
    [
        *[("", {"tz": tz}, "korea") for tz in ("KST", "Asia/Pyongyang", "ROK")],
        *[("", {"tz": tz}, "vietnam") for tz in ("Asia/Hanoi", "Asia/Saigon")],
        *[("", {"tz": tz}, "china") for tz in ("Asia/Taipei", "HKT", "Asia/Chongqing")],
        ("", {"tz": "JST"}, "japan"),
        ("", {"place": "Busan"}, "korea"),
        ("", {"place": "Busan", "tz": "Asia/Tokyo"}, "korea"),
        ("", {"place": "Paris, France", "tz": "KST"}, "korea"),
        ("", {"place": "Busan", "calendar": "china"}, "china"),
        ("", {"tz": 9, "lunar": "음력"}, "korea"),
        ("음력", {"tz": "Europe/Paris"}, "korea"),
        ("음력", {"tz": "Asia/Shanghai"}, "china"),
        ("旧暦", {"tz": 9}, "japan"),
        ("âm lịch", {"tz": 9}, "vietnam"),
        ("农历", {"tz": 9}, "china"),
    ],
)
def test_option_then_place_then_zone_then_language(mark, options, calendar):
    chart = lichun.chart(f"{mark} 1997-01-01 12:10", **{"lunar": True} | options)
    assert (chart.calendar, chart.wall_clock.day) == (
        calendar,
        8 if calendar in ("korea", "japan") else 7,
    )
    assert "other_calendar" not in chart.warnings


def test_the_default_warns_only_where_it_changes_a_lunar_birth():
    born = ["1997-01-01 12:10", "1998-01-01 12:10", "1997-02-07 12:10", "1850-01-01 12:10"]
    charts = lichun.charts(born, 9, lunar=[True, True, False, True])
    assert list(map(lichun.warning_codes, charts.warnings)) == [["other_calendar"], [], [], []]
    assert charts.calendar.tolist() == [0] * 4
    mixed = lichun.charts([born[0]] * 2, ["Asia/Shanghai", "+8"], lunar=True)
    assert list(map(lichun.warning_codes, mixed.warnings)) == [[], ["other_calendar"]]
    # Only Vietnam differed in 2007.
    assert lichun.chart("2007-01-01 12:10", 1, lunar=True).warnings == ["other_calendar"]


@pytest.mark.parametrize(
    ("calendar", "first"),
    [("china", 1645), ("korea", 1900), ("vietnam", 1900), ("japan", 1900), ("local", 1900)],
)
def test_the_first_and_last_day_of_each_calendar(calendar, first):
    options = {"calendar": calendar, "tz": "+01:00"}
    for year, end, step in ((first, 0, -1), (2599, -1, 1)):
        month = lichun.lunar_months(year, **options)[end]
        inside = month.end if end else month.start
        charts = lichun.charts([inside, inside + timedelta(step)], **options)
        assert charts.lunar_year.tolist() == [year, 0]
        assert lichun.chart(f"{year}-01-01", lunar=True, **options).lunar_date.year == year
        with pytest.raises(lichun.InputError, match=f"{first} to 2599"):
            lichun.chart(f"{year + step}-01-01", lunar=True, **options)


def test_births_in_many_calendars_have_the_dates_of_each_alone():
    """The array path lays out many years at once; `to_lunar` lays out one."""
    random = np.random.default_rng(5)
    zones = ["Pacific/Apia", "America/Caracas", "Asia/Hanoi", "Europe/Lisbon", "-11", "+8"]
    years = random.choice([1984, 1985, 2011, 2012, 2033, 2034, 2057], 30_000)
    born = (years - 1970).astype("M8[Y]") + random.integers(365, size=len(years)).astype("m8[D]")
    born[:3] = ["2057-09-27", "2057-09-28", "2057-09-29"]
    tz = random.choice(zones, len(born))
    calendar = random.choice(["local", "local", "korea", "china"], len(born))
    tz[:3], calendar[:3] = "+8", "local"
    for rows in (
        slice(0, 500),
        np.r_[0:3, np.flatnonzero((years == 2057) & (calendar != "local"))],
        slice(None),
    ):
        days, zone, name = born[rows], tz[rows], calendar[rows]
        charts = lichun.charts(days, zone, calendar=name)
        for n in range(300):
            lunar = lichun.to_lunar(days[n].item(), str(name[n]), str(zone[n]))
            parts = charts.lunar_year, charts.lunar_month, charts.lunar_day, charts.lunar_leap
            uncertain = "uncertain_date" in lichun.warning_codes(charts.warnings[n])
            assert lichun.LunarDate(*(part[n] for part in parts), uncertain) == lunar


def test_a_lunar_birth_in_the_local_calendar_of_its_zone_or_offset():
    born = ["1997-01-01 12:00", "1997-01-01 12:00", "1997-01-01T12:00+09:00", "1997-01-01T12:00Z"]
    charts = lichun.charts(born, [8, 9, None, None], lunar=True, calendar="local")
    days = (charts.born_s + charts.clock_offset_s).astype("M8[s]").tolist()
    assert [day.day for day in days] == [7, 8, 8, 7]
