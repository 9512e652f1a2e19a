"""All the years of terms, moons and months, computed once and copied into each test's database.

Otherwise the workers of every service that a test starts would spend a quarter of a minute on them.
"""

import sqlite3
from contextlib import closing

from lichun.store import sky_years
from lichun.store.database import Database, is_sqlite
from lichun.store.schema import ensure_current
from tests.support import instants
from tests.support.kept import kept

_TABLES = ("solar_terms", "moon_phases", "lunar_months", "sky_years")
_SOURCES = (
    *instants.SOURCES,
    *("calendars/*.py", "zones/*.py", "revision.py", "store/sky_years.py", "store/tables/sky.py"),
)


def store_sky(database):
    """Migrate an empty database, and fill it as its workers would."""
    ensure_current(database)
    computed = kept("sky", _SOURCES, _compute)
    with closing(sqlite3.connect(computed)) as source, database.write() as connection:
        cursor = connection.connection.cursor()
        for table in _TABLES:
            rows = source.execute(f"SELECT * FROM {table}")
            target = f"{table} ({', '.join(column[0] for column in rows.description)})"
            if is_sqlite(connection):
                marks = ", ".join("?" * len(rows.description))
                cursor.executemany(f"INSERT INTO {target} VALUES ({marks})", rows)
                continue
            cursor.execute("SET LOCAL timezone = 'UTC'")
            with cursor.copy(f"COPY {target} FROM STDIN") as copy:
                for row in rows:
                    copy.write_row(row)
        # Workers take these years' days for stored. A test of that table fills its own.
        connection.exec_driver_sql(
            "INSERT INTO almanac_years (year, revision) SELECT year, revision FROM sky_years"
        )
    return database


def _compute(path):
    database = ensure_current(Database(f"sqlite:///{path}"))
    for start in range(0, len(sky_years.ALL_YEARS), 100):
        sky_years.store(database, list(sky_years.ALL_YEARS[start : start + 100]))
    database.engine.dispose()
