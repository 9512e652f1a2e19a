"""Asking for years of astronomy, leasing them, and storing them."""

from collections.abc import Iterable
from dataclasses import asdict
from datetime import timedelta

import numpy as np
from sqlalchemy import Connection, bindparam, func, select

from lichun.calendars.almanac import Almanac
from lichun.calendars.lunisolar import HOME_ZONES, Calendar
from lichun.calendars.terms import terms_of_years
from lichun.civil import FIRST_YEAR, LAST_YEAR, to_datetime
from lichun.revision import EPHEMERIS, REVISION
from lichun.sky.timescales import margin_s
from lichun.store.database import Database, now, upsert
from lichun.store.tables import lunar_months, moon_phases, sky_years, solar_terms
from lichun.store.tables.base import MOMENT
from lichun.zones.zone import Zone

ALL_YEARS = range(FIRST_YEAR - 1, LAST_YEAR + 2)
"""With a year to spare at each end, which charts and months at the edges need."""

PHASES = ("new", "full")

_BATCH_YEARS = 25
_IS_MISSING = sky_years.c.revision < REVISION
_IS_DUE = _IS_MISSING & sky_years.c.holder.is_(None) & (sky_years.c.due_at <= MOMENT)
_YEARS_DUE = select(func.count()).select_from(sky_years).where(_IS_DUE)
_DISTANCE = func.abs(sky_years.c.year - bindparam("this_year"))
_NEAREST = (
    select(sky_years.c.year)
    .where(_IS_DUE, bindparam("within_years") >= _DISTANCE)
    .order_by(_DISTANCE)
    .limit(_BATCH_YEARS)
)
_PROVENANCE = {"ephemeris": EPHEMERIS, "revision": REVISION}


def request(database: Database, years: Iterable[int]) -> None:
    with database.write() as connection:
        _request(connection, years)


def missing(database: Database, years: Iterable[int]) -> list[int]:
    with database.read() as connection:
        stored = set(connection.scalars(select(sky_years.c.year).where(~_IS_MISSING)))
    return [year for year in years if year not in stored]


def batches_due(database: Database) -> int:
    with database.read() as connection:
        years = connection.execute(_YEARS_DUE, {"moment": now(connection)}).scalar_one()
    return -(-years // _BATCH_YEARS)


def claim(
    database: Database, lease: timedelta, holder: str, within_years: int = len(ALL_YEARS)
) -> list[int]:
    """Lease a batch of the missing years that are nearest to today."""
    with database.read() as connection:
        moment = now(connection)
        wanted = {"moment": moment, "this_year": moment.year, "within_years": within_years}
        if not connection.execute(_NEAREST, wanted).first():
            return []
    with database.write() as connection:
        years = sorted(connection.scalars(_NEAREST.with_for_update(skip_locked=True), wanted))
        leased = sky_years.update().where(sky_years.c.year.in_(years))
        connection.execute(leased.values(due_at=now(connection) + lease, holder=holder))
    return years


def store(database: Database, years: list[int]) -> None:
    """Compute these years and store them. Doing it again, or twice at once, changes nothing."""
    almanac = Almanac()
    calendars = [Calendar.named(name) for name in HOME_ZONES]
    # Compute before taking the write lock.
    for calendar in calendars:
        almanac.months(calendar, years)
    almanac.terms_s(years)
    almanac.phases(years)
    with database.write() as connection:
        _request(connection, years)
        ours = select(sky_years.c.year).where(sky_years.c.year.in_(years), _IS_MISSING)
        if years := list(connection.scalars(ours.order_by(sky_years.c.year).with_for_update())):
            _replace_terms(connection, almanac, years)
            _replace_phases(connection, almanac, years)
            _replace_months(connection, almanac, years, calendars)
            stored = sky_years.update().where(sky_years.c.year.in_(years))
            connection.execute(stored.values(revision=REVISION, holder=None))


def _request(connection: Connection, years: Iterable[int]) -> None:
    due_at = now(connection)
    rows = [{"year": year, "revision": 0, "due_at": due_at} for year in years]
    connection.execute(upsert(connection, sky_years).on_conflict_do_nothing(), rows)


def _instant(seconds: float) -> dict[str, object]:
    margin = float(margin_s(np.array(seconds)))
    return {"utc": to_datetime(seconds), "unix_s": seconds, "margin_s": margin, **_PROVENANCE}


def _replace_terms(connection: Connection, almanac: Almanac, years: list[int]) -> None:
    rows = [
        {"year": term.year, "longitude": term.longitude, "key": term.key, **_instant(term.seconds)}
        for term in terms_of_years(almanac, years, Zone.fixed(0))
    ]
    connection.execute(solar_terms.delete().where(solar_terms.c.year.in_(years)))
    connection.execute(solar_terms.insert(), rows)


def _replace_phases(connection: Connection, almanac: Almanac, years: list[int]) -> None:
    numbers, instants_s = (array.tolist() for array in almanac.phases(years))
    for parity, phase in enumerate(PHASES):
        lunations = [number // 2 for number in numbers if number % 2 == parity]
        old = (moon_phases.c.phase == phase) & moon_phases.c.lunation.in_(lunations)
        connection.execute(moon_phases.delete().where(old))
    rows = [
        {"lunation": number // 2, "phase": PHASES[number % 2], **_instant(seconds)}
        for number, seconds in zip(numbers, instants_s, strict=True)
    ]
    connection.execute(moon_phases.insert(), rows)


def _replace_months(
    connection: Connection, almanac: Almanac, years: list[int], calendars: list[Calendar]
) -> None:
    for calendar in calendars:
        name = {"calendar": calendar.name.value}
        old = (lunar_months.c.calendar == calendar.name.value) & lunar_months.c.year.in_(years)
        connection.execute(lunar_months.delete().where(old))
        if months := almanac.months(calendar, years):
            rows = [asdict(month) | name | _PROVENANCE for month in months]
            connection.execute(lunar_months.insert(), rows)
