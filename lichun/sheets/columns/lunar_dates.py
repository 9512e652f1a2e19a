"""What says that a date is lunar: its header, a column of flags, a title, or a remark."""

import re

from lichun.parsing.dates import Reckoning
from lichun.parsing.text import fold
from lichun.parsing.words import calendar_of_mark
from lichun.pillars import words
from lichun.sheets.columns import comparisons, questions
from lichun.sheets.columns import value_types as kinds
from lichun.sheets.columns.asides import ALL, is_margin_note
from lichun.sheets.columns.calendar_marks import Mark, mark_of
from lichun.sheets.columns.codes import calendar_codes
from lichun.sheets.columns.column import DATE_PARTS, Column
from lichun.sheets.columns.people import Person
from lichun.sheets.columns.sheet import Sheet
from lichun.sheets.layout import WHOLE_DATE_ROLES, Guess
from lichun.texts import text

_FLAGS = ("lunar", "solar", "calendar")
_DATE_ROLES = (*WHOLE_DATE_ROLES, *DATE_PARTS, "lunar_year")
_OTHER_CALENDAR = (
    r"julian|old style|buddhist|hijri|islamic|hebrew|persian|儒略|[佛仏回][历曆暦]|phat lich"
)
_KIND = r"\b(?:type|kind|flag|loai)\b|[类類][型别別]|種別|区分|구분|유형"
_POINTERS = frozenset(("a", "this", "that"))
_LUNAR_ROLES = ("lunar_date", "lunar_year")


def choose_calendar(sheet: Sheet, person: Person) -> bool:
    """Gives the flags their roles, and tells whether a date that no cell marks is lunar."""
    main = next(role for role, column in sheet.roles.items() if column is person.date)
    dates = [c for role, c in sheet.roles.items() if role in _DATE_ROLES and role != "lunar_date"]
    marks = {column.heading.mark for column in dates}
    if has_year_of_other_calendar(sheet):
        marks.remove(sheet.roles["year"].heading.mark)
    lunar = main in _LUNAR_ROLES or Mark.LUNAR in marks
    twins = [
        column
        for column in sheet.columns
        if column.role in ("born", "date", "month") and column not in dates and not column.is_empty
        if not column.heading.other_event and not person.is_anothers(column)
        if column is not person.date
        if column.heading.mark is Mark.LUNAR or (Mark.SOLAR in marks and column.heading.of_birth)
    ]
    _choose_flags(sheet, person, Mark.SOLAR in marks and not lunar, twins if not lunar else [])
    flagged = any(_is_flag(role, sheet.roles[role]) for role in _FLAGS if role in sheet.roles)
    # Beside a Gregorian date, a leap month is that of the lunar date in another column.
    fills_gaps = "lunar_date" in sheet.roles or sheet.lunar_parts
    may_leap = lunar or flagged or fills_gaps or not (twins or Mark.SOLAR in marks)
    if may_leap and not sheet.is_given("leap") and (leaps := _own(sheet, person, "leap")):
        sheet.roles["leap"] = leaps[0]
    if lunar:
        sheet.notes.append(
            text(
                "columns.lunar_dates",
                "The dates in {column} are read as lunar dates.",
                column=person.date.name,
            )
        )
    elif not (twins or Mark.SOLAR in marks or sheet.is_given(main, "date", "lunar")):
        sheet.calendar_is_open = True
        if not flagged:
            _check_header(sheet, person.date, marks)
    if not (sheet.is_given("lunar") or (twins and not flagged)):
        _note_remarks(sheet)
    return lunar


def has_year_of_other_calendar(sheet: Sheet) -> bool:
    """As 出生年(农历) is beside 公历生日. The month and the day then give the calendar."""
    roles = sheet.roles
    if "year" not in roles:
        return False
    rest = {roles[r].heading.mark for r in ("born", "date", "month", "day") if r in roles}
    year, rest = roles["year"].heading.mark, rest - {Mark.NONE}
    return (year, rest) in ((Mark.LUNAR, {Mark.SOLAR}), (Mark.SOLAR, {Mark.LUNAR}))


def calendar_of_marks(sheet: Sheet) -> str | None:
    """The calendar of the language in which the headers, or else the titles, say "lunar"."""
    roles = (*_DATE_ROLES, *_FLAGS, "leap")
    said = [column.heading.words for role, column in sheet.roles.items() if role in roles]
    said += [column.heading.words for column in sheet.lunar_parts]
    said += map(fold, [sheet.table.layout.sheet or "", *sheet.table.titles])
    return next((str(name) for name in map(calendar_of_mark, said) if name), None)


def _choose_flags(sheet: Sheet, person: Person, said_solar: bool, twins: list[Column]) -> None:
    for role in _FLAGS:
        if sheet.is_given(role):
            continue
        found = [
            column for column in _own(sheet, person, role) if not is_margin_note(sheet, column)
        ]
        for column in found:
            if not _is_flag(role, column):
                if column.heading.is_own or column.heading.of_birth:
                    sheet.roles.setdefault(role, column)
            elif sheet.is_given("lunar") or (said_solar and (twins or _has_purpose(column))):
                sheet.pass_over("lunar", [column])
            elif _is_doubtful(person, column, said_solar or bool(twins), len(found)):
                if marks_some_lunar(role, column):
                    raise questions.which_column([(role, c) for c in found], sheet.headers, True)
            else:
                sheet.roles[role] = column
    if not (sheet.roles.keys() & set(_FLAGS[:2]) or sheet.is_given("lunar") or said_solar):
        _find_unnamed_flag(sheet, person, bool(twins))
    for role in sheet.roles.keys() & set(_FLAGS):
        if codes := calendar_codes(sheet.roles[role]):
            sheet.codes[role] = codes


def _own(sheet: Sheet, person: Person, role: str) -> list[Column]:
    found = sheet.of(role)
    return person.own(found) or [column for column in found if not person.is_anothers(column)]


def _is_flag(role: str, column: Column) -> bool:
    """A calendar column that holds only `china` or `korea` is the chart's option instead."""
    named = kinds.reads(words.calendar)
    return role != "calendar" or column.sample.some(lambda t: kinds.is_reckoning(t) or not named(t))


def _has_purpose(column: Column) -> bool:
    """As yes and no have under "Offerings by the lunar calendar"."""
    said = column.heading.qualifier - _POINTERS
    return not column.heading.is_own and bool(said) and not column.sample.some(kinds.is_reckoning)


def _is_doubtful(person: Person, column: Column, contradicted: bool, rivals: int) -> bool:
    heading = column.heading
    said = heading.qualifier - person.date.heading.qualifier - _POINTERS
    explained = heading.is_own or not said or column.sample.only(kinds.is_reckoning)
    legend = "lunar" in calendar_codes(column).values()
    return contradicted or rivals > 1 or not (explained or legend)


def marks_some_lunar(role: str, column: Column) -> bool:
    read = words.solar if role == "solar" else words.lunar
    return column.sample.some(lambda t: not kinds.reads(read)(t) or read(t) >= words.LUNAR)


def _find_unnamed_flag(sheet: Sheet, person: Person, has_twin: bool) -> None:
    if "calendar" in sheet.roles and _is_flag("calendar", sheet.roles["calendar"]):
        return
    for column in sheet.free():
        # Under "birthday type", systems differ on which digit is the lunar calendar.
        of_dates = column.heading.role in ("born", "date") and not column.heading.other_event
        if of_dates and re.search(_KIND, column.heading.words) and column.sample.only(str.isdigit):
            raise sheet.ask("lunar", [column], or_none=True)
    for column in sheet.unnamed():
        if person.is_anothers(column):
            continue
        if column.sample.mostly(kinds.is_reckoning) and column.sample.only(kinds.is_flag):
            # 阴 and 阳 alone may be yin and yang, or the result of a test.
            doubtful = has_twin or column.sample.only(lambda cell: cell in "阴阳陰陽")
            if doubtful and marks_some_lunar("lunar", column):
                raise sheet.ask("lunar", [column], or_none=True)
            sheet.take("lunar", column, on_a_guess=column.sample.only(lambda t: len(t) < 2))
            return
        # Koreans write - for a lunar date and + for a Gregorian one.
        signs = column.sample.with_blanks - {""}
        wordless = not re.search(r"[^\W\d]", column.header.replace("구분", ""))
        both = signs & {"-", "(-)"} and (signs & {"+", "(+)"} or "+" in column.header)
        if wordless and both and signs <= {"+", "-", "(+)", "(-)"}:
            raise sheet.ask("lunar", [column], or_none=True)


def check_asides(sheet: Sheet, date: Column) -> None:
    """Ask, if only something outside the rows says that their dates are lunar."""
    said = [
        aside
        for aside in sheet.asides
        if mark_of(fold(re.sub(r"\bAl\b", "", aside)).replace("_", " "))
        in (Mark.LUNAR, Mark.UNCLEAR)
    ]
    if not (said and sheet.calendar_is_open and _has_unmarked(date)):
        return
    flags = [sheet.roles[r] for r in _FLAGS if r in sheet.roles and _is_flag(r, sheet.roles[r])]
    rows = comparisons.filled_rows(sheet.cells, date)
    if any(comparisons.filled_rows(sheet.cells, flag) >= rows for flag in flags):
        return
    # Where some rows are marked lunar, a title that does not speak of all is about those.
    marked = date.sample.some(lambda t: _reckoning(t) is Reckoning.LUNAR) or any(
        marks_some_lunar("lunar", flag) for flag in flags
    )
    for aside in said:
        if not marked or re.search(ALL, fold(aside)):
            raise questions.lunar_or_not(aside, date, sheet.headers)


def _check_header(sheet: Sheet, date: Column, marks: set[Mark]) -> None:
    if re.search(_OTHER_CALENDAR, date.heading.words):
        raise questions.births_or_not(date.header, date, sheet.headers)
    # Only a lunar month is plain or leap.
    leap = sheet.roles.get("leap")
    some_marked = date.sample.some(lambda t: _reckoning(t) is Reckoning.LUNAR)
    if leap and not leap.is_empty and not some_marked and _has_unmarked(date):
        raise questions.lunar_or_not(leap.header, date, sheet.headers)
    if Mark.UNCLEAR in marks:
        raise questions.lunar_or_not(date.header, date, sheet.headers)
    if Mark.EITHER in marks and _has_unmarked(date) and not some_marked:
        sheet.assume(
            text(
                "columns.either_calendar",
                "{column} names both calendars and no cell says which, so its dates are read as "
                "Gregorian.",
                column=date.name,
            )
        )


def _has_unmarked(date: Column) -> bool:
    return date.sample.some(lambda t: _reckoning(t) in (Reckoning.UNSAID, Reckoning.DOUBTFUL))


def _reckoning(cell: str) -> Reckoning:
    found = kinds.moment(cell)
    return found[0].reckoning if found else Reckoning.UNSAID


def _note_remarks(sheet: Sheet) -> None:
    for column in sheet.free():
        about_dates = column.heading.mark is not Mark.NONE or column.heading.other_event
        if column.index in sheet.cells.lunar_remarks and not (
            about_dates or column.heading.names_person
        ):
            note = text(
                "columns.lunar_remarks",
                "Some cells in {column} name a calendar, so their rows are warned or refused: "
                "move those words to a column headed lunar.",
                column=column.name,
            )
            sheet.assume(note, Guess.CALENDAR_REMARK, column.index)
