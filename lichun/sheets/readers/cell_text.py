"""A workbook's typed cells as text that people recognise and the parsers read."""

import re
from datetime import date, datetime, time, timedelta

from lichun.civil import DAY_S
from lichun.sheets.readers.number_formats import Shown

_DAYS = (-200_000, 2_000_000)


class ShortYear(str):
    """A whole date, in a cell that shows only the last two digits of its year."""

    def as_shown(self) -> str:
        return re.sub(r"[0-9]{2}([0-9]{2})-([0-9]{2})-", r"\1/\2/", self, count=1)


def number_text(number: float, shown: Shown, base: int) -> str:
    """A number as its format shows it. `base` is the workbook's date system, 1900 or 1904."""
    if shown.prefix:
        bare = number_text(number, shown._replace(prefix=""), base)
        return f"{shown.prefix} {bare.as_shown() if isinstance(bare, ShortYear) else bare}"
    if shown.words:
        return dict(shown.words).get(number) or cell_text(number)
    if shown.digits and number.is_integer():
        digits = f"{int(number):0{shown.digits}}"
        return re.sub(r"\B(?=(?:[0-9]{2})+$)", ":", digits) if shown.colons else digits
    if not (shown.date or shown.time) or not _DAYS[0] < number < _DAYS[1]:
        return cell_text(number)
    seconds = round(number * DAY_S)
    if abs(number) < 1 or (not shown.date and (abs(number) < 2 or shown.elapsed)):
        return duration_text(seconds)
    # Excel counts a 29 February 1900. Programs that write earlier dates count from 12-30.
    zero = (
        datetime(1904, 1, 1) if base == 1904 else datetime(1899, 12, 31 if 0 < number < 60 else 30)
    )
    return moment_text(zero + timedelta(seconds=seconds), shown)


def moment_text(moment: datetime, shown: Shown) -> str:
    """A date without the parts that its format hides.

    Typing 5/12 stores the current year, and typing May 1990 stores the 1st: neither is a birth's.
    """
    day, _, clock = cell_text(moment).partition(" ")
    if shown.time and not shown.date:
        return clock
    if shown.date and not shown.whole_date:
        day = _part_of(day, shown)
    timed = shown.time or (clock != "00:00" and (shown.whole_date or not shown.date))
    text = " ".join(filter(None, (shown.mark, day, clock if timed else "")))
    return ShortYear(text) if shown.year == 2 and shown.whole_date else text


def _part_of(iso_date: str, shown: Shown) -> str:
    year, month, day = iso_date.split("-")
    if shown.year:
        return f"{year}-{month}" if shown.month else year
    if shown.month and shown.day:
        return f"--{month}-{day}"
    return str(int(month if shown.month else day))


def hides_time(number: float, shown: Shown) -> bool:
    """Whether a date's cell holds a time of day that its format leaves out."""
    dated = shown.whole_date and 1 <= abs(number) < _DAYS[1]
    return dated and not shown.time and round(number * DAY_S) % DAY_S != 0


def day_count(iso: str, base: int = 1900) -> float:
    """A date that a workbook wrote as text, as the number that it would otherwise hold."""
    moment = datetime.fromisoformat(iso).replace(tzinfo=None)
    days = (
        moment - (datetime(1904, 1, 1) if base == 1904 else datetime(1899, 12, 30))
    ) / timedelta(1)
    return days - 1 if base == 1900 and 1 <= days < 61 else days


def formula_text(formula: str) -> str:
    """What stands for a formula with no saved value. An empty cell would pass for "not known"."""
    return f"={formula.removeprefix('of:').removeprefix('=') or '…'}"


def cell_text(value: object) -> str:
    if isinstance(value, str):
        return value
    if isinstance(value, bool):
        return "TRUE" if value else "FALSE"
    if isinstance(value, float):
        # A spreadsheet shows 15 digits, which hides the noise in -74.01000000000001.
        return str(int(value)) if value.is_integer() and abs(value) < 1e21 else f"{value:.15g}"
    if isinstance(value, datetime):
        if value.microsecond >= 500_000 and value.year < 9999:
            value += timedelta(seconds=1)
        return value.isoformat(" ", "seconds" if value.second else "minutes")
    if isinstance(value, time):
        return cell_text(datetime.combine(date.min, value) - datetime.min)
    if isinstance(value, timedelta):
        return duration_text(round(value.total_seconds()))
    return str(value)


def duration_text(seconds: int) -> str:
    minutes, second = divmod(abs(seconds), 60)
    text = f"{'-' if seconds < 0 else ''}{minutes // 60:02}:{minutes % 60:02}"
    return f"{text}:{second:02}" if second else text
