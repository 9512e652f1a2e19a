"""The named options, and reading one from text.

A member's position in its enum is its code in arrays and in the database: only ever append.
"""

from enum import StrEnum
from functools import cached_property
from typing import Self

from lichun.errors import InputError, quoted
from lichun.texts import text, text_table

UNSET = -1
"""The code of an option that was not given."""

_NOUNS = text_table(
    "choices",
    {
        "calendar name": "calendar name",
        "time basis": "time basis",
        "late zi school": "late zi school",
        "language": "language",
        "date order": "date order",
        "style": "style",
        "format": "format",
        "sex": "sex",
    },
)


class Choice(StrEnum):
    @cached_property
    def code(self) -> int:
        return list(type(self)).index(self)

    @classmethod
    def from_code(cls, code: int) -> Self:
        return list(cls)[code]

    @classmethod
    def listed(cls) -> str:
        """For a help text: "a, b or c"."""
        *others, last = cls
        return f"{', '.join(others)} or {last}"

    @classmethod
    def parse(cls, name: str) -> Self:
        """Read a member's name in any letter case, with `_` or a space for `-`."""
        wanted = str(name).strip().lower().replace("_", "-").replace(" ", "-")
        for member in cls:
            if member.lower() == wanted:
                return member
        noun = "".join(f" {c.lower()}" if c.isupper() else c for c in cls.__name__).strip()
        raise InputError(
            text(
                "choices.unknown",
                "Unknown {noun} {value}: use one of {choices}.",
                noun=_NOUNS.get(noun, noun),
                value=quoted(name),
                choices=", ".join(cls),
            )
        )


class CalendarName(Choice):
    CHINA = "china"
    KOREA = "korea"
    VIETNAM = "vietnam"
    JAPAN = "japan"
    LOCAL = "local"


class TimeBasis(Choice):
    """The clock that decides the day and hour pillars."""

    MEAN = "mean"
    STANDARD = "standard"
    APPARENT = "apparent"
    CLOCK = "clock"


class LateZiSchool(Choice):
    """Which day a birth from 23:00 to 23:59 belongs to."""

    NEXT_DAY = "next-day"
    SPLIT = "split"
    SAME_DAY = "same-day"


class Sex(Choice):
    MALE = "male"
    FEMALE = "female"


class DateOrder(Choice):
    DMY = "dmy"
    MDY = "mdy"
    YMD = "ymd"
