"""Whether a column of times is the birth's, by the columns around it.

A header that names the birth is nearly always enough. A plain "Time" may be that of another date in
the row, or of an appointment, or a duration. Where the surroundings leave it open, this asks.
"""

import re

from lichun.sheets.columns import comparisons
from lichun.sheets.columns import value_types as kinds
from lichun.sheets.columns.calendar_marks import Mark
from lichun.sheets.columns.column import Column
from lichun.sheets.columns.context_words import BOOKINGS, ONE_OF_A_COUPLE, PERSONAL, WORK_OR_RACE
from lichun.sheets.columns.date_candidates import dates_in
from lichun.sheets.columns.families import is_a_childs
from lichun.sheets.columns.headers import Certainty
from lichun.sheets.columns.people import Person
from lichun.sheets.columns.sheet import Sheet
from lichun.sheets.options import NeedsOption

_BETWEEN_DATE_AND_TIME = ("lunar", "solar", "leap", "calendar", "period")
_PARTNER = f"{ONE_OF_A_COUPLE}|spouse|partner|配偶|배우자"
_SOURCE = r"(?:certificate|record)\W*$|[证證]明?上?的?[时時]|上的|giay"
_PLURAL = "hours|hrs"
_ALSO_A_DURATION = "小[时時]|[时時][间間]|시간|thoi gian"
_DOUBLE_HOUR = (
    r"[时時]辰|시진|canh gio|shi ?chen|[子丑]|[자축]시|\b(?:index|idx|code|branch)\b|코드|[序码碼]"
    r"|double.?hour"
)
_COUNTED = (
    r"\b(?:minutes|mins|seconds|secs) (?:after|since|from|past|of)|\((?:in )?(?:min|sec)[a-z]*\)"
)


def is_birth_time(sheet: Sheet, person: Person, column: Column) -> bool:
    heading = column.heading
    if column.is_empty:
        return True
    # Under 时辰, an 8 may be 08:00 or the eighth double hour.
    if re.search(_DOUBLE_HOUR, heading.words) and _is_up_to_twelve(column):
        raise _ask(sheet, column)
    if re.search(_COUNTED, heading.words) and column.sample.only(str.isdigit):
        raise _ask(sheet, column)
    if heading.qualifier and heading.qualifier == person.date.heading.qualifier:
        return True
    if heading.of_birth:
        if person.date.heading.is_own and _may_be_a_relatives(sheet, person, column):
            raise _ask(sheet, column)
        # "Birth certificate pickup time" has both words, and the hours of an office.
        loose = not (heading.is_whole_name or heading.is_own or re.search(_SOURCE, heading.words))
        if loose and column.sample.only(kinds.is_daytime):
            raise _ask(sheet, column)
        return True
    if _is_duration(sheet, column):
        sheet.pass_over("time", [column])
        return False
    return _fits_its_place(sheet, person, column)


def column_before(sheet: Sheet, column: Column) -> Column | None:
    earlier = reversed(sheet.all_columns[: column.index])
    return next((c for c in earlier if c.role not in _BETWEEN_DATE_AND_TIME), None)


def _ask(sheet: Sheet, column: Column) -> NeedsOption:
    return sheet.ask("time", [column], or_none=True)


def _is_up_to_twelve(column: Column) -> bool:
    return column.sample.only(lambda t: kinds.is_number(t) and float(t.replace(",", ".")) <= 12)


def _may_be_a_relatives(sheet: Sheet, person: Person, column: Column) -> bool:
    if not column.heading.is_own:
        return is_a_childs(sheet, person.date, column)
    if (before := column_before(sheet, column)) is None:
        return False
    named = before.heading.names_person and before.role in (None, "name")
    return (
        named
        and before.index > person.date.index
        and re.search(_PARTNER, before.heading.words) is not None
    ) or any(before.index == other.index for other in person.others)


def _is_duration(sheet: Sheet, column: Column) -> bool:
    words, in_parts = column.heading.words, sheet.of("minute", "period")
    # Where half of the numbers are no hour of a day, neither are the others.
    if column.sample.only(kinds.is_number) and not column.sample.mostly(_may_be_an_hour):
        raise _ask(sheet, column)
    if "year" in sheet.roles:
        if re.fullmatch(_PLURAL, words) and not in_parts:
            raise _ask(sheet, column)
        return False
    if re.fullmatch(_PLURAL, words):
        if column.sample.only(kinds.is_number) and not in_parts:
            return True
        raise _ask(sheet, column)
    if re.fullmatch(_ALSO_A_DURATION, words) and _is_up_to_twelve(column) and not in_parts:
        raise _ask(sheet, column)
    return False


def _may_be_an_hour(number: str) -> bool:
    """From 100 on it may be hours and minutes, as 605 is."""
    return not 25 <= float(number.replace(",", ".")) < 100


def _fits_its_place(sheet: Sheet, person: Person, column: Column) -> bool:
    before, rivals = column_before(sheet, column), _dates_without_times(sheet, person, column)
    if column.sample.mostly(kinds.is_double_hour):
        if before in rivals:
            raise _ask(sheet, column)
        return True
    if before in rivals:
        sheet.pass_over("time", [column], on_a_guess=True)
        return False
    in_one_column = "year" not in sheet.roles
    if in_one_column and sheet.has_header_like(WORK_OR_RACE):
        raise _ask(sheet, column)
    if not rivals:
        booked = column.index < person.date.index or (
            sheet.has_header_like(BOOKINGS) and not any(c.holds_dates for c in sheet.free())
        )
        if booked and column.sample.only(kinds.is_office_slot):
            raise _ask(sheet, column)
        if in_one_column and person.date.heading.of_birth:
            _check_plain_time(sheet, person.date, column)
        return True
    # "Date" and "Time" are a pair, wherever they stand.
    paired = any(r.heading.certainty is Certainty.LIKELY for r in rivals)
    if before not in sheet.roles.values() or (paired and in_one_column):
        raise _ask(sheet, column)
    sheet.note_taken("time", column, on_a_guess=True)
    return True


def _check_plain_time(sheet: Sheet, date: Column, time: Column) -> None:
    """A "Time" that other matters part from the date of birth may well be theirs."""
    between = sheet.all_columns[date.index + 1 : time.index]
    strangers = [
        column
        for column in between
        if column in sheet.free() and column.role is None and not column.is_empty
        if not re.search(PERSONAL, column.heading.words)
    ]
    booked = sheet.has_header_like(BOOKINGS) and not any(c.holds_dates for c in sheet.free())
    if not (strangers or booked):
        return
    # Births are spread around the clock, and other things are not.
    if column_before(sheet, time) in strangers and (booked or time.sample.only(kinds.is_daytime)):
        raise _ask(sheet, time)
    sheet.note_taken("time", time, on_a_guess=True)


def _dates_without_times(sheet: Sheet, person: Person, time: Column) -> list[Column]:
    """The other dates in the row that could claim this time: each one's last column."""
    others = [column for column in sheet.free() if column is not time]
    timed = [c.heading.qualifier for c in others if c.role in ("time", "hour")]
    found = [
        [column]
        for column in others
        if column.holds_dates or (column.role == "day" and column.heading.other_event)
        if not (column.heading.of_birth and column.heading.is_own)
        if column.heading.mark is Mark.NONE or column.heading.other_event
        if not column.sample.mostly(kinds.is_timed)
        if not (column.heading.qualifier and column.heading.qualifier in timed)
    ]
    found += [
        date.columns
        for date in dates_in(sheet)
        if len(date.roles) == 3 and not date.of_birth and date.heading.mark is Mark.NONE
    ]
    ours = [sheet.roles[role] for role in ("year", "month", "day") if role in sheet.roles]
    ours = ours if len(ours) == 3 else [person.date]
    return [
        max(date, key=lambda column: column.index)
        for date in found
        if date[0].heading.other_event or not comparisons.same_days(sheet.cells, ours, date)
    ]
