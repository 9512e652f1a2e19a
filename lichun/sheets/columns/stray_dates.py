"""Dates among the births that are nobody's: a footer's, an example's, or a stand-in."""

import datetime
import re

import polars as pl

from lichun.parsing import parse_flag
from lichun.parsing.text import any_of, fold, pattern
from lichun.sheets.columns import comparisons
from lichun.sheets.columns import value_types as kinds
from lichun.sheets.columns.cells import DIGITS
from lichun.sheets.columns.column import Column
from lichun.sheets.columns.context_words import (
    ACCURACY,
    AGE,
    CHILD,
    DATED_EVENT,
    NEWBORNS,
    REMARKS,
    TIME_DOUBTED,
)
from lichun.sheets.columns.sheet import Sheet
from lichun.sheets.layout import Span
from lichun.texts import text

_FOOTER = (
    r"(?i)^\W*(?:(?:last )?(?:updated|printed|exported|generated|prepared|created|revised)\b"
    r"|as of\b|(?:report |print |export )?date\W*$|ngày (?:lập|in|cập nhật)|cập nhật"
    r"|(?:[制製填]表|打印|列印|[导導匯]出|更新|[统統][计計]|截[至止])(?:日期?|[时時][间間])"
    r"|(?:作成|出力|印刷)日|(?:작성|출력|수정|기준) ?일"
    r"|(?:average|median|oldest|youngest|earliest|latest|total|平均值?|[合总總][计計]|평균|합계"
    r"|trung bình|tổng(?: cộng)?)\W*$)"
)
_EXAMPLE = (
    r"(?i)^\W*(?:(?:記入|入力|填[写寫]|[示范範样樣])例|例(?:[\W0-9]|$)|예시|작성 ?예|예\)|ví dụ|vd:"
    r"|e\.g\.|example(?:[:)]| row|$))|[(（](?:示?例|예시?|example|ví dụ)[)）]"
)
# Databases and spreadsheets put these for "no date", and 1900 or 1904 for "no year".
_NO_DATE = r"1899\D?12\D?3[01]|1900\D?0?1\D?0?1(?:\D|$)|(?:^|\D)0?1\D0?1\D1900"
_EPOCH = r"1970-01-01(?:[ T]0[0-9]:00|$)"
_FIRST_OF_A_MONTH = r"^\d{4}\D{1,2}\d\d?\D{1,2}0?1\D?$|^0?1\D0?1\D\d{4}$"
_QUERIED = r"[0-9日일][(（]?[?？]"
_NO_YEAR = r"(?:^|\D)190[04](?:\D|$)"
_A_BIRTH = any_of("birth* born dob bday sinh", "生日 出生 [诞誕] 生年 생일 생신 출생")
_OF_THE_DATE = any_of("date dob birthday ngay", "日期 生日 生年月日 日付 날짜 생년월일 생일")
_PART_OF_A_DATE = any_of("y year month ym nam thang", "年 月 년 연도 월")


def note_stray_dates(sheet: Sheet, date: Column) -> None:
    sheet.set_rows_apart(Span.NO_BIRTH, _labelled_rows(sheet, date) + _other_events(sheet, date))
    stand_ins = _rows_like(sheet, date, _NO_DATE) if _shows(date, _NO_DATE) else []
    doubted = _doubted_by_flag(sheet, date)
    if _has_living(date):
        sheet.set_rows_apart(Span.STAND_IN, stand_ins)
    else:
        doubted += stand_ins
    odd = [_EPOCH, _QUERIED, *[_NO_YEAR] * sheet.has_header_like(AGE), *_future_years(date)]
    if _shows(date, words := "|".join(odd)):
        doubted += _rows_like(sheet, date, words)
    if _all_stand_in(sheet, date):
        doubted += _rows_like(sheet, date, r"\d")
    note = text(
        "columns.stray_dates",
        "Some dates in {column} look like a slip or a stand-in for an unknown date, so their "
        "rows carry a warning: delete those that are no births.",
        column=date.name,
    )
    sheet.assume_of_rows(note, doubted)


def _all_stand_in(sheet: Sheet, date: Column) -> bool:
    """A spreadsheet makes the 1st of "May 1990", and gives "12 May" the year that it is typed in.

    Under a header that names no day, such rows are refused.
    """
    cells = date.sample.values
    if len(cells) < 2 or sheet.roles.keys() & {"time", "hour", "year"} or sheet.is_given("date"):
        return False
    if date.sample.only(lambda cell: bool(re.search(_FIRST_OF_A_MONTH, cell))):
        if date.heading.role == "year" or re.search("年月(?!日)|년월(?!일)", date.heading.words):
            sheet.set_rows_apart(Span.STAND_IN, _rows_like(sheet, date, r"\d"))
            return False
        return len(cells) > 2
    years = {"".join(re.findall(r"20[2-9]\d", cell)[:1]) for cell in cells}
    yearly = re.fullmatch("birthday|bday|生日|誕生日|생일|sinh nhat", date.heading.words)
    of_children = sheet.has_header_like(f"{CHILD}|{NEWBORNS}")
    return bool(yearly) and len(years) == 1 and all(years) and not of_children


def _has_living(date: Column) -> bool:
    return date.sample.some(lambda cell: bool(re.search("19[4-9][0-9]|20[0-9]{2}", cell)))


def _future_years(date: Column) -> list[str]:
    """In a short list of births that have taken place."""
    soon = datetime.date.today().year + 1
    if not date.sample.is_whole:
        return []
    years = [
        int(y[1])
        for cell in date.sample.values
        if (y := re.search(r"(?<![\d:])(2\d{3})(?![\d:])", cell))
    ]
    future = [year for year in years if year > soon]
    return (
        [rf"(?:^|\D){year}(?:\D|$)" for year in future]
        if 2 * len(future) <= len(date.sample.values) > 1
        else []
    )


def _labelled_rows(sheet: Sheet, date: Column) -> list[int]:
    rows: list[int] = []
    first = sheet.all_columns[0]
    # A large, tidy file is spared the search.
    if first is not date and not sheet.cells.is_always(first.index, DIGITS):
        rows += _rows_like(sheet, first, _FOOTER)
    remarks = [column.index for column in sheet.free() if re.search(REMARKS, column.heading.words)]
    top = next(sheet.cells.frames(0, sheet.roles.get("name", first).index, *remarks)).head(2)
    example = pl.any_horizontal(pl.exclude("row_no").str.contains(_EXAMPLE))
    return rows + top.filter(example)["row_no"].to_list()


def _other_events(sheet: Sheet, date: Column) -> list[int]:
    """The rows that a column such as "Occasion" gives to a wedding or a death."""
    for column in [] if sheet.is_given("date", "born") else sheet.free():
        cells = {cell: fold(cell) for cell in column.sample.values if len(cell) < 30}
        births = [cell for cell, folded in cells.items() if pattern(_A_BIRTH).search(folded)]
        events = [c for c in cells if pattern(DATED_EVENT).search(cells[c]) and c not in births]
        is_kind = len(births) + len(events) > len(column.sample.values) / 2
        if events and is_kind and not date.heading.of_birth:
            return _rows_of(
                sheet, column, [c for c in cells if c not in births] if births else events
            )
    return []


def _doubted_by_flag(sheet: Sheet, date: Column) -> list[int]:
    """As under "DOB estimated" and "Date precision". A date known only in part is refused."""
    rows: list[int] = []
    for column in sheet.free():
        words = column.heading.words
        if column.heading.other_event or not pattern(_OF_THE_DATE).search(words):
            continue
        if pattern(ACCURACY).search(words):
            parts = [
                c
                for c in column.sample.values
                if re.fullmatch(f"(?:{_PART_OF_A_DATE})(?: only|のみ|만)?", fold(c))
            ]
            sheet.set_rows_apart(Span.STAND_IN, _rows_of(sheet, column, parts))
        elif pattern(TIME_DOUBTED).search(words):
            yes = [c for c in column.sample.values if kinds.reads(parse_flag)(c) and parse_flag(c)]
            rows += _rows_of(sheet, column, yes)
    return rows


def _shows(column: Column, words: str) -> bool:
    return any(re.search(words, cell) for cell in column.sample.values)


def _rows_like(sheet: Sheet, column: Column, words: str) -> list[int]:
    test = pl.col(f"c{column.index}").str.contains(words)
    return comparisons.rows_where(sheet.cells, [column], test)


def _rows_of(sheet: Sheet, column: Column, cells: list[str]) -> list[int]:
    return comparisons.rows_of(sheet.cells, column, cells)
