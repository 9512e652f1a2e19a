from datetime import date

from lichun.calendars.almanac import COMPUTED
from lichun.calendars.moons import phases_of_years
from lichun.zones.zone import parse_zone


def phases(year, zone):
    found = phases_of_years(COMPUTED, range(year, year + 1), parse_zone(zone))
    return [(phase.date, phase.lunation, phase.is_full) for phase in found]


def test_lunation_0_has_the_first_new_moon_of_2000_and_the_eclipse_that_followed():
    assert phases(2000, "UTC")[:4] == [
        (date(2000, 1, 6), 0, False),
        (date(2000, 1, 21), 0, True),
        (date(2000, 2, 5), 1, False),
        (date(2000, 2, 19), 1, True),
    ]


def test_a_phase_belongs_to_the_year_of_its_date_in_the_zone():
    """The eclipse of 2009-12-31 was at 19:13 UT."""
    assert phases(2009, "UTC")[-1] == (date(2009, 12, 31), 123, True)
    assert phases(2010, "Asia/Tokyo")[0] == (date(2010, 1, 1), 123, True)
    assert phases(2010, "UTC")[0] == (date(2010, 1, 15), 124, False)
