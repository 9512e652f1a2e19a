"""The hour, minutes and seconds in a time's digits."""

from lichun.civil import DAY_S, HOUR_S
from lichun.parsing.refusals import refusal
from lichun.parsing.style import TimeStyle
from lichun.parsing.text import pattern

_CLOCK = (
    r"([0-9]{1,2}) ?(?::|\.(?=[0-9]{2})|[点點][过過]|[点點时時시]|gio|uhr|uur|hrs?|h|g|u) ?"
    r"(?:([0-9]{1,2}) ?(?::|\.(?=[0-9]{2})|分|분|phut|ph|min|m|p|')? ?"
    r"(?:(?<![0-9])([0-9]{1,2})(?:[.,]([0-9]+))? ?(?:秒|초|giay|s)?)?|(半|반|ruoi)|([13])刻)?"
    r"(?: ?(?:uhr|uur|hrs?|hours|h))?"
)
_ENGLISH_MINUTES = {"five": 5, "ten": 10, "quarter": 15, "twenty": 20, "half": 30}
_COUNT = (
    rf"(?:a )?(?P<minutes>{'|'.join(_ENGLISH_MINUTES)}|[0-9]{{1,2}}(?= min))(?: min(?:ute)?s?)?"
)
_HOUR = "(?P<hour>[0-9]{1,2})"
_MINUTES = "(?P<minutes>[0-9]{1,2})"
_PAST = rf"{_COUNT} (?:past|after) {_HOUR}"
_TO = (
    rf"{_COUNT} (?:to|before) {_HOUR}",
    rf"{_HOUR} ?[点點] ?差{_MINUTES}分?",
    rf"差{_MINUTES}分钟? ?{_HOUR}[点點]",
    rf"{_HOUR} ?시 ?{_MINUTES} ?분 ?전",
    rf"{_HOUR} ?(?:gio|h|g) kem {_MINUTES}(?: ?(?:phut|ph|'))?",
)


def from_the_hour(text: str) -> tuple[int, int] | None:
    """The hour, and the seconds from it, in "half past 3", "ten to 3" or 3 giờ kém 10."""
    for form in (_PAST, *_TO):
        if match := pattern(form).fullmatch(text):
            minutes = _ENGLISH_MINUTES.get(match["minutes"]) or int(match["minutes"])
            if minutes < 60:
                return int(match["hour"]), minutes * (60 if form is _PAST else -60)
    return None


def hour_and_rest(text: str, typed: str, style: TimeStyle) -> tuple[int, int]:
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
            raise refusal("decimals", typed)
    match = pattern(_CLOCK).fullmatch(pattern(r"^([0-9]{2})([0-9]{2}) ?h.*").sub(r"\1:\2", text))
    if not match:
        raise refusal("not_a_time", typed)
    hour, minute, second, decimals, half, quarters = match.groups()
    minutes = 30 if half else 15 * int(quarters) if quarters else int(minute or 0)
    if minutes > 59 or int(second or 0) > 59:
        raise refusal("minute_range", typed)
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


def part_s(decimals: str, unit_s: int) -> int:
    """The seconds in a decimal part of a day or an hour.

    0.7083 of a day was rounded from 17:00, so it is not read as 16:59:57, an hour pillar earlier.
    """
    seconds = float(f"0.{decimals}") * unit_s
    minute_s = round(seconds / 60) * 60
    return minute_s if abs(seconds - minute_s) <= unit_s / 10 ** len(decimals) else round(seconds)
