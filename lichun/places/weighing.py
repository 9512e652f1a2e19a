"""From the chains that a text allows to the units that it may mean, the likeliest first."""

from collections.abc import Sequence
from typing import NamedTuple

from lichun.places.chains import Chain, Reader, inside
from lichun.places.matches import Match
from lichun.places.mentions import Part, Wording
from lichun.places.tidy import tidy_chains
from lichun.places.units import Level, Naming, Unit
from lichun.places.words import Use

RIVAL_DEGREES = 0.25
_SMALL_TOWN = 5_000
_CITY = 100_000


class Reading(NamedTuple):
    unit: Unit
    weight: float
    is_partial: bool = False
    is_doubtful: bool = False
    """It may be wrong even with no rival in the index."""
    is_area: bool = False
    naming: int = Naming.OWN


def are_rivals(one: Unit, other: Unit) -> bool:
    return one.tz != other.tz or abs(one.longitude - other.longitude) > RIVAL_DEGREES


def read(parts: Sequence[Part]) -> list[Reading]:
    is_partial = False
    if not (chains := _linked(tidy_chains(parts))):
        reader = Reader(Wording(parts))
        if not (chains := _linked(reader.whole_chains())):
            chains, is_partial = _fullest(_linked(reader.partial_chains())), True
    readings = [_reading(chain, match, is_partial) for chain, match in chains]
    if len(readings) > 1:
        readings = _cities_for_provinces(readings, [chain for chain, _ in chains])
        readings.sort(key=lambda reading: (-reading.weight, reading.unit.number))
    return readings


_Linked = list[tuple[Chain, Match]]


def _linked(chains: list[Chain]) -> _Linked:
    """Each with its smallest unit. A code alone is not a place."""
    return [
        (chain, chain.match)
        for chain in chains
        if chain.match and (chain.links > 1 or chain.match.naming != Naming.CODE)
    ]


def _fullest(chains: _Linked) -> _Linked:
    """Those that use the most text, if possible starting where the largest unit should be."""
    anchored = _longest([pair for pair in chains if not pair[0].skipped_start])
    others = _longest([pair for pair in chains if pair[0].skipped_start])
    if not anchored:
        return others
    if large := [match.unit for _, match in anchored if match.unit.is_large]:
        # In "Nowhere, Washington" the state is meant, so the capital is no answer.
        within = [
            (chain, match)
            for chain, match in anchored
            if not match.unit.is_large
            and (chain.fit >= 0.01 or chain.links > 1)
            and any(inside(match.unit, area) for area in large)
        ]
        return within or [pair for pair in anchored if pair[1].unit.is_large]
    if all(chain.links == 1 for chain, _ in anchored):
        # In "Cordoba, Andalusia" the last name is not the town in Alabama.
        anchored += [
            (chain._replace(fit=chain.fit / 10), match)
            for chain, match in others
            if chain.used and not match.unit.is_large
        ]
    return anchored


def _longest(chains: _Linked) -> _Linked:
    most = max((chain.used for chain, _ in chains), default=0)
    return [pair for pair in chains if pair[0].used == most]


def _reading(chain: Chain, match: Match, is_partial: bool) -> Reading:
    unit, is_town = match.unit, match.unit.level == Level.TOWN
    is_doubtful = chain.skipped_start
    if is_town and chain.around < Level.PREFECTURE:
        # The index has few of the villages that share a name.
        if unit.country in ("CN", "VN"):
            is_doubtful |= unit.weight < _CITY and chain.around < Level.PROVINCE
            is_doubtful |= unit.weight < _CITY and unit.country == "CN"
        is_unconfirmed = chain.around < Level.PROVINCE or unit.country == "JP"
        is_doubtful |= unit.weight < _SMALL_TOWN and is_unconfirmed
    is_doubtful |= (
        chain.is_strained and is_town and unit.country in ("CN", "VN") and unit.weight < _CITY
    )
    if match.added and unit.native_name and chain.links == 1:
        # It may be an abolished county, and this only its namesake.
        is_doubtful |= unit.level >= Level.DISTRICT and unit.weight < 5 * _CITY
    stands_for_area = is_town and match.added in (Use.AREA_SUFFIX, Use.AREA_PREFIX)
    is_area = unit.is_area or stands_for_area
    weight = unit.weight * chain.fit
    if match.naming == Naming.CODE and unit.level <= Level.PROVINCE:
        weight /= 1000  # "LA, USA" is the city.
    return Reading(unit, weight, is_partial, is_doubtful, is_area, match.naming)


def _cities_for_provinces(readings: list[Reading], chains: list[Chain]) -> list[Reading]:
    """A province yields to its own city of that name: 吉林, Osaka, New York."""
    kept: list[Reading | None] = list(readings)
    for place, province in enumerate(readings):
        if province.unit.level != Level.PROVINCE:
            continue
        for other, city in enumerate(readings):
            if (
                city.unit.level > Level.PROVINCE
                and city.unit.region == province.unit.region
                and city.naming == Naming.OWN
                and city.unit.weight >= _CITY / 2
                and chains[other].fit >= chains[place].fit / 30
            ):
                is_far = abs(city.unit.longitude - province.unit.longitude) > RIVAL_DEGREES
                weight = max(city.weight, province.weight)
                kept[other] = city._replace(weight=weight, is_doubtful=city.is_doubtful or is_far)
                kept[place] = None
    return [reading for reading in kept if reading]
