"""Filling the day almanac from the stored terms and months, a batch of years at a time.

Nothing asks for it: a year is due as soon as the years of astronomy around it are stored.
"""

import random
from itertools import groupby
from typing import TYPE_CHECKING

from sqlalchemy import Connection, select

from lichun.calendars.almanac import Almanac
from lichun.calendars.lunisolar import HOME_ZONES, LAST_LUNAR_YEAR, Calendar
from lichun.choices import CalendarName
from lichun.revision import REVISION
from lichun.store import sky_years
from lichun.store.database import Database, now, upsert
from lichun.store.tables.days import almanac_days, almanac_names, almanac_years

if TYPE_CHECKING:
    import polars as pl

    from lichun.store.day_packing import Names

YEARS = range(Calendar.named(CalendarName.CHINA).first_year, LAST_LUNAR_YEAR + 2)
"""Gregorian. The last lunar year ends in the one after it."""

_BATCH_YEARS = 25
# Workers take no lease. They pick among this many batches, and so seldom do the same one.
_CHOICE = 4


def store_some(database: Database, almanac: Almanac) -> bool:
    """Store one of the due batches that are nearest to today. False if none is due."""
    if batches := _due(database):
        store(database, almanac, random.choice(batches[:_CHOICE]))
    return bool(batches)


def store(database: Database, almanac: Almanac, years: range) -> None:
    """Doing it again, or twice at once, changes nothing."""
    from lichun.store.bulk import prepare_load

    # Compute before taking the write lock.
    frame, names = _computed(almanac, years)
    load = prepare_load(database.engine, almanac_days, frame)
    with database.write() as connection:
        # A second worker waits here for the first, and then finds no year to update.
        taken = (
            upsert(connection, almanac_years)
            .values([{"year": year, "revision": REVISION} for year in years])
            .on_conflict_do_update(
                index_elements=["year"],
                set_={"revision": REVISION},
                where=almanac_years.c.revision < REVISION,
            )
        )
        if connection.execute(taken.execution_options(preserve_rowcount=True)).rowcount:
            old = almanac_days.c.date.between(f"{years[0]}-01-01", f"{years[-1]}-12-31")
            connection.execute(almanac_days.delete().where(old))
            load(connection)
            _store_names(connection, names)


def _due(database: Database) -> list[range]:
    """Runs of years, the nearest to today first."""
    with database.read() as connection:
        current = select(almanac_years.c.year).where(almanac_years.c.revision >= REVISION)
        stored, this_year = set(connection.scalars(current).all()), now(connection).year
    if stored.issuperset(YEARS):
        return []
    no_sky = set(sky_years.missing(database, sky_years.ALL_YEARS))
    due = [y for y in YEARS if y not in stored and no_sky.isdisjoint((y - 1, y, y + 1))]
    # Along an unbroken run, a year and its place in the list rise together.
    runs = groupby(enumerate(due), lambda pair: (pair[1] - pair[0], pair[1] // _BATCH_YEARS))
    batches = ([year for _, year in pairs] for _, pairs in runs)
    return sorted(
        (range(years[0], years[-1] + 1) for years in batches),
        key=lambda years: abs(years[len(years) // 2] - this_year),
    )


def _computed(almanac: Almanac, years: range) -> tuple["pl.DataFrame", "Names"]:
    # Imported late, since every process that wakes workers asks what is due.
    import polars as pl

    from lichun.calendars.day_marks.cycles import EPOCH_JULIAN_DAY
    from lichun.calendars.day_marks.table import mark_table
    from lichun.store.day_packing import names_for, packed

    columns = []
    names: Names = {}
    for name in HOME_ZONES:
        table = mark_table(almanac, Calendar.named(name), years)
        columns.append(pl.DataFrame({"day": table.days, name.value: packed(table)}))
        names |= names_for(name, table)
    frame = pl.concat(columns, how="align").with_columns(
        julian_day=pl.col("day") + EPOCH_JULIAN_DAY,
        date=pl.col("day").cast(pl.Date).cast(pl.String),
    )
    return frame.drop("day"), names


def _store_names(connection: Connection, names: "Names") -> None:
    stored = connection.execute(select(almanac_names)).all()
    # In order, so that two workers cannot deadlock.
    if changed := sorted(names.items() - {((mark, code), name) for mark, code, name in stored}):
        insert = upsert(connection, almanac_names)
        replace = insert.on_conflict_do_update(
            index_elements=["mark", "code"], set_={"name": insert.excluded.name}
        )
        rows = [{"mark": mark, "code": code, "name": name} for (mark, code), name in changed]
        connection.execute(replace, rows)
