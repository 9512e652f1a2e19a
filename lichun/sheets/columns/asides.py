"""Words outside the rows, which speak of them all: titles, footnotes and notes in the margin."""

import re
from pathlib import PurePath

from lichun.parsing.text import any_of, fold, pattern
from lichun.sheets.columns.column import Column
from lichun.sheets.columns.headers import hints, names_lunar_births
from lichun.sheets.columns.sheet import Sheet
from lichun.sheets.rows.remark_words import tells_of_keeping

ALL = any_of(
    "all every tat_ca toan_bo", "以[上下] [均皆] 全[部て員] 本表 一律 すべて 모두 전부 전원"
)
NOTE = (
    r"^\W*(?:[*※]|(?:notes?|nb|n\.b|luu y|ghi chu|chu y)\b|[备備]?[注註]|[说說]明|注意|참고|주\W)"
)
_OF_THE_TABLE = any_of(
    "dates times birthdays ngay gio", "生日 日期 日付 [时時][间間刻] 생일 날짜 시간"
)
_LONGEST = 500


def asides_of(sheet: Sheet, file_name: str) -> list[str]:
    """Those that are known before the rows are surveyed."""
    stem = PurePath(file_name).stem
    # An English name may well be about the lunar calendar and not in it: lunar-cake-orders.csv.
    telling = not stem.isascii() or names_lunar_births(stem)
    found = [sheet.table.layout.sheet or "", *sheet.table.titles, stem if telling else ""]
    for column in sheet.columns:
        if is_margin_note(sheet, column):
            found.append(column.header)
        elif column.role in ("name", "id") or re.search("[※*★☆]", column.header[1:]):
            found += hints(column.header)
        elif column.role is None and not column.heading.other_event:
            found += [cell for cell in column.sample.values if _speaks_of_all(column, fold(cell))]
    return [said[:_LONGEST] for said in found if said]


def is_margin_note(sheet: Sheet, column: Column) -> bool:
    """Whether it is a remark in the row of headers, such as "(all lunar)", over no cells."""
    if not (column.is_empty and column.header):
        return False
    apart = column.index > 0 and not sheet.headers[column.index - 1]
    return apart or bool(re.search(f"{ALL}|{NOTE}", column.heading.words))


def _speaks_of_all(column: Column, folded: str) -> bool:
    if tells_of_keeping(folded):
        return False
    if pattern(ALL).search(folded) and pattern(_OF_THE_TABLE).search(folded):
        return True
    return not column.header and bool(pattern(NOTE).search(folded))
