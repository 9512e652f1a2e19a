"""A feed's size, estimated before any of it is computed."""

from collections.abc import Sequence
from math import ceil

from feeds.kinds import Kind
from feeds.window import Window
from lichun.errors import InputError

MAX_BYTES = 2_000_000

# Events in a year, and bytes in one, in the wordiest language: so that a change of language or zone
# never turns a feed that was accepted into one that is refused.
_EVENTS_AND_BYTES = {
    Kind.TERMS: (24, 460),
    Kind.MONTHS: (12.4, 480),
    Kind.MIDMONTH: (12.4, 390),
    Kind.MOONS: (24.8, 370),
    Kind.FESTIVALS: (21, 400),
    Kind.DAYS: (365.25, 380),
    Kind.ANNIVERSARY: (1, 550),
}
_ALARM_BYTES = 110


def estimated_bytes(windows: Sequence[Window], has_alarm: bool, title: str) -> int:
    return ceil(sum(len(w.years) * _year_bytes(w.kind, has_alarm, title) for w in windows))


def check_size(windows: Sequence[Window], has_alarm: bool, title: str) -> None:
    size = estimated_bytes(windows, has_alarm, title)
    if size <= MAX_BYTES:
        return
    years = int(MAX_BYTES / sum(_year_bytes(w.kind, has_alarm, title) for w in windows))
    fix = f"ask for at most {years} years with from and to"
    if len(windows) > 1:
        has_days = any(window.kind is Kind.DAYS for window in windows)
        fix += ", or subscribe to days separately" if has_days else ", or for fewer kinds"
    raise InputError(
        f"This feed would be about {ceil(size / 1e5) / 10} MB, "
        f"too large for calendar apps (the limit is {MAX_BYTES / 1e6:g} MB): {fix}."
    )


def _year_bytes(kind: Kind, has_alarm: bool, title: str) -> float:
    count, size = _EVENTS_AND_BYTES[kind]
    # Escaping may double a title's ASCII, and folding adds 3 bytes to every 74.
    title_bytes = 1.05 * sum(max(len(character.encode()), 2) for character in title)
    return count * (size + title_bytes + has_alarm * (_ALARM_BYTES + title_bytes))
