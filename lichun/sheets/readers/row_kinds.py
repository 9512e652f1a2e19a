"""Quick tests that tell a row of data from a row of headers, before any column has a role."""

import re
from collections.abc import Sequence

Row = Sequence[str]

_DATE = re.compile(
    r"\s*(?:[农農阴陰公阳陽國新旧舊西][历曆暦][:：]?|[음양]력|民[國国]|昭和|平成|令和|[SHR])?\s*"
    r"(?:\d{4}(?:[-/年년]|\. ?\d\d?\.) ?[\d闰閏正一二三四五六七八九十冬腊臘윤]"
    r"|\d{1,3}[-/.年년] ?\d\d?[-/.月월] ?\d"
    r"|(?:19|20)\d\d[01]\d[0-3]\d(?!\d)|--\d\d-?\d\d"
    r"|\d\d?[- ][A-Za-z]{3,9}[- ]\d\d|[A-Za-z]{3,9}\.? \d\d?, \d{4})"
)
_NUMBER = re.compile(r"\s*[-+]?\d[\d.,:]* ?[年月日号號时時点點分년월일시분]?\s*")
_ANY_SPELLING = re.compile(
    r"\D{0,12}(?:\d\d?\D{1,12}(?:\d\d?\D{1,8})?(?:19|20)\d\d"
    r"|(?:\d{2,4}|[〇○零一二三四五六七八九十]{2,4}) ?[年년]"
    r".{1,5}[月월] ?[\d初十廿一二三四五六七八九])"
)


def filled(row: Row) -> int:
    return sum(bool(cell.strip()) for cell in row)


def date_columns(row: Row) -> set[int]:
    return {column for column, cell in enumerate(row) if _DATE.match(cell)}


def holds_date(cell: str) -> bool:
    return bool(_DATE.match(cell) or _ANY_SPELLING.match(cell))


def holds_values(row: Row) -> bool:
    """Whether a row has a date, a time or a number in it, as headers seldom do."""
    return any(_NUMBER.fullmatch(cell) or holds_date(cell) for cell in row)
