"""Which of the columns that have no role may hold remarks that change a chart."""

import re

from lichun.parsing.text import any_of, fold, pattern
from lichun.sheets.columns import value_types as kinds
from lichun.sheets.columns.calendar_marks import Mark
from lichun.sheets.columns.column import Column
from lichun.sheets.columns.context_words import ACCURACY, BIRTH, REMARKS
from lichun.sheets.columns.people import Person
from lichun.sheets.columns.sheet import Sheet
from lichun.sheets.layout import Guess, Topic
from lichun.sheets.rows.remark_words import THE_DATE

_CORRECTION = any_of(
    "correct* amended revised rectified dinh_chinh sua(?:_lai)? dieu_chinh",
    "[更修校订訂改]正 修改后 修改後 정정 보정",
)


def remark_columns(sheet: Sheet, person: Person) -> dict[str, list[int]]:
    """For each `Topic`, the columns to look in. A flag that settles a topic turns it off."""
    free = [c for c in sheet.free() if not (c.is_empty or person.is_anothers(c))]
    remarks = [column.index for column in free if _holds_remarks(column)]
    own_date = sheet.is_given("date", "born", "year", "lunar_date", "lunar_year")
    naming = [sheet.all_columns[n] for n in sheet.guesses.get(Guess.CALENDAR_REMARK, [])]
    marked = [
        c.index
        for c in naming
        if c.index in remarks or _holds_names(c) or c.sample.some(_marks_a_date)
    ]
    followed = [n for n in marked if n in remarks and person.date.heading.mark is not Mark.SOLAR]
    found = {
        Topic.CALENDAR: followed,
        Topic.OTHER_CALENDAR: [index for index in marked if index not in followed],
        Topic.PERIOD: [] if sheet.is_given("period") else remarks,
        Topic.ZONE: [] if sheet.is_given("tz") else remarks,
        Topic.DATE: [] if own_date else remarks,
        Topic.CORRECTION: [] if own_date else [c.index for c in free if _corrects(c)],
        Topic.ABROAD: [] if sheet.is_given("tz") else [c.index for c in free if c.flags_abroad],
    }
    return {topic.value: indexes for topic, indexes in found.items() if indexes}


def _holds_remarks(column: Column) -> bool:
    heading = column.heading
    if column.role or heading.mark is not Mark.NONE:
        return False
    if not column.header or pattern(f"{REMARKS}|{ACCURACY}").search(heading.words):
        return not column.sample.only(kinds.is_number)
    if heading.other_event:
        return False
    return heading.of_birth or column.sample.some(lambda c: bool(re.search(BIRTH, fold(c))))


def _holds_names(column: Column) -> bool:
    """As under a bare "Customer" too."""
    heading = column.heading
    bare = heading.is_own and bool(heading.qualifier) and not heading.roles
    return bare or column.role in ("name", "surname")


def _marks_a_date(cell: str) -> bool:
    """Under any header, as 农历 and "lunar birthday" do. AL is a state, and Lunar Labs a firm."""
    folded = fold(cell)
    if kinds.is_reckoning(cell):
        return len(cell.encode()) > 3
    return bool(pattern(f"{BIRTH}|{THE_DATE}").search(folded))


def _corrects(column: Column) -> bool:
    """As under "Corrected time". The day on which a correction was made is a recent one."""
    if not pattern(_CORRECTION).search(column.heading.words):
        return False
    if re.search("太[阳陽]|solar|태양", column.heading.words):
        return False
    return column.sample.mostly(
        lambda cell: (
            kinds.is_time_alone(cell)
            or (kinds.is_written_date(cell) and not re.search("20[2-9][0-9]", cell))
        )
    )
