"""Each row's day and clock, from whichever columns hold them."""

from datetime import timedelta
from typing import NamedTuple

import numpy as np
import polars as pl

from lichun.arrays import Bools, Ints
from lichun.parsing.dates import Reckoning
from lichun.parsing.precision import Precision
from lichun.parsing.style import TimeStyle
from lichun.parsing.text import fold, is_blank
from lichun.sheets.layout import WHOLE_DATE_ROLES
from lichun.sheets.rows import cell_values
from lichun.sheets.rows.cell_values import NO_TIME_CODE
from lichun.sheets.rows.chunk_cells import ChunkCells
from lichun.sheets.rows.dates_and_times import joined, read_moments, read_parts
from lichun.sheets.rows.distinct_values import REFUSED, lookup
from lichun.texts import text

# Spreadsheets and databases put a time that has no date on one of these days.
_DAYS_OF_BARE_TIMES = (18991230, 18991231, 19000101, 19040101, 19700101)
_PLACEHOLDER_DAY = 20000101
_MARKS = 10**8
_YEAR_DAY_MONTH = (
    r"^(?<year>\D*\d{4}\W{1,2})(?<day>\d\d?)(?<mark>\W{1,2})(?<month>\d\d?)(?<end>\D|$)",
    r"^(?<year>\D*\d{4})(?<day>\d\d)(?<mark>)(?<month>\d\d)(?<end>\D|$)",
)


class Moments(NamedTuple):
    days: Ints
    clocks: Ints
    written: pl.Series
    """The cell that each date was read from, or its day's."""
    from_lunar: Bools | None
    """Where a column of lunar dates fills the gaps in another, the rows that it filled."""


def read_dates_and_times(cells: ChunkCells) -> Moments:
    days, clocks, causes, written = _dates(cells)
    from_lunar = None
    if cells.has("lunar_date") and cells.has("year", *WHOLE_DATE_ROLES[:-1]):
        from_lunar = (days == REFUSED) & _is_blank(written) & ~_is_blank(cells["lunar_date"])
        rows = np.flatnonzero(from_lunar)
        causes = {n: cause for n, cause in causes.items() if not from_lunar[n]}
        found, clocks[rows], more = read_moments(
            cells["lunar_date"].gather(rows), cells.layout.date_style
        )
        days[rows] = np.where(found == REFUSED, REFUSED, _as_lunar(found))
        causes |= {int(rows[n]): cause for n, cause in more.items()}
    elif cells.layout.lunar_parts:
        year, month, day = (cells.frame[f"c{index}"] for index in cells.layout.lunar_parts)
        from_lunar = (days == REFUSED) & _is_blank(written) & ~_is_blank(day)
        rows = np.flatnonzero(from_lunar)
        causes = {n: cause for n, cause in causes.items() if not from_lunar[n]}
        found, more = read_parts(None, year[rows], month[rows], day[rows], cells.layout.date_style)
        days[rows] = np.where(found == REFUSED, REFUSED, _as_lunar(found))
        causes |= {int(rows[n]): cause for n, cause in more.items()}
    cells.refuse("date", causes)
    days[days == REFUSED] = _PLACEHOLDER_DAY
    if cells.layout.midnights_in_utc:
        _to_local_days(days, clocks)
    return Moments(days, _with_times(cells, days, clocks), written, from_lunar)


def _to_local_days(days: Ints, clocks: Ints) -> None:
    """1990-05-11T16:00Z is the 12th, with no time, for a program that ran in China."""
    second, _, offset_s = cell_values.split_clocks(clocks)
    rows = (offset_s == 0) & (second % 1800 == 0) & (days < _MARKS)
    dates = pl.Series(days[rows]).cast(pl.String).str.to_date("%Y%m%d", strict=False)
    moved = dates + pl.Series(second[rows] > 12 * 3600).cast(pl.Int64) * timedelta(1)
    numbers = moved.dt.to_string("%Y%m%d").cast(pl.Int64).fill_null(pl.Series(days[rows]))
    days[rows], clocks[rows] = numbers.to_numpy(), NO_TIME_CODE


def is_male_date(cells: ChunkCells) -> Bools:
    return ~_is_blank(cells["male_date"])


def _dates(cells: ChunkCells) -> tuple[Ints, Ints, dict[int, str], pl.Series]:
    style = cells.layout.date_style
    year = cells["lunar_year" if cells.has("lunar_year") else "year"]
    written = _whole_dates(cells)
    untimed = np.full(cells.frame.height, NO_TIME_CODE)
    if cells.layout.year_day_month:
        for form in _YEAR_DAY_MONTH:
            written = written.str.replace(form, "${year}${month}${mark}${day}${end}")
    if not cells.has("year", "lunar_year"):
        return *read_moments(written, style), written
    if cells.has("month", "day") and not cells.has("born", "date"):
        month = _decoded(cells, "month")
        month = cells["month"] if month is None else month
        days, causes = read_parts(_decoded(cells, "era"), year, month, cells["day"], style)
        return days, untimed, causes, cells["day"]
    parser = lookup(cell_values.date_with_year, style)
    texts = year.fill_null("") + cell_values.JOINER + written.fill_null("")
    days = parser.codes(texts)
    return days, untimed, parser.causes(texts, np.flatnonzero(days == REFUSED)), written


def _whole_dates(cells: ChunkCells) -> pl.Series:
    if not cells.has("male_date", "female_date"):
        return cells[next((role for role in WHOLE_DATE_ROLES if cells.has(role)), "date")]
    male = is_male_date(cells)
    cause = text("rows.both_sexes", "The row has a date under both sexes: keep one of them.")
    cells.refuse_where(male & ~_is_blank(cells["female_date"]), "date", cause)
    return cells["male_date"].zip_with(pl.Series(male), cells["female_date"])


def _is_blank(cells: pl.Series) -> Bools:
    undated = cells.set(cells.str.contains(r"\d").fill_null(False), "0")
    return lookup(_says_nothing).codes(undated) == 1


def _says_nothing(cell: str) -> int:
    return is_blank(fold(cell))


def _as_lunar(days: Ints) -> Ints:
    """With the mark of a lunar date, unless the cell itself says Gregorian."""
    reckoning = days // _MARKS & 3
    return days + np.where(reckoning == Reckoning.SOLAR, 0, Reckoning.LUNAR - reckoning) * _MARKS


def _with_times(cells: ChunkCells, days: Ints, clocks: Ints) -> Ints:
    timed = cells.has("time", "hour")
    if timed or cells.layout.midnight_is_no_time:
        second, precision, _ = cell_values.split_clocks(clocks)
        midnight = (second == 0) & (precision == Precision.EXACT)
        # Adding the code keeps an offset, which may be all that there is for a zone.
        clocks[midnight] = NO_TIME_CODE + (0 if timed else clocks[midnight])
    if not timed:
        return clocks
    own = _times(cells, days)
    if cells.has("double_hour"):
        untimed = pl.Series(own == NO_TIME_CODE)
        names = cells["double_hour"].set(~untimed, None)
        named = cells.parsed(names, "time", NO_TIME_CODE, cell_values.time_alone, TimeStyle.PLAIN)
        own = np.where(untimed, named, own)
    if (clocks == NO_TIME_CODE).all():
        return own
    second, precision, _ = cell_values.split_clocks(own)
    date_second, _, offset_s = cell_values.split_clocks(clocks)
    exact = precision == Precision.EXACT
    # A time to the minute beside the same time to the second is no disagreement.
    differ = (clocks != NO_TIME_CODE) & exact & (second // 60 != date_second // 60)
    cause = text(
        "rows.two_times",
        "The date's cell holds another time than the time's cell: keep one of them.",
    )
    cells.refuse_where(differ, "time", cause)
    return np.where((clocks == NO_TIME_CODE) | (exact & np.isnan(offset_s)), own, clocks)


def _periods(cells: ChunkCells) -> pl.Series | None:
    if cells.layout.stated_period:
        return cells["period"].fill_null(cells.layout.stated_period)
    return _decoded(cells, "period")


def _decoded(cells: ChunkCells, role: str) -> pl.Series | None:
    if not (codes := cells.layout.codes.get(role)):
        return cells.get(role)
    return cells[role].replace(
        {c: codes.get(fold(c), c) for c in cells[role].drop_nulls().unique()}
    )


def _times(cells: ChunkCells, days: Ints) -> Ints:
    style = cells.layout.time_style
    role = "time" if cells.has("time") else "hour"
    if cells.has("period", "minute") or cells.layout.stated_period:
        parts = joined(_periods(cells), *map(cells.get, (role, "minute", "second")))
        return cells.parsed(parts, "time", NO_TIME_CODE, cell_values.time_in_parts, style)
    texts, times = cells[role], lookup(cell_values.time_alone, style)
    # A time with its date is one of too many to be read one by one.
    dated = texts.str.contains("^[0-9]{4}[-/][0-9]{1,2}[-/][0-9]").fill_null(False)
    clocks = times.codes(texts.set(dated, None) if dated.any() else texts)
    if (left := np.flatnonzero((clocks == REFUSED) | dated.to_numpy())).size:
        own_days, own_clocks, _ = read_moments(texts.gather(left), cells.layout.date_style)
        fits = (own_days == days[left]) | np.isin(own_days, _DAYS_OF_BARE_TIMES)
        fits &= own_clocks != NO_TIME_CODE
        clocks[left] = np.where(fits, own_clocks, NO_TIME_CODE)
        cells.refuse("time", times.causes(texts, left[~fits]))
    return clocks
