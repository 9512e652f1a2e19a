"""Cells that say of the row's time that it is rough, or only stands in for an unknown one."""

import re

import polars as pl

from lichun.parsing.rough_times import without_doubt
from lichun.parsing.text import fold, pattern
from lichun.sheets.columns import comparisons
from lichun.sheets.columns.column import Column
from lichun.sheets.columns.context_words import ACCURACY, TIME_DOUBTED
from lichun.sheets.columns.people import Person
from lichun.sheets.columns.sheet import Sheet
from lichun.texts import text

_TIME = r"\b(?:time|hour|tob|gio)\b|[时時][间間辰刻]|시[간각]|생시"
_LONGEST_REMARK = 200


def note_time_remarks(sheet: Sheet, person: Person) -> None:
    for column in sheet.free():
        heading = column.heading
        if heading.other_event or person.is_anothers(column):
            continue
        of_times = bool(pattern(f"{_TIME}|{ACCURACY}").search(heading.words))
        seen = column.sample.with_blanks
        if any(_doubts(cell, of_times) for cell in seen):
            _note(sheet, column, of_times)


def _doubts(folded: str, of_times: bool) -> bool:
    if not (of_times or re.search(_TIME, folded)):
        return False
    return bool(pattern(TIME_DOUBTED).search(folded)) or without_doubt(folded)[1]


def _note(sheet: Sheet, column: Column, of_times: bool) -> None:
    name = f"c{column.index}"
    remarks = {
        cell
        for frame in sheet.cells.frames(column.index)
        for cell in frame[name].drop_nulls().unique()
        if _doubts(fold(cell[:_LONGEST_REMARK]), of_times)
    }
    note = text(
        "columns.time_remarks",
        "Some cells in {column} doubt the time of birth, so their rows carry a warning: "
        "empty the time where it is unknown.",
        column=column.name,
    )
    doubted = pl.col(name).is_in(list(remarks))
    sheet.assume_of_rows(note, comparisons.rows_where(sheet.cells, [column], doubted))
