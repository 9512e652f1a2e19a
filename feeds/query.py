"""A request's parameters, and reading single values from them."""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import timedelta

from lichun.errors import InputError, quoted
from lichun.texts import text

MAX_ALARM = timedelta(days=30)
MAX_TITLE_CHARACTERS = 120
MAX_NAME_CHARACTERS = 60

_ALARM_UNITS = {"m": "minutes", "h": "hours", "d": "days", "w": "weeks"}
# RFC 5545 allows no control character in text, and some parsers end a line at U+2028 or U+2029.
_BREAKS = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028\u2029]+")
# Bytes on a command line that are not UTF-8 arrive as lone surrogates, which cannot be encoded.
_SURROGATES = re.compile(r"[\ud800-\udfff]")

Parameters = Mapping[str, str | Sequence[str]]
"""A repeated parameter has a list, or else the mapping has `multi_items`, as Starlette's does."""


class Query(Mapping[str, str]):
    """The last value of each parameter, trimmed. An empty one counts as not given."""

    def __init__(self, parameters: Parameters) -> None:
        self._values: dict[str, list[str]] = {}
        # In one pass: Starlette's `getlist` goes through every parameter for each name.
        for name, values in getattr(parameters, "multi_items", parameters.items)():
            self._values.setdefault(name, []).extend(_trimmed(values))
        self._last = {name: all_[-1] for name, all_ in self._values.items() if all_ and all_[-1]}

    def __getitem__(self, name: str) -> str:
        return self._last[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._last)

    def __len__(self) -> int:
        return len(self._last)

    def every(self, name: str) -> list[str]:
        return [value for value in self._values.get(name, ()) if value]


def _trimmed(values: str | Iterable[str]) -> list[str]:
    return [value.strip() for value in ([values] if isinstance(values, str) else values)]


def whole_number(given: Mapping[str, str], name: str, example: int) -> int | None:
    if name not in given:
        return None
    digits = unicodedata.normalize("NFKC", given[name])
    if not re.fullmatch("[0-9]{1,9}", digits):
        raise InputError(
            text(
                "feeds.not_a_number",
                "Cannot read {name}={value}: use a whole number, such as {example}.",
                name=name,
                value=quoted(given[name]),
                example=example,
            )
        )
    return int(digits)


def read_alarm(words: str) -> timedelta | None:
    """How long before an event to remind."""
    lead = words.lower()
    if lead == "none":
        return None
    if lead == "0":
        return timedelta(0)
    match = re.fullmatch("([0-9]{1,6}) ?([mhdw])", lead)
    if not match:
        raise InputError(
            text(
                "feeds.unread_alarm",
                "Cannot read the alarm {value}: use a lead such as 30m, 2h, 1d or 1w, or 0.",
                value=quoted(words),
            )
        )
    before = timedelta(**{_ALARM_UNITS[match[2]]: int(match[1])})
    if before > MAX_ALARM:
        raise InputError(
            text(
                "feeds.early_alarm",
                "The alarm {value} is too early: use at most {days}d.",
                value=quoted(words),
                days=MAX_ALARM.days,
            )
        )
    return before


def one_line(words: str) -> str:
    """A title goes into UIDs, so what this returns for a text must not change.

    There is no Unicode normalisation: it would replace the variant kanji of people's names.
    """
    return encodable(_BREAKS.sub(" ", words)).strip()


def encodable(words: str) -> str:
    return _SURROGATES.sub("\ufffd", words)


def read_title(words: str) -> str:
    line = one_line(words)
    if not line:
        raise InputError(
            text("feeds.no_title", "An anniversary needs a title: give one, such as title=Grandma.")
        )
    if len(line) > MAX_TITLE_CHARACTERS:
        raise InputError(
            text(
                "feeds.long_title",
                "The title has {count} characters: shorten it to {limit}.",
                count=len(line),
                limit=MAX_TITLE_CHARACTERS,
            )
        )
    return line


def read_name(words: str) -> str:
    line = one_line(words)
    if len(line) > MAX_NAME_CHARACTERS:
        raise InputError(
            text(
                "feeds.long_name",
                "The calendar's name has {count} characters: shorten it to {limit}.",
                count=len(line),
                limit=MAX_NAME_CHARACTERS,
            )
        )
    return line
