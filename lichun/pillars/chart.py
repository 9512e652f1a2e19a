"""One birth's chart as plain Python values, with its working and its reading."""

from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import UTC, date, datetime, timedelta
from typing import TYPE_CHECKING

import numpy as np

from lichun.arrays import Floats
from lichun.calendars.almanac import COMPUTED
from lichun.calendars.cycle import Pillar
from lichun.calendars.lunar_dates import LunarDate
from lichun.calendars.terms import SolarTerm
from lichun.choices import CalendarName, LateZiSchool, TimeBasis
from lichun.civil import DAY_S, to_date, to_seconds
from lichun.pillars.alternatives import Alternative
from lichun.pillars.details import POSITIONS
from lichun.pillars.luck import LuckPillar
from lichun.pillars.reading import extra_pillars
from lichun.pillars.reading.korean_stems import HiddenStem, korean_hidden_stems, ruling_stem
from lichun.pillars.reading.luck_start import daeun_numbers, luck_start_days
from lichun.pillars.reading.periods import Period, monthly_luck, period, yearly_luck
from lichun.pillars.reading.relations import Relation, relations, relations_between
from lichun.pillars.reading.stars import Star, stars, twelve_stars
from lichun.pillars.reading.strength import seasonal_strength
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
    alternatives: list[Alternative] = field(default_factory=list)
    """The other pillars that a warning, or another late-Zi school, allows."""

    @property
    def pillars(self) -> dict[str, Pillar]:
        """By position; with no hour when there is no time of birth."""
        four = (self.year_pillar, self.month_pillar, self.day_pillar, self.hour_pillar)
        return {name: pillar for name, pillar in zip(POSITIONS, four, strict=True) if pillar}

    @property
    def luck_start_age(self) -> float | None:
        return self.luck_pillars[0].start_age if self.luck_pillars else None

    @property
    def solar_year(self) -> int:
        """The year of birth, turning at Lichun."""
        return self.term_before.solar_year

    @property
    def relations(self) -> list[Relation]:
        return relations(self.pillars)

    @property
    def stars(self) -> list[Star]:
        natal = self.pillars
        return [star for entry in natal.items() for star in stars(natal, *entry)]

    @property
    def twelve_stars(self) -> list[Star]:
        """12신살: two for each pillar, from the year branch and from the day branch."""
        natal = self.pillars
        return [star for entry in natal.items() for star in twelve_stars(natal, *entry)]

    @property
    def korean_hidden_stems(self) -> dict[str, list[HiddenStem]]:
        return {name: korean_hidden_stems(pillar.branch) for name, pillar in self.pillars.items()}

    @property
    def days_into_month(self) -> float:
        return (to_seconds(self.born_utc) - self.term_before.seconds) / DAY_S

    @property
    def ruling_stem(self) -> HiddenStem:
        return ruling_stem(self.month_pillar.branch, self.days_into_month)

    @property
    def seasonal_strength(self) -> dict[str, str]:
        return seasonal_strength(self.month_pillar.branch)

    @property
    def conception_pillar(self) -> Pillar:
        return Pillar(extra_pillars.conception_pillar(self.month_pillar.position))

    @property
    def life_palace(self) -> Pillar | None:
        return self._palace(extra_pillars.life_palace)

    @property
    def body_palace(self) -> Pillar | None:
        return self._palace(extra_pillars.body_palace)

    @property
    def luck_start_date(self) -> date | None:
        if not self.luck_direction:
            return None
        clock = self.solar_clock.replace(tzinfo=UTC) if self.solar_clock else self.born_utc
        clock_s = np.array([to_seconds(clock)], np.int64)
        return to_date(luck_start_days(clock_s, self._luck_gap_s()).item())

    @property
    def daeun_number(self) -> int | None:
        return daeun_numbers(self._luck_gap_s()).item() if self.luck_direction else None

    @property
    def decade_luck(self) -> list[Period]:
        """The luck pillars, each read against the chart."""
        return [
            period(self.pillars, "luck", luck.start_year, luck.pillar) for luck in self.luck_pillars
        ]

    @property
    def minor_luck(self) -> list[Period]:
        """小运: from nominal age 1 through the year in which luck starts."""
        if not (self.hour_pillar and (start := self.luck_start_date)):
            return []
        step = 1 if self.luck_direction == "forward" else -1
        return [
            period(self.pillars, "minor", year, self.hour_pillar + step * age)
            for age, year in enumerate(range(self.solar_year, start.year + 1), 1)
        ]

    def yearly_luck(self, year: int) -> Period:
        return yearly_luck(self.pillars, year, self.zone, COMPUTED)

    def monthly_luck(self, year: int) -> list[Period]:
        return monthly_luck(self.pillars, year, self.zone, COMPUTED)

    def relations_with(self, other: "Chart") -> list[Relation]:
        """Between two people. This chart's positions are `first_year` and so on, the other's
        `second_year`."""
        first, second = (
            {f"{person}_{position}": pillar for position, pillar in chart.pillars.items()}
            for person, chart in (("first", self), ("second", other))
        )
        return relations_between(first, second)

    def _palace(self, rule: Callable[[int, int, int], int]) -> Pillar | None:
        if not self.hour_pillar:
            return None
        three = (self.year_pillar, self.month_pillar, self.hour_pillar)
        return Pillar(rule(*(pillar.position for pillar in three)))

    def _luck_gap_s(self) -> Floats:
        term = self.term_after if self.luck_direction == "forward" else self.term_before
        return np.array([abs(term.seconds - to_seconds(self.born_utc))])

    def __str__(self) -> str:
        return " ".join(map(str, self.pillars.values()))
