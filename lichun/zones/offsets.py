"""A zone's offsets over time, as arrays: the clock's, and standard time's."""

from dataclasses import dataclass
from datetime import UTC, datetime, timedelta, tzinfo
from functools import lru_cache
from itertools import pairwise

import numpy as np

from lichun.arrays import Floats, Ints
from lichun.civil import DAY_S, LAST_YEAR, new_year_s, to_datetime, to_seconds
from lichun.zones import tzdb
from lichun.zones.zone import Zone

DAWN_S = new_year_s(1500)

# tzdb calls Irish summer time "standard", and winter a negative saving, from this instant on.
_IRISH_WINTERS_S = int(to_seconds(datetime(1971, 10, 31, 2, tzinfo=UTC)))
# No yearly rule changes the clocks twice within this time.
_PROBE_S = 60 * DAY_S
_QUARTER_S = 900
_EPOCH = to_datetime(0)


@dataclass(frozen=True)
class Offsets:
    """From each instant in `since_s` until the next, these offsets from UT hold."""

    since_s: Ints
    clock_s: Ints
    standard_s: Ints

    def era(self, instants_s: Floats | Ints | float) -> Ints:
        return np.searchsorted(self.since_s, np.asarray(instants_s), side="right") - 1


def offsets(zone: Zone, through_year: int = LAST_YEAR) -> Offsets:
    """The zone's history, complete at least to the end of the year after `through_year`."""
    if zone.fixed_s is not None:
        return Offsets(np.array([DAWN_S]), np.array([zone.fixed_s]), np.array([zone.fixed_s]))
    return _history(tzdb.resolve(zone.name), history_end(through_year) + 3)


def history_end(year: int) -> int:
    """The last year of a half century, so that the histories for near years are one."""
    return year // 50 * 50 + 49


@lru_cache(maxsize=1024)
def _history(name: str, end_year: int) -> Offsets:
    info = tzdb.zone_info(name)
    listed, rule = tzdb.transitions(name)
    changes = [DAWN_S, *listed[listed > DAWN_S].tolist()]
    if rule:
        changes += _changes_by_rule(rule, changes[-1], new_year_s(end_year))
    standard_since, standard = _standard_eras(name, info)
    since = np.array(sorted({*changes, *standard_since}))
    return Offsets(
        since_s=since,
        clock_s=np.array([_offset_at(info, instant) for instant in since.tolist()]),
        standard_s=np.array(standard)[np.searchsorted(standard_since, since, side="right") - 1],
    )


def _offset_at(info: tzinfo, instant_s: int) -> int:
    offset = (_EPOCH + timedelta(0, instant_s)).astimezone(info).utcoffset()
    return int(offset.total_seconds()) if offset else 0


@lru_cache(maxsize=256)
def _changes_by_rule(rule: bytes, start_s: int, end_s: int) -> list[int]:
    """Find by bisection the changes that follow the last listed one. Many zones share a rule."""
    info, changes = tzdb.rule_info(rule), []
    later_s = range((start_s // _PROBE_S + 1) * _PROBE_S, end_s + _PROBE_S, _PROBE_S)
    probes = [(at, _offset_at(info, at)) for at in (start_s, *later_s)]
    for (low, before), (high, after) in pairwise(probes):
        if before != after:
            while high - low > 1:
                # Rules change the clocks on a quarter of an hour, so try only those at first.
                middle = (low + high) // 2 // _QUARTER_S * _QUARTER_S
                middle = middle if middle > low else high - 1
                low, high = (middle, high) if _offset_at(info, middle) == before else (low, middle)
            changes.append(high)
    return changes


def _standard_eras(name: str, info: tzinfo) -> tuple[list[int], list[int]]:
    lines = tzdb.zone_lines(name)
    since = [DAWN_S]
    for standard_s, until_s, clock, _ in lines:
        if until_s is None:
            break
        if clock == "w":
            last_second = to_datetime(until_s - 1).replace(tzinfo=info)
            since.append(int(to_seconds(last_second)) + 1)
        else:
            since.append(until_s - (standard_s if clock == "s" else 0))
    standard = [line.standard_s for line in lines]
    if name == "Europe/Dublin":
        kept = sum(instant < _IRISH_WINTERS_S for instant in since)
        return [*since[:kept], _IRISH_WINTERS_S], [*standard[:kept], 0]
    return since, standard
