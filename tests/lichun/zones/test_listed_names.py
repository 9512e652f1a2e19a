"""The names that docs/rules.md lists."""

import pytest

from lichun.calendars.lunisolar import Calendar, home_calendar
from lichun.errors import InputError
from lichun.zones.zone import parse_zone


@pytest.mark.parametrize("abbreviation", ["CST", "CDT", "IST", "PST", "SST"])
def test_an_abbreviation_with_several_meanings_is_refused(abbreviation):
    with pytest.raises(InputError, match=r"may mean .* or "):
        parse_zone(abbreviation)


@pytest.mark.parametrize("typed", ["Korea Standard Time", "(UTC+09:00) Seoul", "한국 표준시"])
def test_an_everyday_name_is_the_zone_with_its_summer_times(typed):
    assert parse_zone(typed).name == "Asia/Seoul"


@pytest.mark.parametrize(
    ("calendar", "cities"),
    [
        ("china", "Shanghai Urumqi Hong_Kong Macau Taipei"),
        ("korea", "Seoul Pyongyang"),
        ("vietnam", "Ho_Chi_Minh Hanoi"),
        ("japan", "Tokyo"),
        (None, "Singapore Bangkok Ulaanbaatar"),
    ],
)
def test_each_calendars_zones_with_the_home_zone_first(calendar, cities):
    zones = [parse_zone(f"Asia/{city}") for city in cities.split()]
    assert {home_calendar(zone) for zone in zones} == {calendar}
    assert calendar is None or Calendar.named(calendar).zone == zones[0]
