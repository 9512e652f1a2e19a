"""A second table, lower down, with headers of its own."""

import re
from collections.abc import Iterator

import polars as pl

from lichun.parsing.text import fold, says_not_known
from lichun.sheets.columns import comparisons
from lichun.sheets.columns.calendar_marks import Mark, mark_of
from lichun.sheets.columns.column import Column
from lichun.sheets.columns.context_words import DATED_EVENT, TIME_UNKNOWN
from lichun.sheets.columns.headers import header_score, heading_of, meaning_of
from lichun.sheets.columns.sheet import Sheet
from lichun.texts import text

_OF_DATES = (
    r"(?i)when|birth|born|d\.?o\.?b|date|day|lunar|solar|gregorian|sinh|ngày|ngay|lịch|geb"
    r"|[生生年日历曆暦歷생년날력일]"
)
_A_DATE = r"^\W*\d|\d{4}|\d\D{1,3}\d|[〇零一二三四五六七八九十][年月]"
_MOST_ROWS_LOOKED_AT = 1000
_LABELS = ("id", "name", "surname")


def other_table_row(sheet: Sheet, date: Column) -> int | None:
    """The number of the row where another table starts under other headers."""
    for row_no, cells in _rows_of_words(sheet, date):
        said = [cell for cell in cells if cell]
        if len(said) == 1 and mark_of(fold(said[0])) in (Mark.LUNAR, Mark.SOLAR):
            continue  # a title, which `sections` reads
        if _is_other_header(sheet, cells, date) or _heads_after_gap(sheet, cells, date, row_no):
            return _noted(sheet, row_no)
    return None


def _rows_of_words(sheet: Sheet, date: Column) -> Iterator[tuple[int, list[str]]]:
    """The distinct rows that have no number for a date, and a word that may head one."""
    names = [f"c{n}" for n in range(len(sheet.headers))]
    undated = ~pl.col(f"c{date.index}").str.contains(_A_DATE).fill_null(False)
    valueless = ~pl.any_horizontal(pl.col(names).str.contains(r"^\W*\d[\d\W]*$").fill_null(False))
    over_dates = pl.col(f"c{date.index}")
    wordy = pl.any_horizontal(pl.col(names).str.contains(_OF_DATES)) | (
        over_dates.is_not_null() & over_dates.is_first_distinct()
    )
    left = _MOST_ROWS_LOOKED_AT
    for frame in sheet.cells.frames(*range(len(names))):
        rows = frame.filter(undated).filter(valueless & wordy)
        for row_no, *cells in rows.unique(names, keep="first", maintain_order=True).rows()[:left]:
            left -= 1
            yield row_no, [(cell or "").strip()[:500] for cell in cells]


def _is_other_header(sheet: Sheet, cells: list[str], date: Column) -> bool:
    filled = [cell for cell in cells if cell]
    # Short names may be data: M is a month and a man, and so is Nam a year.
    known = [c for c in filled if c in sheet.headers or (len(c.encode()) > 3 and meaning_of(c))]
    if header_score(cells):
        known = [cell for cell in filled if cell in known or meaning_of(cell)]
    elif known and heading_of(cells[date.index]).other_event:
        known.append(cells[date.index])
    elif len(filled) > 1 and re.search(DATED_EVENT, fold(cells[date.index])):
        return True
    over_dates = cells[date.index]
    heads_dates = len(over_dates.encode()) > 3 and header_score([over_dates])
    if not heads_dates and (len(known) < min(2, len(cells)) or 3 * len(known) < len(filled)):
        return False
    if date.heading.of_birth and not heading_of(over_dates).of_birth:
        return True
    return any(
        _sense(cells[column.index]) != _sense(column.header)
        for role, column in sheet.roles.items()
        if role not in _LABELS
    )


def _heads_after_gap(sheet: Sheet, cells: list[str], date: Column, row_no: int) -> bool:
    """Unknown headers, after an empty row, that stand over more dates."""
    over_dates = fold(cells[date.index])
    if sum(map(bool, cells)) < 2:
        return False
    if heading_of(over_dates).of_birth or says_not_known(over_dates):
        return False
    if re.search(TIME_UNKNOWN, over_dates):
        return False
    row_above = comparisons.rows_where(sheet.cells, [date], pl.col("row_no") == row_no - 1)
    is_first = row_no - 1 <= (sheet.table.layout.header_row or 0)
    return not (row_above or is_first) and _has_dates_below(sheet, date, row_no)


def _sense(header: str) -> tuple[object, ...]:
    heading = heading_of(header)
    role = "date" if heading.role == "born" else heading.role
    mask = re.findall(r"\b[dmy]+\W[dmy]+\W[dmy]+\b", heading.words)
    return role, heading.mark is Mark.LUNAR, heading.other_event, heading.is_own, mask


def _has_dates_below(sheet: Sheet, date: Column, row_no: int) -> bool:
    dated = (pl.col("row_no") > row_no) & pl.col(f"c{date.index}").str.contains(r"\d\d")
    return any(frame.select(dated.any()).item() for frame in sheet.cells.frames(date.index))


def _noted(sheet: Sheet, row_no: int) -> int:
    sheet.notes.append(
        text(
            "columns.other_table",
            "Another table starts in row {row}, so the rows from there on are refused: "
            "submit the file again with --header-row to read it.",
            row=row_no,
        )
    )
    return row_no
