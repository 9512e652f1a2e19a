"""How two columns stand to each other, row by row through the whole table."""

import numpy as np
import polars as pl

from lichun.arrays import Ints
from lichun.choices import DateOrder
from lichun.parsing.style import DateStyle, ShortYears, TimeStyle
from lichun.sheets.columns.cells import Cells
from lichun.sheets.columns.column import Column
from lichun.sheets.rows import cell_values
from lichun.sheets.rows.dates_and_times import read_moments, read_parts
from lichun.sheets.rows.distinct_values import REFUSED, lookup

_STYLES = [DateStyle(o, False, 1900, ShortYears.RECENT) for o in (DateOrder.DMY, DateOrder.MDY)]


def same_days(cells: Cells, one: list[Column], other: list[Column]) -> bool:
    """Whether two dates, each whole or in three parts, agree wherever both can be read."""
    compared = False
    for frame in cells.frames(*(column.index for column in one + other)):
        ours, theirs = (days_in_each_order(frame, date) for date in (one, other))
        both = (np.maximum(*ours) != REFUSED) & (np.maximum(*theirs) != REFUSED)
        same = np.any([(a == b) & (a != REFUSED) for a in ours for b in theirs], axis=0)
        if (both & ~same).any():
            return False
        compared |= bool(both.any())
    return compared


def same_times(cells: Cells, one: Column, other: Column) -> bool:
    times = lookup(cell_values.time_alone, TimeStyle.PLAIN)
    for frame in cells.frames(one.index, other.index):
        a, b = (times.codes(frame[f"c{column.index}"]) for column in (one, other))
        both = (a != cell_values.NO_TIME_CODE) & (b != cell_values.NO_TIME_CODE)
        minutes = [cell_values.split_clocks(codes)[0] // 60 for codes in (a, b)]
        if (both & (minutes[0] != minutes[1])).any():
            return False
    return True


def same_times_of_dates(cells: Cells, one: Column, other: Column) -> bool:
    """Whether two columns of dates agree to the minute wherever both have a time."""
    for frame in cells.frames(one.index, other.index):
        for style in _STYLES:
            a, b = (read_moments(frame[f"c{column.index}"], style)[1] for column in (one, other))
            both = (a != cell_values.NO_TIME_CODE) & (b != cell_values.NO_TIME_CODE)
            minutes = [cell_values.split_clocks(codes)[0] // 60 for codes in (a, b)]
            if (both & (minutes[0] != minutes[1])).any():
                return False
    return True


def is_within(cells: Cells, part: Column, whole: Column) -> bool:
    """Whether each cell of `part` is spelt out in the cell beside it, as 1990 is in 1990-05-12."""
    inner, outer = pl.col(f"c{part.index}").str.strip_chars(), pl.col(f"c{whole.index}")
    return not (part.is_empty or whole.is_empty) and all(
        frame.select(outer.str.contains(inner, literal=True).all()).item()
        for frame in cells.frames(part.index, whole.index)
    )


def never_both(cells: Cells, one: Column, other: Column) -> bool:
    """Whether no row has a date in both."""
    dated = (pl.col(f"c{column.index}").str.contains(r"\d") for column in (one, other))
    both = pl.all_horizontal(dated).any()
    return not any(frame.select(both).item() for frame in cells.frames(one.index, other.index))


def filled_rows(cells: Cells, column: Column) -> int:
    return sum(frame[f"c{column.index}"].count() for frame in cells.frames(column.index))


def rows_where(cells: Cells, columns: list[Column], test: pl.Expr) -> list[int]:
    """The numbers of the rows that pass a test of these columns."""
    frames = cells.frames(*(column.index for column in columns))
    return [row_no for frame in frames for row_no in frame.filter(test)["row_no"]]


def rows_of(cells: Cells, column: Column, values: list[str]) -> list[int]:
    """The numbers of the rows that have one of these values of a sample."""
    test = pl.col(f"c{column.index}").str.strip_chars().is_in(values)
    return rows_where(cells, [column], test) if values else []


def days_in_each_order(frame: pl.DataFrame, date: list[Column]) -> list[Ints]:
    """As YYYYMMDD, with the day first and with the month first."""
    return [_days(frame, date, style) for style in _STYLES]


def _days(frame: pl.DataFrame, date: list[Column], style: DateStyle) -> Ints:
    cells = [frame[f"c{column.index}"] for column in date]
    if len(cells) == 3:
        days = read_parts(None, cells[0], cells[1], cells[2], style)[0]
    else:
        days = read_moments(cells[0], style)[0]
    return np.where(days == REFUSED, REFUSED, days % 10**8)
