"""Reading a time of day."""

from typing import NamedTuple

from lichun.civil import DAY_S, HOUR_S
from lichun.errors import InputError, quoted
from lichun.parsing.named_hours import NAME_BESIDE_CLOCK, named_hour_s
from lichun.parsing.numerals import with_digits, with_korean_digits
from lichun.parsing.precision import Precision
from lichun.parsing.style import TimeStyle
from lichun.parsing.text import is_blank, pattern, take
from lichun.zones.zone import parse_zone


class Clock(NamedTuple):
    second: int
    precision: Precision = Precision.EXACT
    offset_s: int | None = None
    approximate: bool = False
    """Whether the text says "about", or gives a range of which this is the middle."""


NO_TIME = Clock(0, Precision.NO_TIME)


def _hours(*spans: tuple[int, int, int]) -> dict[int, int]:
    return {hour: hour + add for first, last, add in spans for hour in range(first, last + 1)}


# The words for a part of the day, and the hour that each number means beside them.
_PERIODS = (
    (
        r"凌晨|清晨|早晨|早上|黎明|未明|早朝|朝早|새벽|아침|sang|in the morning",
        _hours((0, 11, 0), (12, 12, -12)),
    ),
    (r"上午|上晝|午前|오전|a\.? ?m\.?|sa|a|朝|早", _hours((0, 11, 0), (12, 12, -12))),
    (r"中午|正午|昼|낮|정오|trua|noon|midday", _hours((10, 17, 0), (0, 5, 12))),
    (
        r"下午|下晝|午後|午后|오후|p\.? ?m\.?|chieu|ch|p|in the afternoon",
        _hours((0, 11, 12), (12, 23, 0)),
    ),
    (r"傍晚|黄昏|黃昏|夕方|저녁|in the evening", _hours((4, 11, 12), (16, 23, 0))),
    (
        r"晚上|晚间|晚間|夜里|夜裡|夜间|夜間|夜晚|半夜|深夜|午夜|夜中|晚|夜|밤|toi|dem|khuya|night",
        _hours((0, 4, 0), (6, 12, 12), (17, 24, 0)),
    ),
)
_PERIOD = "(?<![a-z])(?:{})(?![a-z])".format("|".join(f"({words})" for words, _ in _PERIODS))
_NOON = ("noon", "midday", "正午", "정오", "midi")
_MIDNIGHT = r"midnight|minuit|^午夜$|^半夜$|자정|nua dem"
_UNKNOWN = r"(?:时辰|時辰|时间|時間|時刻|시간|time|gio)? ?(.*?)(?: ?(?:time|gio))?"
# What may part a time from its date. A dash that may be an offset's sign is not among them.
_LEADS = (r"^\.(?![0-9]+$)|^/", r"^- |^-(?=(?:1[3-9]|2[0-4])[:.h])", "^(?:出?生|生まれ|출?생)$")
_FILLER = (
    r"\(?\b(?:approx|local(?: time)?)\b\.?\)?|^a (?=[0-9])"
    r"|\b(?:at|um|a las|alle|ore|klo?|vao|luc|khoang|about|around|circa|ca|o'clock)\b\.?"
    r"|大约|大約|大概|约|約|左右|頃|ごろ|出生|生まれ|生$|출생|생$|경$|쯤|^~|^약|整$|[许許]$|钟$|鐘$"
)
_OFFSET = (
    r"(?<=[^-+ ]) ?\(?((?:utc|gmt)? ?[-+][0-9]{1,2}(?::?[0-9]{2}(?::[0-5][0-9])?)?|"
    r"(?<![a-z])(?:z|utc|[a-z]{1,4}t|"
    r"msk|wib|wita))\)?(?: \([^()0-9]+\))?$"
)
_CLOCK = (
    r"([0-9]{1,2}) ?(?::|\.(?=[0-9]{2})|[点點时時시]|gio|uhr|uur|hrs?|h|g|u) ?"
    r"(?:([0-9]{1,2}) ?(?::|\.(?=[0-9]{2})|分|분|phut|ph|min|m|p|')? ?"
    r"(?:(?<![0-9])([0-9]{1,2})(?:[.,]([0-9]+))? ?(?:秒|초|giay|s)?)?|(半|반|ruoi)|([13])刻)?"
    r"(?: ?(?:uhr|uur|hrs?|hours|h))?"
)


def read_time(folded: str, typed: str, style: TimeStyle = TimeStyle.PLAIN) -> Clock:
    """The time in folded text, which holds nothing else. `typed` is for messages."""
    if plain := pattern(r"([01]?[0-9]|2[0-3]):([0-5][0-9])(?::([0-5][0-9]))?").fullmatch(folded):
        return Clock(int(plain[1]) * HOUR_S + int(plain[2]) * 60 + int(plain[3] or 0))
    text = folded.strip(",;@_ ")
    for lead in _LEADS:
        text = pattern(lead).sub("", text).strip(", ")
    if _is_unknown(text.strip("() ")):
        return NO_TIME
    if (second := named_hour_s(text)) is not None:
        return Clock(second, Precision.NAMED_HOUR)
    if pattern(_MIDNIGHT).search(text):
        raise InputError(
            f"{quoted(typed)} may be the start of the day or its end: write 00:00 or 24:00."
        )
    text, offset_s = _without_offset(text, typed)
    _, text = take(f"{_FILLER}|{NAME_BESIDE_CLOCK}|^t(?=[0-9])", text)
    if text.startswith("(") and text.endswith(")"):
        text = text[1:-1]
    if text in _NOON:
        return Clock(12 * HOUR_S, offset_s=offset_s)
    # In Vietnam's 2h30p the p is for minutes.
    text = pattern(r"([hg] ?[0-9]{1,2}) ?p\b").sub(r"\1", with_digits(with_korean_digits(text)))
    period = pattern(_PERIOD).search(text)
    if period:
        text = f"{text[: period.start()]} {text[period.end() :]}".strip()
        style = TimeStyle.PLAIN
    hour, rest_s = _hour_and_rest(text, typed, style)
    if period and period.lastindex:
        hour = _in_period(hour, rest_s, period[0], _PERIODS[period.lastindex - 1][1], text, typed)
    if hour * HOUR_S + rest_s > DAY_S:
        raise InputError(f"No day has the time {quoted(typed)}: use 00:00 to 24:00.")
    return Clock(hour * HOUR_S + rest_s, offset_s=offset_s)


def join_time(period: str, hour: str, minute: str, second: str) -> str:
    """One text for the folded cells of a time that is kept in several columns."""
    hour, minute, second = (
        "" if is_blank(part) else pattern(r"\.0+$| ?[分분秒초]$").sub("", with_digits(part))
        for part in (hour, minute, second)
    )
    if minute and not hour:
        raise InputError("The minute of birth has no hour: fill in the hour, or clear the minute.")
    if minute and not (minute.strip("0") == "" and named_hour_s(hour) is not None):
        hour = pattern(r"(?<=[0-9]) ?(?:[点點时時시h]|gio)$").sub("", hour)
        hour = f"{hour}:{minute:0>2}:{second:0>2}"
    # Before a time, a lone "a" would be taken for the French "at".
    return f"{'am' if period == 'a' else period} {hour}".strip() if hour else ""


def part_s(decimals: str, unit_s: int) -> int:
    """The seconds in a decimal part of a day or an hour.

    0.7083 of a day was rounded from 17:00, so it is not read as 16:59:57, an hour pillar earlier.
    """
    seconds = float(f"0.{decimals}") * unit_s
    minute_s = round(seconds / 60) * 60
    return minute_s if abs(seconds - minute_s) <= unit_s / 10 ** len(decimals) else round(seconds)


def _is_unknown(text: str) -> bool:
    said = pattern(_UNKNOWN).fullmatch(text)
    return text in ("吉时", "吉時", "xx:xx") or bool(said and is_blank(said[1]))


def _without_offset(text: str, typed: str) -> tuple[str, int | None]:
    if pattern("[a-z]{3}/[a-z]{3}").search(text):
        raise InputError(
            f"{quoted(typed)} holds a zone's name: give the zone apart from the time, as tz."
        )
    match = pattern(_OFFSET).search(text)
    if not match or match[1] in ("phut", "about", "at", "night"):
        return text, None
    clock = text[: match.start()]
    if _is_span(clock, match[1]):
        raise InputError(
            f"{quoted(typed)} looks like a span of time: give one time or a double hour's name, "
            "or add the seconds if the end is an offset."
        )
    # Databases write local mean time with seconds, as +08:05:43, which is no zone's name.
    exact = pattern(r"(([-+])[0-9]{2}:[0-9]{2}):([0-9]{2})").fullmatch(match[1])
    try:
        offset_s = parse_zone(exact[1] if exact else match[1].upper()).fixed_s
        return clock, (offset_s or 0) + int(exact[2] + exact[3]) if exact else offset_s
    except InputError:
        if match[1].isalpha() and match[1] not in ("cst", "cdt", "ist", "pst", "sst"):
            return text, None
        raise


def _is_span(clock: str, offset: str) -> bool:
    """Whether 09:00-11:00 is two times, rather than a time and its offset from UT."""
    end = pattern(r"-([0-9]{1,2})(?::?([0-9]{2}))?").fullmatch(offset)
    if not end or pattern(r"^t[0-9]|:[0-9]{2}:").search(clock):
        return False
    start = pattern(r"([0-9]{1,2}):([0-9]{2})(?: ?[ap]m)?").fullmatch(clock)
    if not start:
        return True
    minutes = (int(end[1]) - int(start[1])) * 60 + int(end[2] or 0) - int(start[2])
    usual = (30, 60, 120) if start[2] == "00" else (60, 120)
    return minutes % 720 in usual or int(end[1]) > 12


def _hour_and_rest(text: str, typed: str, style: TimeStyle) -> tuple[int, int]:
    if number := pattern(r"([0-9]{1,6})(?:[.,]([0-9]+))?").fullmatch(text):
        whole, decimals = number[1], number[2] or ""
        if style is TimeStyle.FRACTION and float(f"{whole}.{decimals}") <= 1:
            return divmod(int(whole) * DAY_S + part_s(decimals, DAY_S), HOUR_S)
        if not decimals.strip("0"):
            text = _with_colons(whole, style)
        elif style is TimeStyle.HOURS:
            return int(whole), part_s(decimals, HOUR_S)
        elif whole == "0" and len(decimals) > 2:
            return divmod(part_s(decimals, DAY_S), HOUR_S)
        elif len(decimals) == 2 or (len(decimals) == 1 and style is TimeStyle.DOTTED):
            text = f"{whole}:{decimals:0<2}"
        else:
            raise InputError(
                f"The decimals in the time {quoted(typed)} may be minutes or a part of an hour: "
                "write it as HH:MM."
            )
    match = pattern(_CLOCK).fullmatch(pattern(r"^([0-9]{2})([0-9]{2}) ?h.*").sub(r"\1:\2", text))
    if not match:
        raise InputError(
            f"Cannot read a time in {quoted(typed)}: write it as HH:MM, such as 14:30."
        )
    hour, minute, second, decimals, half, quarters = match.groups()
    minutes = 30 if half else 15 * int(quarters) if quarters else int(minute or 0)
    if minutes > 59 or int(second or 0) > 59:
        raise InputError(f"No clock shows {quoted(typed)}: minutes and seconds run from 0 to 59.")
    # 14:29:59.9999 is a spreadsheet's 14:30. Any other part of a second is dropped.
    noise = (decimals or "").startswith("99")
    return int(hour), minutes * 60 + int(second or 0) + noise


def _with_colons(digits: str, style: TimeStyle) -> str:
    if len(digits) > 4 or style is TimeStyle.HHMMSS:
        digits = digits.zfill(6)
        return f"{digits[:2]}:{digits[2:4]}:{digits[4:]}"
    if len(digits) > 2 or style is TimeStyle.HHMM:
        digits = digits.zfill(4)
        return f"{digits[:2]}:{digits[2:]}"
    return f"{digits}:00"


def _in_period(
    hour: int, rest_s: int, word: str, hours: dict[int, int], clock: str, typed: str
) -> int:
    if hour not in hours:
        raise InputError(
            f"The hour in {quoted(typed)} does not fit that part of the day: use the 24-hour clock."
        )
    if hour == 12 and hours[12] == 24 and rest_s:
        raise InputError(
            f"{quoted(typed)} may fall on that date or the next: "
            "use the 24-hour clock, with the date after midnight."
        )
    # Software writes 上午 12:20 for 00:20, but people say 上午12点 for noon.
    if hour == 12 and word in ("上午", "早上") and pattern("[点點]").search(clock):
        raise InputError(f"{quoted(typed)} may be noon or midnight: use the 24-hour clock.")
    return hours[hour]
