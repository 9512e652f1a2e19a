"""Reading a time of day."""

from contextlib import suppress
from typing import NamedTuple

from lichun.civil import DAY_S, HOUR_S
from lichun.errors import InputError
from lichun.parsing.clock_faces import from_the_hour, hour_and_rest
from lichun.parsing.named_hours import NAME_BESIDE_CLOCK, named_hour_s
from lichun.parsing.numerals import with_digits, with_korean_digits
from lichun.parsing.offsets import take_offset
from lichun.parsing.periods import Period, take_period
from lichun.parsing.precision import Precision
from lichun.parsing.refusals import refusal
from lichun.parsing.rough_times import range_ends, without_doubt
from lichun.parsing.style import TimeStyle
from lichun.parsing.text import is_blank, pattern, says_not_known, take

LONGEST_RANGE_S = 2 * HOUR_S


class Clock(NamedTuple):
    second: int
    precision: Precision = Precision.EXACT
    offset_s: int | None = None
    approximate: bool = False
    """Whether the text says "about", or gives a range of which this is the middle."""


NO_TIME = Clock(0, Precision.NO_TIME)


_NOON = ("noon", "midday", "正午", "정오", "midi")
_MIDNIGHT = r"midnight|minuit|^午夜$|^半夜$|자정|nua dem"
_UNKNOWN = (
    r"(?:(?:时辰|時辰|时间|時間|時刻|시간|time|gio)[은는はが]?)? ?(.*?)"
    r"(?: ?(?:(?:the )?time|gio(?: sinh)?))?"
)
# What may part a time from its date. A dash that may be an offset's sign is not among them.
_LEADS = (r"^\.(?![0-9]+$)|^/", r"^- |^-(?=(?:1[3-9]|2[0-4])[:.h])", "^(?:出?生|生まれ|출?생)$")
_FILLER = (
    r"\(?\blocal(?: time)?\b\.?\)?|^a (?=[0-9])"
    r"|\b(?:at|um|a las|alle|ore|klo?|vao|luc|sharp|exactly)\b\.?|o'? ?clock"
    r"|出生|生まれ|生$|출생|생$|정각|ちょうど|整$|[钟鐘]$|(?<=[时時分])に|(?<=[시분])에$"
)
_LUCKY_HOUR = ("吉", "吉时", "吉時", "吉辰")
"""What a Chinese form says for an hour that nobody knows."""


def read_time(
    folded: str, typed: str, style: TimeStyle = TimeStyle.PLAIN, dated: bool = False
) -> Clock:
    """The time in folded text, which holds nothing else. `typed` is for messages.

    `dated` says that a date was cut from the text.
    """
    if plain := pattern(r"([01]?[0-9]|2[0-3]):([0-5][0-9])(?::([0-5][0-9]))?").fullmatch(folded):
        return Clock(int(plain[1]) * HOUR_S + int(plain[2]) * 60 + int(plain[3] or 0))
    if folded.startswith("="):
        raise refusal("formula", typed)
    text = folded.strip(",;@_ ")
    for lead in _LEADS:
        text = pattern(lead).sub("", text).strip(", ")
    if _is_unknown(text.strip("() ")):
        return NO_TIME
    if (second := named_hour_s(text)) is not None:
        return Clock(second, Precision.NAMED_HOUR)
    if pattern(_MIDNIGHT).search(text):
        raise refusal("midnight", typed)
    text, approximate, just_before = without_doubt(text)
    if approximate and not just_before and (second := named_hour_s(text)) is not None:
        return Clock(second, Precision.NAMED_HOUR, approximate=True)
    text, offset_s = take_offset(text, typed, dated)
    _, text = take(f"{_FILLER}|{NAME_BESIDE_CLOCK}|^t(?=[0-9])", text)
    if text.startswith("(") and text.endswith(")"):
        text = text[1:-1].strip()
    if ends := range_ends(text):
        return Clock(_middle_s(*ends, typed), offset_s=offset_s, approximate=True)
    second = 12 * HOUR_S if text in _NOON else _second(*_in_parts(text), typed, style)
    # "Just before three" is in the double hour that ends at three.
    second -= 60 * just_before
    if not 0 <= second <= DAY_S:
        raise refusal("time_range" if second > 0 else "which_date", typed)
    return Clock(second, offset_s=offset_s, approximate=approximate)


def join_time(period: str, hour: str, minute: str, second: str) -> str:
    """One text for the folded cells of a time that is kept in several columns."""
    hour, minute, second = (
        "" if is_blank(part) else pattern(r"\.0+$| ?[分분秒초]$").sub("", with_digits(part))
        for part in (hour, minute, second)
    )
    if minute and not hour:
        raise refusal("no_hour")
    if minute and not (minute.strip("0") == "" and named_hour_s(hour) is not None):
        hour = pattern(r"(?<=[0-9]) ?(?:[点點时時시h]|gio)$").sub("", hour)
        hour = f"{hour}:{minute:0>2}:{second:0>2}"
    # Before a time, a lone "a" would be taken for the French "at".
    return f"{'am' if period == 'a' else period} {hour}".strip() if hour else ""


def _is_unknown(text: str) -> bool:
    said = pattern(_UNKNOWN).fullmatch(text)
    return text in (*_LUCKY_HOUR, "xx:xx") or bool(said and says_not_known(said[1]))


def _in_parts(text: str) -> tuple[Period | None, str]:
    # In Vietnam's 2h30p the p is for minutes.
    text = pattern(r"([hg] ?[0-9]{1,2}) ?p\b").sub(r"\1", with_digits(with_korean_digits(text)))
    return take_period(pattern("^a (?=quarter)").sub("", text))


def _second(period: Period | None, clock: str, typed: str, style: TimeStyle) -> int:
    hour, rest_s = from_the_hour(clock) or hour_and_rest(
        clock, typed, TimeStyle.PLAIN if period else style
    )
    if period and rest_s < 0 and hour == 12:
        # "Ten to twelve in the morning" is 11:50, not the evening before.
        hour, rest_s = 11, rest_s + HOUR_S
    return (period.hour(hour, rest_s, clock, typed) if period else hour) * HOUR_S + rest_s


def _middle_s(first: str, last: str, typed: str) -> int:
    """The middle of a range. In 3-5 pm and 下午3-5点, one part of the day serves both ends."""
    ends = [_in_parts(first), _in_parts(last)]
    shared = ends[0][0] or ends[1][0]
    starts, stops = (_readings(period, shared, clock, typed) for period, clock in ends)
    if not shared:
        starts, stops = starts[:1], [*stops, stops[0] + DAY_S]
    for start in starts:
        for stop in stops:
            # Lists of double hours end each at a minute to the next: 09:00-10:59.
            stop += 60 * (stop // 60 % 30 == 29)
            if 0 < stop - start <= LONGEST_RANGE_S and (stop <= DAY_S or not shared):
                # As for the name 子, the middle of 23:00-01:00 is the start of the date.
                return (start + stop) // 2 % DAY_S
    raise refusal("long_span", typed)


def _readings(own: Period | None, shared: Period | None, clock: str, typed: str) -> list[int]:
    """The times that one end of a range may mean, the likeliest first."""
    seconds = [_second(own, clock, typed, TimeStyle.PLAIN)]
    if seconds[0] > DAY_S:
        raise refusal("time_range", typed)
    if not own:
        seconds += [seconds[0] + DAY_S // 2] * (seconds[0] <= DAY_S // 2)
        with suppress(InputError):
            seconds.insert(0, _second(shared, clock, typed, TimeStyle.PLAIN))
    return seconds
