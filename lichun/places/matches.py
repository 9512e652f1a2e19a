"""The units that bear one name, and how well each fits the way it was written."""

import re
import unicodedata
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from lichun.places.index import open_index
from lichun.places.units import Level, Naming, Unit
from lichun.places.words import Use, least_weights

_BY_NAMING = (1, 1 / 3, 1 / 10, 1)
_SAME_SPELLING = 25
_CODES_OF_STATES_TOO = 1 / 1000
_OVERSHADOWED = 1 / 30
"""For a town that only shares a larger place's name, often through an error in GeoNames."""
_ALL_DIVISIONS_KNOWN = ("CN", "JP", "KR")
_ACCENT = re.compile("[À-ɏḀ-ỿ\u0300-\u036f]")


class Match(NamedTuple):
    unit: Unit
    fit: float
    """Multiplies the unit's weight: 1 for its own name, and less for a looser match."""
    naming: int
    added: Use | None = None
    """The kind of word beside the name, if the unit is not known to carry it."""


def accents_of(text: str) -> str:
    """The text in one form if it has accents, and else nothing."""
    if text.isascii() or not _ACCENT.search(text):
        return ""
    return unicodedata.normalize("NFC", text).casefold().replace("’", "'")


@lru_cache(maxsize=4096)
def matches_of(key: str, has_spaces: bool, accents: str) -> tuple[Match, ...]:
    index = open_index()
    if not (entries := index.entries(key)):
        return ()
    least_weight = least_weights().get(key, 0)
    compares_spelling = len(entries) > 1 and key.isascii()
    found, has_owner, divided = [], False, set()
    # The heaviest come first.
    for number, naming in entries:
        unit, fit = index.unit(number), _BY_NAMING[naming]
        if naming == Naming.CODE:
            fit = _CODES_OF_STATES_TOO if unit.level == Level.COUNTRY else 1
        elif unit.weight < least_weight:
            continue
        elif (has_owner and naming == Naming.ALTERNATE) or (
            unit.level == Level.TOWN and unit.country in divided
        ):
            fit *= _OVERSHADOWED
        if naming == Naming.OWN:
            if compares_spelling:
                fit *= _spelling_fit(unit.name, has_spaces, accents)
            has_owner = has_owner or unit.level > Level.PROVINCE
            if unit.country in _ALL_DIVISIONS_KNOWN and unit.level < Level.TOWN:
                divided.add(unit.country)
        found.append(Match(unit, fit, naming))
    return tuple(found)


def in_column(matches: Sequence[Match], level: Level | None) -> Sequence[Match]:
    """In a column of countries, CA is Canada and Georgia is not a state."""
    if level is None:
        return matches
    expected = [Match(each.unit, 1, Naming.OWN) for each in matches if each.unit.level == level]
    return expected or matches


def _spelling_fit(name: str, has_spaces: bool, accents: str) -> float:
    """Spaces tell Long An from Long'an, and accents tell Vĩnh from Vinh."""
    fit = 1.0
    if has_spaces and " " not in name and "-" not in name:
        fit /= _SAME_SPELLING
    if accents and (accented := accents_of(name)) and accented in accents:
        fit *= _SAME_SPELLING
    return fit
