"""The offset from UT at the end of a time, which a range of hours can look like."""

from lichun.errors import InputError
from lichun.parsing.refusals import refusal
from lichun.parsing.text import pattern
from lichun.zones.zone import parse_zone

_OFFSET = (
    r"(?<=[^-+ ]) ?\(?((?:utc|gmt)? ?[-+][0-9]{1,2}(?::?[0-9]{2}(?::[0-5][0-9])?)?|"
    r"(?<![a-z])(?:z|utc|[a-z]{1,4}t|"
    r"msk|wib|wita))\)?(?: \([^()0-9]+\))?$"
)
_WEST_BY_HALVES = (2, 3, 4, 9)
"""The hours west of UT at which a clock has had an offset of half an hour more."""


def take_offset(text: str, typed: str, dated: bool) -> tuple[str, int | None]:
    """The time and its offset in seconds. `dated` says that a date stood before the time."""
    if pattern("[a-z]{3}/[a-z]{3}").search(text):
        raise refusal("zone_in_time", typed)
    match = pattern(_OFFSET).search(text)
    if not match or match[1] in ("phut", "about", "at", "night"):
        return text, None
    clock = text[: match.start()]
    if _is_span(clock, match[1]):
        # After a date, 03:00-05:00 is also how a program writes three o'clock in New York.
        if dated and pattern("[0-9]{2}:[0-9]{2}-(?:0[1-9]|1[0-2]):00").fullmatch(text):
            raise refusal("span_or_offset", typed)
        return text, None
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
    if 0 < minutes <= 120 and int(end[2] or 0) and int(end[1]) not in _WEST_BY_HALVES:
        return True
    return minutes % 720 in usual or int(end[1]) > 12
