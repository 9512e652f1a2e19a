"""An almanac that reads the rows which workers stored."""

from dataclasses import fields
from itertools import groupby
from typing import Any

import numpy as np
from sqlalchemy import Row, Select, select

from lichun.arrays import Floats
from lichun.calendars.almanac import Almanac
from lichun.calendars.lunisolar import Calendar
from lichun.calendars.months import LunarMonth
from lichun.choices import CalendarName
from lichun.errors import NotReadyError
from lichun.sky.events import phase_numbers
from lichun.store import sky_years
from lichun.store.database import Database
from lichun.store.tables import lunar_months, moon_phases, solar_terms


class StoredAlmanac(Almanac):
    """Raises `NotReadyError` for a year that is not stored; or, with `fill`, stores it first."""

    def __init__(self, database: Database, fill: bool = False) -> None:
        super().__init__()
        self._database = database
        self._fill = fill

    def load_terms(self, years: list[int]) -> list[Floats]:
        query = select(solar_terms.c.unix_s).where(solar_terms.c.year.in_(years))
        instants_s = np.array([row[0] for row in self._rows(years, query)])
        self._require(len(instants_s) == 24 * len(years), years)
        return np.split(np.sort(instants_s), len(years))

    def load_phases(self, years: list[int]) -> list[Floats]:
        numbers = [phase_numbers(year).tolist() for year in years]
        query = select(moon_phases.c.lunation, moon_phases.c.phase, moon_phases.c.unix_s).where(
            moon_phases.c.lunation.between(numbers[0][0] // 2, numbers[-1][-1] // 2)
        )
        instants_s = {
            2 * lunation + sky_years.PHASES.index(phase): seconds
            for lunation, phase, seconds in self._rows(years, query)
        }
        self._require(all(n in instants_s for of_year in numbers for n in of_year), years)
        return [np.array([instants_s[number] for number in of_year]) for of_year in numbers]

    def load_months(self, calendar: Calendar, years: list[int]) -> list[list[LunarMonth]]:
        if calendar.name is CalendarName.LOCAL:
            return super().load_months(calendar, years)
        query = (
            select(*(lunar_months.c[field.name] for field in fields(LunarMonth)))
            .where(lunar_months.c.calendar == calendar.name.value, lunar_months.c.year.in_(years))
            .order_by(lunar_months.c.lunation)
        )
        months = (LunarMonth(*row) for row in self._rows(years, query))
        by_year = [list(of_year) for _, of_year in groupby(months, lambda month: month.year)]
        self._require(len(by_year) == len(years) and min(map(len, by_year)) >= 12, years)
        return by_year

    def _rows(
        self, years: list[int], query: Select[*tuple[Any, ...]]
    ) -> list[Row[*tuple[Any, ...]]]:
        missing = sky_years.missing(self._database, years)
        if missing and self._fill:
            sky_years.store(self._database, missing)
        else:
            self._require(not missing, missing)
        with self._database.read() as connection:
            return list(connection.execute(query))

    @staticmethod
    def _require(is_stored: bool, years: list[int]) -> None:
        if not is_stored:
            raise NotReadyError(
                f"The workers have not stored the years {years[0]} to {years[-1]} yet: "
                "try again shortly, and check that a worker is running."
            )
