"""Reading single values from a query string."""

import re
import unicodedata
from collections.abc import Mapping
from datetime import timedelta

from lichun.calendars.anniversaries import Anniversary
from lichun.errors import InputError, quoted

MAX_ALARM = timedelta(days=30)
MAX_TITLE_CHARACTERS = 120

_ALARM_UNITS = {"m": "minutes", "h": "hours", "d": "days", "w": "weeks"}
# RFC 5545 allows no control character in text, and some parsers end a line at U+2028 or U+2029.
_BREAKS = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028\u2029]+")
# Bytes on a command line that are not UTF-8 arrive as lone surrogates, which cannot be encoded.
_SURROGATES = re.compile(r"[\ud800-\udfff]")


def whole_number(given: Mapping[str, str], name: str, example: int) -> int | None:
    if name not in given:
        return None
    digits = unicodedata.normalize("NFKC", given[name])
    if not re.fullmatch("[0-9]{1,9}", digits):
        raise InputError(
            f"Cannot read {name}={quoted(given[name])}: use a whole number, such as {example}."
        )
    return int(digits)


def alarm(text: str) -> timedelta | None:
    """How long before an event to remind."""
    lead = text.lower()
    if lead == "none":
        return None
    if lead == "0":
        return timedelta(0)
    match = re.fullmatch("([0-9]{1,6}) ?([mhdw])", lead)
    if not match:
        raise InputError(
            f"Cannot read the alarm {quoted(text)}: use a lead such as 30m, 2h, 1d or 1w, or 0."
        )
    before = timedelta(**{_ALARM_UNITS[match[2]]: int(match[1])})
    if before > MAX_ALARM:
        raise InputError(f"The alarm {quoted(text)} is too early: use at most {MAX_ALARM.days}d.")
    return before


def title(text: str) -> str:
    """The text on one line. It goes into UIDs, so what this returns for a title must not change.

    There is no Unicode normalisation: it would replace the variant kanji of people's names.
    """
    line = _SURROGATES.sub("\ufffd", _BREAKS.sub(" ", text)).strip()
    if not line:
        raise InputError("An anniversary needs a title: give one, such as title=Grandma.")
    if len(line) > MAX_TITLE_CHARACTERS:
        raise InputError(
            f"The title has {len(line)} characters: shorten it to {MAX_TITLE_CHARACTERS}."
        )
    return line


def anniversary(given: Mapping[str, str]) -> Anniversary:
    month, day = whole_number(given, "month", 8), whole_number(given, "day", 15)
    if month is None or day is None:
        raise InputError(
            "An anniversary needs its lunar month and day: give both, such as month=8 and day=15."
        )
    leap = given.get("leap", "plain").lower()
    if leap not in ("plain", "prefer"):
        raise InputError(
            f"Cannot read leap={quoted(given['leap'])}: "
            "use prefer to keep the day in a leap month when the year has it, or leave it out."
        )
    return Anniversary(month, day, leap == "prefer", whole_number(given, "since", 1950))
