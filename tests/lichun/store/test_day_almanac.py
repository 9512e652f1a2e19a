import re
from concurrent.futures import ThreadPoolExecutor
from dataclasses import asdict
from datetime import date

import pytest
from sqlalchemy import text

from lichun.calendars.almanac import COMPUTED
from lichun.calendars.day_marks.records import day_almanac as computed
from lichun.revision import REVISION
from lichun.store import day_almanac, sky_years
from lichun.store.almanac import StoredAlmanac
from lichun.store.tables.days import almanac_years
from tests.support.jobs import INTAKE, run_job
from tests.support.needs import ROOT
from tests.support.servers import until

CALENDARS = ("china", "korea", "vietnam", "japan")


def rows_of(database, sql):
    with database.read() as connection:
        return [dict(row) for row in connection.execute(text(sql)).mappings()]


def fill(database):
    almanac = StoredAlmanac(database)
    while day_almanac.store_some(database, almanac):
        pass


def as_row(day):
    fields = asdict(day) | {"date": str(day.date), "uncertain": bool(day.uncertain)}
    del fields["notes"]
    return {name: ", ".join(v) if isinstance(v, list) else v for name, v in fields.items()}


def test_the_view_gives_what_the_library_does(database):
    """2025 has a leap month, and China's 2057 an uncertain one."""
    for year in (2025, 2057):
        day_almanac.store(database, COMPUTED, range(year, year + 1))
    for calendar in CALENDARS:
        rows = rows_of(database, f"SELECT * FROM day_almanac WHERE calendar = '{calendar}'")
        days = [computed(f"{year}-01-01", f"{year}-12-31", calendar) for year in (2025, 2057)]
        assert sorted(rows, key=lambda row: row["date"]) == list(map(as_row, days[0] + days[1]))
    assert len(rows_of(database, "SELECT date FROM day_almanac WHERE uncertain")) >= 30


def test_each_calendar_has_just_its_own_days(database):
    for year in (1645, 1900, 2600):
        day_almanac.store(database, COMPUTED, range(year, year + 1))
    edges = "SELECT calendar, min(date) AS first, max(date) AS last FROM day_almanac GROUP BY 1"
    assert {tuple(row.values()) for row in rows_of(database, edges)} == {
        (name, "1645-01-28" if name == "china" else "1900-01-31", "2600-02-05")
        for name in CALENDARS
    }


def test_a_year_is_due_once_the_sky_around_it_is_stored(database):
    assert not day_almanac.store_some(database, StoredAlmanac(database))
    sky_years.store(database, [*range(2022, 2028), 2029])
    fill(database)
    years = rows_of(database, "SELECT DISTINCT substr(date, 1, 4) AS y FROM day_almanac ORDER BY 1")
    assert [row["y"] for row in years] == ["2023", "2024", "2025", "2026"]

    with database.write() as connection:
        connection.execute(text("UPDATE almanac_years SET revision = 0 WHERE year = 2024"))
        connection.execute(text("UPDATE almanac_days SET japan = NULL"))
    fill(database)
    assert len(rows_of(database, "SELECT date FROM day_almanac WHERE calendar = 'japan'")) == 366


def test_every_year_is_stored_once_in_batches_from_today_outward(database, monkeypatch):
    batches = []

    def store(_database, _almanac, years):
        batches.append(years)
        with database.write() as connection:
            rows = [{"year": year, "revision": REVISION} for year in years]
            connection.execute(almanac_years.insert(), rows)

    monkeypatch.setattr(day_almanac, "store", store)
    monkeypatch.setattr(sky_years, "missing", lambda *_: [2510])
    fill(database)
    years = sorted(year for batch in batches for year in batch)
    assert years == [*range(1645, 2509), *range(2512, 2601)]
    assert max(map(len, batches)) == 25
    assert abs(batches[0][0] - date.today().year) < 100


def test_workers_may_store_the_same_years_at_once(database):
    spans = [range(2025, 2027), range(2025, 2027), range(2026, 2028)]
    with ThreadPoolExecutor() as pool:
        list(pool.map(lambda years: day_almanac.store(database, COMPUTED, years), spans))
    assert len(rows_of(database, "SELECT date FROM day_almanac")) == 4 * 3 * 365


def test_the_manuals_query_joins_it_with_charts(database):
    run_job(database, INTAKE / "clean.csv")
    day_almanac.store(database, COMPUTED, range(1990, 1991))
    [query] = re.findall(r"```sql\n(.*?)```", (ROOT / "docs/almanac.md").read_text("utf-8"), re.S)
    # lunar-python gives 成 and 柳 for this day.
    first = {"id": "001", "date": "1990-05-12", "officer": "Success", "mansion": "Willow"}
    assert rows_of(database, query)[0] == first


@pytest.mark.parametrize("database_url", ["postgres"], indirect=True)
def test_postgres_describes_every_column(database):
    comments = rows_of(
        database,
        "SELECT col_description(attrelid, attnum) AS comment FROM pg_attribute "
        "WHERE attrelid = 'day_almanac'::regclass AND attnum > 0",
    )
    assert len(comments) == 29 and all(row["comment"] for row in comments)


@pytest.mark.slow
def test_workers_fill_it_though_every_year_of_the_sky_was_stored_before(site):
    """As in a database of the release that had no almanac."""
    site.store_sky()
    site.sql("DELETE FROM almanac_years WHERE year = 2026")
    site.serve("--concurrency", 1)
    until(lambda: site.sql("SELECT count(*) FROM day_almanac") == [(4 * 365,)], what="the almanac")
