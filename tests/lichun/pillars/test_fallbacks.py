"""What a job's options and a file's headers say, beside what each birth says itself."""

from datetime import UTC, datetime

import numpy as np
import pytest

from lichun.calendars.almanac import COMPUTED
from lichun.choices import CalendarName, LateZiSchool, TimeBasis
from lichun.parsing.dates import Reckoning
from lichun.parsing.precision import Precision
from lichun.pillars.single import single_chart
from lichun.pillars.statements import Fallbacks, Statements, Words, births_of


def chart(fallbacks, offset_h=np.nan, precision=Precision.EXACT, **words):
    """Of a birth written as 1997-01-01 12:30."""
    said = Statements(
        **{name: np.array([n]) for name, n in (("year", 1997), ("month", 1), ("day", 1))},
        reckoning=np.array([Reckoning.UNSAID.value]),
        leap_written=np.array([False]),
        second=np.array([45_000]),
        precision=np.array([precision.value]),
        offset_s=np.array([offset_h * 3600.0]),
        date_text=str,
        **{name: Words.same(word) for name, word in words.items()},
    )
    return single_chart(*births_of(said, Fallbacks(**fallbacks)), COMPUTED)


@pytest.mark.parametrize(
    ("fallbacks", "own", "wall_clock"),
    [
        ({"tz": "Asia/Seoul"}, {}, "12:30+09"),
        ({"tz": "Asia/Seoul"}, {"tz": "+7"}, "12:30+07"),
        ({"tz": "Asia/Seoul"}, {"place": "成都"}, "12:30+08"),
        ({"tz": "Asia/Seoul"}, {"place": "Qqqxz"}, "12:30+09"),
        ({"tz": "+7"}, {"place": ("Japan", "Hiroshima", "Fukuyama")}, "12:30+09"),
        ({"stated_zone": "Asia/Seoul"}, {}, "12:30+09"),
        ({"stated_zone": "Asia/Seoul"}, {"tz": "ROK"}, "12:30+09"),
        ({"stated_zone": "Asia/Seoul"}, {"tz": "+7"}, "12:30+07"),
        ({"stated_zone": "Asia/Seoul"}, {"tz": "PRC", "offset_h": 8}, "12:30+08"),
        ({"stated_zone": "Asia/Seoul"}, {"tz": "PRC", "precision": Precision.NO_TIME}, "12:00+08"),
        ({"stated_zone": "UTC"}, {"tz": "Asia/Seoul"}, "21:30+09"),
        ({"stated_zone": "UTC", "tz": "Asia/Seoul"}, {}, "21:30+09"),
        ({"stated_zone": "UTC"}, {"tz": "Asia/Seoul", "offset_h": 9}, "12:30+09"),
        ({"stated_zone": "UTC"}, {"tz": "ROK", "precision": Precision.NO_TIME}, "12:00+09"),
        ({}, {"tz": "ROK", "offset_h": 0, "precision": Precision.NO_TIME}, "12:00+09"),
        ({}, {"offset_h": 9, "precision": Precision.NO_TIME}, "12:00+09"),
        ({}, {"offset_h": 0}, "12:30+00"),
    ],
)
def test_which_clock_was_read(fallbacks, own, wall_clock):
    found = chart(fallbacks, **own)
    assert f"{found.wall_clock:%H:%M%z}"[:-2] == wall_clock
    assert found.born_utc == datetime.fromisoformat(f"1997-01-01T{wall_clock}").astimezone(UTC)


def test_a_zone_that_contradicts_the_header_is_refused():
    with pytest.raises(ValueError, match="header puts the time in Asia/Seoul"):
        chart({"stated_zone": "Asia/Seoul"}, tz="Asia/Shanghai")


def test_a_births_own_options_beat_the_jobs():
    job = {"tz": "+8", "time_basis": TimeBasis.CLOCK, "late_zi": LateZiSchool.SPLIT}
    job |= {"calendar": CalendarName.JAPAN}
    own = {"time_basis": "standard", "late_zi": "same-day", "calendar": "korea"}
    options = [(c.time_basis, c.late_zi, c.calendar) for c in (chart(job), chart(job, **own))]
    assert options == [("clock", "split", "japan"), ("standard", "same-day", "korea")]


def test_a_births_own_mark_beats_a_lunar_header():
    """New Year 1997 was February 7 in China, and February 8 in Korea."""
    header = {"tz": "+1", "lunar": True, "calendar_hint": CalendarName.KOREA}
    marks = ({}, {"lunar": "no"}, {"solar": "yes"}, {"calendar": "solar"}, {"calendar": "农历"})
    days = [f"{chart(header, **own).wall_clock:%m-%d}" for own in marks]
    assert days == ["02-08", "01-01", "01-01", "01-01", "02-07"]


@pytest.mark.parametrize(
    ("parts", "longitude"),
    [
        (("United States", "Maine", "Portland"), -70),
        (("United States", "Oregon", "Portland"), -123),
        (("Canada", None, "London"), -81),
    ],
)
def test_each_part_of_a_place_counts(parts, longitude):
    assert round(chart({}, place=parts).longitude) == longitude


def test_a_calendar_column_that_says_gregorian_leaves_the_calendar_to_the_zone():
    assert chart({}, tz="ROK", calendar="solar").calendar == "korea"
