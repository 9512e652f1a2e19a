"""Whether the spaces in a text file are only those within one column of dates and its header."""

import re
from collections.abc import Callable, Sequence

from lichun.parsing.text import fold
from lichun.sheets.columns import value_types as kinds
from lichun.sheets.columns.header_names import Certainty, all_names, key_of
from lichun.sheets.columns.headers import meaning_of

_Words = Sequence[str]
_HOLDS: dict[str, Callable[[str], bool]] = kinds.BEARS_OUT | {
    "reckoned": lambda cell: kinds.is_flag(cell) or kinds.is_date(cell),
}


def is_lone_date(words: _Words) -> bool:
    """Whether a line is one date and no more, with or without its time."""
    line = " ".join(words).strip()
    # A bare number beside a date may be a row's number or an age as well as an hour.
    if " " in line and re.fullmatch(r"[-/.\d ]+", line) and kinds.is_timed(line):
        return False
    return kinds.is_date(line) or kinds.is_date_without_year(line)


def are_lone_dates(lines: Sequence[_Words]) -> bool:
    """Whether most of the lines that have a digit are."""
    lines = _with_digits(lines)
    return 2 * sum(map(is_lone_date, lines)) > len(lines)


def heads_each_part(headers: _Words, lines: Sequence[_Words]) -> bool:
    """As "DOB time" does over 1990-05-12 14:30, and "Lunar date" and "DOB (lunar)" do not."""
    if _is_one_header(headers):
        return False
    lines = _with_digits(lines)
    dates = [words for words in lines if is_lone_date(words)]
    widest = max(map(len, dates), default=0)
    # A word with nothing under it, as in "DOB lunar", says something of the dates.
    if widest > len(headers) or all(len(words) < len(headers) for words in lines):
        return False
    return all(
        _may_head(headers[n], [words[n] for words in dates if n < len(words)])
        for n in range(widest)
    )


def _is_one_header(words: _Words) -> bool:
    name = all_names().get(key_of(fold(" ".join(words))))
    if name and name.certainty is Certainty.SURE:
        return True
    return not any(map(meaning_of, words)) or any(re.match(r"[(（\[]", word) for word in words)


def _with_digits(lines: Sequence[_Words]) -> list[_Words]:
    return [words for words in lines if any(map(kinds.has_digits, words))]


def _may_head(header: str, cells: list[str]) -> bool:
    meaning = meaning_of(header)
    holds = _HOLDS.get(meaning.roles[0]) if meaning else None
    return not holds or 2 * sum(map(holds, cells)) > len(cells)
