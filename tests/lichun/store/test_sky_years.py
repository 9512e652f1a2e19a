from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, datetime, timedelta

import pytest
from sqlalchemy import func, select

from lichun.calendars.almanac import COMPUTED
from lichun.calendars.lunisolar import Calendar
from lichun.errors import NotReadyError
from lichun.store import heartbeats, sky_years, tables
from lichun.store.almanac import StoredAlmanac
from lichun.store.holders import new_holder
from tests.support.jobs import LEASE

HOLDER = new_holder()


def count(database, table):
    with database.read() as connection:
        return connection.scalar(select(func.count()).select_from(table))


def test_storing_twice_at_once_stores_once(database):
    with ThreadPoolExecutor() as pool:
        list(pool.map(lambda years: sky_years.store(database, years), [[2024, 2025], [2025]] * 2))
    assert count(database, tables.solar_terms) == 48
    # Twelve months in 2024 and thirteen in 2025, in each of four calendars.
    assert count(database, tables.lunar_months) == 100


@pytest.mark.parametrize("calendar", [Calendar.named("korea"), Calendar.named("local", "-5")])
def test_what_is_stored_reads_back(database, calendar):
    sky_years.store(database, [2056, 2057, 2058])
    stored = StoredAlmanac(database)
    assert stored.terms_s([2057]) == pytest.approx(COMPUTED.terms_s([2057]), abs=1e-5)

    def facts(almanac):
        months = almanac.months(calendar, [2057])
        return [(m.month, m.leap, m.start, m.days, m.uncertain, m.lunation) for m in months]

    assert facts(stored) == facts(COMPUTED)
    with pytest.raises(NotReadyError, match="2059"):
        stored.terms_s([2058, 2059])


def test_the_nearest_years_go_first_and_a_lease_keeps_others_off(database):
    year = datetime.now(UTC).year
    sky_years.request(database, sky_years.ALL_YEARS)
    assert sky_years.claim(database, timedelta(0), HOLDER) == list(range(year - 12, year + 13))
    assert heartbeats.free_lost_work(database) == 25
    assert year in sky_years.claim(database, LEASE, HOLDER)
    assert year not in sky_years.claim(database, LEASE, HOLDER)


def test_rows_of_an_older_revision_are_recomputed(database):
    sky_years.store(database, [2026])
    with database.write() as connection:
        connection.execute(tables.sky_years.update().values(revision=0))
        connection.execute(tables.solar_terms.update().values(revision=0, unix_s=0))
    with pytest.raises(NotReadyError):
        StoredAlmanac(database).terms_s([2026])
    sky_years.store(database, sky_years.claim(database, LEASE, HOLDER))
    lichun_s = datetime(2026, 2, 3, 20, 2, 8, tzinfo=UTC).timestamp()
    assert StoredAlmanac(database).terms_s([2026])[2] == pytest.approx(lichun_s, abs=0.5)
