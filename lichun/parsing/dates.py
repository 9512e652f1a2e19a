"""Finding a date in text."""

import re
from datetime import date, timedelta
from enum import IntEnum
from typing import NamedTuple

from lichun.choices import CalendarName, DateOrder
from lichun.errors import InputError, quoted
from lichun.parsing.eras import ERA, LAST_BARE_MINGUO_YEAR, common_year, with_one_year
from lichun.parsing.numerals import NUMERAL, with_digits
from lichun.parsing.style import DateStyle
from lichun.parsing.text import pattern, take
from lichun.parsing.words import LEAP, LUNAR, PLAIN_MONTH, SOLAR, calendar_of_mark


class Reckoning(IntEnum):
    """What a date's own text says of its calendar."""

    UNSAID = 0
    SOLAR = 1
    LUNAR = 2
    DOUBTFUL = 3
    """Worded as lunar dates are (五月十五), with nothing that only they have."""


class Day(NamedTuple):
    year: int
    month: int
    day: int
    reckoning: Reckoning = Reckoning.UNSAID
    leap: bool = False
    calendar_hint: CalendarName | None = None
    """The calendar of the language in which the date is marked lunar."""


# English, then German, French, Spanish, Italian, Portuguese and Dutch, without accents.
_MONTH_NAMES = (
    "january jan januar janner janvier janv enero ene gennaio gen janeiro januari",
    "february feb februar fevrier fevr fev febrero febbraio fevereiro februari",
    "march mar marz maerz mrz mars marzo marco maart mrt",
    "april apr avril avr abril abr aprile",
    "may mai mayo maggio mag maio mei",
    "june jun juni juin junio giugno giu junho",
    "july jul juli juillet juil julio luglio lug julho",
    "august aug aout agosto ago augustus",
    "september sep sept septembre septiembre settembre set setembro",
    "october oct oktober okt octobre octubre ottobre ott outubro out",
    "november nov novembre noviembre novembro",
    "december dec dezember dez decembre diciembre dic dicembre dezembro",
)
MONTHS = {name: month for month, names in enumerate(_MONTH_NAMES, 1) for name in names.split()}
_VIETNAMESE_MONTHS = {
    **{"muoi mot": 11, "muoi hai": 12, "gieng": 1, "mot": 1, "hai": 2, "ba": 3, "tu": 4},
    **{"nam": 5, "sau": 6, "bay": 7, "tam": 8, "chin": 9, "muoi": 10, "chap": 12},
}
_LUNAR_MONTHS = {"正": 1, "冬": 11, "腊": 12, "臘": 12, "정": 1, "동짓": 11, "섣": 12}

_WEEKDAY = (
    r"\b(?:thu (?:hai|ba|tu|nam|sau|bay|[2-7](?![0-9]| ?[-/.a-z]))|chu nhat"
    r"|(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?"
    r"|(?:mon|diens|donners|frei|sams|sonn)tag|mittwoch|(?:lun|mar|mercre|jeu|vendre|same)di"
    r"|dimanche|lunes|martes|miercoles|jueves|viernes|sabado|domingo)\b\.?"
    r"|(?:星期|礼拜|禮拜|周|週)[一二三四五六日天]|[月火水木金土日]曜日?|[월화수목금토일]요일"
    r"|\([月火水木金土日一二三四五六월화수목금토일]\)"
)
_PILLAR = (
    "(?:[甲乙丙丁戊己庚辛壬癸][子丑寅卯辰巳午未申酉戌亥]"
    "|[갑을병정무기경신임계][자축인묘진사오미신유술해])"
)
_YEAR_NAME = (
    rf"(?:^|(?<=[年년])) ?{_PILLAR}[年년]|\(?{_PILLAR}(?:[年년]?\)|(?=[年년]))"
    r"|(?:\((?:nam )?|(?<=nam ))(?:giap|at|binh|dinh|mau|ky|canh|tan|nham|quy) "
    r"(?:t[yi]|suu|dan|mao|thin|巳|ngo|mui|than|dau|tuat|hoi)\b\)?"
)

_ERA = rf"(?:(?<![a-z])(?P<era>{ERA})\.? ?)?"
_START = r"(?<![0-9:])"
_END = r"(?![0-9:])"
_Y = r"(?P<y>[0-9]{1,4})"
_LONG_Y = r"(?P<y>[0-9]{4})"
_ANY_Y = r"'?(?P<y>[0-9]{4}|[0-9]{2})"
_M = r"(?P<m>[0-9]{1,2})"
_D = r"(?P<d>[0-9]{1,2})"
_NAME = rf"(?<![a-z])(?P<m>{'|'.join(MONTHS)})(?![a-z])\.?"
_ORDINAL = r"(?:st|nd|rd|th|er|°)?"
_GAP = r"[-/., ]*"
_MARK = r" ?[-/.\\_] ?"
_PAIR = rf"(?P<a>[0-9]{{1,2}})(?:{_MARK}| )(?P<b>[0-9]{{1,2}})(?:{_MARK}|,? )"
_FORMS = (
    rf"{_ERA}{_START}{_Y} ?[年년][, ]*{_M} ?[月월] ?{_D}(?: ?[日号號일]|{_END})",
    rf"{_ERA}{_START}(?<![0-9][-/.]){_LONG_Y}{_MARK}{_M}{_MARK}{_D}{_END}[日号號일]?",
    rf"(?<![0-9:.]){_PAIR}{_LONG_Y}{_END}",
    rf"{_START}{_LONG_Y} {_M} {_D}{_END}",
    rf"{_START}{_LONG_Y}{_GAP}{_NAME}{_GAP}{_D}{_END}{_ORDINAL}",
    rf"{_START}{_D}{_ORDINAL}(?: of| de)?{_GAP}{_NAME}(?: de)?{_GAP}{_LONG_Y}{_END}",
    rf"{_NAME}{_GAP}{_D}{_ORDINAL}[-/., ]+{_ANY_Y}{_END}",
    rf"{_START}{_D}{_ORDINAL}(?: of| de)?{_GAP}{_NAME}(?: de)?{_GAP}{_ANY_Y}{_END}",
    rf"{_START}{_D}[-, ]*(?:thang|thg|th) ?{_M}[-/, ]+(?:nam )?{_ANY_Y}{_END}",
    rf"{_START}{_M} ?[月월] ?{_D} ?[日号號일][, ]*{_LONG_Y} ?[年년]?",
    rf"{_START}{_D}[-/ ]{_M}[月월][-/ ]{_ANY_Y}{_END}",
    r"^(?P<y>1[6-9][0-9]{2}|2[0-9]{3})(?P<m>0[0-9]|1[0-2])(?P<d>[0-9]{2})"
    r"(?:\.0+$|(?=(?:[0-9]{4}|[0-9]{6})?(?![0-9])(?![.,][0-9]+$)))",
    r"^(?P<a>[0-3][0-9])(?P<b>[0-3][0-9])(?P<y>(?:1[6-9]|2[0-6])[0-9]{2})(?![0-9.])",
    rf"^{_ERA}(?P<y>[01][0-9]{{2}}|[0-9]{{2}})(?P<m>0[1-9]|1[0-2])(?P<d>[0-3][0-9])(?![0-9.])",
    r"^(?P<a>[1-9])(?P<b>[0-3][0-9])(?P<y>(?:19|20)[0-9]{2})(?![0-9.])",
    rf"{_ERA}{_START}(?P<y>[0-9]{{1,3}}){_MARK}{_M}{_MARK}{_D}{_END}",
)
_ISO_NO_YEAR = r"--([0-9]{2})-?([0-9]{2})"
_NO_YEAR = (
    rf"{_ISO_NO_YEAR}(?:[ t].*)?|[^0-9年년]*(?:[0-9]{{1,2}} ?)?[月월] ?"
    rf"(?:[0-9]{{1,2}}|初?{NUMERAL}+) ?[日号號일]?"
    rf"|(?:{'|'.join(MONTHS)})\.?[- ][0-9]{{1,2}}{_ORDINAL}"
    rf"|[0-9]{{1,2}}{_ORDINAL}[- ](?:{'|'.join(MONTHS)})"
)
# C's and Twitter's order: May 12 14:30:00 +0800 1990.
_YEAR_AFTER_TIME = r"^([a-z]+ [0-9]{1,2}) ([0-9]{1,2}:[0-9:]+(?: [-+a-z0-9]+)?) ([0-9]{4})$"


def find_date(folded: str, typed: str, style: DateStyle) -> tuple[Day, str]:
    """The date in folded text, and what is left of the text. `typed` is for messages."""
    text, reckoning, leap = _without_words(folded, typed)
    for form in _FORMS:
        if match := pattern(form).search(text):
            day = _day(match, typed, style, reckoning is Reckoning.LUNAR)
            rest = f"{text[: match.start()]} {text[match.end() :]}"
            hint = calendar_of_mark(folded) if reckoning is Reckoning.LUNAR else None
            return Day(*day, reckoning, leap, hint), rest
    raise InputError(_why_not(text, typed))


def serial_day(days: int, base: int) -> Day:
    """The date of a spreadsheet's day count, from 1900-03-01 on."""
    day = (date(1904, 1, 1) if base == 1904 else date(1899, 12, 30)) + timedelta(days)
    return Day(day.year, day.month, day.day)


def join_date(era: str, year: str, month: str, day: str) -> str:
    """One text for the folded cells of a date that is kept in several columns."""
    for name, part in (("year", year), ("month", month), ("day", day)):
        if not part:
            raise InputError(f"The {name} of birth is missing: fill it in.")
    year = pattern(r"^nam |\.0+$| ?[年년]$").sub("", year)
    month = pattern(r"^(?:thang|thg) ?|\.0*$| ?[月월]$").sub("", month)
    day = pattern(r"^ngay |\.0+$|(?<=[0-9])(?:st|nd|rd|th)$").sub("", day)
    if not pattern(f"(?:初|mung |mong )?(?:[0-9]{{1,2}}|{NUMERAL}+) ?[日号號일]?").fullmatch(day):
        raise InputError(f"The day {quoted(day)} is no day of a month: use 1 to 31.")
    return f"{era}{year}年{MONTHS.get(month, month)}月{day}"


def lacks_year(folded: str) -> bool:
    """Whether the text is a month and a day alone, as --05-12, 5月12日 and May 12 are."""
    return bool(pattern(_NO_YEAR).fullmatch(folded))


def with_year(year: str, month_and_day: str) -> str:
    """One text for the folded cells of a year and of a date that lacks one."""
    if not year:
        raise InputError("The year of birth is missing: fill it in.")
    year = pattern(r"^nam |\.0+$| ?[年년]$").sub("", year)
    if iso := pattern(_ISO_NO_YEAR).match(month_and_day):
        return f"{year}年{iso[1]}月{iso[2]}日{month_and_day[iso.end() :]}"
    return (
        f"{year}年{month_and_day}"
        if pattern("[月월]").search(month_and_day)
        else f"{month_and_day} {year}"
    )


def _without_words(text: str, typed: str) -> tuple[str, Reckoning, bool]:
    if not pattern("[^-0-9t:/. 年月日]").search(text):
        return text, Reckoning.UNSAID, False
    # Koreans mark a lunar date with (-), but others may mean by it that the time is unknown.
    minus, text = take(r"\(-\)", text)
    _, text = take(_WEEKDAY, text)
    leap, text = take(LEAP, text)
    lunar, text = take(f"{LUNAR}|{PLAIN_MONTH}", text)
    solar, text = take(rf"{SOLAR}|\(\+\)", text)
    _, text = take(rf"公元|西元|西暦|서기|{_YEAR_NAME}|\b(?:sinh|ngay|le)\b", text)
    text = pattern(r"\([ ,/]*\)").sub("", text).replace("元年", "1年").replace("元月", "1月")
    worded_so = pattern(f"月 ?{NUMERAL}+(?!{NUMERAL}| ?[日号號])").search(text)
    lunar_words = pattern(
        r"月 ?初|月 ?[廿卅](?!.?[日号號])|[正冬腊臘]月|정월|동짓달|섣달|\bm[uo]ng ?[0-9]"
        r"|thang (?:gieng|chap)"
    ).search(text)
    lunar = lunar or leap or (bool(lunar_words) and not solar)
    if lunar and solar:
        raise InputError(f"{quoted(typed)} is marked both lunar and Gregorian: keep one date.")
    text = pattern("([正冬腊臘정섣]|동짓)[月월달]").sub(lambda m: f"{_LUNAR_MONTHS[m[1]]}月", text)
    text = pattern(rf"(?<=thang )(?:{'|'.join(_VIETNAMESE_MONTHS)})\b").sub(
        lambda m: str(_VIETNAMESE_MONTHS[m[0]]), text
    )
    text = pattern(r"(?<=[a-z][0-9]{4}):").sub(" ", text)  # SAS writes 12MAY1990:14:30
    text = with_digits(pattern(r"(?<=月) ?初|\bm[uo]ng ?").sub("", text))
    text = pattern(_YEAR_AFTER_TIME).sub(r"\1 \3 \2", " ".join(text.split()).strip(", "))
    if "(" in text:
        text = with_one_year(text, typed)
    if lunar or solar:
        return text, Reckoning.LUNAR if lunar else Reckoning.SOLAR, leap
    return text, Reckoning.DOUBTFUL if worded_so or minus else Reckoning.UNSAID, False


def _day(match: re.Match[str], typed: str, style: DateStyle, lunar: bool) -> tuple[int, int, int]:
    parts = match.groupdict()
    digits, era = parts["y"], parts.get("era")
    if not era and "era" in parts and len(digits) < 4:
        bare = len(digits) == 3 and 0 < int(digits) <= LAST_BARE_MINGUO_YEAR
        era = "minguo" if bare or style.minguo else None
    if not era and len(digits) < 3:
        raise InputError(
            f"{quoted(typed)} has a two-digit year, which leaves the century open: "
            "write all four digits, or name the era (民國79年, H2)."
        )
    if not era and len(digits) == 3:
        raise InputError(f"The year in {quoted(typed)} has three digits: write all four.")
    if "a" in parts:
        month, day = _in_order(int(parts["a"]), int(parts["b"]), typed, style.order)
    else:
        month, day = MONTHS.get(parts["m"]) or int(parts["m"]), int(parts["d"])
    if not 1 <= month <= 12:
        raise InputError(f"{quoted(typed)} has the month {month}: use 1 to 12.")
    if not 1 <= day <= 31:
        raise InputError(f"{quoted(typed)} has the day {day}: use 1 to 31.")
    return common_year(era, int(digits), month, day, lunar) if era else int(digits), month, day


def _in_order(first: int, second: int, typed: str, order: DateOrder | None) -> tuple[int, int]:
    """The month and the day, of the two numbers before a year."""
    if order in (DateOrder.DMY, DateOrder.MDY):
        month, day = (second, first) if order is DateOrder.DMY else (first, second)
        if 1 <= day <= 12 < month:
            raise InputError(
                f"{quoted(typed)} would have the month {month} in the order {order}: "
                "write it as YYYY-MM-DD."
            )
        return month, day
    if first != second and 1 <= first <= 12 and 1 <= second <= 12:
        raise InputError(
            f"In {quoted(typed)} either the day or the month may come first: "
            "write it as YYYY-MM-DD."
        )
    return min(first, second), max(first, second)


def _why_not(text: str, typed: str) -> str:
    if pattern(r"[0-9]?[0-9][01][0-9][0-3][0-9](?:-[0-9*]+)?|[0-9]{6}").fullmatch(text):
        return (
            f"{quoted(typed)} has a two-digit year or no day: "
            "write the date as YYYY-MM-DD, with all four digits of the year."
        )
    if pattern(r"[0-9]{4} ?(?:[-/.年년] ?(?:[0-9]{1,2} ?[月월]?)?)?").fullmatch(text):
        return f"{quoted(typed)} is only part of a date: give year, month and day, as YYYY-MM-DD."
    if pattern(r"[0-9]{1,2}:[0-9:]+").fullmatch(text):
        return f"{quoted(typed)} is a time with no date: write YYYY-MM-DD HH:MM."
    if pattern("-?[0-9]{8,16}000").fullmatch(text):
        return (
            f"{quoted(typed)} looks like a count from 1970, which hides the wall clock: "
            "write it as YYYY-MM-DD HH:MM (in pandas, date_format='iso')."
        )
    if text.startswith("###"):
        return "The date was saved as #### by a spreadsheet: widen the column and save it again."
    return f"Cannot read {quoted(typed)} as a date: write it as YYYY-MM-DD, such as 1990-05-12."
