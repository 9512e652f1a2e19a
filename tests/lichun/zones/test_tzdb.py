"""Reading tzdb's own files, checked with `zoneinfo` and the calendar."""

from datetime import UTC, date, datetime, timedelta

import pytest

from lichun.zones import tzdb
from lichun.zones.offsets import offsets
from lichun.zones.zone import Zone


def offset_s(name, instant_s):
    return datetime.fromtimestamp(instant_s, tzdb.zone_info(name)).utcoffset().total_seconds()


@pytest.mark.parametrize(
    ("name", "utc", "before", "after"),
    [
        ("Asia/Shanghai", "1900-12-31 15:54:17", "8:05:43", "8:00:00"),
        ("Asia/Seoul", "1961-08-09 15:30:00", "8:30:00", "9:00:00"),
        ("Asia/Pyongyang", "2018-05-04 15:00:00", "8:30:00", "9:00:00"),
        ("Asia/Hanoi", "1954-09-30 16:00:00", "8:00:00", "7:00:00"),
        ("Europe/Moscow", "2014-10-25 22:00:00", "4:00:00", "3:00:00"),
        ("Europe/Moscow", "1991-03-30 23:00:00", "3:00:00", "2:00:00"),
        ("Europe/Lisbon", "1992-09-27 01:00:00", "0:00:00", "1:00:00"),
        ("Europe/Lisbon", "1996-03-31 01:00:00", "1:00:00", "0:00:00"),
        ("Africa/Abidjan", "1912-01-01 00:16:08", "-0:16:08", "0:00:00"),
        ("Europe/Dublin", "1971-10-31 02:00:00", "1:00:00", "0:00:00"),
        ("America/Caracas", "2016-05-01 07:00:00", "-4:30:00", "-4:00:00"),
        ("America/Indiana/Knox", "1991-10-27 07:00:00", "-6:00:00", "-5:00:00"),
        ("Africa/Monrovia", "1972-01-07 00:44:30", "-0:44:30", "0:00:00"),
    ],
)
def test_standard_time_changes_at_the_second(name, utc, before, after):
    change_s = datetime.fromisoformat(utc).replace(tzinfo=UTC).timestamp()
    table = offsets(Zone(name), 2020)
    found = [int(table.standard_s[table.era(change_s + step)]) for step in (-1, 0)]
    assert ["-" * (s < 0) + str(timedelta(seconds=abs(s))) for s in found] == [before, after]


@pytest.mark.parametrize("name", ["America/New_York", "Australia/Lord_Howe", "Pacific/Chatham"])
def test_the_yearly_rule_goes_on_through_the_year_after_the_last_one_asked_for(name):
    table = offsets(Zone(name), 2049)
    changes_s = table.since_s[table.since_s > 1.2e9].tolist()
    years = [datetime.fromtimestamp(s, UTC).year for s in changes_s]
    assert [years.count(year) for year in range(2009, 2051)] == [2] * 42
    for instant_s in (s + step for s in changes_s for step in (-1, 0)):
        assert table.clock_s[table.era(instant_s)] == offset_s(name, instant_s)


@pytest.mark.parametrize(
    ("day", "days"),
    [("lastSu", range(25, 32)), ("Su>=8", range(8, 15)), ("Su<=20", range(14, 21))],
)
def test_an_era_may_end_on_a_weekday(day, days):
    for year in range(2001, 2012):
        [sunday] = [n for n in days if date(year, 3, n).isoweekday() == 7]
        expected_s = datetime(year, 3, sunday, 2, 30, tzinfo=UTC).timestamp()
        assert tzdb._until(str(year), "Mar", day, "2:30s") == (expected_s, "s")


def test_a_place_is_merged_if_it_is_real_and_has_anothers_history():
    names = ("Europe/Amsterdam", "Europe/Brussels", "Asia/Calcutta", "Asia/Vientiane")
    assert [tzdb.is_merged(name) for name in names] == [True, False, False, False]


def test_a_clock_on_greenwich_time_has_no_offset():
    table = offsets(Zone("Europe/London"), 2020)
    assert table.clock_s[table.era(datetime(2020, 1, 15, tzinfo=UTC).timestamp())] == 0


def test_hanois_eras_keep_their_labels():
    info = tzdb.zone_info("Asia/Hanoi")
    labels = [datetime(year, 1, 15, tzinfo=info).tzname() for year in (1900, 1910, 1950, 2000)]
    assert labels == ["LMT", "PLMT", "+08", "+07"]


@pytest.mark.parametrize("year", [2049, 2050, 2100, 2600])
def test_a_history_reaches_the_summer_after_the_year_asked_for(year):
    table = offsets(Zone("America/New_York"), year)
    july_s = datetime(year + 1, 7, 1, tzinfo=UTC).timestamp()
    assert table.clock_s[table.era(july_s)] == -4 * 3600
