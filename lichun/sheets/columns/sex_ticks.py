"""A sex that is given by a tick under "Male" or "Female"."""

import re

import polars as pl

from lichun.parsing import parse_flag, parse_sex
from lichun.parsing.text import fold
from lichun.sheets.columns import comparisons
from lichun.sheets.columns import value_types as kinds
from lichun.sheets.columns.column import Column
from lichun.sheets.columns.sheet import Sheet
from lichun.texts import text

_OTHER = {"male": "female", "female": "male"}
_TICKS = ("x", "v", "*", "●", "■", "レ")
_CROSSES = {"x", "×"}


def choose_ticks(sheet: Sheet) -> bool:
    """Reads one column of ticks, of which a gap is the other sex. Tells whether there is one."""
    found = [column for column in sheet.free() if _sex_over(sheet, column) and _has_ticks(column)]
    ticked = [column for column in found if not column.is_empty]
    sexes = {_sex_over(sheet, column) for column in found}
    # A lone M or F over ones and zeros may be anything.
    if (
        not ticked
        or len(sexes) != len(found)
        or (len(found) == 1 and len(found[0].header) == 1 and found[0].header.isascii())
    ):
        return False
    column = ticked[0]
    sheet.take("sex", column)
    ticks = {_key(cell) for other in found for cell in other.sample.values}
    ticks = {cell for cell in ticks if _is_tick(cell)}
    ticks = ticks - _CROSSES or ticks  # beside circles, a cross is a no
    sex = _sex_over(sheet, column)
    cells = {"", *map(_key, column.sample.with_blanks)}
    sheet.codes["sex"] = {cell: sex if cell in ticks else _OTHER[sex] for cell in sorted(cells)}
    marks = [
        pl.col(f"c{c.index}").is_in([v for v in c.sample.values if _key(v) in ticks]) for c in found
    ]
    unsaid = pl.sum_horizontal(mark.fill_null(False) for mark in marks) != 1
    if len(found) == 1:
        unsaid = pl.col(f"c{column.index}").is_null()
    note = text(
        "columns.sex_ticks",
        "A row with no tick under {column} is read as the other sex: check the warned rows.",
        column=column.name,
    )
    sheet.assume_of_rows(note, comparisons.rows_where(sheet.cells, found, unsaid))
    return True


def _sex_over(sheet: Sheet, column: Column) -> str:
    """The sex that a header names, alone or under the word for "sex"; or else an empty text."""
    *above, last = sheet.table.parts(column.index)
    last = re.sub(r"\s*[(（].*[)）]$", "", last)
    if (above and "sex" not in column.heading.roles) or not kinds.is_sex(last):
        return ""
    return str(parse_sex(last))


def _has_ticks(column: Column) -> bool:
    return column.is_empty or column.sample.only(
        lambda cell: fold(cell) in _TICKS or kinds.reads(parse_flag)(cell)
    )


def _is_tick(cell: str) -> bool:
    return cell in _TICKS or cell in _CROSSES or parse_flag(cell)


def _key(cell: str) -> str:
    return fold(cell).removesuffix(".0")
