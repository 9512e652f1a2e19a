"""A last look at the columns that have no role, for values that would change a chart."""

import re

from lichun.parsing.text import any_of, fold
from lichun.sheets.columns import value_types as kinds
from lichun.sheets.columns.column import Column
from lichun.sheets.columns.people import Person
from lichun.sheets.columns.sheet import Sheet
from lichun.sheets.layout import PLACE_ROLES
from lichun.sheets.rows import zone_words
from lichun.zones.zone import Zone, parse_zone

_RECORDED = any_of("record* arriv*", "[记記][录錄録] 기록")
_A_CLOCK = r"^\D*(?:\d\d?|[一两兩二三四五六七八九十]+) ?(?:[点點時时시]|:\d|giờ|o'?clock)"
_OF_MINUTES = r"^$|^mn$|[分분]$|\bmin|phut"
_PERIOD_LETTERS = ({"a", "p"}, {"sa", "ch"}, {"s", "c"})
_CALENDAR_LETTERS = ({"l", "s"}, {"l", "g"}, {"a", "d"}, {"ta", "tay"}, {"chinese", "western"})
_OF_A_CALENDAR = r"\bcal\b|\blich\b|reckon|loai ngay|date type"


def check_unexplained(sheet: Sheet, person: Person) -> None:
    clock = sheet.roles.get("time") or sheet.roles.get("hour")
    timed = clock or person.date.sample.some(kinds.is_timed)
    for column in sheet.free():
        if column.is_empty or person.is_anothers(column):
            continue
        if not (timed or sheet.is_given("time", "hour")) and _may_be_the_time(sheet, column):
            raise sheet.ask("time", [column], or_none=True)
        if column.heading.other_event:
            continue
        if clock and abs(column.index - clock.index) == 1:
            _look_beside_clock(sheet, clock, column)
        if timed and _may_be_the_zone(sheet, column):
            raise sheet.ask("tz", [column], or_none=True)
        if sheet.calendar_is_open and _may_be_the_calendar(sheet, person.date, column):
            raise sheet.ask("lunar", [column], or_none=True)


def _may_be_the_time(sheet: Sheet, column: Column) -> bool:
    """As under "Time recorded by the hospital", where there is no other date to go with."""
    heading = column.heading
    dates = (other.heading for other in sheet.free() if other.holds_dates)
    if any(other.other_event or not other.of_birth for other in dates):
        return False
    if column.sample.only(lambda cell: bool(re.fullmatch("[0-2][0-9][0-5][0-9]", cell))):
        return bool({"time", "hour"} & set(heading.roles)) and not heading.other_event
    if not column.sample.mostly(kinds.is_time_alone):
        # Times in a dialect must refuse their rows, rather than leave them with none.
        named = heading.of_birth and not heading.other_event
        return named and column.sample.mostly(lambda cell: bool(re.search(_A_CLOCK, cell)))
    if heading.of_birth:
        return heading.is_whole_name or not column.sample.only(kinds.is_office_slot)
    return bool(re.search(_RECORDED, heading.words)) and not column.sample.only(kinds.is_daytime)


def _look_beside_clock(sheet: Sheet, clock: Column, column: Column) -> None:
    cells = set(map(fold, column.sample.values))
    halves = clock.sample.only(lambda cell: bool(re.match(r"(?:0?[1-9]|1[0-2])(?!\d)", cell)))
    open_period = halves and not (sheet.is_given("period") or "period" in sheet.roles)
    if open_period and cells in _PERIOD_LETTERS:
        raise sheet.ask("period", [column], or_none=True)
    if "minute" in sheet.roles or sheet.is_given("minute") or column.index < clock.index:
        return
    whole_hours = clock.sample.only(lambda cell: cell.isdigit() and len(cell) < 3)
    minutes = all(re.fullmatch("[0-5]?[0-9]", cell) for cell in cells)
    if whole_hours and minutes and re.search(_OF_MINUTES, column.heading.words):
        sheet.roles["hour"] = sheet.roles.pop("time", clock)
        sheet.take("minute", column, on_a_guess=not column.header)


def _may_be_the_zone(sheet: Sheet, column: Column) -> bool:
    """Offsets, or names such as EST and 美东时间, under a header that does not say so."""
    if not sheet.given_zone or sheet.is_given("tz") or sheet.roles.keys() & {"tz", *PLACE_ROLES}:
        return False
    if column.role == "tz" or not column.sample.only(lambda cell: _zone(cell) is not None):
        return False
    zones = filter(None, map(_zone, column.sample.values))
    return not all(zone_words.agree(zone, sheet.given_zone) for zone in zones)


def _zone(cell: str) -> Zone | None:
    if re.fullmatch("[-+][01][0-9]:?(?:00|30|45)", cell):
        return parse_zone(cell) if kinds.reads(parse_zone)(cell) else None
    worded = re.search("^[A-Z]{3,4}$|(?i:time|giờ)|[时時][间間]$|시간$", cell) and len(cell) < 30
    return zone_words.zone_named(cell) if worded else None


def _may_be_the_calendar(sheet: Sheet, date: Column, column: Column) -> bool:
    """L and S are sizes too, so they must adjoin the date or have a telling header."""
    if sheet.roles.keys() & {"lunar", "solar", "calendar"}:
        return False
    cells = set(map(fold, column.sample.values))
    named = bool(re.search(_OF_A_CALENDAR, column.heading.words))
    if cells in _CALENDAR_LETTERS:
        return named or (abs(column.index - date.index) == 1 and "size" not in column.heading.words)
    return named and cells <= {"0", "1", "2"}
