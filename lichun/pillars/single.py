"""One birth's chart as plain Python values, with its working."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import TYPE_CHECKING

import numpy as np

from lichun.calendars.almanac import Almanac, with_neighbours
from lichun.calendars.cycle import Pillar
from lichun.calendars.lunar_dates import LunarDate
from lichun.calendars.terms import SolarTerm, terms_of_years
from lichun.choices import UNSET, CalendarName, LateZiSchool, TimeBasis
from lichun.civil import to_datetime
from lichun.errors import InputError, Refusal
from lichun.pillars.births import Births
from lichun.pillars.details import POSITIONS
from lichun.pillars.kernel import cast
from lichun.pillars.luck import DIRECTIONS, LuckPillar, luck_pillars
from lichun.pillars.warnings import Doubt, warning_codes
from lichun.sky.equation_of_time import equation_of_time_s
from lichun.zones.zone import Zone

if TYPE_CHECKING:
    from lichun.places import Place


@dataclass(frozen=True)
class Chart:
    year_pillar: Pillar
    month_pillar: Pillar
    day_pillar: Pillar
    hour_pillar: Pillar | None
    born_utc: datetime
    """Without a time of birth, noon on the wall clock."""
    solar_clock: datetime | None
    is_late_zi: bool
    time_basis: TimeBasis
    late_zi: LateZiSchool
    calendar: CalendarName
    lunar_date: LunarDate | None
    luck_direction: str | None
    luck_pillars: list[LuckPillar]
    warnings: list[str]
    zone: Zone
    wall_clock: datetime
    summer_time: timedelta
    longitude: float | None
    equation_of_time_s: float
    """At the birth. Only the `apparent` basis applies it."""
    term_before: SolarTerm
    """The sectional term that opened the month."""
    term_after: SolarTerm
    place: "Place | None" = None
    """What the birthplace was understood as."""

    @property
    def pillars(self) -> dict[str, Pillar]:
        """By position; with no hour when there is no time of birth."""
        four = (self.year_pillar, self.month_pillar, self.day_pillar, self.hour_pillar)
        return {name: pillar for name, pillar in zip(POSITIONS, four, strict=True) if pillar}

    @property
    def luck_start_age(self) -> float | None:
        return self.luck_pillars[0].start_age if self.luck_pillars else None

    def __str__(self) -> str:
        return " ".join(map(str, self.pillars.values()))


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
        term_before=sectional[opened - 1],
        term_after=sectional[opened],
        place=None if row["place"] == UNSET else birth.places[row["place"]],
    )
