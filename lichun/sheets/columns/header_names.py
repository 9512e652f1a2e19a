"""Finding the names of roles, such as "date of birth" and 时区, among a header's words."""

import re
from enum import IntEnum
from functools import cache
from typing import NamedTuple

from lichun.parsing.text import fold, take
from lichun.sheets.columns import context_words as context
from lichun.sheets.columns.header_words import LIKELY, SURE

WORD = r"[a-z]+|[0-9]+|[^\W\da-z]"
_LONGEST_NAME_WORDS = 8
# Names that are ordinary words too, and so count only where a header has no other.
SLIGHT = ("utc", "gmt", "when", "where", "data", "long", "no", "男女", "nam")


class Certainty(IntEnum):
    SURE = 0
    """The header is a name that means nothing else: "Date of birth", "Time zone"."""
    WITHIN = 1
    """Such a name, or a word for birth, is part of the header: "Wife's date of birth"."""
    LIKELY = 2
    """A name that suits any event: "Date"."""
    WEAK = 3
    """Such a name among other words: "b_date"."""


class Name(NamedTuple):
    role: str
    certainty: Certainty
    rank: int
    key: str


def key_of(folded: str) -> str:
    return "".join(filter(str.isalnum, folded))


@cache
def all_names() -> dict[str, Name]:
    return {
        (key := key_of(fold(name))): Name(role, certainty, rank, key)
        for certainty, roles in ((Certainty.LIKELY, LIKELY), (Certainty.SURE, SURE))
        for role, names in roles.items()
        for rank, name in enumerate(names.split(","))
    }


def name_of(words: list[str]) -> Name | None:
    # "bdate" is a date of birth, but "b_date" goes with an "a_date".
    return None if words in (["b", "date"], ["b", "time"]) else all_names().get("".join(words))


def runs_of_names(words: list[str]) -> list[tuple[Name, range]]:
    """The runs of words that are names."""
    found: list[tuple[Name, range]] = []
    taken: set[int] = set()
    # The longest first, so that 出生日期时间 is not taken for 出生日期.
    for size in range(min(len(words), _LONGEST_NAME_WORDS), 0, -1):
        for start in range(len(words) - size, -1, -1):
            run = range(start, start + size)
            name = name_of(words[start : start + size])
            if name and taken.isdisjoint(run):
                found.append((name, run))
                taken.update(run)
    return found


def names_in(folded: str) -> tuple[list[Name], str]:
    """The names in a header, and the words that are neither names nor filler."""
    words = re.findall(WORD, re.sub("区分|구분", " ", folded))  # a kind: no district, and no minute
    found = runs_of_names(words)

    def left_by(kept: list[tuple[Name, range]]) -> str:
        used = {place for _, run in kept for place in run}
        rest = (" " if n in used else f" {w} " if w.isascii() else w for n, w in enumerate(words))
        return take(
            f"{context.BIRTH}|{context.FILLER}|^(?:utc|gmt)$", " ".join("".join(rest).split())
        )[1]

    solid = [(name, run) for name, run in found if name.key not in SLIGHT] or found
    # One character or letter is a name only if it leaves nothing unexplained.
    if left_by(found):
        solid = [(name, run) for name, run in solid if len(name.key) > 1] or solid
    # Several of them side by side are a word of their own.
    if len({name.role for name, _ in solid}) > 1 and all(len(name.key) == 1 for name, _ in solid):
        solid = []
    slight = [(name, run) for name, run in found if name.key in SLIGHT]
    return [name for name, _ in solid], left_by(solid + slight)
