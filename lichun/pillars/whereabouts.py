"""Where each birth was: its own zone and longitude first, then its place, then the fallback."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass
from operator import attrgetter
from typing import TYPE_CHECKING, TypeVar

import numpy as np

from lichun.arrays import Bools, Floats, Ints
from lichun.choices import UNSET
from lichun.parsing.text import fold, is_blank
from lichun.pillars import words
from lichun.pillars.warnings import Doubt
from lichun.pillars.word_columns import NO_WORDS, Faults, Words, outcome, spread
from lichun.zones.zone import Zone, parse_zone

if TYPE_CHECKING:
    from lichun.places import Place

T = TypeVar("T")

PlaceWords = str | tuple[str | None, str | None, str | None]
"""One text; or a country, a province and a city."""


@dataclass(frozen=True)
class Whereabouts:
    """The fields of `Births` of the same names. An array may be one value for all."""

    zone: Ints
    zones: list[Zone]
    longitude: Floats
    place: Ints
    places: list["Place"]
    warnings: Ints


def locate(
    tz: Words,
    place: Words,
    longitude: Floats,
    fallback: Zone | None,
    has_offset: Bools,
    faults: Faults,
) -> Whereabouts:
    own_zones: list[Zone | None] = faults.read(tz, "tz", words.zone)
    if place is NO_WORDS:
        zone, zones = _numbered([own or fallback for own in own_zones], tz.index)
        return Whereabouts(zone, zones, longitude, np.array(UNSET), [], np.array(0, np.int32))

    # A birth's own zone helps to tell places of one name apart, so each pair is looked up.
    pairs, index = _pairs(place, tz)
    own = [own_zones[n] for _, n in pairs]
    names = [zone and (zone.region or zone.name) for zone in own_zones]
    outcomes = [outcome(_find, place.values[p], names[n]) for p, n in pairs]
    found = [located or _NOWHERE for located, _ in outcomes]
    chosen = [mine or located[1] or fallback for mine, located in zip(own, found, strict=True)]
    zone, zones = _numbered(chosen, index)

    causes = [cause for _, cause in outcomes]
    unread = spread([cause is not None for cause in causes], index, "?")
    each = np.broadcast_to(index, longitude.shape)
    lost = unread & (zone == UNSET) & ~has_offset
    faults.refuse(lost, "place", lambda row: causes[each[row]] or "")

    number, places = _distinct([p for p, _, _ in found], _PLACE_KEY)
    degrees = spread([np.nan if p is None else p.longitude for p, _, _ in found], index, "f8")
    bits = spread([bits for _, _, bits in found], index, "i4")
    return Whereabouts(
        zone=zone,
        zones=zones,
        longitude=np.where(np.isnan(longitude), degrees, longitude),
        place=spread(number, index, "i4"),
        places=places,
        warnings=bits | unread * np.int32(Doubt.PLACE_UNREAD),
    )


_NOWHERE = (None, None, 0)
_PLACE_KEY = attrgetter("name", "tz", "longitude", "warnings")


def _find(written: PlaceWords | None, zone: str | None) -> tuple["Place", Zone, int] | None:
    """The place, its zone, and its warnings as bits."""
    parts = written if isinstance(written, tuple) else (written,)
    given = ["" if is_blank(fold(part or "")) else part or "" for part in parts]
    if not any(given):
        return None
    from lichun.places import find_place, find_place_in_parts

    if len(given) == 1:
        place = find_place(given[0], zone)
    else:
        place = find_place_in_parts(given[0], given[1], given[2], zone)
    return place, parse_zone(place.tz), sum(Doubt[code.upper()].value for code in place.warnings)


def _pairs(first: Words, second: Words) -> tuple[list[tuple[int, int]], Ints]:
    """The pairs of distinct values that occur, and each birth's index into them."""
    if len(second.values) <= 1:
        return [(n, 0) for n in range(len(first.values) * len(second.values))], first.index
    keys = np.asarray(first.index, np.int64) * len(second.values) + second.index
    distinct, index = np.unique(keys, return_inverse=True)
    return [divmod(key, len(second.values)) for key in distinct.tolist()], index


def _numbered(chosen: list[Zone | None], index: Ints) -> tuple[Ints, list[Zone]]:
    # EST equals -05:00, but only the first says which summer time to warn of.
    table, zones = _distinct(chosen, lambda zone: (zone.name, zone.abbreviation))
    return spread(table, index, "i4"), zones


def _distinct(values: list[T | None], key: Callable[[T], Hashable]) -> tuple[list[int], list[T]]:
    """Each value's number, and the distinct values. A tuple hashes far faster than a dataclass."""
    numbers: dict[Hashable, int] = {}
    table = [UNSET if v is None else numbers.setdefault(key(v), len(numbers)) for v in values]
    by_number = dict(zip(table, values, strict=True))
    return table, [value for value in by_number.values() if value is not None]
