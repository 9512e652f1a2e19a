"""The named options, and reading one from text.

A member's position in its enum is its code in arrays and in the database: only ever append.
"""

from enum import StrEnum
from typing import Self

from lichun.errors import InputError, quoted

UNSET = -1
"""The code of an option that was not given."""


class Choice(StrEnum):
    @property
    def code(self) -> int:
        return list(type(self)).index(self)

    @classmethod
    def from_code(cls, code: int) -> Self:
        return list(cls)[code]

    @classmethod
    def parse(cls, text: str) -> Self:
        """Read a member's name in any letter case, with `_` or a space for `-`."""
        wanted = str(text).strip().lower().replace("_", "-").replace(" ", "-")
        for member in cls:
            if member.lower() == wanted:
                return member
        noun = "".join(f" {c.lower()}" if c.isupper() else c for c in cls.__name__).strip()
        raise InputError(f"Unknown {noun} {quoted(text)}: use one of {', '.join(cls)}.")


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


class Language(Choice):
    EN = "en"
    ZH_HANS = "zh-Hans"
    ZH_HANT = "zh-Hant"
    VI = "vi"
    KO = "ko"
    JA = "ja"


class DateOrder(Choice):
    DMY = "dmy"
    MDY = "mdy"
    YMD = "ymd"
