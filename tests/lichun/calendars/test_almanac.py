from datetime import date

import pytest

from lichun.calendars.almanac import Almanac
from lichun.calendars.lunisolar import Calendar


def test_years_that_are_computed_together_are_each_remembered():
    almanac = Almanac()
    numbers, instants_s = almanac.phases([2000, 2001, 2002])
    terms_s = almanac.terms_s([2000, 2001, 2002])
    alone = almanac.phases([2001])
    assert (
        dict(zip(*alone, strict=True)).items() < dict(zip(numbers, instants_s, strict=True)).items()
    )
    assert almanac.terms_s([2001]).tolist() == terms_s[24:48].tolist()


def test_lunations_count_from_the_first_new_moon_of_2000():
    months = Almanac().months(Calendar.named("china"), [1999])
    assert [str(month.lunation) for month in months] == [str(n) for n in range(-11, 1)]
    assert months[-1].start == date(2000, 1, 7)
    # 2000-01-06 18:14 UT.
    assert months[-1].new_moon_s == pytest.approx(947_182_440, abs=60)
