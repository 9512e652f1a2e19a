"""All the years of terms, moons and months, computed once and copied into each test's database.

Otherwise the workers of every service that a test starts would spend a quarter of a minute on them.
"""

import fcntl
import hashlib
import sqlite3
from contextlib import closing
from pathlib import Path
from tempfile import TemporaryDirectory

from platformdirs import user_cache_path

from lichun.store import sky_years
from lichun.store.database import Database, is_sqlite
from lichun.store.schema import ensure_current

_TABLES = ("solar_terms", "moon_phases", "lunar_months", "sky_years")
_SOURCES = (
    "sky/*.py",
    "calendars/*.py",
    "revision.py",
    "store/sky_years.py",
    "store/tables/sky.py",
)


def store_sky(database):
    """Migrate an empty database, and fill it as its workers would."""
    ensure_current(database)
    with closing(sqlite3.connect(_computed())) as source, database.write() as connection:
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


def _computed():
    """A SQLite file that is kept between runs, for as long as the code behind it is the same."""
    package = Path(sky_years.__file__).parents[1]
    sources = sorted(path for pattern in _SOURCES for path in package.glob(pattern))
    digest = hashlib.sha256(b"".join(path.read_bytes() for path in sources)).hexdigest()
    folder = user_cache_path("lichun-tests", ensure_exists=True)
    path = folder / f"sky-{digest[:16]}.db"
    with (folder / "lock").open("a") as lock, TemporaryDirectory(dir=folder) as scratch:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not path.exists():
            for old in sorted(folder.glob("sky-*.db"), key=lambda old: old.stat().st_mtime)[:-5]:
                old.unlink()
            database = ensure_current(Database(f"sqlite:///{scratch}/sky.db"))
            for start in range(0, len(sky_years.ALL_YEARS), 100):
                sky_years.store(database, list(sky_years.ALL_YEARS[start : start + 100]))
            database.engine.dispose()
            Path(scratch, "sky.db").rename(path)
    return path
