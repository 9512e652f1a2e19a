"""Which rows of a sheet or a text file hold the headers."""

import re
from collections import Counter, deque
from collections.abc import Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from lichun.sheets import limits
from lichun.sheets.columns.headers import header_score
from lichun.sheets.columns.lone_dates import are_lone_dates, heads_each_part, is_lone_date
from lichun.sheets.options import NO_HEADER_ROW, NeedsOption, ReadOptions
from lichun.sheets.readers.merged_cells import Merge
from lichun.sheets.readers.row_kinds import Row, date_columns, filled, holds_date, holds_values
from lichun.sheets.readers.stacked_headers import stacked
from lichun.sheets.table import storable
from lichun.texts import text

HEADER_SEARCH_ROWS = 100
BIRTHS_SCORE = 3
"""One sure header, or two likely ones: more than the lone "Date" of a cover or a change log."""
JOINER = " / "
RULE = r"(?=.*(?:---|===))[-=+:| ]+"
"""The line under the headers of a Markdown table, or of a database's printout."""
_DOTTED = r"(?!.*\.(?:of|de)\.)[^\W\d]\w+(?:\.[^\W\d]\w*)+"


class Header(NamedTuple):
    row_no: int
    """The last row of the headers, counted from 1; or 0 if the first row is already data."""
    headers: list[str]
    parts: list[tuple[str, ...]]
    score: int
    titles: list[str]
    notes: list[str]


def top_rows(rows: Iterator[list[str]], options: ReadOptions) -> list[list[str]]:
    """The rows among which the headers are. Those far above a given row are left empty."""
    wanted = min(options.header_row or 0, limits.MAX_ROWS)
    far_above = deque(enumerate(islice(rows, max(0, wanted - HEADER_SEARCH_ROWS // 2)), 1), 1)
    blank: list[list[str]] = [[]]
    return blank * (far_above[0][0] if far_above else 0) + list(islice(rows, HEADER_SEARCH_ROWS))


def find_header(
    rows: Sequence[Row], options: ReadOptions, merges: Sequence[Merge] = ()
) -> Header | None:
    """The headers among a table's top rows, or None if there is nothing where they should be."""
    if options.header_row:
        position: int | None = options.header_row - 1
        if not any(map(filled, rows[options.header_row - 1 : options.header_row])):
            return None
    elif not any(map(filled, rows)):
        return None
    else:
        position = None if options.header_row == NO_HEADER_ROW else _likeliest(rows, options)
    if position is None:
        width = max(map(len, rows))
        return Header(0, [""] * width, [("",)] * width, 0, [], [])
    first, last, parts = stacked(rows, position, merges, translations=not options.header_row)
    parts = [tuple(storable(part).strip().strip("\ufeff") for part in column) for column in parts]
    headers = [JOINER.join(column) for column in parts]
    # A header's score may come from its lower half alone, as in "Customer / DOB".
    score = max(map(header_score, (headers, *rows[first : last + 1])))
    above = rows[max(0, first - HEADER_SEARCH_ROWS) : first]
    notes = [] if options.header_row else _unread_rows(above, len(headers), first)
    parts = _dotted(headers) if first == last else parts
    if any(re.fullmatch(RULE, "".join(row)) for row in rows[last + 1 : last + 2]):
        last += 1
    return Header(last + 1, headers, parts, score, _titles(above), notes)


def empty_header_row(row_no: int) -> NeedsOption:
    return NeedsOption(
        text(
            "files.empty_header_row",
            "Row {row} is empty, so it holds no headers: give --header-row another row, or none.",
            row=row_no,
        ),
        "header_row",
        ["none"],
        plain=text(
            "files.empty_header_row_plain",
            "Row {row} is empty, so it holds no headers: choose another row.",
            row=row_no,
        ),
    )


def splits_better(
    found: Header, best: Header, separator: str, rows: Sequence[Row], options: ReadOptions
) -> bool:
    """Whether the headers found among `rows` under a separator outdo the best under another."""
    # Spaces also part the words of one header, and a date from its time.
    if separator == " ":
        plainly = found.score >= 5 or (not best.score and len(found.headers) > 2)
        if len(best.headers) > 1 or not plainly:
            return False
        better = (found.score, len(found.headers)) > (best.score, len(best.headers))
        return better and not _cuts_dates(found, rows, options)
    # A remark among the dates of one column may hold a separator, and words for headers.
    among_dates = 0 < best.row_no < found.row_no - 1 and len(best.headers) == 1 and best.score
    if among_dates and all(len(row) < 2 for row in rows[found.row_no :]):
        return False
    return _standing(found) > _standing(best)


def _cuts_dates(found: Header, rows: Sequence[Row], options: ReadOptions) -> bool:
    """Whether splitting on spaces takes apart what is one column of dates."""
    if holds_date(" ".join(found.headers)) or is_lone_date(found.headers):
        return True
    named = set(filter(None, options.column.values()))
    if len(named) > 1 or any(name.isdigit() and name != "1" for name in named):
        return False
    below = rows[found.row_no :]
    lone = are_lone_dates(rows) or are_lone_dates(below)
    return lone and not heads_each_part(found.headers, below)


def _standing(found: Header) -> tuple[bool, int, int]:
    # Under the wrong separator a whole line is one cell, in which any word may pass for a header.
    unsplit = any(header.count(mark) > 1 for header in found.headers for mark in ";\t|")
    return len(found.headers) > 1 and not unsplit, found.score, len(found.headers)


def _likeliest(rows: Sequence[Row], options: ReadOptions) -> int | None:
    dates = [date_columns(row) for row in rows]
    scores = [_score(rows, dates, position) for position in range(len(rows))]
    if not any(scores):
        return _unknown_headers(rows, dates, options)
    best = max(range(len(rows)), key=lambda n: (scores[n], filled(rows[n]), -n))
    # Better headers lower down must not turn a first table of births into a title.
    for position in range(best - 1):
        row, below = rows[position], rows[position + 1 : best]
        sure = any(header_score([cell]) >= BIRTHS_SCORE for cell in row if cell)
        wide = filled(row) >= min(2, filled(rows[best]))
        has_rows = any(holds_values(other) and 2 * filled(other) > filled(row) for other in below)
        if scores[position] and wide and has_rows and (sure or scores[position] >= scores[best]):
            labels = any(cell.rstrip().endswith((":", "：")) for cell in row)
            if not labels and any(map(holds_values, below[:3])):
                return position
    return best


def _score(rows: Sequence[Row], dates: list[set[int]], position: int) -> int:
    row = rows[position]
    above = dates[position - 1] if position else set()
    below = next(filter(None, dates[position + 1 : position + 4]), set())
    # A row with a date in it is data, though a remark in it may say "date of birth" and a
    # surname be Born. So is an undated row amid dated ones. Headers stand over the dates.
    if dates[position] or above & below:
        over_dates = [row[n] for n in below - dates[position] if n < len(row)]
        least = BIRTHS_SCORE if dates[position] else 1
        if not over_dates or header_score(over_dates) < least or (dates[position] and above):
            return 0
    return header_score(row)


def _unknown_headers(
    rows: Sequence[Row], dates: list[set[int]], options: ReadOptions
) -> int | None:
    """With no known word to go by: the first of the widest rows above the data."""
    named = {
        header.strip().casefold() for header in options.column.values() if not header.isdigit()
    }
    for position, row in enumerate(rows):
        if not dates[position] and named & {cell.strip().casefold() for cell in row if cell}:
            return position
    widest = max(map(filled, rows))
    data = (n for n, row in enumerate(rows) if holds_values(row) and 2 * filled(row) > widest)
    start = next(data, len(rows))
    if start == 0:
        return None
    position = max(range(start), key=lambda n: (filled(rows[n]), -n))
    return position if start == len(rows) or 2 * filled(rows[position]) > widest else None


def _titles(above: Sequence[Row]) -> list[str]:
    """What stands between an earlier table, if there is one, and the headers."""
    titles: list[str] = []
    in_table = False
    for row, following in zip(above, [*above[1:], []], strict=False):
        heads = filled(row) > 1 and not holds_values(row) and holds_values(following)
        if heads and header_score(row) >= BIRTHS_SCORE:
            titles, in_table = [], True
        elif filled(row) and not (in_table and filled(row) > 1):
            titles.append(storable(" ".join(cell.strip() for cell in row if cell.strip())))
    return titles


def _unread_rows(above: Sequence[Row], width: int, last_row_no: int) -> list[str]:
    if sum(bool(date_columns(row)) and 2 * filled(row) > width for row in above) < 2:
        return _unread_date(above, width, last_row_no)
    return [
        text(
            "files.rows_above",
            "The {rows} rows above the headers are not read, though some hold dates.",
            rows=len(above),
        )
    ]


def _unread_date(above: Sequence[Row], width: int, last_row_no: int) -> list[str]:
    """A date alone is a report's, unless the table has one column or a header stands over it."""
    headed = width == 1
    for row_no, row in enumerate(above, last_row_no - len(above) + 1):
        if headed and is_lone_date(row):
            return [
                text(
                    "files.date_above",
                    "Row {row} holds a date, but is above the headers and is not read.",
                    row=row_no,
                )
            ]
        headed = width == 1 or header_score([" ".join(row)]) >= BIRTHS_SCORE
    return []


def _dotted(headers: list[str]) -> list[tuple[str, ...]]:
    """birth.year and birth.month share a first part. A lone Birth.Date is just two words."""
    dotted = [header for header in headers if len(header) < 200 and re.fullmatch(_DOTTED, header)]
    groups = Counter(header.partition(".")[0] for header in dotted)
    nested = {header for header in dotted if groups[header.partition(".")[0]] > 1}
    return [tuple(header.split(".")) if header in nested else (header,) for header in headers]
