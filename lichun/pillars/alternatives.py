"""The pillars that a chart would have if what one of its warnings doubts were otherwise."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime, timedelta

import numpy as np

from lichun.calendars.almanac import COMPUTED
from lichun.calendars.cycle import Pillar
from lichun.calendars.lunar_dates import gregorian_date
from lichun.calendars.lunisolar import Calendar
from lichun.calendars.traditions import TRADITIONS
from lichun.choices import TimeBasis
from lichun.civil import DAY_S, HOUR_S
from lichun.errors import InputError
from lichun.pillars.arguments import When, births_from
from lichun.pillars.kernel import day_and_hour
from lichun.pillars.single import Chart, single_chart
from lichun.zones.zone import ZoneLike

Pillars = dict[str, Pillar]

_EPOCH = datetime(1970, 1, 1)
_FIRST_BRANCH = 2
"""寅, whose month opens the year."""
_PAST_THE_EDGE_S = 120


@dataclass(frozen=True)
class Alternative:
    warning: str
    pillars: Pillars
    """Only those that differ from the chart's, by position."""


def alternatives(chart: Chart) -> list[Alternative]:
    """A warning has none if it names no other reading, or if that changes no pillar."""
    found: list[Alternative] = []
    for warning in chart.warnings:
        # The other reading may fall outside the years that have charts.
        with suppress(InputError):
            for pillars in _other_readings(chart, warning):
                changed = {at: p for at, p in pillars.items() if p != chart.pillars[at]}
                if changed and Alternative(warning, changed) not in found:
                    found.append(Alternative(warning, changed))
    return found


def _other_readings(chart: Chart, warning: str) -> Iterator[Pillars]:
    wall = chart.wall_clock.replace(tzinfo=None)
    by_wall_clock = chart.time_basis is TimeBasis.CLOCK
    match warning:
        case "near_term":
            since, until = (
                abs(t.utc - chart.born_utc) for t in (chart.term_before, chart.term_after)
            )
            yield _next_month(chart, 1 if until < since else -1)
        case "near_hour":
            yield from (_moved(chart, way * _PAST_THE_EDGE_S) for way in (-1, 1))
        case "approximate_time":
            yield from (_moved(chart, way * HOUR_S) for way in (-1, 1))
        case "repeated_time" | "skipped_time" if not by_wall_clock:
            after_change = (chart.born_utc + timedelta(seconds=DAY_S)).astimezone(chart.zone.tzinfo)
            offset = after_change.utcoffset() or timedelta()
            yield _recast(chart, (wall - offset).replace(tzinfo=chart.born_utc.tzinfo), chart.zone)
        case "zone_history" if chart.summer_time and chart.solar_clock and not by_wall_clock:
            yield _moved(chart, chart.summer_time.total_seconds())
        case "other_offset":
            yield _recast(chart, wall, chart.zone)
        case "two_clocks":
            yield _recast(chart, wall, "Asia/Shanghai")
        case "summer_time" if chart.zone.region:
            yield _recast(chart, wall, chart.zone.region)
        case "far_longitude" if chart.longitude and not by_wall_clock:
            yield _recast(chart, chart.wall_clock, chart.zone, -chart.longitude)
        case "other_calendar" if chart.lunar_date:
            for name in TRADITIONS:
                with suppress(InputError):
                    day = gregorian_date(COMPUTED, Calendar.named(name), chart.lunar_date)
                    born = datetime.combine(day, wall.time()) if chart.solar_clock else day
                    yield _recast(chart, born, chart.zone)


def _next_month(chart: Chart, step: int) -> Pillars:
    month = chart.month_pillar + step
    later = month if step > 0 else chart.month_pillar
    return {"year": chart.year_pillar + step * (later.branch == _FIRST_BRANCH), "month": month}


def _moved(chart: Chart, seconds: float) -> Pillars:
    """The same birth some seconds later, on the solar clock and in the year alike."""
    if chart.solar_clock is None:
        return {}
    solar_s = (chart.solar_clock - _EPOCH).total_seconds() + seconds
    day, hour, _ = day_and_hour(np.array([solar_s]), np.array([chart.late_zi.code]))
    born = chart.born_utc + timedelta(seconds=seconds)
    step = (born >= chart.term_after.utc) - (born < chart.term_before.utc)
    return _next_month(chart, step) | {"day": Pillar(day.item()), "hour": Pillar(hour.item())}


def _recast(chart: Chart, born: When, tz: ZoneLike, longitude: float | None = None) -> Pillars:
    birth = births_from(
        [born],
        tz,
        longitude=chart.longitude if longitude is None else longitude,
        time_basis=chart.time_basis,
        late_zi=chart.late_zi,
    )
    pillars = single_chart(*birth, COMPUTED).pillars
    return {at: pillars[at] for at in chart.pillars}
