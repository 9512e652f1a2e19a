"""Years that are stored at different times, and years that are stored only in part."""

import pytest
from sqlalchemy import select

from lichun.calendars.almanac import COMPUTED
from lichun.calendars.lunisolar import Calendar
from lichun.errors import NotReadyError
from lichun.store import sky_years, tables
from lichun.store.almanac import StoredAlmanac
from tests.support.jobs import LEASE

KOREA = Calendar.named("korea")


@pytest.fixture(autouse=True)
def _computed_once(monkeypatch):
    monkeypatch.setattr(sky_years, "Almanac", lambda: COMPUTED)


def test_storing_a_year_leaves_the_others_whole(database):
    for year in (2025, 2027, 2026):
        sky_years.store(database, [year])
    for years in ([2025, 2026, 2027], [2025, 2027], [2026]):
        stored = StoredAlmanac(database)
        assert stored.terms_s(years).tolist() == COMPUTED.terms_s(years).tolist()
        assert stored.phases(years)[1].tolist() == COMPUTED.phases(years)[1].tolist()
        for calendar in (KOREA, Calendar.named("china")):
            assert stored.months(calendar, years) == COMPUTED.months(calendar, years)
    local = Calendar.named("local", "-5")
    assert stored.months(local, [2026]) == COMPUTED.months(local, [2026])


def test_a_year_that_has_lost_a_row_is_not_ready(database):
    sky_years.store(database, [2026])
    with database.write() as connection:
        terms, phases, months = tables.solar_terms, tables.moon_phases, tables.lunar_months
        connection.execute(terms.delete().where(terms.c.longitude == 0))
        connection.execute(phases.delete().where(phases.c.lunation == 325))
        connection.execute(months.delete().where(months.c.month == 5))
    stored = StoredAlmanac(database)
    for read in (stored.terms_s, stored.phases, lambda years: stored.months(KOREA, years)):
        with pytest.raises(NotReadyError, match="2026 to 2026"):
            read([2026])


def test_only_an_almanac_that_may_fill_stores_what_it_lacks(database):
    with pytest.raises(NotReadyError, match="2024 to 2026"):
        StoredAlmanac(database).terms_s([2024, 2025, 2026])
    assert len(StoredAlmanac(database, fill=True).terms_s([2026])) == 24
    assert sky_years.missing(database, [2025, 2026]) == [2025]


def test_years_are_claimed_25_at_a_time_and_within_a_distance(database):
    with database.read() as connection:
        this_year = sky_years.now(connection).year
    sky_years.request(database, range(this_year + 5, this_year + 31))
    assert sky_years.batches_due(database) == 2
    assert sky_years.claim(database, LEASE, "a 1 a", 4) == []
    assert sky_years.claim(database, LEASE, "a 1 a", 5) == [this_year + 5]
    assert sky_years.batches_due(database) == 1
    sky_years.store(database, [this_year + 6])
    assert sky_years.claim(database, LEASE, "b 1 b") == list(range(this_year + 7, this_year + 31))
    assert sky_years.batches_due(database) == 0
    with database.read() as connection:
        held = select(tables.sky_years.c.year).where(tables.sky_years.c.holder == "a 1 a")
        assert connection.scalars(held).all() == [this_year + 5]


def test_one_spare_year_is_kept_at_each_end():
    assert (sky_years.ALL_YEARS[0], sky_years.ALL_YEARS[-1]) == (1599, 2601)


def test_the_moons_of_a_year_before_lunation_zero_read_back(database):
    found = StoredAlmanac(database, fill=True).phases([1990])
    assert found[1].tolist() == COMPUTED.phases([1990])[1].tolist()
