"""Which columns hold the time of birth."""

import re

import polars as pl

from lichun.parsing import parse_flag
from lichun.parsing.text import any_of, fold, take
from lichun.sheets.columns import comparisons
from lichun.sheets.columns import value_types as kinds
from lichun.sheets.columns.calendar_marks import Mark
from lichun.sheets.columns.column import Column
from lichun.sheets.columns.context_words import ACTIVITY, OTHER_EVENT, TIME_KNOWN, TIME_UNKNOWN
from lichun.sheets.columns.people import Person, nearest
from lichun.sheets.columns.sheet import Sheet
from lichun.sheets.columns.stated_clocks import period_over
from lichun.sheets.columns.time_surroundings import column_before, is_birth_time
from lichun.texts import text

_DAYS_OF_BARE_TIMES = "1899|190[04]|1970"
_IS_AFTERNOON = r"(?:is |是否)?(?:p\.?m\.?|afternoon|下午|午後|오후|(?:buoi )?chieu)(?: ?여부)?\??"
_OF_THE_DAY = r"\b(?:day|night|period|[ap]m|dem)\b|[昼晝早].?[夜晚]|[낮주].?[밤야]"
_NOT_THE_CLOCK = r"utc|gmt|真太[阳陽]|solar"
_RECALLED = any_of(
    "remember* recall* recollect* memory according says said alternat* nho ke theo_loi",
    "[记記][得忆憶] 回[忆憶] 口述 [说說]的 覚え 曰く 기억 말씀",
)
_ON_PAPER = any_of(
    "cert certificate hospital_records? khai_sinh chung_sinh ho_so_benh_vien",
    "出生(?:医学)?[证證証] [医醫病]院の?[记記][录錄録] 母子(?:健康)?手帳 증명서 병원.?기록",
)


def choose_time(sheet: Sheet, person: Person) -> None:
    """Gives the time's columns their roles."""
    if not sheet.is_given("time", "hour"):
        _choose_clock(sheet, person)
        _check_other_accounts(sheet, person)
    clock = sheet.roles.get("time") or sheet.roles.get("hour")
    if not clock:
        if named := sheet.roles.pop("double_hour", None):
            sheet.roles["time"] = named
        if person.date.sample.some(kinds.is_timed):
            _add_unknown_flag(sheet, person)
            _note_periods_apart(sheet, person)
        return
    _add_unknown_flag(sheet, person)
    if not clock.sample.mostly(lambda cell: ":" in cell):
        _add_part(sheet, person, "minute", clock)
    if "minute" in sheet.roles:
        _add_part(sheet, person, "second", clock)
        sheet.roles["hour"] = sheet.roles.pop("time", clock)
    _add_part(sheet, person, "period", clock)
    if "period" not in sheet.roles and not sheet.is_given("period"):
        found = [c for c in sheet.unnamed() if _holds_periods(c, clock)]
        if found := [c for c in found if not (c.role == "time" or sheet.is_in_another_event(c))]:
            period = nearest(found, clock)
            sheet.take("period", period, on_a_guess=abs(period.index - clock.index) > 2)
        else:
            _add_afternoon_flag(sheet)


def _holds_periods(column: Column, clock: Column) -> bool:
    words = column.heading.words
    beside = abs(column.index - clock.index) == 1 and (not words or re.search(_OF_THE_DAY, words))
    named = beside or words == "period"
    return column.sample.mostly(kinds.is_part_of_day if named else kinds.is_am_or_pm)


def _note_periods_apart(sheet: Sheet, person: Person) -> None:
    """A part of the day completes a column of times, and not a time in a date's cell."""
    found = [c for c in sheet.unnamed() if c.heading.words == "period"] + sheet.of("period")
    for column in [] if sheet.is_given("period") else found:
        if _holds_periods(column, person.date) and not person.is_anothers(column):
            note = text(
                "columns.period_apart",
                "{column} is not read, since the times are in the dates' cells: "
                "write AM or PM in the same cell as each time.",
                column=column.name,
            )
            sheet.assume(note)


def _add_afternoon_flag(sheet: Sheet) -> None:
    """Yes and no under a header such as "PM?"."""
    for column in sheet.free():
        if re.fullmatch(_IS_AFTERNOON, column.heading.words) and column.sample.only(kinds.is_flag):
            sheet.take("period", column)
            sheet.codes["period"] = {
                fold(cell): "am" if kinds.reads(parse_flag)(cell) and not parse_flag(cell) else "pm"
                for cell in column.sample.values
            }


def _add_part(sheet: Sheet, person: Person, role: str, clock: Column) -> None:
    """A plain "Minutes" or "AM/PM" that stands apart from the hour may be of something else."""
    found = sheet.of(role)
    named = [column for column in found if column.heading.qualifier == clock.heading.qualifier]
    if sheet.is_given(role) or not (found := named or person.own(found)):
        return
    part = nearest(found, clock)
    ours = [sheet.roles[r] for r in ("time", "hour", "minute") if r in sheet.roles]
    if part.heading.of_birth or any(abs(part.index - c.index) == 1 for c in ours) or part.is_empty:
        sheet.roles[role] = part
    elif sheet.is_in_another_event(part) or sheet.has_header_like(ACTIVITY):
        sheet.pass_over(role, [part], on_a_guess=True)
    else:
        sheet.take(role, part, on_a_guess=True)


def _add_unknown_flag(sheet: Sheet, person: Person) -> None:
    """Forms that demand a time have a box to tick if it is not known."""
    for column in [] if sheet.is_given("time_unknown") else sheet.free():
        words = column.heading.words
        if not ({"time", "hour"} & set(column.heading.roles)) or person.is_anothers(column):
            continue
        if _is_flag(column):
            sheet.roles["time_unknown"] = column
            if not re.search(TIME_UNKNOWN, words):
                cells = {fold(cell): parse_flag(cell) for cell in column.sample.values}
                sheet.codes["time_unknown"] = {
                    c: "no" if yes else "yes" for c, yes in cells.items()
                }


def _choose_clock(sheet: Sheet, person: Person) -> None:
    times = [c for c in sheet.of("time", "hour", "dated time") if _is_on_the_day(sheet, person, c)]
    times = [c for c in times if not _is_flag(c)]
    by_value = [
        column
        for column in sheet.unnamed()
        if column.heading.is_own and column.sample.mostly(kinds.is_spelt_double_hour)
    ]
    found = person.own(times) or [c for c in by_value if not person.is_anothers(c)]
    if person.date.sample.mostly(kinds.is_timed):
        # A "time" beside a date of birth that has its own is the time of something else.
        found = [c for c in found if c.heading.of_birth or _fills_gaps(person.date, c)]
    elif not found:
        _look_for_unnamed(sheet, person)
    if shared := [column for column in found if person.is_shared(column, times)]:
        if not person.is_guest():
            raise sheet.ask("time", shared, or_none=True)
        found = []
    # A double hour's name gives way to a clock time, and stands in where that is missing.
    named = [column for column in found if column.sample.mostly(kinds.is_double_hour)]
    clocks = [column for column in found if column not in named]
    if any(column.heading.of_birth for column in found):
        clocks = [column for column in clocks if column.heading.of_birth]
    clock, double_hour = (_one_of(sheet, person, columns) for columns in (clocks, named))
    if clock and double_hour and not sheet.is_given("double_hour"):
        sheet.roles["double_hour"] = double_hour
    if chosen := clock or double_hour:
        sheet.roles["hour" if chosen.role == "hour" else "time"] = chosen
        _check_gaps(sheet, person, chosen, [c for c in times if c not in sheet.roles.values()])
        sheet.pass_over("time", [c for c in times if c not in sheet.roles.values()])
    elif not person.date.sample.some(kinds.is_timed):
        # As under "Birth time (minutes after midnight)".
        named = [c for c in sheet.free() if {"time", "hour"} & set(c.heading.roles)]
        named = [c for c in named if c.heading.of_birth and c.heading.is_own and not _is_flag(c)]
        if counts := [c for c in named if c.sample.only(str.isdigit) and not person.others]:
            raise sheet.ask("time", counts, or_none=True)


def _fills_gaps(date: Column, column: Column) -> bool:
    untimed = date.sample.some(lambda cell: not (kinds.is_timed(cell) or kinds.is_midnight(cell)))
    return untimed and column.sample.mostly(kinds.is_double_hour)


def _check_other_accounts(sheet: Sheet, person: Person) -> None:
    """Asks if the certificate's time, or one that is remembered, is not the one that is read."""
    accounts = [column for column in sheet.free() if _is_an_account(person, column)]
    chosen = [sheet.roles[role] for role in ("time", "hour") if role in sheet.roles]
    if chosen:
        accounts = [c for c in accounts if not comparisons.same_times(sheet.cells, chosen[0], c)]
    if accounts:
        raise sheet.ask("time", chosen + accounts, or_none=True)


def _is_an_account(person: Person, column: Column) -> bool:
    heading = column.heading
    if person.others and person.is_anothers(column):
        return False
    # The heading's own words leave out who recalls it, and where it is written.
    words = fold(column.header).replace("_", " ")
    on_paper, rest = take(_ON_PAPER, words)
    named = (on_paper and not heading.names_person) or re.search(_RECALLED, words)
    if not named or re.search(OTHER_EVENT, rest):
        return False
    return column.sample.mostly(lambda t: kinds.is_time_alone(t) and not kinds.is_double_hour(t))


def _check_gaps(sheet: Sheet, person: Person, chosen: Column, others: list[Column]) -> None:
    """Asks if some rows have their time of birth in another column, as under AM and PM."""
    for other in others:
        alike = other.heading.is_own or period_over(other)
        if not (alike and other.heading.of_birth) or person.is_anothers(other) or person.others:
            continue
        if other.role != chosen.role or re.search(_NOT_THE_CLOCK, other.heading.words):
            continue
        timed = [
            pl.col(f"c{c.index}").str.contains(r"\d").fill_null(False) for c in (chosen, other)
        ]
        if comparisons.rows_where(sheet.cells, [chosen, other], ~timed[0] & timed[1]):
            raise sheet.ask("time", [chosen, other], or_none=True)


def _is_flag(column: Column) -> bool:
    """As under "Birth time known?". A 0 and a 1 are hours too."""
    asks = re.search(f"{TIME_UNKNOWN}|{TIME_KNOWN}", column.heading.words)
    return bool(asks) and column.sample.only(kinds.reads(parse_flag))


def _is_on_the_day(sheet: Sheet, person: Person, column: Column) -> bool:
    """Whether a time that has dates of its own, as when a form was filled in, has the birth's."""
    if column.role != "dated time" or column.heading.of_birth:
        return True
    if column.sample.mostly(lambda cell: bool(re.search(_DAYS_OF_BARE_TIMES, cell))):
        return True
    return comparisons.same_days(sheet.cells, [person.date], [column])


def _one_of(sheet: Sheet, person: Person, columns: list[Column]) -> Column | None:
    columns = [c for c in columns if c.heading.of_birth] or columns
    columns = [c for c in columns if not re.search(_NOT_THE_CLOCK, c.heading.words)] or columns
    if sheet.of("minute"):
        columns = [column for column in columns if column.role == "hour"] or columns
    if len(columns) > 1:
        # An "Hour" beside a "Time" only repeats it.
        clocks = [column for column in columns if column.role != "hour"]
        columns = clocks if any(c.sample.mostly(kinds.is_clock) for c in clocks) else columns
    columns = [column for column in columns if is_birth_time(sheet, person, column)]
    if not all(comparisons.same_times(sheet.cells, columns[0], other) for other in columns[1:]):
        raise sheet.ask("time", columns, or_none=True)
    if len(set(map(period_over, columns))) > 1:
        raise sheet.ask("time", columns, or_none=True)
    if len(columns) < 2:
        return next(iter(columns), None)
    return max(columns, key=lambda c: (comparisons.filled_rows(sheet.cells, c), c.header))


def _look_for_unnamed(sheet: Sheet, person: Person) -> None:
    """Clock times under a header that says nothing are never read unasked."""
    found = [
        column
        for column in sheet.unnamed()
        if not person.is_anothers(column) and _holds_clocks(column)
    ]
    beside = [
        column
        for column in found
        if column.heading.of_birth
        or not column.header
        or column.sample.mostly(kinds.is_spelt_double_hour)
        or _looks_like_births(sheet, column)
    ]
    # "Time of birth, as mother recalls" names a person, and is not her time.
    beside += [
        column
        for column in sheet.of("time", "hour")
        if column.heading.of_birth and column.heading.names_person and not person.others
        if column_before(sheet, column) in sheet.roles.values() and not column.is_empty
    ]
    if beside:
        raise sheet.ask("time", beside, or_none=True)
    sheet.pass_over("time", found + [c for c in sheet.free() if c.role == "time"])


def _looks_like_births(sheet: Sheet, column: Column) -> bool:
    """Births come at any minute and at night, and most other things do not."""
    if column_before(sheet, column) in sheet.roles.values():
        return not (column.role and column.sample.only(kinds.is_office_slot))
    return not (column.sample.only(kinds.is_daytime) or _has_other_business(sheet))


def _has_other_business(sheet: Sheet) -> bool:
    others = (c for c in sheet.free() if c.holds_dates and not c.heading.of_birth)
    return any(c.heading.mark is Mark.NONE for c in others) or sheet.has_header_like(ACTIVITY)


def _holds_clocks(column: Column) -> bool:
    if column.heading.of_birth:
        return column.sample.mostly(lambda cell: len(cell) > 2 and kinds.is_time(cell))
    return column.sample.mostly(kinds.is_time_alone)
