"""The pillars that a birth would have if one of its warnings were resolved the other way."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import timedelta

import numpy as np

from lichun.calendars.almanac import Almanac
from lichun.calendars.cycle import Pillar
from lichun.calendars.terms import LICHUN, SolarTerm
from lichun.calendars.traditions import TRADITIONS
from lichun.choices import UNSET, LateZiSchool
from lichun.civil import HOUR_S, to_datetime
from lichun.pillars.births import Births
from lichun.pillars.details import POSITIONS
from lichun.pillars.kernel import NEAR_HOUR_S, Charts, cast, day_and_hour
from lichun.pillars.warnings import Doubt
from lichun.zones.zone import Zone, offset_text


@dataclass(frozen=True)
class Alternative:
    cause: str
    """A warning's code, or `late_zi`."""
    choice: str
    """What was taken instead: `earlier`, `later`, a school, a zone, an offset, a calendar or a
    longitude."""
    pillars: dict[str, Pillar]
    """Only those that differ, by position."""


_Found = Iterator[tuple[str, str, dict[str, int]]]


def alternatives(
    birth: Births, chart: Charts, terms: tuple[SolarTerm, SolarTerm], almanac: Almanac
) -> list[Alternative]:
    """Of one birth and its chart. `terms` are the sectional terms on either side."""
    own, found = _positions(chart), []
    for cause, choice, positions in (
        *_across_term(chart, *terms),
        *_on_solar_clock(chart),
        *_read_again(birth, chart, almanac),
    ):
        other = {name: Pillar(n) for name, n in positions.items() if n != own[name]}
        if other and (alternative := Alternative(cause, choice, other)) not in found:
            found.append(alternative)
    return found


def _positions(chart: Charts) -> dict[str, int]:
    return {position: getattr(chart, f"{position}_pillar").item() for position in POSITIONS}


def _has(chart: Charts, doubt: Doubt) -> bool:
    return bool(chart.warnings[0] & doubt.value)


def _across_term(chart: Charts, before: SolarTerm, after: SolarTerm) -> _Found:
    born_s, own = chart.born_s.item(), _positions(chart)
    step, term = (-1, before) if born_s - before.seconds < after.seconds - born_s else (1, after)
    roughly = _has(chart, Doubt.APPROXIMATE_TIME) and abs(term.seconds - born_s) <= HOUR_S
    if _has(chart, Doubt.NEAR_TERM) or roughly:
        yield (
            "near_term" if _has(chart, Doubt.NEAR_TERM) else "approximate_time",
            "earlier" if step < 0 else "later",
            {
                "year": (own["year"] + step * (term.index == LICHUN)) % 60,
                "month": (own["month"] + step) % 60,
            },
        )


def _on_solar_clock(chart: Charts) -> _Found:
    def pillars(shift_s: int, school: int) -> dict[str, int]:
        day, hour, _ = day_and_hour(chart.solar_s + shift_s, np.array([school]))
        return {"day": day.item(), "hour": hour.item()}

    if np.isnan(chart.solar_s[0]):
        return
    reaches_s = {Doubt.NEAR_HOUR: NEAR_HOUR_S + 1, Doubt.APPROXIMATE_TIME: HOUR_S}
    for doubt, reach_s in reaches_s.items():
        if _has(chart, doubt):
            for choice, shift_s in (("earlier", -reach_s), ("later", reach_s)):
                yield str(doubt.name).lower(), choice, pillars(shift_s, chart.late_zi.item())
    if chart.is_late_zi[0]:
        for school in LateZiSchool:
            yield "late_zi", school.value, pillars(0, school.code)


def _read_again(birth: Births, chart: Charts, almanac: Almanac) -> _Found:
    for doubt, choice, other in _other_births(birth, chart):
        # The calendar stays, so that another zone does not also move a lunar date.
        if doubt is not Doubt.OTHER_CALENDAR:
            other = replace(other, calendar=chart.calendar)
        charts, refusals = cast(other, almanac)
        if not refusals:
            yield str(doubt.name).lower(), choice, _positions(charts)


def _other_births(birth: Births, chart: Charts) -> Iterator[tuple[Doubt, str, Births]]:
    def in_zone(name: str) -> Births:
        return replace(birth, zone=np.array([0]), zones=[Zone(name)])

    if _has(chart, Doubt.OTHER_CALENDAR):
        for name in TRADITIONS:
            yield Doubt.OTHER_CALENDAR, name.value, replace(birth, calendar=np.array([name.code]))
    if _has(chart, Doubt.FAR_LONGITUDE):
        mirrored = replace(birth, longitude=-birth.longitude)
        yield Doubt.FAR_LONGITUDE, f"{mirrored.longitude[0]:g}°", mirrored
    if birth.zone[0] == UNSET:
        return
    zone = birth.zones[birth.zone[0]]
    if _has(chart, Doubt.OTHER_OFFSET):
        yield Doubt.OTHER_OFFSET, zone.name, replace(birth, offset_s=np.array([np.nan]))
    if _has(chart, Doubt.TWO_CLOCKS):
        yield Doubt.TWO_CLOCKS, "Asia/Shanghai", in_zone("Asia/Shanghai")
    if _has(chart, Doubt.SUMMER_TIME) and zone.region:
        yield Doubt.SUMMER_TIME, zone.region, in_zone(zone.region)
    for doubt in (Doubt.REPEATED_TIME, Doubt.SKIPPED_TIME):
        if _has(chart, doubt):
            yield doubt, *_after_clock_change(birth, chart, zone)


def _after_clock_change(birth: Births, chart: Charts, zone: Zone) -> tuple[str, Births]:
    """The wall clock read with the later offset. As a UTC time, it keeps the zone's own rules."""
    wall = to_datetime((chart.born_s + chart.clock_offset_s).item())
    offset = wall.replace(tzinfo=zone.tzinfo, fold=1).utcoffset() or timedelta()
    utc = wall - offset
    return offset_text(int(offset.total_seconds())), replace(
        birth,
        year=np.array([utc.year]),
        month=np.array([utc.month]),
        day=np.array([utc.day]),
        second=np.array([utc.hour * HOUR_S + utc.minute * 60 + utc.second]),
        lunar=np.array([False]),
        leap=np.array([False]),
        offset_s=np.array([0.0]),
    )
