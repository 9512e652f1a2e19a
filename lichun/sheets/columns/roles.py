"""Which column plays which role.

A role needs evidence from the header, the values and the columns around it. A guess that could
change a chart is noted, and warned of in the rows that it bears on. A conflict is a question.
"""

import re
from dataclasses import replace
from datetime import date

from lichun.parsing import parse_sex
from lichun.parsing.text import fold
from lichun.sheets.columns import codes
from lichun.sheets.columns import value_types as kinds
from lichun.sheets.columns.asides import asides_of
from lichun.sheets.columns.birth_date import choose_date
from lichun.sheets.columns.birth_time import choose_time
from lichun.sheets.columns.birthplace import choose_longitude, choose_place, choose_zone
from lichun.sheets.columns.cells import Cells
from lichun.sheets.columns.column import IS_ONE_SEX, Column
from lichun.sheets.columns.context_words import ACTIVITY, CHILD, PREFERRED
from lichun.sheets.columns.families import deliveries, is_a_childs, is_delivery
from lichun.sheets.columns.headers import MINGUO, Certainty
from lichun.sheets.columns.lunar_dates import (
    calendar_of_marks,
    choose_calendar,
    has_year_of_other_calendar,
)
from lichun.sheets.columns.months import check_months
from lichun.sheets.columns.neighbours import check_neighbours
from lichun.sheets.columns.odd_cells import note_odd_cells
from lichun.sheets.columns.people import Person
from lichun.sheets.columns.remark_columns import remark_columns
from lichun.sheets.columns.sex_ticks import choose_ticks
from lichun.sheets.columns.sheet import Sheet
from lichun.sheets.columns.stray_dates import note_stray_dates
from lichun.sheets.columns.survey import survey
from lichun.sheets.columns.time_remarks import note_time_remarks
from lichun.sheets.columns.unexplained import check_unexplained
from lichun.sheets.layout import FLAG_ROLES, Guess, Layout
from lichun.sheets.options import NeedsOption, ReadOptions
from lichun.sheets.rows.remark_words import SUMMER_TIME
from lichun.sheets.table import Table
from lichun.texts import text

_DEFAULTS = {"time_basis": ("mean", "standard", "clock"), "late_zi": ("next-day",)}
_CHOSEN = {"apparent", "split", "same-day"}
_WEST = r"^西[经經経]$|\((?:deg\w* ?|°)?(?:w|west|西[经經経])\)"


def decide_layout(table: Table, cells: Cells, options: ReadOptions, file_name: str) -> Layout:
    """Or raise a question, which then carries the headers and the first rows."""
    sheet = None
    try:
        sheet = Sheet(table, cells, options)
        sheet.asides = asides_of(sheet, file_name)
        person = choose_date(sheet)
        layout = survey(sheet, _with_roles(sheet, person), person)
        # The legend of the codes may be in a footnote, which the survey finds.
        sex = None if "sex" in sheet.codes else sheet.roles.get("sex")
        if sex and (sex_codes := codes.sex_codes(sheet, sex)):
            sheet.codes["sex"] = sex_codes
    except NeedsOption as question:
        question.headers, question.first_rows = table.layout.headers, cells.first_rows()
        question.columns = _indexes(sheet) if sheet else {}
        raise
    notes = [*table.layout.notes, *dict.fromkeys(sheet.notes)]
    return replace(layout, notes=notes, guesses=sheet.guesses, spans=sheet.spans)


def _with_roles(sheet: Sheet, person: Person) -> Layout:
    choose_time(sheet, person)
    lunar = choose_calendar(sheet, person)
    choose_place(sheet, person)
    choose_zone(sheet, person)
    choose_longitude(sheet, person)
    _choose_sex(sheet, person)
    check_neighbours(sheet, person)
    _choose_labels(sheet, person)
    check_unexplained(sheet, person)
    old_choices = _keep_old_choices(sheet)
    _note_summer_time(sheet)
    note_stray_dates(sheet, person.date)
    note_odd_cells(sheet, person.date)
    check_months(sheet, person.date)
    if sheet.roles.keys() & {"time", "hour"} or person.date.sample.some(kinds.is_timed):
        note_time_remarks(sheet, person)
    if "era" in sheet.roles and (eras := codes.era_codes(sheet.roles["era"])):
        sheet.codes["era"] = eras
    roles, short_years = sheet.roles, sheet.options.short_years
    flags = [roles[role] for role in FLAG_ROLES if role in roles]
    return replace(
        sheet.table.layout,
        columns=_indexes(sheet),
        lunar_dates=lunar,
        year_of_other_calendar=has_year_of_other_calendar(sheet),
        mark_calendar=calendar_of_marks(sheet),
        minguo_years=not short_years and bool(re.search(MINGUO, person.date.heading.words)),
        short_years=short_years,
        today=date.today().isoformat() if short_years == "recent" else None,
        stated_era=None if "era" in roles else _era_over(person.date.heading.words),
        remarks=remark_columns(sheet, person),
        offset_unit_s=codes.offset_unit_s(sheet, roles["tz"]) if "tz" in roles else None,
        west_longitudes=_is_west(sheet),
        cross_is_no=any(flag.sample.with_blanks & {"o", "○", "◯", "〇"} for flag in flags),
        codes=sheet.codes,
        old_choices=old_choices,
        lunar_parts=[column.index for column in sheet.lunar_parts],
    )


def _indexes(sheet: Sheet) -> dict[str, int]:
    return {role: column.index for role, column in sheet.roles.items()}


def _choose_sex(sheet: Sheet, person: Person) -> None:
    if not sheet.is_given("sex"):
        spelt = any(c.role == "sex" and c.sample.mostly(kinds.is_sex) for c in sheet.free())
        if not (spelt or person.others) and choose_ticks(sheet):
            return
        # Whatever event a header names, as in "profile.gender", the sex is the same.
        named = [
            column
            for column in sheet.free()
            if column.role == "sex" and not re.search(PREFERRED, column.heading.words)
        ]
        found = person.own(named)
        if not is_delivery(person.date):
            found = [column for column in found if not person.is_shared(column, named)]
        is_mother = bool(deliveries(sheet, person.date))
        found = [
            column
            for column in found
            if not is_a_childs(sheet, person.date, column)
            and not (is_mother and column.heading.is_own)
        ]
        unnamed = [c for c in sheet.unnamed() if not found and c.sample.mostly(kinds.is_sex)]
        if len(found) > 1 and any(c.sample.mostly(kinds.is_sex) for c in found):
            found = [column for column in found if column.sample.mostly(kinds.is_sex)]
        if found := found or [c for c in named if re.fullmatch(IS_ONE_SEX, c.heading.words)]:
            sheet.roles["sex"] = min(found, key=lambda c: (c.heading.certainty, c.heading.rank))
        elif len(unnamed) == 1 and not person.others and _may_be_the_sex(sheet, unnamed[0]):
            sheet.take("sex", unnamed[0], on_a_guess=bool(unnamed[0].header))
        sheet.pass_over("sex", [c for c in sheet.free() if c in named or c in unnamed])


def _may_be_the_sex(sheet: Sheet, column: Column) -> bool:
    """Under no header; or under an unknown one, if it has both sexes and no other word."""
    if not column.header:
        return True
    if re.search(f"{PREFERRED}|{ACTIVITY}|{CHILD}", column.heading.words) or sheet.of("sex"):
        return False
    return column.sample.only(kinds.is_sex) and len(set(map(parse_sex, column.sample.values))) > 1


def _choose_labels(sheet: Sheet, person: Person) -> None:
    """The roles that a header settles alone."""
    for role in ("id", "time_basis", "late_zi", "name", "surname"):
        found = sheet.of(role)
        if role in ("name", "surname"):
            ours = person.date.heading.qualifier
            # The names under a bare "Wife" go with "Wife DOB".
            bare = [c for c in sheet.free() if ours and c.heading.qualifier == ours and not c.role]
            found = [c for c in found if c.heading.is_own or c.heading.qualifier == ours]
            found = person.own(found) or (bare if role == "name" else [])
        else:
            found = [column for column in found if column.heading.certainty is Certainty.SURE]
        if found and not sheet.is_given(role):
            sheet.roles[role] = min(found, key=lambda column: column.heading.rank)
    name = sheet.roles.get("name")
    whole = name and re.search("full|姓名|氏名|성명|ho (?:va )?ten", name.heading.words)
    if whole and not sheet.is_given("surname"):
        sheet.roles.pop("surname", None)


def _keep_old_choices(sheet: Sheet) -> list[str]:
    """An export's conventions count where they were chosen. The defaults follow the corrections."""
    kept = []
    for role, defaults in _DEFAULTS.items():
        found = [column for column in sheet.old_results if column.role == role]
        if found and role not in sheet.roles and not sheet.is_given(role):
            column = found[-1]
            if column.sample.with_blanks & _CHOSEN and column not in sheet.roles.values():
                sheet.roles[role], sheet.codes[role] = column, dict.fromkeys(defaults, "")
                kept.append(role)
    return kept


def _note_summer_time(sheet: Sheet) -> None:
    for column in sheet.free():
        if re.search(SUMMER_TIME, column.heading.words):
            note = text(
                "columns.summer_time",
                "{column} is not read: a zone's name brings its own summer time, "
                "and an offset must include it.",
                column=column.name,
            )
            sheet.assume(note, Guess.SUMMER_TIME, column.index)


def _era_over(header: str) -> str | None:
    eras = re.findall("明治|大正|昭和|平成|令和", header)
    return eras[0] if len(eras) == 1 and not re.search("[0-9例]", header) else None


def _is_west(sheet: Sheet) -> bool:
    column = sheet.roles.get("longitude")
    if not column or not re.search(_WEST, fold(column.header)):
        return False
    sheet.notes.append(
        text(
            "columns.west",
            "Plain numbers in {column} are read as degrees west.",
            column=column.name,
        )
    )
    return True
