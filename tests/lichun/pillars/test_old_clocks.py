"""Expected offsets are those of tzdb's backzone file, and of longitude at 4 minutes a degree."""

from datetime import UTC, datetime, timedelta
from pathlib import Path

import pytest

import lichun
from lichun.calendars.almanac import COMPUTED
from lichun.pillars.search import find_spans
from lichun.zones.zone import parse_zone
from tests.support.needs import read_csv

CLOCKS = read_csv(Path(__file__).with_name("clocks.csv"))


@pytest.mark.parametrize("case", CLOCKS, ids=lambda case: case["born"] + case["tz"])
def test_worked_case(case):
    chart = lichun.chart(case["born"], case["tz"], place=case["place"], longitude=case["longitude"])
    if case["day_pillar"]:
        assert str(chart).split()[2:] == [case["day_pillar"], case["hour_pillar"]]
    assert bool({"zone_history", "two_clocks"} & set(chart.warnings)) == bool(case["warned"])


_INDOCHINA = [
    ("1911-04-30 17:00", "7:06:30", "7:00:00", 390),
    ("1942-12-31 16:00", "7:00:00", "8:00:00", 0),
    ("1945-03-14 15:00", "8:00:00", "9:00:00", 0),
    ("1945-09-01 15:00", "9:00:00", "7:00:00", 0),
]


@pytest.mark.parametrize(
    ("name", "utc", "before", "after", "earlier_s"),
    [
        *[(name, *row) for name in ("Hanoi", "Phnom_Penh", "Vientiane") for row in _INDOCHINA],
        ("Hanoi", "1906-06-30 17:00", "7:03:24", "7:06:30", 204),
        ("Phnom_Penh", "1906-06-30 17:00", "6:59:40", "7:06:30", -20),
        ("Vientiane", "1906-06-30 17:00", "6:50:24", "7:06:30", -576),
        ("Hanoi", "1947-03-31 17:00", "7:00:00", "8:00:00", 0),
        ("Hanoi", "1954-09-30 16:00", "8:00:00", "7:00:00", 0),
        ("Vientiane", "1947-03-31 17:00", "7:00:00", "8:00:00", 0),
        ("Vientiane", "1955-04-14 16:00", "8:00:00", "7:00:00", 0),
    ],
)
def test_each_change_of_the_clocks_that_tzdata_lacks(name, utc, before, after, earlier_s):
    change = datetime.fromisoformat(utc).replace(tzinfo=UTC) - timedelta(seconds=earlier_s)
    info = parse_zone(f"asia/{name}").tzinfo
    for moment, offset in ((change - timedelta(seconds=1), before), (change, after)):
        assert str(moment.astimezone(info).utcoffset()) == offset
        assert str(lichun.chart(moment, f"Asia/{name}").wall_clock.utcoffset()) == offset


def test_hanoi_is_a_zone_for_terms_and_calendars_too():
    offsets = [
        lichun.solar_terms(1965, tz=tz)[0].local.utcoffset() for tz in ("Asia/Hanoi", "Asia/Saigon")
    ]
    assert offsets == [timedelta(hours=7), timedelta(hours=8)]
    assert lichun.from_lunar(1968, 1, 1, calendar="local", tz="Asia/Hanoi").day == 29


@pytest.mark.parametrize(
    ("born", "longitude", "offset"),
    [
        ("1900-12-31 12:00", 104.07, "6:56:17"),
        ("1901-01-01 12:00", 104.07, "8:00:00"),
        ("1900-12-31 12:00", None, "8:05:43"),
        ("1900-12-31T12:00+07:00", 104.07, "7:00:00"),
    ],
)
def test_local_mean_time_is_the_birthplaces_own(born, longitude, offset):
    chart = lichun.chart(born, "Asia/Shanghai", longitude=longitude)
    assert str(chart.wall_clock.utcoffset()) == offset
    assert chart.wall_clock.hour == 12
    fixed = lichun.chart(chart.wall_clock).zone
    assert lichun.chart(born[:16], fixed).born_utc == chart.born_utc


@pytest.mark.parametrize("basis", ["mean", "standard", "clock"])
@pytest.mark.parametrize("longitude", [104.07, 104.068])
def test_a_clock_on_mean_time_needs_no_correction(basis, longitude):
    chart = lichun.chart("1890-06-15 09:00", "Asia/Shanghai", longitude=longitude, time_basis=basis)
    assert (chart.solar_clock.hour, str(chart.hour_pillar), chart.warnings) == (9, "乙巳", [])
    pillars, zone = list(chart.pillars.values()), chart.zone
    [span] = find_spans(COMPUTED, pillars, range(1890, 1891), zone, longitude, chart.time_basis)
    assert span.start.local.isoformat() == chart.wall_clock.isoformat()


def test_a_missing_sign_is_still_seen_on_mean_time():
    assert lichun.chart("1870-06-15 10:00", "America/New_York", longitude=74).warnings == [
        "far_longitude"
    ]


@pytest.mark.parametrize(
    ("warned", "clear", "where", "code"),
    [
        ("1947-04-01", "1947-03-31", {"tz": "Asia/Hanoi"}, "zone_history"),
        ("1955-06-30", "1955-07-01", {"tz": "Asia/Hanoi"}, "zone_history"),
        ("1954-10-01", "1954-09-30", {"tz": "Asia/Ho_Chi_Minh"}, "zone_history"),
        ("1955-06-30", "1955-07-01", {"tz": "Asia/Ho_Chi_Minh"}, "zone_history"),
        ("1960-01-01", "1959-12-31", {"tz": "Asia/Saigon"}, "zone_history"),
        ("1975-06-12", "1975-06-13", {"tz": "Asia/Saigon", "place": "Hanoi"}, "zone_history"),
        ("1949-12-31", "1950-01-01", {"tz": "Asia/Shanghai", "longitude": 104}, "zone_history"),
        ("1949-12-31", "1950-01-01", {"tz": "Asia/Harbin"}, "zone_history"),
        ("1940-01-10", "1950-01-10", {"place": "大连"}, "zone_history"),
        ("1947-07-01", "1947-01-10", {"tz": "Asia/Shanghai"}, "zone_history"),
        ("1969-12-31", "1970-01-01", {"tz": "America/Montreal"}, "zone_history"),
        ("1969-12-31", "1970-01-01", {"tz": "Europe/Amsterdam"}, "zone_history"),
        ("1900-12-31", "1901-01-01", {"tz": "Asia/Kuala_Lumpur"}, "zone_history"),
        ("2020-03-08", "2020-03-07", {"tz": "EST"}, "summer_time"),
        ("2020-10-31", "2020-11-01", {"tz": "est"}, "summer_time"),
        ("2020-01-10", "2020-07-10", {"tz": "AEST"}, "summer_time"),
        ("1988-07-10", "1989-07-10", {"tz": parse_zone("KST")}, "summer_time"),
    ],
)
def test_both_sides_of_each_doubtful_period(warned, clear, where, code):
    assert code in lichun.chart(f"{warned} 12:10", **where).warnings
    assert code not in lichun.chart(f"{clear} 12:10", **where).warnings


@pytest.mark.parametrize(
    ("born", "where", "warnings"),
    [
        ("1947-07-01 12:30", {"place": "上海"}, ""),
        ("1940-01-10 12:30", {"tz": "PRC", "longitude": 120.85}, ""),
        ("1940-01-10 12:30", {"tz": "PRC", "longitude": 120.84}, "zone_history"),
        ("1940-01-10 12:30", {"tz": "PRC", "longitude": 122}, ""),
        ("1940-01-10 12:30", {"tz": "PRC", "longitude": 122.01}, "zone_history"),
        ("1965-06-15 09:30", {"place": "Saigon"}, ""),
        ("1965-06-15 09:30", {"tz": "Asia/Phnom_Penh"}, ""),
        ("1965-06-15T09:30+08:00", {"tz": "Asia/Saigon"}, ""),
        ("1960-06-15 10:30", {"tz": "Asia/Kashgar"}, "two_clocks"),
        ("2020-06-15 10:30", {"tz": "Asia/Urumqi"}, "two_clocks"),
        ("2020-06-15", {"tz": "Asia/Urumqi"}, "no_time"),
        ("2020-07-15", {"tz": "EST"}, "no_time"),
        ("2020-07-15 10:30", {"tz": "EDT"}, ""),
        ("2020-07-15 10:30", {"tz": "UTC"}, ""),
    ],
)
def test_who_is_warned(born, where, warnings):
    assert lichun.chart(born, **where).warnings == warnings.split()


def test_an_abbreviation_is_not_merged_with_its_offset():
    charts = lichun.charts(["2020-07-15 10:30"] * 3, ["-5", "EST", "-05:00"])
    assert list(map(lichun.warning_codes, charts.warnings)) == [[], ["summer_time"], []]


def test_births_under_different_doubts_are_each_warned():
    zones = ["Europe/Amsterdam", "Asia/Saigon", "Asia/Shanghai", "Asia/Tokyo"]
    born = ["1965-06-15 10:10", "1965-06-15 10:10", "1947-07-01 10:30", "1965-06-15 10:10"]
    charts = lichun.charts(born, zones)
    assert list(map(lichun.warning_codes, charts.warnings)) == [["zone_history"]] * 3 + [[]]


def test_a_utc_timestamp_does_not_say_which_clock_was_read():
    assert "zone_history" in lichun.chart("1965-06-15T02:30Z", "Asia/Saigon").warnings


def test_an_old_clock_adds_its_warning_to_the_others():
    assert lichun.chart("1965-06-15", "Europe/Amsterdam").warnings == ["no_time", "zone_history"]


def test_only_the_births_before_standard_time_are_on_mean_time():
    charts = lichun.charts(["1890-06-15 12:30", "1995-06-15 12:30"], "PRC", longitude=105)
    assert (charts.clock_offset_s.tolist(), charts.warnings[1]) == ([7 * 3600, 8 * 3600], 0)
