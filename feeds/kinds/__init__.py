"""What a feed can hold. To add a kind, write its module and give it a line here."""

from enum import StrEnum
from typing import Self

from feeds.declaration import Declaration
from feeds.kinds import (
    almanac,
    anniversary,
    days,
    family,
    fasts,
    festivals,
    lucky,
    midmonth,
    months,
    moons,
    pentads,
    seasons,
    terms,
)
from lichun.errors import InputError, quoted
from lichun.texts import text


class Kind(StrEnum):
    """In the order of menus, and of a day's events."""

    declared: Declaration

    def __new__(cls, declared: Declaration) -> Self:
        kind = str.__new__(cls, declared.key)
        kind._value_, kind.declared = declared.key, declared
        return kind

    TERMS = terms.KIND
    MONTHS = months.KIND
    MIDMONTH = midmonth.KIND
    MOONS = moons.KIND
    FESTIVALS = festivals.KIND
    DAYS = days.KIND
    SEASONS = seasons.KIND
    PENTADS = pentads.KIND
    LUCKY = lucky.KIND
    FASTS = fasts.KIND
    ALMANAC = almanac.KIND
    ANNIVERSARY = anniversary.KIND
    FAMILY = family.KIND


COMBINABLE = tuple(kind for kind in Kind if not kind.declared.stands_alone)
ALONE = tuple(kind for kind in Kind if kind.declared.stands_alone)


def parse_kinds(joined: str) -> tuple[Kind, ...]:
    """Read kinds joined by "-", into the order of `Kind` and without repeats."""
    words = joined.strip().lower().split("-")
    for word in words:
        if word not in (*COMBINABLE, *ALONE):
            raise InputError(
                text(
                    "feeds.unknown_kind",
                    "Unknown feed kind {value}: join any of {kinds} with '-', or use {alone}.",
                    value=quoted(word),
                    kinds=", ".join(COMBINABLE),
                    alone=" / ".join(ALONE),
                )
            )
    kinds = tuple(kind for kind in Kind if kind in words)
    if len(kinds) > 1 and (alone := [kind for kind in kinds if kind in ALONE]):
        raise InputError(
            text(
                "feeds.stands_alone",
                "The kind {kind} joins no other kind: subscribe to it as a feed of its own.",
                kind=str(alone[0]),
            )
        )
    return kinds
