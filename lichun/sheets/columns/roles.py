"""Which column plays which role.

A role needs evidence from the header, the values and the columns around it. A guess that could
change a chart is noted, and warned of in the rows that it bears on. A conflict is a question.
"""

import re
from dataclasses import replace
from datetime import date

from lichun.parsing.text import fold
from lichun.sheets.columns import codes
from lichun.sheets.columns import value_types as kinds
from lichun.sheets.columns.birth_date import choose_date
from lichun.sheets.columns.birth_time import choose_time
from lichun.sheets.columns.birthplace import choose_longitude, choose_place, choose_zone
from lichun.sheets.columns.cells import Cells
from lichun.sheets.columns.column import IS_ONE_SEX
from lichun.sheets.columns.context_words import PREFERRED, SUMMER_TIME
from lichun.sheets.columns.headers import MINGUO, Certainty, hints
from lichun.sheets.columns.lunar_dates import calendar_of_marks, choose_calendar
from lichun.sheets.columns.people import Person
from lichun.sheets.columns.sex_ticks import choose_ticks
from lichun.sheets.columns.sheet import Sheet
from lichun.sheets.columns.stray_dates import note_stray_dates
from lichun.sheets.columns.survey import survey
from lichun.sheets.columns.time_remarks import note_time_remarks
from lichun.sheets.layout import FLAG_ROLES, Guess, Layout
from lichun.sheets.options import NeedsOption, ReadOptions
from lichun.sheets.table import Table
from lichun.texts import text
from lichun.zones.zone import parse_zone

_CLOCKS = {
    "北京[时時][间間]|beijing time": "Asia/Shanghai",
    "台[北灣]時間": "Asia/Taipei",
    "한국 ?시[간각]|korean? time": "Asia/Seoul",
    "日本時間|japan time": "Asia/Tokyo",
    "gio viet nam": "Asia/Ho_Chi_Minh",
    r"\btimes? (?:are |is )?(?:in )?(?:utc|gmt)\b(?! ?[-+])": "UTC",
}
_TITLE_ZONE = (
    r"(?i)^\W*(?:time ?zone|tz|[时時][区區]|タイムゾーン|시간대|múi giờ)[\s:：=]+([^\s,;，；]+)\s*$"
)
_DEFAULTS = {"time_basis": ("mean", "standard", "clock"), "late_zi": ("next-day",)}
_CHOSEN = {"apparent", "split", "same-day"}
_WEST = r"^西[经經経]$|\((?:deg\w* ?|°)?(?:w|west|西[经經経])\)"


def decide_layout(table: Table, cells: Cells, options: ReadOptions, file_name: str) -> Layout:
    """Or raise a question, which then carries the headers and the first rows."""
    sheet = None
    try:
        sheet = Sheet(table, cells, options)
        layout = survey(sheet, _with_roles(sheet, file_name))
    except NeedsOption as question:
        question.headers, question.first_rows = table.layout.headers, cells.first_rows()
        question.columns = _indexes(sheet) if sheet else {}
        raise
    notes = [*table.layout.notes, *dict.fromkeys(sheet.notes)]
    return replace(layout, notes=notes, guesses=sheet.guesses)


def _with_roles(sheet: Sheet, file_name: str) -> Layout:
    person = choose_date(sheet)
    choose_time(sheet, person)
    lunar = choose_calendar(sheet, person, file_name)
    choose_place(sheet, person)
    choose_zone(sheet, person)
    choose_longitude(sheet, person)
    _choose_sex(sheet, person)
    _choose_labels(sheet, person)
    old_choices = _keep_old_choices(sheet)
    _note_summer_time(sheet)
    note_stray_dates(sheet, person.date)
    if sheet.roles.keys() & {"time", "hour"} or person.date.sample.some(kinds.is_timed):
        note_time_remarks(sheet, person)
    roles, short_years = sheet.roles, sheet.options.short_years
    flags = [roles[role] for role in FLAG_ROLES if role in roles]
    return replace(
        sheet.table.layout,
        columns=_indexes(sheet),
        lunar_dates=lunar,
        mark_calendar=calendar_of_marks(sheet),
        minguo_years=not short_years and bool(re.search(MINGUO, person.date.heading.words)),
        short_years=short_years,
        today=date.today().isoformat() if short_years == "recent" else None,
        stated_zone=_stated_zone(sheet),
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
        found = [column for column in person.own(named) if not person.is_shared(column, named)]
        unnamed = [c for c in sheet.unnamed() if not found and c.sample.mostly(kinds.is_sex)]
        if len(found) > 1 and any(c.sample.mostly(kinds.is_sex) for c in found):
            found = [column for column in found if column.sample.mostly(kinds.is_sex)]
        if found := found or [c for c in named if re.fullmatch(IS_ONE_SEX, c.heading.words)]:
            sheet.roles["sex"] = min(found, key=lambda c: (c.heading.certainty, c.heading.rank))
        elif len(unnamed) == 1 and not unnamed[0].header and not person.others:
            sheet.take("sex", unnamed[0])
        sheet.pass_over("sex", [c for c in sheet.free() if c in named or c in unnamed])
    if "sex" in sheet.roles and (found_codes := codes.sex_codes(sheet, sheet.roles["sex"])):
        sheet.codes["sex"] = found_codes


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


def _stated_zone(sheet: Sheet) -> str | None:
    for column in (sheet.roles[r] for r in ("time", "hour", "born", "date") if r in sheet.roles):
        header = column.header
        last_word = re.findall(r"[ _(](utc|gmt)\)?$", fold(header))
        # "(est)" is an estimate, and "(ROC)" an era, though both are zones too.
        said = [
            h for h in hints(header) if not h.islower() or not h.isalpha() or h.upper() in header
        ]
        said = [h for h in said if h not in ("roc", "gb", "nz") and not h[:1].isdigit()]
        # A title with a number in it more likely says when the file was made.
        around = [header, *(t for t in sheet.table.titles if not re.search(r"\d", t))]
        named = [
            zone for words, zone in _CLOCKS.items() if re.search(words, fold(" ".join(around)))
        ]
        named += [found[1] for t in sheet.table.titles if (found := re.search(_TITLE_ZONE, t))]
        for hint in (*said, *last_word, *named, sheet.table.zones.get(column.index, "")):
            if hint and kinds.reads(parse_zone)(hint):
                zone = parse_zone(hint).name
                sheet.notes.append(
                    text(
                        "columns.stated_zone",
                        "{column} says that its times are in {zone}.",
                        column=column.name,
                        zone=zone,
                    )
                )
                return zone
    return None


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
