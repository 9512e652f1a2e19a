"""Suggestions for a search box, from a text that may stop in the middle of a name."""

from collections.abc import Iterator
from typing import NamedTuple

from lichun.places.chains import Reader, TooManyReadingsError, inside
from lichun.places.finding import LONGEST_TEXT, distinct, place_of, text_for
from lichun.places.folding import fold, words_of
from lichun.places.index import open_index
from lichun.places.labels import unit_with_position
from lichun.places.mentions import Wording
from lichun.places.place import Place
from lichun.places.units import Level, Naming, Unit
from lichun.places.weighing import Reading, read

MOST_SUGGESTIONS = 10
_MOST_COMPLETIONS = 150
_MOST_CONTEXTS = 20
_LONGEST_UNFINISHED = 4
# Completing a name reads the words before it several times over, which is slow in a long text.
_MOST_WORDS_TO_COMPLETE = 16
_UNFINISHED = 1 / 30


class Suggestion(NamedTuple):
    text: str
    """`find_place` reads it as exactly this place."""
    place: Place


def suggest_places(text: str) -> list[Suggestion]:
    """The likeliest first. There are none for a text that is too long to be a place."""
    if len(text := text.strip()) > LONGEST_TEXT:
        return []
    try:
        readings = _readings(text)
    except TooManyReadingsError:
        return []
    usable = (each for each in readings if each.unit.tz)
    ranked = sorted(usable, key=lambda each: (-each.weight, each.unit.number))
    units = [each.unit for each in distinct(ranked, MOST_SUGGESTIONS)]
    return [Suggestion(text_for(u), place_of(Reading(u, 1, is_area=u.is_area))) for u in units]


def _readings(text: str) -> list[Reading]:
    if unit := unit_with_position(text):
        return [Reading(unit, 1)]
    readings = read([(text, None)])
    # "cheng" is an old spelling of Zhengzhou, but more likely the start of Chengdu.
    whole = [
        each._replace(weight=each.weight * _UNFINISHED) if each.naming == Naming.ALTERNATE else each
        for each in readings
        if not each.is_partial
    ]
    return [*whole, *_completions(Wording([(text, None)]))] or readings


def _completions(wording: Wording) -> Iterator[Reading]:
    """The last words begin a name, and any before them name a place inside or around it."""
    index, words = open_index(), wording.words
    if len(words) > _MOST_WORDS_TO_COMPLETE:
        return
    first = max(0, len(words) - _LONGEST_UNFINISHED)
    for split in sorted({0, *range(first, len(words))}) if words else ():
        context = _context(words[:split]) if split else []
        if split and not context:
            continue
        for number, naming in index.entries_from("".join(words[split:]))[:_MOST_COMPLETIONS]:
            unit = index.unit(number)
            if not split and naming in (Naming.OWN, Naming.BORROWED):
                # A whole province's weight would bury the towns.
                weight = min(unit.weight, 1e6) if unit.is_area else unit.weight
                yield Reading(unit, weight * _UNFINISHED ** (1 if _begins(unit, words) else 3))
            for other in context if naming != Naming.ALTERNATE else ():
                if other.level < unit.level and inside(unit, other) == 1:
                    yield Reading(unit, unit.weight * _UNFINISHED)
                elif unit.level <= Level.PREFECTURE and inside(other, unit) == 1:
                    yield Reading(other, other.weight * _UNFINISHED)


def _begins(unit: Unit, words: list[str]) -> bool:
    """Whether the name that will be shown starts so, and not only another of its names."""
    characters = open_index().characters
    shown = (words_of(fold(name, characters)) for name in (unit.name, unit.native_name))
    return any(" ".join(name).startswith(" ".join(words)) for name in shown)


def _context(words: list[str]) -> list[Unit]:
    chains = Reader(Wording([(" ".join(words), None)])).whole_chains()
    units = (c.match.unit for c in chains if c.match and c.match.naming != Naming.CODE)
    return sorted(units)[:_MOST_CONTEXTS]
