"""A workbook's typed cells as text that people recognise and the parsers read."""

import re
from datetime import date, datetime, time, timedelta
from functools import lru_cache
from typing import NamedTuple

from lichun.civil import DAY_S

# The number formats that a workbook refers to by id alone, as far as they matter here.
BUILT_IN_FORMATS = {
    **dict.fromkeys((14, 15, 16, 17, 27, 28, 29, 30, 31, 36, 50, 51, 54, 57, 58), "yyyy-mm-dd"),
    **dict.fromkeys((18, 19, 20, 21, 32, 33, 45, 46, 47), "h:mm"),
    22: "yyyy-mm-dd h:mm",
}


class Shown(NamedTuple):
    """What a number format shows."""

    date: bool
    time: bool
    digits: int
    """How many digits a whole number is padded to, with zeros."""
    lunar: bool = False
    """Whether Excel turns the date into a lunar one to show it, as under [$-130000]."""


@lru_cache(maxsize=1024)
def shown_by(number_format: str) -> Shown:
    codes = re.sub(r'"[^"]*"|[\\_*].|\[(?![hH]+\])[^\]]*\]', "", number_format).lower()
    codes = codes.partition(";")[0].replace("general", "").replace("g/通用格式", "")
    padded = len(codes) if re.fullmatch("00+", codes) else 0
    lunar = re.search(r"(?i)\[\$-(?:\w\w?)?(?:0e|1[1-3])[0-9a-f]{4}\]", number_format)
    return Shown(bool(re.search("[yd]", codes)), "h" in codes, padded, bool(lunar))


def number_text(number: float, shown: Shown, base: int) -> str:
    """A number as its format shows it. `base` is the workbook's date system, 1900 or 1904."""
    if shown.digits and number.is_integer():
        return f"{int(number):0{shown.digits}}"
    if not (shown.date or shown.time) or not -200_000 < number < 2_000_000:
        return cell_text(number)
    seconds = round(number * DAY_S)
    if abs(number) < 1 or (not shown.date and abs(number) < 2):
        return duration_text(seconds)
    # Excel counts a 29 February 1900. Programs that write earlier dates count from 12-30.
    zero = (
        datetime(1904, 1, 1) if base == 1904 else datetime(1899, 12, 31 if 0 < number < 60 else 30)
    )
    moment = zero + timedelta(seconds=seconds)
    text = cell_text(moment if shown.time or seconds % DAY_S else moment.date())
    # The cell holds the Gregorian date, though its header may well say 农历.
    return f"公历 {text}" if shown.lunar else text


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
