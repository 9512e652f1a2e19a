"""A column of dates, with or without times, as codes.

Each fast path takes only what it reads exactly as `read_when` does, and leaves it the rest.
"""

import numpy as np
import polars as pl

from lichun.arrays import Ints
from lichun.errors import InputError
from lichun.parsing.style import DateStyle
from lichun.parsing.when import PLAIN_ISO, read_when
from lichun.sheets.rows import cell_values
from lichun.sheets.rows.distinct_values import REFUSED, lookup

# A whole date, up to where a time may start.
_DATE = (
    r"^(?:[^0-9]{0,8}[0-9]{1,4}[年년] ?[0-9]{1,2}[月월] ?[0-9]{1,2}[日号號일]"
    r"|[0-9]{4}[-/.] ?[0-9]{1,2}[-/.] ?[0-9]{1,2}\.?(?:[ T]|$)"
    r"|[0-9]{1,2}[-/.][0-9]{1,2}[-/.][0-9]{4}(?:,? |$)"
    r"|(?:[0-9]{1,2}[- ][A-Za-z]{3,9}[- ]|[A-Za-z]{3,9} [0-9]{1,2},? )[0-9]{4}(?:,? |$)"
    r"|[0-9]{8}(?:[ T]|$))"
)
# As programs write them. A part of a second from .99 up is rounded, which is left to the parser.
_TIMESTAMP = (
    r"^[0-9]{4}-(?:0[1-9]|1[0-2])-(?:0[1-9]|[12][0-9]|3[01])[ T](?:[01][0-9]|2[0-3]):[0-5][0-9]"
    r":[0-5][0-9](?:\.(?:[0-8][0-9]{0,8}|9[0-8][0-9]{0,7}))?(?:Z|[-+][0-9]{2}:[0-9]{2})?$"
)
_SOME_DATE = "2000-01-01"


def read_moments(cells: pl.Series, style: DateStyle) -> tuple[Ints, Ints, dict[int, str]]:
    """Day codes, clock codes, and the causes of the refused positions."""
    days = np.full(len(cells), REFUSED, dtype=np.int64)
    clocks = np.full(len(cells), cell_values.NO_TIME_CODE, dtype=np.int64)
    cells = cells.fill_null("")
    plain = cells.str.contains(f"^{PLAIN_ISO}$").to_numpy()
    if plain.any():
        days[plain], clocks[plain] = _plain_iso(cells.filter(plain))
    if not plain.all():
        stamped = cells.str.contains(_TIMESTAMP).to_numpy() & ~plain
        if stamped.any():
            days[stamped], clocks[stamped] = _timestamps(cells.filter(stamped))
        if (other := ~plain & ~stamped).any():
            days[other], clocks[other] = _in_halves(cells.filter(other), style)
    causes: dict[int, str] = {}
    left = np.flatnonzero((days == REFUSED) | (clocks == REFUSED))
    seen: dict[str, tuple[int, int, str | None]] = {}
    for position, text in zip(left.tolist(), cells.gather(left), strict=True):
        if text not in seen:
            seen[text] = _whole(text, style)
        days[position], clocks[position], cause = seen[text]
        if cause:
            causes[position] = cause
    return days, clocks, causes


def _plain_iso(cells: pl.Series) -> tuple[Ints, Ints]:
    text = cells.str.pad_end(19, "0").str.join("").item().encode()
    digits = np.frombuffer(text, np.uint8).reshape(-1, 19).astype(np.int32) - ord("0")

    def number(*places: int) -> Ints:
        total = digits[:, places[0]]
        for place in places[1:]:
            total = total * 10 + digits[:, place]
        return total

    seconds = number(11, 12) * 3600 + number(14, 15) * 60 + number(17, 18)
    timed = digits[:, 10] != 0
    return number(0, 1, 2, 3, 5, 6, 8, 9), np.where(timed, seconds, cell_values.NO_TIME_CODE)


def _timestamps(cells: pl.Series) -> tuple[Ints, Ints]:
    days, seconds = _plain_iso(cells.str.head(19))
    ends = cells.str.slice(19).str.strip_chars_start(".0123456789")
    midnights = lookup(_time_after_date).codes("00:00:00" + ends)
    return days, np.where(midnights == REFUSED, REFUSED, midnights + seconds)


def _in_halves(cells: pl.Series, style: DateStyle) -> tuple[Ints, Ints]:
    """A million births have few distinct dates and few distinct times, so read each once."""
    rest = cells.str.replace(_DATE, "")
    dates = cells.str.strip_suffix(rest)
    if (iso := dates.str.ends_with("T")).any():
        dates, rest = dates.str.strip_suffix("T"), ("T" + rest).zip_with(iso, rest)
    # With no place to split at, the whole may be a date alone.
    whole = dates == ""
    if whole.any():
        dates, rest = cells.zip_with(whole, dates), dates.zip_with(whole, rest)
    return lookup(cell_values.date_alone, style).codes(dates), lookup(_time_after_date).codes(rest)


def _time_after_date(text: str) -> int:
    day, clock = read_when(f"{_SOME_DATE} {text}", DateStyle())
    if cell_values.day_code(day) != 20000101:
        raise InputError("The text says something about the date.")
    return cell_values.clock_code(clock)


def _whole(text: str, style: DateStyle) -> tuple[int, int, str | None]:
    try:
        day, clock = read_when(text, style)
    except InputError as error:
        return REFUSED, cell_values.NO_TIME_CODE, str(error)
    return cell_values.day_code(day), cell_values.clock_code(clock), None
