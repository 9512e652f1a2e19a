"""Which of a table's dates is the date of birth.

A header that names the birth outranks one that does not. Dates of equal rank must agree, or be one
date in two calendars, or be under "male" and "female". Anything else is a question.
"""

import datetime
import re
from dataclasses import replace

from lichun.parsing.text import fold
from lichun.sheets.columns import comparisons, questions
from lichun.sheets.columns import value_types as kinds
from lichun.sheets.columns.calendar_marks import Mark
from lichun.sheets.columns.column import Column
from lichun.sheets.columns.context_words import ACTIVITY, AGE, BIRTH, CHILD, DATED_EVENT, NEWBORNS
from lichun.sheets.columns.date_candidates import Date, dates_in, part_beside, whole, with_its_parts
from lichun.sheets.columns.families import deliveries, has_own_person, is_mother_and_child
from lichun.sheets.columns.headers import Certainty
from lichun.sheets.columns.people import Person
from lichun.sheets.columns.sheet import Sheet
from lichun.sheets.columns.twin_dates import check_twins
from lichun.sheets.layout import WHOLE_DATE_ROLES
from lichun.sheets.options import NeedsOption

_RECENT_YEAR = 2015
"""Dates from here on may well be those of visits and forms."""
_SPREADSHEET_YEAR = 2000
"""Dates from here on may be those of older records."""
_OLDER_BY_YEARS = 10
_STAMPS = ("timestamp", "ts", "タイムスタンプ", "时间戳", "時間戳記", "타임스탬프", "dau thoi gian")


def choose_date(sheet: Sheet) -> Person:
    """Gives the date's columns their roles."""
    date = _given(sheet) or _chosen(sheet, dates_in(sheet))
    sheet.roles |= date.roles
    if "year" in date.roles and not sheet.is_given("era") and (eras := sheet.of("era")):
        sheet.roles["era"] = eras[0]
    return Person(date.first, _other_people(sheet, date))


def _given(sheet: Sheet) -> Date | None:
    roles = sheet.roles
    if role := next((role for role in WHOLE_DATE_ROLES if role in roles), None):
        date = Date({role: roles[role]})
        if roles[role].sample.mostly(kinds.is_date_without_year) and not sheet.is_given("year"):
            years = [year for year in sheet.of("year") if year.heading.of_birth]
            return Date(date.roles | {"year": years[0]}) if len(years) == 1 else date
        return date
    anchor = next((roles[r] for r in ("year", "lunar_year", "month", "day") if r in roles), None)
    if anchor is None:
        return None
    role = "lunar_year" if "lunar_year" in roles else "year"
    year = roles.get(role) or part_beside(sheet, anchor, "year")
    if year is None:
        raise sheet.ask("year", sheet.free() or sheet.all_columns)
    date = with_its_parts(sheet, year)
    if len(date.roles) == 1:
        missing = "day" if part_beside(sheet, year, "month") else "month"
        raise sheet.ask(missing, sheet.free() or sheet.all_columns)
    return Date({role: year} | {r: column for r, column in date.roles.items() if r != "year"})


def _chosen(sheet: Sheet, dates: list[Date]) -> Date:
    named = [date for date in dates if date.of_birth]
    readable = [date for date in dates if date.is_readable]
    vague = [d for d in readable if not d.of_birth and d.heading.certainty is Certainty.LIKELY]
    if sure := [date for date in named if date.is_readable]:
        date = _with_true_year(sheet, _among_named(sheet, sure, vague), named)
        if rivals := _older_than(sheet, date) or _of_another_name(sheet, date):
            raise _ask(sheet, [date, *rivals])
        if babies := deliveries(sheet, date.first):
            raise _ask(sheet, [date, *map(whole, babies)])
    elif named and vague:
        # A year of birth, or dates that cannot be read, can still vouch for a plain "Date".
        date = _one_of(sheet, vague)
        if not any(comparisons.is_within(sheet.cells, *_pair(date, n)) for n in named):
            raise _ask(sheet, [*(n for n in named if n.role != "year"), date])
    elif by_sex := _by_sex(sheet, [whole(c) for c in sheet.free() if not c.heading.other_event]):
        date = by_sex
    elif vague:
        date = _among_vague(sheet, vague)
    else:
        date = _unreadable(sheet, dates)
    used = [*date.columns, *sheet.roles.values(), *sheet.lunar_parts]
    unused = [d for d in readable if d.first not in used]
    for other in unused:
        if other.first.role != "dated time":
            sheet.pass_over(other.role, [other.first])
    return date


def _older_than(sheet: Sheet, date: Date) -> list[Date]:
    """A header that only holds a word for birth, over recent dates, yields to much older ones."""
    year = date.usual_year or 0
    if date.heading.is_own or re.search(CHILD, date.heading.words) or year < _RECENT_YEAR:
        return []
    columns = [c for c in sheet.free() if c.holds_dates and not c.heading.other_event]
    others = [whole(column) for column in columns if not column.heading.names_person]
    return [other for other in others if (other.usual_year or year) <= year - _OLDER_BY_YEARS]


def _of_another_name(sheet: Sheet, date: Date) -> list[Date]:
    """The dates under unknown headers, if the only names are not those of this date's person."""
    ours = date.heading.qualifier
    names = [column.heading.qualifier for column in sheet.of("name")]
    if date.heading.is_own or not names or any(said & ours or not said for said in names):
        return []
    return [whole(c) for c in sheet.unnamed() if c.holds_dates and c not in date.columns]


def _pair(date: Date, named: Date) -> tuple[Column, Column]:
    return (named.first, date.first) if named.role == "year" else (date.first, named.first)


def _among_named(sheet: Sheet, dates: list[Date], vague: list[Date]) -> Date:
    if by_sex := _by_sex(sheet, dates):
        return by_sex
    not_relatives = [date for date in dates if not date.heading.is_relative]
    if not not_relatives and (vague or has_own_person(sheet)):
        raise _ask(sheet, vague + dates)
    own = [date for date in dates if date.heading.is_own]
    if not own and is_mother_and_child(sheet, [date.first for date in dates]):
        return _one_of(sheet, dates)
    # "DOB" beside "DOB 2" is a second person as much as a first.
    numbered = [d for d in dates if any(word.isdigit() for word in d.heading.qualifier)]
    return _one_of(sheet, (own + numbered if own else not_relatives) or dates)


def _with_true_year(sheet: Sheet, date: Date, named: list[Date]) -> Date:
    """A spreadsheet gives a birthday that is typed with no year the year in which it is typed."""
    typed_in = date.usual_year or 0
    if len(date.roles) > 1 or typed_in < _RECENT_YEAR:
        return date
    for year in (d for d in named if list(d.roles) == ["year"]):
        ours = year.heading.qualifier == date.heading.qualifier
        if ours and (year.usual_year or typed_in) < typed_in - 1:
            sheet.note_taken("year", year.first, on_a_guess=True)
            return Date(year.roles | date.roles)
    _check_ages(sheet, date, typed_in)
    return date


def _check_ages(sheet: Sheet, date: Date, year: float) -> None:
    """Asks if the people are much older than the dates allow."""
    most = datetime.date.today().year - year + _OLDER_BY_YEARS
    for column in (c for c in sheet.free() if re.fullmatch(AGE, c.heading.words)):
        if column.sample.mostly(lambda age: age.isdecimal() and len(age) < 4 and int(age) > most):
            raise _ask(sheet, [date])


def _among_vague(sheet: Sheet, dates: list[Date]) -> Date:
    """Headers such as "Date" are believed only if nothing else could be the birth."""
    years = {date: year for date in dates if (year := date.usual_year)}
    old = [date for date, year in years.items() if year < _RECENT_YEAR]
    recent = [date for date in years if date not in old]
    by_age = len(old) == 1 and len(recent) == len(dates) - 1 > 0
    if by_age and all(years[date] - years[old[0]] >= _OLDER_BY_YEARS for date in recent):
        sheet.take(old[0].role, old[0].first, on_a_guess=True)
        return old[0]
    date = _one_of(sheet, dates)
    for said in sheet.asides:
        if re.search(DATED_EVENT, fold(said)) and not re.search(
            f"{BIRTH}|birth|生日|생일|命[盘盤]", fold(said)
        ):
            raise questions.births_or_not(said, date.first, sheet.headers)
    year = date.usual_year or 0
    others = [whole(c) for c in sheet.unnamed() if c.holds_dates and c not in date.columns]
    # A birth is the earliest of a person's dates, and an old "date 2" is another person's.
    earlier = [
        other
        for other in others
        if (other.usual_year or 0) < max(year, _RECENT_YEAR if other.first.role else 0)
    ]
    if earlier := [
        e for e in earlier if not comparisons.same_days(sheet.cells, date.columns, e.columns)
    ]:
        raise _ask(sheet, [date, *earlier])
    if year >= _RECENT_YEAR and _is_about_events(sheet, date):
        raise _ask(sheet, [date])
    _check_ages(sheet, date, year)
    if year >= _SPREADSHEET_YEAR and _is_about_events(sheet, date):
        if sheet.has_header_like(ACTIVITY):
            raise _ask(sheet, [date])
        sheet.note_taken(date.role, date.first, on_a_guess=True)
    return date


def _is_about_events(sheet: Sheet, date: Date) -> bool:
    """Whether recent dates are more likely those of visits or orders than of newborns."""
    if sheet.of("tz", "longitude") or sheet.has_header_like(NEWBORNS):
        return False
    others = [c for c in sheet.free() if c not in date.columns and not c.holds_dates]
    unexplained = any(column.role is None for column in others)
    return (
        date.heading.words in _STAMPS
        or sheet.has_header_like(f"{ACTIVITY}|{AGE}")
        or any(column.heading.other_event for column in others)
        or (unexplained and not sheet.of("time", "hour", "sex"))
    )


def _one_of(sheet: Sheet, dates: list[Date]) -> Date:
    """One date from several of equal rank. A lunar one fills the gaps in its Gregorian twin."""
    if (
        len(dates) > 1
        and len({date.heading.qualifier for date in dates if not date.heading.is_own}) < 2
    ):
        dates = [d for d in dates if d.first.role != "dated time"] or dates
        dates = [d for d in dates if "utc" not in d.heading.words] or dates
        lunar = [date for date in dates if date.is_lunar]
        solar = [date for date in dates if date.heading.mark is Mark.SOLAR]
        unmarked = [date for date in dates if date not in lunar + solar]
        twins = len(lunar) == 1 == len(solar or unmarked) and lunar[0].role != "year"
        if twins and not sheet.is_given("lunar_date"):
            sheet.roles["lunar_date"] = lunar[0].first
        if len(lunar) == 1 == len(solar or unmarked):
            check_twins(sheet, (solar or unmarked)[0], lunar[0])
            if len(lunar[0].roles) == 3 and not sheet.is_given("lunar_date", "lunar_year"):
                sheet.lunar_parts = lunar[0].columns
        dates = solar or unmarked or lunar
    first, *rest = dates
    # Twins share a day, and are two people all the same.
    people = {date.heading.qualifier for date in dates if not date.heading.is_own}
    names = [c.header for c in sheet.of("name")]
    repeated = len(set(names)) < len(names) and bool(rest)
    if len(people) > 1 or repeated or not all(_is_same_birth(sheet, first, date) for date in rest):
        raise _ask(sheet, dates)
    return max(dates, key=lambda date: _fullness(sheet, date)) if rest else first


def _is_same_birth(sheet: Sheet, one: Date, other: Date) -> bool:
    if not comparisons.same_days(sheet.cells, one.columns, other.columns):
        return False
    timed = all(date.first.sample.some(kinds.is_timed) for date in (one, other))
    return not timed or comparisons.same_times_of_dates(sheet.cells, one.first, other.first)


def _fullness(sheet: Sheet, date: Date) -> tuple[bool, int, bool, str]:
    timed = date.first.sample.some(kinds.is_timed)
    filled = comparisons.filled_rows(sheet.cells, date.first)
    return timed, filled, date.role != "year", date.first.header


def _by_sex(sheet: Sheet, dates: list[Date]) -> Date | None:
    """One column for men and one for women, of which each row fills one."""
    sexed = [
        date for date in dates if date.sex_role and (date.first.holds_dates or date.first.is_empty)
    ]
    roles = {str(date.sex_role): date.first for date in sexed}
    if len(roles) < 2 or len({date.first for date in sexed}) > 2:
        return None
    if any(date.of_birth and date.heading.is_own and not date.sex_role for date in dates):
        return None
    return Date(roles) if comparisons.never_both(sheet.cells, *roles.values()) else None


def _unreadable(sheet: Sheet, dates: list[Date]) -> Date:
    """A well-named column of bad dates is kept, so that each row is refused with its cause."""
    named = [d for d in dates if d.heading.certainty < Certainty.WEAK and list(d.roles) != ["year"]]
    rivals = [c for c in sheet.unnamed() if c.holds_dates]
    if named and not rivals:
        return min(named, key=lambda date: (not date.of_birth, date.is_lunar, date.first.is_empty))
    parts = [date for date in dates if len(date.roles) > 1]
    if len(rivals) > 1 or parts:
        raise _ask(sheet, parts + [whole(column) for column in rivals])
    dated = rivals or [column for column in sheet.columns if column.holds_dates]
    raise questions.no_date_column(dated or sheet.all_columns, sheet.headers)


def _other_people(sheet: Sheet, date: Date) -> list[Column]:
    """The dates of birth in the row that are not this person's."""
    unasked = replace(sheet.options, column={})
    others = []
    for other in dates_in(Sheet(sheet.table, sheet.cells, unasked)):
        if other.first.index in [column.index for column in sheet.roles.values()]:
            continue
        if not other.is_readable or (date.of_birth and not other.of_birth):
            continue
        if other.heading.qualifier != date.heading.qualifier:
            if not (other.heading.is_own and date.heading.is_own):
                others.append(other.first)
        elif other.heading.words == date.heading.words or (
            other.of_birth
            and other.heading.roles == date.heading.roles
            and other.heading.mark is date.heading.mark
            and "utc" not in other.heading.words
            and not comparisons.same_days(sheet.cells, date.columns, other.columns)
        ):
            others.append(other.first)
    return others


def _ask(sheet: Sheet, dates: list[Date]) -> NeedsOption:
    candidates = [("year" if d.role == "year" else "date", d.first) for d in dates]
    return questions.which_column(candidates, sheet.headers)
