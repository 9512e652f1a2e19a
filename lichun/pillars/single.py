"""Casting one birth as a `Chart`."""

from collections.abc import Mapping
from datetime import timedelta

import numpy as np

from lichun.calendars.almanac import Almanac, with_neighbours
from lichun.calendars.cycle import Pillar
from lichun.calendars.lunar_dates import LunarDate
from lichun.calendars.terms import terms_of_years
from lichun.choices import UNSET, CalendarName, LateZiSchool, TimeBasis
from lichun.civil import to_datetime
from lichun.errors import InputError, Refusal
from lichun.pillars.alternatives import alternatives
from lichun.pillars.births import Births
from lichun.pillars.chart import Chart
from lichun.pillars.kernel import cast
from lichun.pillars.luck import DIRECTIONS, luck_pillars
from lichun.pillars.warnings import Doubt, warning_codes
from lichun.sky.equation_of_time import equation_of_time_s
from lichun.zones.zone import Zone

__all__ = ["Chart", "single_chart"]


def single_chart(birth: Births, refused: Mapping[int, Refusal], almanac: Almanac) -> Chart:
    charts, refusals = cast(birth, almanac, refused)
    if refusals:
        raise InputError(refusals[0].cause)
    row = {name: column.item() for name, column in vars(charts).items() if name != "places"}
    born_s, direction = row["born_s"], row["luck_direction"]
    clock = Zone.fixed(row["clock_offset_s"])
    zone = clock if birth.zone[0] == UNSET else birth.zones[birth.zone[0]]
    wall_clock = to_datetime(born_s, clock.tzinfo)
    years = with_neighbours([wall_clock.year])
    sectional = terms_of_years(almanac, years, zone)[::2]
    opened = sum(term.seconds <= born_s for term in sectional)
    terms = sectional[opened - 1], sectional[opened]
    month_pillar = Pillar(row["month_pillar"])
    has_time = row["hour_pillar"] != UNSET
    lunar_date = LunarDate(
        *(row["lunar_year"], row["lunar_month"], row["lunar_day"], row["lunar_leap"]),
        uncertain=bool(row["warnings"] & Doubt.UNCERTAIN_DATE),
    )
    luck = luck_pillars(month_pillar, direction, born_s, row["luck_start_age"]) if direction else []
    return Chart(
        year_pillar=Pillar(row["year_pillar"]),
        month_pillar=month_pillar,
        day_pillar=Pillar(row["day_pillar"]),
        hour_pillar=Pillar(row["hour_pillar"]) if has_time else None,
        born_utc=to_datetime(born_s),
        solar_clock=to_datetime(row["solar_s"]).replace(tzinfo=None) if has_time else None,
        is_late_zi=row["is_late_zi"],
        time_basis=TimeBasis.from_code(row["time_basis"]),
        late_zi=LateZiSchool.from_code(row["late_zi"]),
        calendar=CalendarName.from_code(row["calendar"]),
        lunar_date=lunar_date if lunar_date.year else None,
        luck_direction=DIRECTIONS.get(direction),
        luck_pillars=luck,
        warnings=warning_codes(row["warnings"]),
        zone=zone,
        wall_clock=wall_clock,
        summer_time=timedelta(seconds=row["clock_offset_s"] - row["standard_offset_s"]),
        longitude=None if np.isnan(birth.longitude[0]) else float(birth.longitude[0]),
        equation_of_time_s=equation_of_time_s(charts.born_s * 1.0, almanac.terms_s(years)).item(),
        term_before=terms[0],
        term_after=terms[1],
        place=None if row["place"] == UNSET else birth.places[row["place"]],
        alternatives=alternatives(birth, charts, terms, almanac),
    )
