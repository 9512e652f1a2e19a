"""The decisions that need every cell of the date and time columns."""

import re
from dataclasses import replace

import numpy as np
import polars as pl

from lichun.choices import DateOrder
from lichun.parsing.precision import Precision
from lichun.parsing.style import DateStyle, TimeStyle
from lichun.sheets.columns import questions
from lichun.sheets.columns import value_types as kinds
from lichun.sheets.columns.birthplace import possible_places
from lichun.sheets.columns.column import Column
from lichun.sheets.columns.date_forms import DateForms
from lichun.sheets.columns.date_order import choose_order, is_year_day_month
from lichun.sheets.columns.later_tables import other_table_row
from lichun.sheets.columns.lunar_dates import check_asides
from lichun.sheets.columns.people import Person
from lichun.sheets.columns.plain_numbers import serial_base, time_style
from lichun.sheets.columns.sections import read_sections
from lichun.sheets.columns.sheet import Sheet
from lichun.sheets.columns.stated_clocks import with_stated_clock
from lichun.sheets.layout import PLACE_ROLES, WHOLE_DATE_ROLES, Guess, Layout
from lichun.sheets.rows import cell_values
from lichun.sheets.rows.dates_and_times import read_moments
from lichun.sheets.rows.distinct_values import REFUSED, lookup
from lichun.texts import text

_MAY_HOLD_OFFSET = r"(?i)[0-9m] ?(?:[-+−＋][0-9]{1,2}:?[0-9]*|\(?[a-z]{1,5}\)?)\s*$|utc|gmt"
_MIDNIGHT = r"^0?0:00(?::00)?$"
_ON_THE_HOUR_IN_UTC = r"T([0-9]{2}):00:00(?:\.0+)?(?:Z|\+00:?00)$"
_FEWEST_MIDNIGHTS = 3
_WORKBOOKS = ("xlsx", "xls", "ods")


def survey(sheet: Sheet, layout: Layout, person: Person) -> Layout:
    roles = sheet.roles
    year = roles.get("year") or roles.get("lunar_year")
    dates = [roles[role] for role in WHOLE_DATE_ROLES if role in roles]
    time = roles.get("time") or roles.get("hour")
    in_parts = year and roles.keys() & {"month", "day"}
    forms = DateForms(
        sheet.cells, year if year and in_parts else dates[0], [] if in_parts else dates
    )
    end = None
    if forms.counts["no digit"] or _has_words_for_dates(forms.column):
        end = other_table_row(sheet, forms.column)
        sheet.asides += read_sections(sheet, forms.column, layout.lunar_dates, end)
    check_asides(sheet, person.date)
    layout = with_stated_clock(sheet, layout)
    if end:
        forms = DateForms(sheet.cells, forms.column, [] if in_parts else dates, end)
    has_era = layout.minguo_years or layout.stated_era or "era" in roles
    if forms.has_short_years and not (layout.short_years or has_era):
        raise questions.which_century(forms.column, forms.short_example)
    if (
        (layout.minguo_years or layout.stated_era)
        and layout.format in _WORKBOOKS
        and forms.counts["year first"]
    ):
        _note_long_years(sheet, forms.column)
    order = choose_order(sheet, forms, layout)
    _check_zone(sheet, layout, dates, time)
    if time:
        _note_midnights(sheet, time)
    else:
        _note_hidden_times(sheet, dates)
    return replace(
        layout,
        other_table_row=end,
        date_order=order,
        year_day_month=is_year_day_month(sheet, forms, layout.format in _WORKBOOKS),
        serial_base=serial_base(sheet, forms, layout),
        time_style=time_style(sheet, time) if time and "minute" not in roles else TimeStyle.PLAIN,
        midnights_in_utc=not time and _are_midnights_in_utc(sheet, dates),
        midnight_is_no_time=not time and _midnights_are_no_time(sheet, layout, dates),
    )


def _has_words_for_dates(column: Column) -> bool:
    """As a footnote has, which may hold digits too."""
    return column.index == 0 and column.sample.some(lambda t: len(t) > 4 and not kinds.is_date(t))


def _are_midnights_in_utc(sheet: Sheet, dates: list[Column]) -> bool:
    """Under a header for a date alone, and all at one hour but for summer time."""
    if len(dates) != 1 or dates[0].role != "date" or sheet.is_given("born"):
        return False
    found = [re.search(_ON_THE_HOUR_IN_UTC, cell) for cell in dates[0].sample.values]
    hours = [int(hour[1]) for hour in found if hour]
    if len(hours) < max(2, len(found)) or max(hours) - min(hours) > 1 or not min(hours):
        return False
    note = text(
        "columns.midnights_in_utc",
        "The times in {column} seem to be local midnights written in UTC, so the local dates are "
        "read, with no time of birth.",
        column=dates[0].name,
    )
    sheet.assume(note)
    return True


def _check_zone(sheet: Sheet, layout: Layout, dates: list[Column], time: Column | None) -> None:
    if sheet.options.tz or layout.stated_zone or layout.stated_place:
        return
    if sheet.roles.keys() & {"tz", *PLACE_ROLES}:
        return
    for column in filter(None, (*dates, time)):
        frames = sheet.cells.frames(column.index)
        if any(_holds_offset(frame[f"c{column.index}"], column is not time) for frame in frames):
            return
    if not sheet.is_given(*PLACE_ROLES) and (places := possible_places(sheet)):
        raise questions.birthplace_or_zone(places[0][1], places[0][0], sheet.headers)
    raise questions.which_zone()


def _holds_offset(cells: pl.Series, dated: bool) -> bool:
    cells = cells.filter(
        cells.str.contains(_MAY_HOLD_OFFSET) & (cells.str.len_bytes() > 10 * dated)
    )
    if dated:
        orders = (DateOrder.DMY, DateOrder.MDY)
        clocks = np.concatenate([read_moments(cells, DateStyle(order))[1] for order in orders])
    else:
        clocks = lookup(cell_values.time_alone, TimeStyle.PLAIN).codes(cells)
    return bool(np.isfinite(cell_values.split_clocks(clocks[clocks != REFUSED])[2]).any())


def _midnights_are_no_time(sheet: Sheet, layout: Layout, dates: list[Column]) -> bool:
    """One birth in 1,440 is at 00:00. Where most are, a program has filled it in."""
    midnights = timed = 0
    for column in (column for column in dates if column.sample.some(kinds.is_midnight)):
        for frame in sheet.cells.frames(column.index):
            cells = frame[f"c{column.index}"]
            for order in (DateOrder.DMY, DateOrder.MDY):
                days, clocks, _ = read_moments(cells, DateStyle(order, True, 1900))
                second, precision, _ = cell_values.split_clocks(clocks)
                midnights += int(((second == 0) & (precision == Precision.EXACT)).sum())
                timed += int((precision != Precision.NO_TIME).sum())
                cells = cells.filter(days == REFUSED)
    # A header that names only a date, over no other time than 00:00, is evidence enough.
    dates_alone = 0 < midnights == timed and all(column.role == "date" for column in dates)
    if not dates_alone and (midnights < _FEWEST_MIDNIGHTS or 2 * midnights <= timed):
        return False
    sheet.notes.append(
        text(
            "columns.midnights",
            "Most times are 00:00, so those dates are read as having no time of birth.",
        )
    )
    return True


def _note_midnights(sheet: Sheet, time: Column) -> None:
    if not time.sample.some(lambda cell: cell.lstrip("0").startswith(":00")):
        return
    midnights = filled = 0
    for frame in sheet.cells.frames(time.index):
        midnights += int(frame[f"c{time.index}"].str.contains(_MIDNIGHT).sum())
        filled += frame[f"c{time.index}"].count()
    if midnights >= _FEWEST_MIDNIGHTS and 2 * midnights > filled:
        note = text(
            "columns.midnight_times",
            "Most times in {column} are 00:00, which is read as midnight: "
            "empty the cells where the time is unknown.",
            column=time.name,
        )
        sheet.assume(note, Guess.MIDNIGHT, time.index)


def _note_long_years(sheet: Sheet, column: Column) -> None:
    note = text(
        "columns.long_years",
        "{column} names an era, but a spreadsheet turns a typed 79/5/12 into 1979: "
        "check the dates that have four-digit years.",
        column=column.name,
    )
    sheet.assume(note, Guess.LONG_YEAR, column.index)


def _note_hidden_times(sheet: Sheet, dates: list[Column]) -> None:
    for column in (column for column in dates if column.index in sheet.table.hidden_times):
        note = text(
            "columns.hidden_times",
            "Cells in {column} hold times that their format hides, and these are read.",
            column=column.name,
        )
        sheet.assume(note, Guess.HIDDEN_TIME, column.index)
