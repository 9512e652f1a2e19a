"""A column of dates, with or without times, as codes.

Each fast path takes only what it reads exactly as `read_when` does, and leaves it the rest.
"""

from functools import lru_cache
from typing import cast

import numpy as np
import polars as pl

from lichun.arrays import Ints
from lichun.errors import InputError
from lichun.parsing.style import DateStyle
from lichun.parsing.text import fold, pattern
from lichun.parsing.when import PLAIN_ISO, read_when
from lichun.parsing.words import LUNAR
from lichun.sheets.rows import cell_values
from lichun.sheets.rows.distinct_values import REFUSED, lookup, no_nulls

# A whole date, up to where a time may start.
_DATE = (
    r"^(?:[^0-9]{0,8}[0-9]{1,4}[年년] ?[闰閏윤]?[0-9]{1,2}[月월] ?[0-9]{1,2}[日号號일]"
    r"|[^0-9]{0,8}(?:[0-9]{4}|[〇零一二三四五六七八九]{4})年[闰閏]?[正冬腊臘一二三四五六七八九十]{1,2}月"
    r"(?:[初十廿][一二三四五六七八九十]|[二三]十[一二三四五六七八九]?)[日号號]?(?: |$)"
    r"|(?:[Nn]gày )?[0-9]{1,2} tháng [0-9]{1,2} năm [0-9]{4}(?:,? |$)"
    r"|(?:[MTSHR][0-9]{1,2}|[01][0-9]{2}|[0-9]{2})[-/.][0-9]{1,2}[-/.][0-9]{1,2}(?: |$)"
    r"|(?:[农農阴陰公阳陽][历曆]|[음양]력) ?[0-9]{4}[-/.][0-9]{1,2}[-/.][0-9]{1,2}(?: |$)"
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
# A year, with its era if it has one. What stands before it and after it is kept.
_YEAR = (
    r"^([^0-9]*?)((?:民[國国]|昭和|平成|令和|大正|[TSHR])[0-9]{1,3}|(?:19|20)[0-9]{2}"
    r"|[一二][〇零九][〇零一二三四五六七八九]{2})([-/.年년].*|(?:0[1-9]|1[0-2])[0-9]{2})$"
    r"|^(.*[-/., ])((?:19|20)[0-9]{2})([^0-9]*)$"
)
_TIME_MARKS = ":点點时時시"
_YEAR_FIRST = rf"^(?:19|20)[0-9]{{2}}[-/.年년][^{_TIME_MARKS}\n]*$"
_STAND_IN = 1777
"""Replaces each year, so that a million dates are a few hundred texts. No era has this year."""
_FEW_DATES = 64


def read_moments(cells: pl.Series, style: DateStyle) -> tuple[Ints, Ints, dict[int, str]]:
    """Day codes, clock codes, and the causes of the refused positions."""
    days = np.full(len(cells), REFUSED, dtype=np.int64)
    clocks = np.full(len(cells), cell_values.NO_TIME_CODE, dtype=np.int64)
    cells = no_nulls(cells)
    plain = cells.str.contains(f"^{PLAIN_ISO}$").to_numpy()
    if plain.all() and len(cells):
        days[:], clocks[:] = _plain_iso(cells)
        return days, clocks, {}
    if plain.any():
        days[plain], clocks[plain] = _plain_iso(cells.filter(plain))
    if not plain.all():
        stamped = cells.str.contains(_TIMESTAMP).to_numpy() & ~plain
        if stamped.any():
            days[stamped], clocks[stamped] = _timestamps(cells.filter(stamped))
        if (other := ~plain & ~stamped).any():
            days[other], clocks[other] = _in_halves(cells.filter(other), style)
    left = np.flatnonzero((days == REFUSED) | (clocks == REFUSED))
    if not left.size:
        return days, clocks, {}
    # A date that goes on after its numbers, as with "âm lịch", may still have no time.
    days[left] = _dates(cells.gather(left), style, or_whole=False)
    clocks[left] = cell_values.NO_TIME_CODE
    left = left[days[left] == REFUSED]
    texts = cells.gather(left).to_list()
    seen = {text: _whole(text, style) for text in set(texts)}
    if texts:
        days[left], clocks[left], found = zip(*map(seen.__getitem__, texts), strict=True)
        return days, clocks, {n: c for n, c in zip(left.tolist(), found, strict=True) if c}
    return days, clocks, {}


def read_parts(
    era: pl.Series | None, year: pl.Series, month: pl.Series, day: pl.Series, style: DateStyle
) -> tuple[Ints, dict[int, str]]:
    """Day codes from a year, a month and a day, and the causes of the refused positions."""
    parser = lookup(cell_values.date_in_parts, style)
    plain = year.str.contains("^(?:19|20)[0-9]{2}$").fill_null(False)
    plain &= era is None or era.is_null()
    stand_in = pl.Series([str(_STAND_IN)]).new_from_index(0, len(year))
    days = parser.codes(joined(era, stand_in.zip_with(plain, year), month, day))
    years = year.cast(pl.Int64, strict=False).fill_null(0).to_numpy()
    days += np.where(plain.to_numpy() & (days != REFUSED), (years - _STAND_IN) * 10_000, 0)
    if not (left := np.flatnonzero(days == REFUSED)).size:
        return days, {}
    return days, parser.causes(joined(era, year, month, day), left)


def joined(*columns: pl.Series | None) -> pl.Series:
    """One text a row, for a value that is kept in several columns."""
    parts = [pl.lit("") if cells is None else pl.lit(cells.fill_null("")) for cells in columns]
    return pl.select(pl.concat_str(parts, separator=cell_values.JOINER)).to_series()


def _plain_iso(cells: pl.Series) -> tuple[Ints, Ints]:
    # Cells of one length are padded as they are joined, in a third of the time.
    sizes = cells.str.len_bytes()
    if (size := cast(int, sizes.min())) == sizes.max():
        padding = "0" * (19 - size)
        text = (cells.str.join(padding).item() + padding).encode()
    else:
        text = cells.str.pad_end(19, "0").str.join("").item().encode()
    digits = np.frombuffer(text, np.uint8).reshape(-1, 19) - np.uint8(ord("0"))

    def number(*places: int) -> Ints:
        total = digits[:, places[0]].astype(np.int32)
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
    # With no place to split at, the whole is left for later.
    whole = dates == ""
    if (number := rest.str.contains("^[0-9]{4}")).any():
        whole |= number & ~dates.str.contains("[0-9]{4}")  # in 79/5/12 1930 it may be the year
    if whole.any():
        rest = rest.set(whole, "")
    days = np.full(len(cells), REFUSED, dtype=np.int64)
    if not whole.all():
        days[~whole.to_numpy()] = _dates(dates.filter(~whole), style)
    return days, lookup(_time_after_date).codes(rest)


def _dates(cells: pl.Series, style: DateStyle, or_whole: bool = True) -> Ints:
    """Day codes, from the year and from the rest of the date, each read once."""
    parser = lookup(cell_values.date_alone, style)
    days = np.full(len(cells), REFUSED, dtype=np.int64)
    if len(cells) > _FEW_DATES:
        year, rest = _year_and_rest(cells)
        years, codes = lookup(_year).codes(year), parser.codes(rest)
        found = (years != REFUSED) & (codes != REFUSED) & (codes // 10_000 % 10_000 == _STAND_IN)
        days[found] = (codes + (years - _STAND_IN) * 10_000)[found]
    if or_whole and (left := np.flatnonzero(days == REFUSED)).size:
        days[left] = parser.codes(cells.gather(left))
    return days


def _year_and_rest(cells: pl.Series) -> tuple[pl.Series, pl.Series]:
    """Each date's year, and the date with `_STAND_IN` in its place."""
    year, rest = cells.str.head(4), str(_STAND_IN) + cells.str.slice(4)
    # Cutting at a fixed place takes a tenth of the time that finding groups does.
    others = (~cells.str.contains(_YEAR_FIRST).fill_null(False)).arg_true()
    if others.is_empty():
        return year, rest
    parts = cells.gather(others).str.extract_groups(_YEAR).struct.unnest()
    before, found, after = (pl.coalesce(str(n), str(n + 3)) for n in (1, 2, 3))
    # A text with a time in it is one of too many to be worth remembering.
    untimed = pl.when(~after.str.contains(f"[{_TIME_MARKS}]") & ~before.str.contains(":"))
    parts = parts.select(year=found, rest=untimed.then(before + str(_STAND_IN) + after))
    return year.scatter(others, parts["year"]), rest.scatter(others, parts["rest"])


def _year(text: str) -> int:
    """Refuses the first and last year of an era, of which not every day is in it."""
    read_when(f"{text}年12月31日", DateStyle())
    return read_when(f"{text}年1月1日", DateStyle())[0].year


def _time_after_date(text: str) -> int:
    day, clock = read_when(f"{_SOME_DATE} {text}", DateStyle())
    if cell_values.day_code(day) != 20000101 or pattern(LUNAR).search(fold(text)):
        raise InputError("The text says something about the date.")
    return cell_values.clock_code(clock)


@lru_cache(maxsize=65_536)
def _whole(text: str, style: DateStyle) -> tuple[int, int, str | None]:
    try:
        day, clock = read_when(text, style)
    except InputError as error:
        return REFUSED, cell_values.NO_TIME_CODE, error.text
    return cell_values.day_code(day), cell_values.clock_code(clock), None
