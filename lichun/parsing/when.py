"""Reading a date with or without its time."""

from dataclasses import dataclass

from lichun.choices import CalendarName, DateOrder
from lichun.civil import DAY_S, HOUR_S
from lichun.parsing.clock_faces import part_s
from lichun.parsing.dates import Day, Reckoning, find_date, serial_day
from lichun.parsing.precision import Precision
from lichun.parsing.refusals import cause, refusal
from lichun.parsing.style import DateStyle
from lichun.parsing.text import fold_value, is_blank, pattern
from lichun.parsing.times import NO_TIME, Clock, read_time
from lichun.parsing.twin_dates import without_lunar_twin

PLAIN_ISO = (
    r"([0-9]{4})-(0[1-9]|1[0-2])-(0[1-9]|[12][0-9]|3[01])"
    r"(?:[ T]([01][0-9]|2[0-3]):([0-5][0-9])(?::([0-5][0-9]))?)?"
)
_PLAIN_DATE = r"([0-9]{4})[/.年](0?[1-9]|1[0-2])[/.月](0?[1-9]|[12][0-9]|3[01])日? ?"
# From 1908 to 2099. A smaller number may be a year, or a day and a month.
_SERIALS = range(3200, 73051)


@dataclass(frozen=True)
class Written:
    """A birth's date and time as written. The fields mean what they do in `Births`."""

    year: int
    month: int
    day: int
    second: int
    precision: Precision
    offset_s: int | None
    lunar: bool
    leap: bool
    approximate: bool = False
    calendar_hint: CalendarName | None = None


def parse_when(text: str, order: DateOrder | None = None, lunar: bool = False) -> Written:
    """Read a date, and its time if it has one. Whether the month has that day is not checked.

    `lunar` says that the caller knows the date to be lunar, which settles one such as 五月十五.
    """
    day, clock = read_when(text, DateStyle(order))
    if day.reckoning is Reckoning.DOUBTFUL:
        if not lunar:
            raise refusal("worded_as_lunar", text)
        day = day._replace(reckoning=Reckoning.LUNAR)
    is_lunar = day.reckoning is Reckoning.LUNAR
    return Written(*day[:3], *clock[:3], is_lunar, day.leap, clock.approximate, day.calendar_hint)


def doubtful_reckoning(text: str) -> str:
    return cause("worded_as_lunar", text)


def read_when(text: str, style: DateStyle) -> tuple[Day, Clock]:
    if iso := pattern(PLAIN_ISO).fullmatch(text):
        year, month, date, hour, minute, second = (int(part or 0) for part in iso.groups())
        clock = Clock(hour * HOUR_S + minute * 60 + second) if iso[4] else NO_TIME
        return Day(year, month, date), clock
    if plain := pattern(_PLAIN_DATE).fullmatch(text):
        return Day(int(plain[1]), int(plain[2]), int(plain[3])), NO_TIME
    folded = fold_value(text)
    if is_blank(folded):
        raise refusal("no_date")
    if folded.startswith("="):
        raise refusal("formula", text)
    serial = style.serial_base and pattern(r"([0-9]{4,5})(?:[.,]([0-9]+))?").fullmatch(folded)
    if style.serial_base and serial and int(serial[1]) in _SERIALS:
        decimals = (serial[2] or "").rstrip("0")
        days, second = divmod(part_s(decimals, DAY_S), DAY_S)
        day = serial_day(int(serial[1]) + days, style.serial_base)
        return day, Clock(second) if decimals else NO_TIME
    day, rest = find_date(without_lunar_twin(folded, style), text, style)
    if pattern(r"[-/.][0-9]{1,2}|[-+][0-9:]+").fullmatch(rest.strip()) and ":" not in rest:
        raise refusal("extra_number", text)
    return day, read_time(" ".join(rest.split()), text, dated=True) if rest.strip() else NO_TIME
