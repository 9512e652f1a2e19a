"""What a spreadsheet's number format shows of the number that a cell holds."""

import re
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from lichun.parsing.text import fold
from lichun.parsing.words import LUNAR

_EVERYWHERE = {14: "yyyy-m-d", 15: "d-m-yy", 16: "d-m", 17: "m-yy", 22: "yyyy-m-d h:mm"}
_EVERYWHERE |= {30: "m-d-yy", 31: "yyyy-m-d", 46: "[h]:mm"}
_EVERYWHERE |= dict.fromkeys((18, 19, 20, 21, 32, 33, 45, 47), "h:mm")
LOCAL_IDS = (27, 28, 29, 34, 35, 36, *range(50, 59))
"""Formats that differ with the language of Excel (ECMA-376, part 1, 18.8.30)."""
_SIMPLIFIED_CHINESE = 134
# By the character set of the workbook's fonts. The ids that are not listed show a whole date.
_LOCAL: dict[int, dict[str, tuple[int, ...]]] = {
    128: {"yyyy-m": (34, 52, 55), "m-d": (35, 53, 56)},
    129: {"m-d": (28, 29, 51, 53, 54, 58)},
    134: {"yyyy-m": (27, 36, 50, 52, 57), "m-d": (28, 29, 51, 53, 54, 58), "h": (34, 35, 55, 56)},
    136: {"h": (34, 35, 52, 53, 55, 56)},
}
_LITERAL = r'"[^"]*"|\\.'
_ERA = "民[國国]|明治|大正|昭和|平成|令和"
_PREFIX = rf"{_ERA}|[闰閏윤]|[上下]午|晚上|凌晨|午[前後]|오[전후]|\b(?:[ap]m|sang|chieu|toi)\b"


class Shown(NamedTuple):
    year: int = 0
    """How many digits of the year: 0, 2 or 4."""
    month: bool = False
    day: bool = False
    time: bool = False
    elapsed: bool = False
    """Whether the hours run past 24."""
    digits: int = 0
    """How many digits a whole number is padded to, with zeros."""
    colons: bool = False
    """Whether those digits are shown as a time, 605 as 06:05."""
    mark: str = ""
    """The calendar's name to put before a date."""
    prefix: str = ""
    """A word that the format puts before a number or a time, and that changes it: 午後, 昭和."""
    words: tuple[tuple[float, str], ...] = ()
    """The words that stand for numbers, as under [=1]"男";[=2]"女"."""

    @property
    def date(self) -> bool:
        return bool(self.year or self.month or self.day)

    @property
    def whole_date(self) -> bool:
        return bool(self.year and self.month and self.day)


def built_in_formats(character_sets: Iterable[int]) -> dict[int, str]:
    """The formats that a workbook refers to by id alone. Only its fonts tell its language."""
    language = next((number for number in character_sets if number in _LOCAL), _SIMPLIFIED_CHINESE)
    partial = {number: code for code, numbers in _LOCAL[language].items() for number in numbers}
    return _EVERYWHERE | dict.fromkeys(LOCAL_IDS, "yyyy-m-d") | partial


@lru_cache(maxsize=1024)
def shown_by(number_format: str) -> Shown:
    shown = _codes_shown(number_format[:255])
    literals = fold(" ".join(re.findall(_LITERAL, number_format[:255])).replace('"', " "))
    said = [] if "[<" in number_format or shown.words else list({*re.findall(_PREFIX, literals)})
    if len(said) == 1 and (not shown.date or (shown.year == 2 and re.fullmatch(_ERA, said[0]))):
        return shown._replace(prefix=said[0])
    return shown


def _codes_shown(number_format: str) -> Shown:
    if words := re.findall(r'\[=(\d+)\]"([^"]+)"(?=;|$)', number_format):
        return Shown(words=tuple((float(number), word) for number, word in words))
    if re.fullmatch(r"[0#]{1,2}(?::00){1,2}", clock := re.sub(r'["\\]', "", number_format)):
        return Shown(digits=2 + 2 * clock.count(":"), colons=True)
    codes = re.sub(rf"{_LITERAL}|[_*].|\[(?![hH]+\])[^\]]*\]", "", number_format).lower()
    codes = codes.partition(";")[0]
    if re.fullmatch("00+", codes):
        return Shown(digits=len(codes))
    # Names for the general format, halves of the day, weekdays, exponents and minutes.
    codes = re.sub(r"general|standard|g/\w+|am/pm|a/p|d{3,}|(?<=[0#.])e[-+]", "", codes)
    dates = re.sub(r"(?<=h)[^ymd]*m+|m+(?=[^ymd]*s)", "", codes)
    if re.search("[0#]", dates.partition("s")[0]) and "y" not in dates:
        return Shown()
    return Shown(
        year=4 if re.search("yyy|e|r|bb", dates) else 2 * ("y" in dates),
        month="m" in dates,
        day="d" in dates,
        time="h" in codes or "ss" in codes,
        elapsed="[h" in codes,
        mark=_mark(number_format) if "d" in dates else "",
    )


def _mark(number_format: str) -> str:
    # Excel converts the date to show it. The cell holds the Gregorian one, whatever its header.
    if re.search(r"(?i)\[\$-(?:\w\w?)?(?:0e|1[1-3])[0-9a-f]{4}\]", number_format):
        return "公历"
    said = re.search(LUNAR, fold(re.sub(r'["\\]', "", number_format)))
    return said[0] if said else ""
