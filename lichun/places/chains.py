"""Reading a text as a chain of units, each inside or around the others."""

from collections.abc import Iterator
from math import cos, radians
from typing import NamedTuple

from lichun.places.index import open_index
from lichun.places.matches import Match
from lichun.places.mentions import Wording
from lichun.places.units import Level, Naming, Unit
from lichun.places.words import Use

# What people also put under a country's name. These are ways of writing, not claims.
_ALSO_UNDER = {
    "CN": ("HK", "MO", "TW"),
    "KR": ("KP",),
    "US": ("PR", "GU", "VI", "AS", "MP"),
    "FR": ("RE", "GP", "MQ", "GF", "NC", "PF", "YT"),
}
_UNLIKELY = 1e-2
_EACH_LINK = 0.9
_STRAY_WORD = 1e-6
_MOVED_COUNTY_DEGREES = 1.2
_MOST_STEPS = 25_000
CJK_SUFFIXES = frozenset("省市县区州盟旗郡都道府町村镇乡国도시군구")


class Chain(NamedTuple):
    match: Match | None = None
    """The smallest unit so far."""
    fit: float = 1
    links: int = 0
    used: int = 0
    """How many words it explains for certain."""
    around: int = -1
    """The level of the smallest other unit in it."""
    skipped_start: bool = False
    """It passed over words where the largest unit should be."""
    is_strained: bool = False
    """One of its units lies inside another only formerly, or loosely."""


class TooManyReadingsError(Exception):
    pass


def inside(small: Unit, large: Unit) -> float:
    """1 if it lies there, 0 if not, and between if it once did or only may."""
    if small.country != large.country:
        also = large.level == Level.COUNTRY and small.country in _ALSO_UNDER.get(large.country, ())
        return _UNLIKELY if also else 0
    if large.level == Level.COUNTRY or large.number in (small.number, small.parent):
        return 1
    if small.level == Level.COUNTRY:
        return 0
    if large.level == Level.PROVINCE:
        if small.region == large.region:
            return 1
        return _UNLIKELY if open_index().former_regions.get(small.region) == large.region else 0
    if small.level == Level.PROVINCE:
        return 0
    east = (small.longitude - large.longitude) * cos(radians(large.latitude))
    degrees = max(abs(east), abs(small.latitude - large.latitude))
    if large.level == Level.PREFECTURE and large.country == "VN":
        # A province of before 2025 lies within one of today, which may bear its name.
        if small.level == Level.PREFECTURE and not small.is_area:
            return 0
        return (small.region == large.region) * (1 if degrees <= large.radius else _UNLIKELY)
    if small.level == Level.DISTRICT and small.region != large.region:
        return 0
    if large.level == Level.PREFECTURE and small.level > Level.PREFECTURE:
        if small.level == Level.TOWN:
            is_across_border = small.country == "CN" and small.region != large.region
            return (degrees <= large.radius) * (_UNLIKELY if is_across_border else 1)
        return _UNLIKELY * (small.region == large.region and degrees <= _MOVED_COUNTY_DEGREES)
    if small.level == Level.TOWN and large.level == Level.DISTRICT:
        return degrees <= large.radius
    return degrees <= min(large.radius, 0.45) and small.weight <= large.weight


def extended(chain: Chain, match: Match, used: int) -> Chain | None:
    last, fit, links, already, around, skipped_start, is_strained = chain
    fit *= match.fit
    if last is not None:
        likelihood = 1.0
        if match.unit.number == last.unit.number:
            match = last if match.naming == Naming.CODE else match
        elif likelihood := inside(match.unit, last.unit):
            around = max(around, last.unit.level)
        elif likelihood := inside(last.unit, match.unit):
            around, match = max(around, match.unit.level), last
        else:
            return None
        fit, is_strained = fit * likelihood * _EACH_LINK, is_strained or likelihood < 1
    return Chain(match, fit, links + 1, already + used, around, skipped_start, is_strained)


class Reader:
    """Walks from the largest unit: forwards in CJK, and backwards in Latin letters."""

    def __init__(self, wording: Wording) -> None:
        self._wording = wording
        self._step = 1 if wording.starts_large else -1
        self._positions = range(len(wording.words) + 1)[:: self._step]
        self._phrases = wording.starting if self._step > 0 else wording.ending
        self._mentions: dict[int, list[tuple[int, list[Match]]]] = {}
        self._steps = 0

    def whole_chains(self) -> list[Chain]:
        """Those that explain every word."""
        reached: dict[int, dict[int, Chain]] = {self._positions[0]: {0: Chain()}}
        for position in self._positions[:-1]:
            if not (chains := reached.get(position)):
                continue
            for end, matches in self._mentions_at(position):
                for chain in self._extend(list(chains.values()), matches, 0):
                    _keep(reached.setdefault(end, {}), chain)
            for end in self._skips(position):
                is_number = not self._wording.words[min(position, end)].isalpha()
                for chain in chains.values():
                    passed = chain if is_number else chain._replace(fit=chain.fit * _STRAY_WORD)
                    _keep(reached.setdefault(end, {}), passed)
        return [chain for chain in reached.get(self._positions[-1], {}).values() if chain.match]

    def partial_chains(self) -> list[Chain]:
        """Those that leave words unread, such as a street, a hospital or an unknown village."""
        reached: dict[int, dict[int, Chain]] = {self._positions[0]: {0: Chain()}}
        earlier: dict[int, Chain] = {}
        for position in self._positions:
            adjacent = reached.get(position, {})
            for chain in adjacent.values():
                if chain.match:
                    _keep(earlier, chain)
            for end in self._skips(position):
                for chain in adjacent.values():
                    _keep(reached.setdefault(end, {}), chain)
            for end, matches in self._mentions_at(position):
                for chain in self._link(position, end, matches, adjacent, earlier):
                    _keep(reached.setdefault(end, {}), chain)
        return list(earlier.values())

    def _link(
        self,
        position: int,
        end: int,
        matches: list[Match],
        adjacent: dict[int, Chain],
        earlier: dict[int, Chain],
    ) -> Iterator[Chain]:
        wording, length = self._wording, abs(end - position)
        left, right = sorted((position, end))
        if self._is_street(left, right):
            return
        opens, closes = self._is_edge(position), self._is_edge(end)
        chains = list(adjacent.values())
        if opens or (closes and (self._step < 0 or length > 2)):
            chains += [*earlier.values(), Chain(skipped_start=True)]
        is_latin = wording.words[left].isascii()
        for match in matches:
            unit = match.unit
            if match.added is Use.AREA_SUFFIX and unit.level == Level.TOWN and unit.weight < 5e4:
                continue  # An abolished prefecture is not the village of its name.
            is_loose = not closes or not (opens or adjacent or not is_latin)
            if not is_loose or (not is_latin and unit.level < Level.TOWN):
                # 朝阳医院 and 东方红农场 only start like a county's name.
                is_known = not is_loose or unit.weight >= 1e6
                usable = chains if is_known else [chain for chain in chains if chain.match]
                yield from self._extend(usable, [match], length)
            elif match.naming != Naming.CODE and (is_latin or unit.weight >= 5e4):
                usable = chains if unit.weight >= 1e5 else [c for c in chains if c.match]
                yield from self._extend(usable, [match], 0)

    def _is_edge(self, position: int) -> bool:
        """Whether one name plainly stops here and something else starts."""
        wording = self._wording
        if position in wording.commas or position in wording.spaces:
            return True
        before, after = wording.words[position - 1 : position + 1]
        if before in CJK_SUFFIXES or before.isascii() != after.isascii():
            return True
        ended = (use for _, use in wording.ending.get(position, ()))
        return not after.isalpha() or any(
            use in (Use.FILLER, Use.BUILDING) or (use is Use.STREET and before.isascii())
            for use in ended
        )

    def _is_street(self, left: int, right: int) -> bool:
        wording = self._wording
        before = () if left in wording.commas else wording.ending.get(left, ())
        is_apart = right in wording.commas or right in wording.spaces
        is_apart |= wording.words[right - 1] in CJK_SUFFIXES
        after = () if is_apart else wording.starting.get(right, ())
        return any(use is Use.STREET_PREFIX for _, use in before) or any(
            use is Use.STREET for _, use in after
        )

    def _skips(self, position: int) -> list[int]:
        """Where the fillers and stray suffixes that run from here end."""
        unread = (Use.STREET, Use.STREET_PREFIX, Use.BUILDING)
        return [end for end, use in self._phrases.get(position, ()) if use not in unread]

    def _mentions_at(self, position: int) -> list[tuple[int, list[Match]]]:
        if position not in self._mentions:
            self._mentions[position] = self._wording.mentions(position, self._step)
        return self._mentions[position]

    def _extend(self, chains: list[Chain], matches: list[Match], used: int) -> list[Chain]:
        self._steps += len(chains) * len(matches)
        if self._steps > _MOST_STEPS:
            raise TooManyReadingsError
        return [new for old in chains for match in matches if (new := extended(old, match, used))]


def _keep(chains: dict[int, Chain], chain: Chain) -> None:
    """Hold the best chain to each unit, and apart from it the best that skipped the start."""
    key = (chain.match.unit.number if chain.match else 0) * 2 + chain.skipped_start
    old = chains.get(key)
    if old is None or (chain.used, chain.fit, chain.links) > (old.used, old.fit, old.links):
        chains[key] = chain
