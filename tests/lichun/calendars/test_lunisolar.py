from datetime import UTC, datetime

import numpy as np
import pytest

import lichun
from lichun.calendars.almanac import COMPUTED
from lichun.calendars.lunisolar import Calendar, home_calendar
from lichun.zones.zone import parse_zone


def test_beijings_mean_time_is_that_of_116_degrees_25_minutes():
    instants_s = np.array([datetime(1914, 2, 11, tzinfo=UTC).timestamp()])
    local_s = Calendar.named("china").meridian_s(instants_s, COMPUTED.terms_s([1914]))
    assert local_s - instants_s == pytest.approx([7 * 3600 + 45 * 60 + 40], abs=0.01, rel=0)


def test_a_zones_home_calendar():
    zones = ("ROK", "KST", "+9", "Asia/Macao", "Europe/Paris")
    homes = [home_calendar(parse_zone(name)) for name in zones]
    assert homes == ["korea", "korea", None, "china", None]


def test_the_years_of_each_calendar():
    names = ("china", "korea", "vietnam", "japan", "local")
    years = [Calendar.named(name, "UTC").years for name in names]
    assert years == [range(1645, 2600), *[range(1900, 2600)] * 4]


@pytest.mark.parametrize(
    ("month", "leap", "words"), [(1, False, "Lunar month 1 "), (4, True, "Lunar leap month 4 ")]
)
def test_a_month_that_is_too_short_is_named(month, leap, words):
    with pytest.raises(lichun.InputError, match=f"{words}of 2020 .* has 29 days"):
        lichun.from_lunar(2020, month, 30, leap)
