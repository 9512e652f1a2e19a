"""Relations and stars in words, by number: exports and views put their cells together from these.

A table's code is its stems or branches as digits in base 12, or a pillar's position. In a relation,
`#1`, `#2` and `#3` stand for the positions of those digits.
"""

from collections.abc import Iterable, Iterator
from functools import cache

from lichun.calendars.cycle import BRANCHES, STEMS, Pillar
from lichun.locales.languages import Language
from lichun.pillars.reading.names import ReadingNames, reading_names
from lichun.pillars.reading.relations import RELATIONS, Relation
from lichun.pillars.reading.stars import (
    SHOWN_IN_CHINA,
    TWELVE_BASES,
    one_of_twelve,
    stars_from,
    whole_pillar_stars,
)

STAR_SOURCES = (
    *(("day_stem", "branch"), ("year_stem", "branch"), ("month_branch", "stem")),
    *(("month_branch", "branch"), ("year_branch", "branch")),
)
"""Each base, and the part of a pillar on which its stars land."""

_Entries = Iterator[tuple[str, int, Iterable[str]]]


@cache
def word_tables(language: Language) -> dict[str, dict[int, str]]:
    """Only the codes that have words."""
    words = reading_names(language)
    tables: dict[str, dict[int, str]] = {}
    for table, code, items in (*_relations(words), *_stars(words)):
        if cell := ", ".join(items):
            tables.setdefault(table, {})[code] = cell
    return tables


def _relations(words: ReadingNames) -> _Entries:
    for characters, found in RELATIONS.items():
        alphabet, code = STEMS if found[0].of_stems else BRANCHES, 0
        for character in characters:
            code = code * 12 + alphabet.index(character)
        cells = {relation: _with_places(relation, characters, words) for relation in found}
        branches = "branch_pair" if len(characters) == 2 else "branch_triple"
        yield "stem_pair" if found[0].of_stems else branches, code, cells.values()
        # If a chart has the `third` branch too, what is left of the pair is `completed_pair`.
        for third in filter(None, (relation.completed_by for relation in found)):
            yield "third", code, [str(BRANCHES.index(third))]
            yield "completed_pair", code, [c for r, c in cells.items() if not r.completed_by]


def _with_places(relation: Relation, characters: str, words: ReadingNames) -> str:
    holders = {f"#{place}": character for place, character in enumerate(characters, 1)}
    return words.relation(relation, "+".join(relation.between(holders).pillars))


def _stars(words: ReadingNames) -> _Entries:
    for base, part in STAR_SOURCES:
        for number in range(10 if base.endswith("stem") else 12):
            for target, character in enumerate(STEMS if part == "stem" else BRANCHES):
                found = [words.star(key, base) for key in stars_from(base, number, character)]
                yield f"{base}_on_{part}", number * 12 + target, found
    for table, position in (("day_pillar", "day"), ("other_pillar", "year")):
        for code in range(60):
            keys = whole_pillar_stars(position, Pillar(code))
            yield table, code, [words.stars[key] for key in keys]
    for base in TWELVE_BASES:
        for code in range(144):
            key = one_of_twelve(*divmod(code, 12))
            if words.korean_first or key in SHOWN_IN_CHINA:
                yield f"twelve_from_{base}", code, [words.star(key, base)]
