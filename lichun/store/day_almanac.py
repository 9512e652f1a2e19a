"""Filling the day almanac from the stored terms and months, a batch of years at a time.

Nothing asks for it: a year is due as soon as the years of astronomy around it are stored.
"""

from datetime import timedelta
from importlib import import_module
from itertools import groupby
from typing import TYPE_CHECKING, Any

from sqlalchemy import Connection, Select, Table, exists, func, select

from lichun.calendars.almanac import Almanac
from lichun.calendars.lunisolar import HOME_ZONES, LAST_LUNAR_YEAR, Calendar
from lichun.choices import CalendarName
from lichun.revision import REVISION
from lichun.store.database import Database, now
from lichun.store.tables import sky_years
from lichun.store.tables.days import almanac_days, almanac_names, almanac_years

if TYPE_CHECKING:
    import polars as pl

    from lichun.store.day_packing import Names

YEARS = range(Calendar.named(CalendarName.CHINA).first_year, LAST_LUNAR_YEAR + 2)
"""Gregorian. The last lunar year ends in the one after it."""

_BATCH_YEARS = 25
_IS_MISSING = almanac_years.c.revision < REVISION


def batches_due(database: Database) -> int:
    with database.read() as connection:
        count = select(func.count()).select_from(_due(connection).subquery())
        return -(-connection.execute(count).scalar_one() // _BATCH_YEARS)


def fill_batch(database: Database, almanac: Almanac, lease: timedelta) -> bool:
    """Store the due years that are nearest to today. False if none is due."""
    if not batches_due(database):
        return False
    if years := claim(database, lease):
        store(database, almanac, years)
    return True


def claim(database: Database, lease: timedelta) -> list[int]:
    """Of two workers that choose the same years at once, only one gets them."""
    with database.write() as connection:
        moment = now(connection)
        nearest = _due(connection).order_by(func.abs(sky_years.c.year - moment.year))
        if not (years := sorted(connection.scalars(nearest.limit(_BATCH_YEARS)))):
            return []
        rows = [{"year": year, "revision": 0, "due_at": moment + lease} for year in years]
        leased = (
            _insert(connection, almanac_years)
            .values(rows)
            .on_conflict_do_update(
                index_elements=["year"],
                set_={"due_at": moment + lease},
                where=_IS_MISSING & (almanac_years.c.due_at <= moment),
            )
        )
        return sorted(connection.scalars(leased.returning(almanac_years.c.year)))


def store(database: Database, almanac: Almanac, years: list[int]) -> None:
    """Store years that were claimed. Doing it again, or twice at once, changes nothing."""
    from lichun.store.bulk import prepare_load

    for _, pairs in groupby(enumerate(years), lambda pair: pair[1] - pair[0]):
        run = [year for _, year in pairs]
        # Compute before taking the write lock.
        frame, names = _computed(almanac, range(run[0], run[-1] + 1))
        load = prepare_load(database.engine, almanac_days, frame)
        with database.write() as connection:
            ours = almanac_years.c.year.in_(run)
            locked = select(almanac_years.c.revision).where(ours).order_by(almanac_years.c.year)
            if min(connection.scalars(locked.with_for_update())) >= REVISION:
                continue
            old = almanac_days.c.date.between(f"{run[0]}-01-01", f"{run[-1]}-12-31")
            connection.execute(almanac_days.delete().where(old))
            load(connection)
            _store_names(connection, names)
            connection.execute(almanac_years.update().where(ours).values(revision=REVISION))


def _due(connection: Connection) -> Select[int]:
    def is_stored(step: int) -> Any:
        other = sky_years.alias()
        return exists().where(other.c.year == sky_years.c.year + step, other.c.revision >= REVISION)

    is_taken = exists().where(
        almanac_years.c.year == sky_years.c.year,
        ~_IS_MISSING | (almanac_years.c.due_at > now(connection)),
    )
    return select(sky_years.c.year).where(
        sky_years.c.year.between(YEARS[0], YEARS[-1]), ~is_taken, *map(is_stored, (-1, 0, 1))
    )


def _computed(almanac: Almanac, years: range) -> tuple["pl.DataFrame", "Names"]:
    # Imported late, since every process that wakes workers asks what is due.
    import polars as pl

    from lichun.calendars.day_marks.cycles import EPOCH_JULIAN_DAY
    from lichun.calendars.day_marks.table import mark_table
    from lichun.store.day_packing import names_for, packed

    columns, names = [], {}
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
    stored = {(mark, code): name for mark, code, name in connection.execute(select(almanac_names))}
    # In order, so that two workers cannot deadlock.
    if changed := sorted(names.items() - stored.items()):
        insert = _insert(connection, almanac_names)
        upsert = insert.on_conflict_do_update(
            index_elements=["mark", "code"], set_={"name": insert.excluded.name}
        )
        rows = [{"mark": mark, "code": code, "name": name} for (mark, code), name in changed]
        connection.execute(upsert, rows)


def _insert(connection: Connection, table: Table) -> Any:
    return import_module(f"sqlalchemy.dialects.{connection.dialect.name}").insert(table)
