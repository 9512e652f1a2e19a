import re
from datetime import UTC, datetime
from importlib.resources import files

import numpy as np
import pytest
from skyfield.api import load

from lichun.sky import timescales

SKYFIELD = load.timescale()


@pytest.mark.parametrize(
    ("year", "scale"),
    [(1600, "ut1"), (1900, "ut1"), (1971, "ut1"), (1972, "utc"), (2026, "utc"), (2300, "ut1")],
)
def test_civil_time_is_utc_while_leap_seconds_are_known_and_ut1_otherwise(year, scale):
    time = getattr(SKYFIELD, scale)([year], 6, 1, 12)
    expected_s = datetime(year, 6, 1, 12, tzinfo=UTC).timestamp()
    assert timescales.civil_seconds(time)[0] == pytest.approx(expected_s, abs=0.001)
    assert timescales.time_at(np.array([expected_s])).tt[0] == pytest.approx(time.tt[0], abs=1e-8)


def test_either_side_of_a_leap_second():
    time = SKYFIELD.utc([2016, 2017], [12, 1], [31, 1], [23, 0], [59, 0], [59.5, 0.5])
    midnight_s = datetime(2017, 1, 1, tzinfo=UTC).timestamp()
    assert timescales.civil_seconds(time) - midnight_s == pytest.approx([-0.5, 0.5], abs=0.001)


def test_tzdata_knows_the_same_leap_seconds_through_the_last_utc_year():
    text = files("tzdata").joinpath("zoneinfo/leapseconds").read_text(encoding="utf-8")
    assert int(re.search(r"#Expires (\d{4})", text)[1]) > timescales.LAST_UTC_YEAR
    assert len(re.findall(r"^Leap", text, re.MULTILINE)) == len(timescales.timescale().leap_dates)


@pytest.mark.parametrize(
    ("day", "scale"),
    [
        ((1971, 12, 31), "ut1"),
        ((1972, 1, 1), "utc"),
        ((2026, 12, 31), "utc"),
        ((2027, 1, 1), "ut1"),
    ],
)
def test_the_first_and_last_day_of_utc(day, scale):
    time = getattr(SKYFIELD, scale)([day[0]], *day[1:], 12)
    expected_s = datetime(*day, 12, tzinfo=UTC).timestamp()
    assert timescales.civil_seconds(time)[0] - expected_s == pytest.approx(0, abs=0.001)


def test_the_measured_rotation_is_skyfields_own():
    years = np.arange(1975, 2030, 5)
    built = timescales.timescale.__wrapped__()
    assert built.tt(years).delta_t == pytest.approx(SKYFIELD.tt(years).delta_t)
