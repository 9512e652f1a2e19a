"""A feed's size, estimated before any of it is computed."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date
from math import ceil
from typing import NamedTuple

from feeds.window import Window
from lichun.errors import InputError
from lichun.texts import text, text_table

MAX_BYTES = 2_000_000
MAX_DEFAULT_BYTES = 1_000_000

_ALARM_BYTES = 110
_FIXES = text_table(
    "feeds.too_large",
    {
        "years": "ask for at most {years} years with from and to",
        "apart": (
            "ask for at most {years} years with from and to, or subscribe to {kind} separately"
        ),
    },
)


class Span(NamedTuple):
    first: date
    stop: date
    """The day after the last."""


def estimated_bytes(windows: Sequence[Window], has_alarm: bool) -> int:
    return ceil(sum(len(window.years) * _year_bytes(window, has_alarm) for window in windows))


def check_size(windows: Sequence[Window], has_alarm: bool) -> None:
    size = estimated_bytes(windows, has_alarm)
    if size <= MAX_BYTES:
        return
    years = int(MAX_BYTES / sum(_year_bytes(window, has_alarm) for window in windows))
    fix = _FIXES["years"].fill(years=years)
    if len(windows) > 1:
        largest = max(windows, key=lambda window: _year_bytes(window, has_alarm))
        fix = _FIXES["apart"].fill(years=years, kind=str(largest.kind))
    raise InputError(
        text(
            "feeds.too_large",
            "This feed would be about {size} MB, "
            "too large for calendar apps (the limit is {limit} MB): {fix}.",
            size=ceil(size / 1e5) / 10,
            limit=MAX_BYTES // 10**6,
            fix=fix,
        )
    )


def fitted(
    windows: tuple[Window, ...], has_alarm: bool, today: date
) -> tuple[tuple[Window, ...], Span | None]:
    """Default years that are too large give way to as many months as fit, from last month on."""
    if estimated_bytes(windows, has_alarm) <= MAX_DEFAULT_BYTES:
        return windows, None
    first = stop = today.year * 12 + today.month - 2
    end = 12 * max(window.years.stop for window in windows)
    month_bytes = [(_year_bytes(window, has_alarm) / 12, window.years) for window in windows]
    size = 0.0
    while stop < end:
        size += sum(each for each, years in month_bytes if stop // 12 in years)
        if size > MAX_DEFAULT_BYTES:
            break
        stop += 1
    cut = tuple(
        replace(w, years=range(max(w.years.start, first // 12), min(w.years.stop, ceil(stop / 12))))
        for w in windows
    )
    return cut, Span(*(date(month // 12, month % 12 + 1, 1) for month in (first, stop)))


def _year_bytes(window: Window, has_alarm: bool) -> float:
    declared = window.kind.declared
    titles = declared.titles(window.own) if declared.titles else [""]
    # Escaping may double a title's ASCII, and folding adds 3 bytes to every 74.
    title_bytes = 1.05 * sum(max(len(letter.encode()), 2) for letter in "".join(titles))
    fixed_bytes = len(titles) * (declared.event_bytes + has_alarm * _ALARM_BYTES)
    return declared.events_a_year * (fixed_bytes + (1 + has_alarm) * title_bytes)
