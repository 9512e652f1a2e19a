"""Dates among the births that are nobody's: a footer's, or a stand-in for an unknown one."""

import re

import polars as pl

from lichun.sheets.columns import comparisons
from lichun.sheets.columns.column import Column
from lichun.sheets.columns.sheet import Sheet
from lichun.texts import text

_FOOTER = (
    r"(?i)^\W*(?:(?:last )?(?:updated|printed|exported|generated|prepared|created|revised)\b"
    r"|as of\b|(?:report |print |export )?date\W*$|ngày (?:lập|in|cập nhật)|cập nhật"
    r"|(?:[制製填]表|打印|列印|[导導匯]出|更新|[统統][计計]|截[至止])(?:日期?|[时時][间間])"
    r"|(?:作成|出力|印刷)日|(?:작성|출력|수정|기준) ?일)"
)
# Databases and spreadsheets put these for "no date", and 1900 or 1904 for "no year".
_NO_DATE = r"1899\D?12\D?3[01]|1900\D?0?1\D?0?1(?:\D|$)|(?:^|\D)0?1\D0?1\D1900"
_NO_YEAR = r"(?:^|\D)190[04](?:\D|$)"
_AGE = r"\b(?:age|tuoi)\b|年[龄齡齢]|나이|연령"


def note_stray_dates(sheet: Sheet, date: Column) -> None:
    rows: list[int] = []
    first = sheet.all_columns[0]
    # The samples spare a large, tidy file both searches.
    if first is not date and not first.sample.only(str.isdigit):
        rows += _rows_like(sheet, first, _FOOTER)
    stand_in = f"{_NO_DATE}|{_NO_YEAR}" if sheet.has_header_like(_AGE) else _NO_DATE
    if any(re.search(stand_in, cell) for cell in date.sample.with_blanks):
        rows += _rows_like(sheet, date, stand_in)
    note = text(
        "columns.stray_dates",
        "Some dates in {column} look like a footer's or a stand-in for an unknown date, so their "
        "rows carry a warning: delete those that are no births.",
        column=date.name,
    )
    sheet.assume_of_rows(note, rows)


def _rows_like(sheet: Sheet, column: Column, words: str) -> list[int]:
    test = pl.col(f"c{column.index}").str.contains(words)
    return comparisons.rows_where(sheet.cells, [column], test)
