"""Both sides of each threshold in docs/rules.md."""

from datetime import UTC, datetime, timedelta

import numpy as np
import pytest

import lichun
from lichun.calendars.almanac import COMPUTED
from lichun.calendars.lunisolar import Calendar
from lichun.calendars.months import months_of_year
from lichun.zones.zone import Zone

# The almanacs' Lichun of 2026, which is a fraction of a second from this.
LICHUN = datetime(2026, 2, 3, 20, 2, 8)


@pytest.mark.parametrize("side", [-1, 1])
def test_near_term_reaches_two_minutes(side):
    near, far = (lichun.chart(LICHUN + timedelta(seconds=side * s), "UTC") for s in (119, 121))
    assert (near.warnings, far.warnings) == (["near_term"], [])
    assert str(near).split()[:2] == (["丙午", "庚寅"] if side > 0 else ["乙巳", "己丑"])


def test_near_term_ends_within_the_second():
    term_s = lichun.solar_terms(2026)[2].seconds
    born = (int(term_s) + np.array([-120, -119, 120, 121])).astype("M8[s]")
    assert (lichun.charts(born, "UTC").warnings != 0).tolist() == [False, True, True, False]


@pytest.mark.parametrize(
    ("born", "offset", "near"),
    [
        *[
            ("2026-02-04 寅时", tz, near)
            for tz, near in (("+6:57", 0), ("+6:58", 1), ("+8:57", 1), ("+8:58", 0))
        ],
        *[("2026-02-04", "+3:57", 0), ("2026-02-04", "+3:58", 1)],
        *[("2026-02-03", "+3:57", 1), ("2026-02-03", "+3:58", 0)],
    ],
)
def test_near_term_covers_just_the_named_hour_or_the_day(born, offset, near):
    assert ("near_term" in lichun.chart(born, offset).warnings) == near


@pytest.mark.parametrize(
    ("clock", "near", "branch"),
    [
        ("13:02:59", 0, "午"),
        ("13:03:00", 1, "午"),
        ("13:03:59", 1, "午"),
        ("13:04:00", 1, "未"),
        ("13:05:00", 1, "未"),
        ("13:05:01", 0, "未"),
    ],
)
def test_near_hour_reaches_one_minute(clock, near, branch):
    chart = lichun.chart(f"1990-03-12 {clock}", 8, longitude=119)
    assert (chart.warnings, str(chart.hour_pillar)[1]) == (["near_hour"] * near, branch)


@pytest.mark.parametrize(
    ("clock", "warnings"),
    [
        *[("03-08 01:59:59", []), ("03-08 02:00:00", ["skipped_time"])],
        *[("03-08 02:59:59", ["skipped_time"]), ("03-08 03:00:00", [])],
        *[("11-01 00:59:59", []), ("11-01 01:00:00", ["repeated_time"])],
        *[("11-01 01:59:59", ["repeated_time"]), ("11-01 02:00:00", [])],
    ],
)
def test_the_first_and_last_second_that_a_change_of_the_clocks_upsets(clock, warnings):
    chart = lichun.chart(f"2020-{clock}", "America/New_York", time_basis="clock")
    assert chart.warnings == warnings


@pytest.mark.parametrize(("longitude", "far"), [(-45.01, 1), (-45, 0), (75, 0), (75.01, 1)])
def test_far_longitude_starts_past_four_hours(longitude, far):
    assert (
        lichun.chart("1990-03-12 12:00", 1, longitude=longitude).warnings == ["far_longitude"] * far
    )


@pytest.mark.parametrize("sign", [-1, 1])
def test_a_longitude_ends_at_180(sign):
    assert lichun.chart("1990-03-12 12:00", 12, longitude=sign * 180).solar_clock.day == 12
    with pytest.raises(lichun.InputError, match="out of range"):
        lichun.chart("1990-03-12 12:00", 12, longitude=sign * 180.01)


@pytest.mark.parametrize(
    ("school", "at_23"),
    [("next-day", "乙丑 丙子"), ("split", "甲子 丙子"), ("same-day", "甲子 甲子")],
)
def test_the_late_zi_hour(school, at_23):
    """1949-10-01 was a 甲子 day."""
    clocks = ("01 22:59:59", "01 23:00:00", "01 23:59:59", "02 00:00:00")
    charts = [lichun.chart(f"1949-10-{clock}", 8, late_zi=school) for clock in clocks]
    assert [str(chart)[6:] for chart in charts] == ["甲子 乙亥", at_23, at_23, "乙丑 丙子"]
    assert [chart.is_late_zi for chart in charts] == [False, True, True, False]


@pytest.mark.parametrize("born", ["1599-12-31 23:59", "2601-01-01 00:00"])
def test_a_birth_just_outside_the_supported_years(born):
    for given in ([born], np.array([born], "M8[ms]")):
        with pytest.raises(lichun.InputError, match="1600 to 2600"):
            lichun.charts(given, 0)


@pytest.mark.parametrize("unit", ["m", "s", "ms", "us", "ns", "2ms", "10ms"])
def test_every_unit_of_datetime64_is_floored_to_the_second(unit):
    born = np.array(["1969-12-31T23:59:00.5"], "M8[ms]").astype(f"M8[{unit}]")
    assert lichun.charts(born, 0).born_s.tolist() == [-60]


@pytest.mark.parametrize(("inside", "outside"), [("+14:00", "+14:01"), ("-12:00", "-12:01")])
def test_the_range_of_offsets(inside, outside):
    assert lichun.chart("1990-03-12 12:00", inside).zone.name == inside
    with pytest.raises(lichun.InputError, match="No clock"):
        lichun.chart("1990-03-12 12:00", outside)


@pytest.mark.parametrize("side", [-1, 1])
@pytest.mark.parametrize(("year", "margin_s"), [(2025, 0), (2026, 2), (2125, 200)])
def test_an_instant_is_uncertain_within_two_seconds_a_year_of_midnight(side, year, margin_s):
    midnight_s = datetime(year, 6, 1, 16, tzinfo=UTC).timestamp()

    def uncertain(away_s):
        return lichun.Instant(midnight_s + side * away_s, Zone("Asia/Shanghai")).uncertain

    assert (uncertain(max(margin_s - 0.1, 0.01)), uncertain(margin_s + 0.1)) == (
        margin_s > 0,
        False,
    )


@pytest.mark.parametrize("side", [-1, 1])
@pytest.mark.parametrize(("away_s", "uncertain"), [(0.1, True), (9.9, True), (10.1, False)])
def test_a_month_is_uncertain_when_its_new_moon_is_that_close_to_midnight(side, away_s, uncertain):
    """The margin in 2030 is 10 s. One new moon is moved to either side of a midnight."""
    years = [2029, 2030, 2031]
    numbers, phases_s = COMPUTED.phases(years)
    moons_s = phases_s[numbers % 2 == 0]
    midnight_s = round(moons_s[18] / 86_400) * 86_400
    moons_s[18] = midnight_s + side * away_s
    calendar = Calendar.named("local", "UTC")
    months = months_of_year(calendar, 2030, COMPUTED.terms_s(years), 0, moons_s)
    day = datetime.fromtimestamp(midnight_s + side, UTC).date()
    assert [m.start for m in months if m.lunation == 18] == [day]
    assert [m.lunation for m in months if m.uncertain] == [18] * uncertain
    assert [m.lunation for m in months if m.days_uncertain] == [17, 18] * uncertain


@pytest.mark.parametrize(
    ("calendar", "day", "before", "after"),
    [
        ("china", "1929-01-01", 7.7611, 8),
        ("korea", "1954-03-21", 9, 8.5),
        ("korea", "1961-08-10", 8.5, 9),
        ("vietnam", "1929-01-01", 7.7611, 8),
        ("vietnam", "1968-01-01", 8, 7),
        # In the first days of January the sundial is 3 minutes behind mean time.
        ("china", "1914-01-01", 7.709, 7.7611),
        ("korea", "1912-01-01", 7.712, 9),
        ("japan", "1900-01-01", 9, 9),
    ],
)
def test_each_change_of_meridian(calendar, day, before, after):
    midnight = datetime.fromisoformat(day).replace(tzinfo=UTC)
    instants_s = midnight.timestamp() - 8 * 3600 + np.array([-7200.0, 7200.0])
    terms_s = COMPUTED.terms_s([midnight.year - 1, midnight.year])
    hours = (Calendar.named(calendar).meridian_s(instants_s, terms_s) - instants_s) / 3600
    assert hours == pytest.approx([before, after], abs=0.005)


def test_vietnams_months_on_which_tables_disagree():
    months = lichun.lunar_months(1924, 1954, calendar="vietnam")
    assert [(m.year, m.month) for m in months if m.uncertain] == [(1927, 10), (1953, 7)]
    assert [(m.year, m.month) for m in months if m.days_uncertain] == [
        (1927, 9),
        (1927, 10),
        (1953, 6),
        (1953, 7),
    ]
    assert not any(month.uncertain for month in lichun.lunar_months(1924, 1954))


@pytest.mark.parametrize(("tz", "near"), [("+2:57", 0), ("+2:58", 1), ("+3:57", 1), ("+3:58", 0)])
def test_near_term_covers_just_the_hour_before_midnight_for_late_zi(tz, near):
    assert ("near_term" in lichun.chart("2026-02-03 晚子时", tz).warnings) == near


def test_the_first_and_last_minutes_of_a_year_keep_each_births_own_zone():
    born = ["2020-01-01 00:01", "2020-12-31 23:59"] * 2
    charts = lichun.charts(born, ["Pacific/Auckland"] * 2 + ["Pacific/Honolulu"] * 2)
    assert (charts.clock_offset_s // 3600).tolist() == [13, 13, -10, -10]


def test_a_time_that_a_new_standard_time_skipped_is_read_in_the_new_one():
    """Pyongyang went from +8:30 to +9 at 23:30."""
    chart = lichun.chart("2018-05-04 23:40", "Asia/Pyongyang")
    assert (chart.solar_clock, chart.warnings) == (datetime(2018, 5, 5, 0, 10), ["skipped_time"])


def test_a_term_is_on_the_day_that_the_clock_showed_at_its_own_instant():
    """Qingming 1987 was at 23:44 on April 4 in Los Angeles, just before summer time began."""
    charts = lichun.charts(["1987-04-04", "1987-04-05"], "America/Los_Angeles")
    assert ["near_term" in lichun.warning_codes(bits) for bits in charts.warnings] == [True, False]


def test_the_other_side_of_lichun_may_be_in_the_next_cycle_of_sixty():
    """Lichun 1984, at 23:19 in China, began the year 甲子."""
    [other] = lichun.chart("1984-02-04 23:18", "Asia/Shanghai").alternatives[:1]
    assert (str(other.pillars["year"]), str(other.pillars["month"])) == ("甲子", "丙寅")


def test_the_other_side_of_a_term_may_be_the_first_month_of_a_cycle():
    """Daxue 1983 began a 甲子 month."""
    daxue = lichun.solar_terms(1983)[22]
    [other] = lichun.chart(daxue.local - timedelta(seconds=30)).alternatives
    assert {name: str(pillar) for name, pillar in other.pillars.items()} == {"month": "甲子"}


def test_the_other_side_of_a_term_may_be_the_last_year_or_month_of_a_cycle():
    [year] = lichun.chart("1984-02-04 23:20", "Asia/Shanghai").alternatives[:1]
    [month] = lichun.chart(lichun.solar_terms(1983)[22].local + timedelta(seconds=30)).alternatives
    assert (str(year.pillars["year"]), str(month.pillars["month"])) == ("癸亥", "癸亥")


def test_a_lunar_birth_in_the_last_year_is_not_upset_by_one_far_beyond_it():
    with pytest.raises(lichun.InputError, match=r"Birth 1: .*2603"):
        lichun.charts(["2599-01-01", "2603-01-01"], 8, lunar=True)
