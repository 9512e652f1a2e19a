"""From a chunk's cells to births, refusing row by row."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass

import numpy as np
import polars as pl

from lichun.arrays import Bools, Floats, Ints
from lichun.choices import UNSET, Choice, LateZiSchool, TimeBasis
from lichun.errors import Refusal
from lichun.parsing.dates import Reckoning
from lichun.parsing.precision import Precision
from lichun.parsing.style import TimeStyle
from lichun.parsing.when import doubtful_reckoning
from lichun.pillars.births import Births
from lichun.sheets.chunks import Flaw, unpack
from lichun.sheets.layout import FLAG_ROLES, Layout
from lichun.sheets.options import RowDefaults
from lichun.sheets.rows import cell_values
from lichun.sheets.rows.dates_and_times import read_moments
from lichun.sheets.rows.distinct_values import REFUSED, lookup
from lichun.sheets.rows.zones_and_longitudes import read_longitudes, read_zones
from lichun.sheets.table import storable
from lichun.zones.zone import Zone, parse_zone

_DATE_PARTS = ("era", "year", "month", "day")
_DATE = (("born",), ("date",), _DATE_PARTS)
# For each field of a refusal, the first of these groups that the file has is its source.
_SOURCES = {
    "date": _DATE,
    "time": (("period", "time", "hour", "minute", "second", "double_hour"), *_DATE),
    "longitude": (("longitude", "arcminute", "east_west"),),
    "lunar": (("lunar", "solar"), ("calendar",), *_DATE),
    "leap": (("leap",), ("lunar",), ("calendar",), *_DATE),
}
_FLAWS = {
    Flaw.EXTRA_CELLS: "The row has more cells than there are headers: "
    "put quotes around any value that holds the separator, or give the column a header.",
    Flaw.BAD_BYTES: "The row holds bytes that are not text in the file's encoding: "
    "retype the characters shown as \ufffd, or name the encoding with --encoding.",
    Flaw.NOT_AN_OBJECT: "The line is not a JSON object: write one whole object on each line.",
}
# Spreadsheets and databases put a time that has no date on one of these days.
_DAYS_OF_BARE_TIMES = (18991230, 18991231, 19000101, 19040101, 19700101)
_PLACEHOLDER_DAY = 20000101


@dataclass(frozen=True)
class ParsedChunk:
    row_no: Ints
    ids: pl.Series
    births: Births
    """One for every row. That of a refused row means nothing."""
    refusals: dict[int, Refusal]
    """The first fault of each refused row, by its position in the chunk."""
    _cells: pl.DataFrame
    _layout: Layout

    def source(self, position: int, field: str) -> tuple[str, str]:
        """The user's header and cell behind a refusal's field; empty if the file has neither."""
        layout = self._layout
        if field == "row":
            cells = self._cells.row(position)[1:-1]
            return "", storable((layout.separator or ",").join(cell or "" for cell in cells))
        for roles in _SOURCES.get(field, ((field,),)):
            if found := [layout.columns[role] for role in roles if role in layout.columns]:
                texts = (self._cells[position, f"c{index}"] or "" for index in found)
                return ", ".join(map(layout.header, found)), storable(", ".join(texts))
        return "", ""


def parse_chunk(payload: bytes, layout: Layout, defaults: RowDefaults) -> ParsedChunk:
    """Read every row of a chunk. What a cell holds can refuse its row, and never raises."""
    frame = unpack(payload)
    rows = _Rows(frame, layout)
    rows.refuse_flawed()
    days, clocks = rows.moments()
    year, month, day, reckoning, leap_said = cell_values.split_days(days)
    second, precision, offset_s = cell_values.split_clocks(clocks)
    zone, zones, offset_s = rows.zones(defaults.tz, offset_s, precision == Precision.EXACT)
    longitude = rows.longitudes()
    sex = rows.codes("sex", cell_values.sex)
    calendar = rows.codes("calendar", cell_values.calendar)
    lunar, leap = rows.lunar_and_leap(reckoning, leap_said == 1, calendar)
    births = Births(
        year=year,
        month=month,
        day=day,
        lunar=lunar,
        leap=leap,
        second=second,
        precision=precision,
        offset_s=offset_s,
        zone=zone,
        zones=zones,
        longitude=longitude,
        sex=sex,
        time_basis=_or(
            rows.codes("time_basis", cell_values.choice, TimeBasis), defaults.time_basis
        ),
        late_zi=_or(rows.codes("late_zi", cell_values.choice, LateZiSchool), defaults.late_zi),
        calendar=_or(np.where(calendar >= cell_values.SOLAR, UNSET, calendar), defaults.calendar),
    )
    ids = rows.cells("id").str.strip_chars().str.replace_all("\0", "\ufffd", literal=True)
    refusals = dict(sorted(rows.refusals.items()))
    return ParsedChunk(frame["row_no"].to_numpy(), ids.alias("id"), births, refusals, frame, layout)


def _or(codes: Ints, default: Choice | None) -> Ints:
    return codes if default is None else np.where(codes == UNSET, default.code, codes)


class _Rows:
    """A chunk's cells by role, and the faults found in them so far."""

    def __init__(self, frame: pl.DataFrame, layout: Layout) -> None:
        self._frame = frame
        self._layout = layout
        self._columns = layout.columns
        self.refusals: dict[int, Refusal] = {}

    def cells(self, role: str) -> pl.Series:
        if role in self._columns:
            return self._frame[f"c{self._columns[role]}"]
        return pl.Series(role, dtype=pl.String).extend_constant(None, self._frame.height)

    def codes(self, role: str, parse: Callable[..., int], *arguments: Hashable) -> Ints:
        if role not in self._columns:
            return np.full(self._frame.height, UNSET)
        field = "lunar" if role == "solar" else role
        cells = self.cells(role)
        if self._layout.cross_is_no and role in FLAG_ROLES:
            cells = cells.str.replace(r"^\s*[xXｘＸ]\s*$", "no")
        return self._parsed(cells, field, UNSET, parse, *arguments)

    def refuse_flawed(self) -> None:
        flaws = self._frame["flaw"].fill_null(0).to_numpy()
        for flaw, cause in _FLAWS.items():
            self._refuse_where(flaws == flaw, "row", cause)
        # An unquoted 116,41 may have pushed only an empty cell past the headers.
        after = self._columns.get("longitude", len(self._layout.headers)) + 1
        if self._layout.separator == "," and after < len(self._layout.headers):
            room = (flaws == Flaw.EXTRA_EMPTY_CELLS) | (not all(self._layout.headers[after:]))
            if room.any():
                whole = self.cells("longitude").str.contains("^[^.]*[0-9]$")
                split = whole & self._frame[f"c{after}"].str.contains("^[0-9]+[°EW ]*$")
                cause = "A decimal comma seems to have split the longitude: write it with a point."
                self._refuse_where(room & split.fill_null(False).to_numpy(), "row", cause)

    def moments(self) -> tuple[Ints, Ints]:
        """Day and clock codes, from whichever columns hold them."""
        style = self._layout.date_style
        if "year" in self._columns:
            parts = self._joined(*_DATE_PARTS)
            days = self._parsed(parts, "date", _PLACEHOLDER_DAY, cell_values.date_in_parts, style)
            clocks = np.full(len(days), cell_values.NO_TIME_CODE)
        else:
            role = "born" if "born" in self._columns else "date"
            days, clocks, causes = read_moments(self.cells(role), style)
            self._refuse("date", causes)
            days[days == REFUSED] = _PLACEHOLDER_DAY
        timed = "time" in self._columns or "hour" in self._columns
        if timed or self._layout.midnight_is_no_time:
            second, precision, _ = cell_values.split_clocks(clocks)
            midnight = (second == 0) & (precision == Precision.EXACT)
            # Adding the code keeps an offset, which may be all that there is for a zone.
            clocks[midnight] = cell_values.NO_TIME_CODE + (0 if timed else clocks[midnight])
        if not timed:
            return days, clocks
        own = self._times(days)
        if "double_hour" in self._columns:
            untimed = pl.Series(own == cell_values.NO_TIME_CODE)
            names = self.cells("double_hour").set(~untimed, None)
            named = self._parsed(
                names, "time", cell_values.NO_TIME_CODE, cell_values.time_alone, TimeStyle.PLAIN
            )
            own = np.where(untimed, named, own)
        both = (own != cell_values.NO_TIME_CODE) & (clocks != cell_values.NO_TIME_CODE)
        # A time to the minute beside the same time to the second is no disagreement.
        differ = cell_values.split_clocks(own)[0] // 60 != cell_values.split_clocks(clocks)[0] // 60
        exact = cell_values.split_clocks(own)[1] == Precision.EXACT
        cause = "The date's cell holds another time than the time's cell: keep one of them."
        self._refuse_where(both & differ & exact, "time", cause)
        has_offset = np.isfinite(cell_values.split_clocks(clocks)[2])
        return days, np.where(
            (clocks == cell_values.NO_TIME_CODE) | (exact & ~has_offset), own, clocks
        )

    def _times(self, days: Ints) -> Ints:
        style = self._layout.time_style
        role = "time" if "time" in self._columns else "hour"
        if self._columns.keys() & {"period", "minute"}:
            parts = self._joined("period", role, "minute", "second")
            return self._parsed(
                parts, "time", cell_values.NO_TIME_CODE, cell_values.time_in_parts, style
            )
        cells, times = self.cells(role), lookup(cell_values.time_alone, style)
        clocks = times.codes(cells)
        if (left := np.flatnonzero(clocks == REFUSED)).size:
            own_days, own_clocks, _ = read_moments(cells.gather(left), self._layout.date_style)
            fits = (own_days == days[left]) | np.isin(own_days, _DAYS_OF_BARE_TIMES)
            fits &= own_clocks != cell_values.NO_TIME_CODE
            clocks[left] = np.where(fits, own_clocks, cell_values.NO_TIME_CODE)
            self._refuse("time", {n: times.cause(cells[n]) for n in left[~fits].tolist()})
        return clocks

    def zones(
        self, default: str | None, offset_s: Floats, exact: Bools
    ) -> tuple[Ints, list[Zone], Floats]:
        stated = self._layout.stated_zone
        stated_s = parse_zone(stated).fixed_s if stated else None
        if stated_s is not None:
            # "Time (UTC)" gives the clock that was read, and the zone is still the birthplace's.
            offset_s = np.where(np.isnan(offset_s) & exact, stated_s, offset_s)
        zone, zones, causes = read_zones(self.cells("tz"), default or stated)
        self._refuse("tz", causes)
        if stated and stated_s is None:
            others = [
                n for n, own in enumerate(zones) if own.fixed_s is None and own.name != stated
            ]
            cause = f"The header puts the time in {stated} but the zone is another: keep one."
            self._refuse_where(np.isin(zone, others) & np.isnan(offset_s) & exact, "tz", cause)
        # The Z of a date that was saved as T00:00:00Z says nothing about the place.
        return zone, zones, np.where(exact | (zone == UNSET), offset_s, np.nan)

    def longitudes(self) -> Floats:
        if "longitude" not in self._columns:
            return np.full(self._frame.height, np.nan)
        cells = self.cells("longitude")
        if self._columns.keys() & {"arcminute", "east_west"}:
            whole = self._joined("longitude", "arcminute", "east_west")
            cells = (
                whole.str.replace_all(cell_values.JOINER, " ")
                .str.strip_chars()
                .set(cells.is_null(), None)
            )
        degrees, causes = read_longitudes(cells)
        self._refuse("longitude", causes)
        if self._layout.west_longitudes:
            plain = cells.str.contains(r"^[\d.,°'′″\"度分秒\s]+$").fill_null(False)
            return np.where(plain.to_numpy(), -degrees, degrees)
        return degrees

    def lunar_and_leap(self, reckoning: Ints, leap: Bools, calendar: Ints) -> tuple[Bools, Bools]:
        """A cell that speaks of the calendar overrides the header, and cells must agree."""
        said = np.stack(
            [
                self.codes("lunar", cell_values.lunar),
                self.codes("solar", cell_values.solar),
                calendar,
            ]
        )
        lunar = (said >= cell_values.LUNAR).any(axis=0) | (reckoning == Reckoning.LUNAR)
        solar = (said == cell_values.SOLAR).any(axis=0) | (reckoning == Reckoning.SOLAR)
        cause = "The row marks its date as both lunar and Gregorian: keep one of the marks."
        self._refuse_where(lunar & solar, "lunar", cause)
        if self._layout.lunar_dates:
            lunar |= ~solar
        for position in np.flatnonzero((reckoning == Reckoning.DOUBTFUL) & ~lunar & ~solar):
            role = next(role for role in ("born", "date", "day") if role in self._columns)
            cause = doubtful_reckoning(self.cells(role)[int(position)])
            self._refuse("date", {int(position): cause})
        flag = self.codes("leap", cell_values.leap)
        leap = leap | (said == cell_values.LUNAR_LEAP).any(axis=0)
        cause = "The row marks its month as both leap and plain: keep one of the marks."
        self._refuse_where(leap & (flag == 0), "leap", cause)
        return lunar, leap | (flag == 1)

    def _joined(self, *roles: str) -> pl.Series:
        parts = [self.cells(role).fill_null("").alias(role) for role in roles]
        return (
            pl.DataFrame(parts)
            .select(pl.concat_str(roles, separator=cell_values.JOINER))
            .to_series()
        )

    def _parsed(
        self,
        cells: pl.Series,
        field: str,
        placeholder: int,
        parse: Callable[..., int],
        *arguments: Hashable,
    ) -> Ints:
        parser = lookup(parse, *arguments)
        codes = parser.codes(cells)
        if (refused := np.flatnonzero(codes == REFUSED)).size:
            texts = cells.gather(refused).to_list()
            causes = {text: parser.cause(text) for text in set(texts)}
            self._refuse(
                field, dict(zip(refused.tolist(), map(causes.__getitem__, texts), strict=True))
            )
            codes[refused] = placeholder
        return codes

    def _refuse(self, field: str, causes: dict[int, str]) -> None:
        for position, cause in causes.items():
            self.refusals.setdefault(position, Refusal(field, cause))

    def _refuse_where(self, rows: Bools, field: str, cause: str) -> None:
        self._refuse(field, dict.fromkeys(np.flatnonzero(rows).tolist(), cause))
