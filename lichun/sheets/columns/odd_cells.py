"""Cells that the rest of their column casts doubt on."""

import re

import polars as pl

from lichun.parsing.periods import take_period
from lichun.parsing.text import fold
from lichun.pillars import words
from lichun.sheets.columns import comparisons
from lichun.sheets.columns import value_types as kinds
from lichun.sheets.columns.column import Column
from lichun.sheets.columns.sheet import Sheet
from lichun.sheets.layout import Span
from lichun.texts import text

_BARE_HOUR = r"(?:[1-9]|1[0-2]):[0-9]{2}(?::00)?"

_NUMBER_FORMS = ("0[.,][0-9]{3,}|0[.,](?:5|[27]5)", "[0-9]{1,2}(?:[.,][0-9]{1,2})?")


def note_odd_cells(sheet: Sheet, date: Column) -> None:
    if (time := sheet.roles.get("time")) and "period" not in sheet.roles:
        _note_odd_times(sheet, time)
    if zone := sheet.roles.get("tz"):
        numbers = [cell for cell in zone.sample.values if kinds.is_number(cell)]
        large = [cell for cell in numbers if re.fullmatch("-?[1-9][0-9]{2,}", cell)]
        weights = zone.sample.weights
        few = 2 * sum(map(weights.__getitem__, large)) < sum(map(weights.__getitem__, numbers))
        in_hours = any(1 <= abs(float(cell.replace(",", "."))) <= 14 for cell in numbers)
        if few and in_hours and not re.search("min|分|분|phut", zone.heading.words):
            sheet.set_rows_apart(Span.ODD_OFFSET, comparisons.rows_of(sheet.cells, zone, large))
    for role in sheet.roles.keys() & {"tz", "lunar", "calendar"}:
        _refuse_once_merged(sheet, sheet.roles[role], date)


def _note_odd_times(sheet: Sheet, time: Column) -> None:
    """A 2:30 among times that say AM or PM, and a 0, 0.625 or 14.30 among other forms."""
    cells = time.sample.values
    odd = [cell for cell in cells if re.fullmatch(_BARE_HOUR, cell)]
    worded = sum(bool(take_period(fold(cell))[0]) for cell in cells) if odd else 0
    odd = odd if 2 * worded >= len(cells) else []
    weights = time.sample.weights
    for form in _NUMBER_FORMS:
        found = [cell for cell in cells if re.fullmatch(form, cell)]
        if 2 * sum(map(weights.__getitem__, found)) < sum(weights.values()):
            odd += [cell for cell in found if not cell.isdigit()]
    if "0" in cells and not any(map(kinds.is_number, set(cells) - {"0"})) and len(cells) > 1:
        odd.append("0")
    note = text(
        "columns.odd_times",
        "Some times in {column} say less than the others, so their rows carry a warning: "
        "write them as the others are, or empty those that are unknown.",
        column=time.name,
    )
    sheet.assume_of_rows(note, comparisons.rows_of(sheet.cells, time, odd))


def _refuse_once_merged(sheet: Sheet, column: Column, date: Column) -> None:
    """Saved as CSV, a merged cell that heads a group of rows keeps its text in the first alone."""
    name = sheet.roles.get("name", date)
    if column.index > min(date.index, name.index) or not column.sample.is_whole:
        return
    if not column.sample.only(
        lambda cell: kinds.is_reckoning(cell) or kinds.is_zone_name(cell) or ":" in cell
    ):
        return
    frame = next(sheet.cells.frames(column.index, date.index))
    cells = frame[f"c{column.index}"]
    heads = cells.drop_nulls()
    if cells[0] is None or heads.n_unique() < 2 or (heads == heads.shift()).any():
        return
    changes = [
        c
        for c in column.sample.values
        if not (kinds.is_reckoning(c) and words.lunar(c) == words.SOLAR)
    ]
    under = cells.is_null() & cells.forward_fill().is_in(changes)
    dated = pl.col(f"c{date.index}").is_not_null()
    sheet.set_rows_apart(Span.MERGED, frame.filter(under & dated)["row_no"].to_list())
