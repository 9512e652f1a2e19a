"""Months that are not what they seem: counted from zero, or joined to a year with no day."""

import re

import polars as pl

from lichun.sheets.columns import comparisons
from lichun.sheets.columns.column import Column
from lichun.sheets.columns.sheet import Sheet
from lichun.sheets.layout import Span

_FROM_ZERO = (
    r"(?<![0-9])0 ?(?:[-~–]|to|\.\.) ?11(?![0-9])|(?:zero|0)[- ]?(?:based|indexed)|get ?month"
    r"|(?<![0-9])0 ?[=:] ?(?:jan|[1一] ?[月월]|thang 1)"
    r"|from (?:0|zero)|[从從]0|0始|0から|0부터|tu 0"
)
_MAY_BE_FROM_ZERO = r"\b(?:index|idx|js)\b|month ?0$|索引|インデックス|인덱스"
_YEAR_AND_MONTH = (
    r"年月(?![/ ]?日)|[년연]월(?![/ ]?일)|y{4}\W?mm(?!\W?d)|(?<!ngay )(?<!ngay, )thang\W+nam"
    r"|^(?!.*\bday).*(?:year\W+(?:and )?month|month\W+(?:and )?year)"
)
_YYYYMM = r"^\s*(?:19|20)[0-9]{2}(?:0[1-9]|1[0-2])(?:\.0+)?\s*$"
_PAST_ANY_ROW = 2**31 - 1


def check_months(sheet: Sheet, date: Column) -> None:
    if sheet.options.short_years and re.search(_YEAR_AND_MONTH, date.heading.words):
        # 201012 is December 2010, and not the 12th of October 2020.
        no_day = pl.col(f"c{date.index}").str.contains(_YYYYMM)
        sheet.set_rows_apart(Span.STAND_IN, comparisons.rows_where(sheet.cells, [date], no_day))
    if not (month := sheet.roles.get("month")):
        return
    if re.search(_FROM_ZERO, month.heading.words):
        forms = ("{}", "{:02}", "{}.0")
        sheet.codes["month"] = {form.format(n): str(n + 1) for n in range(13) for form in forms}
    elif "12" not in month.sample.values and (
        re.search(_MAY_BE_FROM_ZERO, month.heading.words) or _has_month_zero(sheet, month)
    ):
        sheet.set_apart(Span.MONTHS_FROM_ZERO, 0, _PAST_ANY_ROW)


def _has_month_zero(sheet: Sheet, month: Column) -> bool:
    """In JSON, and with a day: beside the day 0 it stands for an unknown month."""
    day = sheet.roles.get("day")
    if sheet.table.layout.format != "jsonl" or not day or "0" not in month.sample.with_blanks:
        return False
    dated = (pl.col(f"c{month.index}") == "0") & pl.col(f"c{day.index}").str.contains("[1-9]")
    return bool(comparisons.rows_where(sheet.cells, [month, day], dated))
