"""From a chunk's cells to births, refusing row by row."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import polars as pl

from lichun.arrays import Floats, Ints
from lichun.choices import CalendarName, TimeBasis
from lichun.errors import Refusal
from lichun.parsing import parse_flag
from lichun.pillars.births import Births
from lichun.pillars.statements import Fallbacks, Statements, births_of
from lichun.pillars.warnings import Doubt
from lichun.pillars.word_columns import NO_WORDS, outcome
from lichun.sheets.chunks import Flaw, unpack
from lichun.sheets.layout import PLACE_ROLES, WHOLE_DATE_ROLES, Layout
from lichun.sheets.options import RowDefaults
from lichun.sheets.rows import cell_values, remarks, spans, words
from lichun.sheets.rows.chunk_cells import ChunkCells
from lichun.sheets.rows.guesses import guessed_rows
from lichun.sheets.rows.longitudes import read_longitudes
from lichun.sheets.rows.moments import read_dates_and_times
from lichun.sheets.table import storable
from lichun.texts import text

_DATE = ("era", "year", "lunar_year", "month", "day", *WHOLE_DATE_ROLES)
# For each field of a refusal, the first of these groups that the file has is its source.
_SOURCES = {
    "date": (_DATE,),
    "time": (("period", "time", "hour", "minute", "second", "double_hour"), _DATE),
    "place": (PLACE_ROLES,),
    "tz": (("tz",), PLACE_ROLES),
    "longitude": (("longitude", "arcminute", "east_west"),),
    "lunar": (("lunar", "solar"), ("calendar",), _DATE),
    "leap": (("leap",), ("lunar",), ("calendar",), _DATE),
}
_FLAWS = {
    Flaw.EXTRA_CELLS: text(
        "rows.extra_cells",
        "The row has more cells than there are headers: "
        "put quotes around any value that holds the separator, or give the column a header.",
    ),
    Flaw.BAD_BYTES: text(
        "rows.bad_bytes",
        "The row holds bytes that are not text in the file's encoding: "
        "retype the characters shown as \ufffd, or name the encoding with --encoding.",
    ),
    Flaw.NOT_AN_OBJECT: text(
        "rows.not_an_object",
        "The line is not a JSON object: write one whole object on each line.",
    ),
}


@dataclass(frozen=True)
class ParsedChunk:
    row_no: Ints
    ids: pl.Series
    births: Births
    """One for every row. That of a refused row means nothing."""
    refusals: dict[int, Refusal]
    """The first fault of each refused row, by its position in the chunk."""
    _cells: ChunkCells

    @property
    def names(self) -> pl.Series:
        return words.names(self._cells).alias("name")

    def source(self, position: int, field: str) -> tuple[str, str]:
        """The user's header and cell behind a refusal's field; empty if the file has neither."""
        layout, frame = self._cells.layout, self._cells.frame
        if field == "row":
            cells = frame.row(position)[1:-1]
            return "", storable((layout.separator or ",").join(cell or "" for cell in cells))
        for roles in _SOURCES.get(field, ((field,),)):
            if found := [layout.columns[role] for role in roles if role in layout.columns]:
                texts = (frame.item(position, index + 1) or "" for index in found)
                return ", ".join(map(layout.header, found)), storable(", ".join(texts))
        return "", ""


def parse_chunk(payload: bytes, layout: Layout, defaults: RowDefaults) -> ParsedChunk:
    """Read every row of a chunk. What a cell holds can refuse its row, and never raises."""
    cells = ChunkCells(unpack(payload), layout)
    _refuse_flawed(cells)
    spans.refuse_spans(cells)
    fallbacks = Fallbacks(
        tz=None if layout.stated_zone_outranks else defaults.tz,
        stated_zone=layout.stated_zone,
        lunar=layout.lunar_dates,
        calendar_hint=CalendarName(layout.mark_calendar) if layout.mark_calendar else None,
        time_basis=TimeBasis.CLOCK if layout.corrected_times else defaults.time_basis,
        late_zi=defaults.late_zi,
        calendar=defaults.calendar,
    )
    outranked: dict[str, Any] = {r: NO_WORDS for r in layout.old_choices if getattr(defaults, r)}
    said = replace(_statements(cells), **outranked)
    births, refusals = births_of(said, fallbacks, cells.refusals)
    if by_place := remarks.refusals_by_place(cells, said.place, births):
        refusals = dict(sorted((by_place | refusals).items()))
    if layout.year_of_other_calendar:
        refusals = dict(sorted((_between_new_years(births) | refusals).items()))
    if layout.remarks:
        refusals = dict(sorted((remarks.refusals_by_remark(cells, births) | refusals).items()))
    if layout.guesses or layout.remarks:
        fixed = np.array([zone.fixed_s is not None for zone in births.zones] + [True])[births.zone]
        guessed = guessed_rows(cells.frame, layout, births.lunar, fixed)
        guessed |= remarks.remarks_on_summer_time(cells) & fixed
        births = replace(births, warnings=births.warnings | guessed * Doubt.ASSUMED_READING.value)
    ids = words.label(cells["id"]).alias("id")
    return ParsedChunk(cells.frame["row_no"].to_numpy(), ids, births, refusals, cells)


def _statements(cells: ChunkCells) -> Statements:
    moments = read_dates_and_times(cells)
    year, month, day, reckoning, leap, hint = cell_values.split_days(moments.days)
    reckoning, leap_written = remarks.with_remarked_calendars(cells, reckoning, leap == 1)
    reckoning = spans.with_section_calendars(cells, reckoning)
    if cells.layout.stand_in_second is not None:
        moments.clocks[moments.clocks == cells.layout.stand_in_second] = cell_values.NO_TIME_CODE
    if cells.has("time_unknown"):
        flags = words.words_of(cells, "time_unknown")
        unknown = np.array([outcome(parse_flag, cell)[0] is True for cell in flags.values])
        moments.clocks[unknown[flags.index]] = cell_values.NO_TIME_CODE
    second, precision, offset_s = cell_values.split_clocks(moments.clocks)
    # With no flag to make the main date lunar, a leap month is that of the lunar column.
    leap_rows = None if cells.has("lunar", "solar") else moments.from_lunar
    return Statements(
        year=year,
        month=month,
        day=day,
        reckoning=reckoning,
        leap_written=leap_written,
        second=second,
        precision=precision,
        offset_s=offset_s,
        date_text=lambda position: moments.written[position] or "",
        longitude=_longitudes(cells),
        calendar_hint=hint,
        warnings=cell_values.is_approximate(moments.clocks) * np.int32(Doubt.APPROXIMATE_TIME),
        tz=words.zones(cells),
        place=words.places(cells),
        sex=words.sexes(cells),
        leap=words.words_of(cells, "leap", leap_rows),
        **{
            role: words.words_of(cells, role)
            for role in ("lunar", "solar", "calendar", "time_basis", "late_zi")
        },
    )


def _between_new_years(births: Births) -> dict[int, Refusal]:
    """In the other months, the lunar and the Gregorian year have the same number."""
    cause = text(
        "rows.year_of_other_calendar",
        "The year is of another calendar than the month and the day, and near New Year the two "
        "differ: give the whole date in one calendar.",
    )
    rows = np.flatnonzero(np.where(births.lunar, births.month >= 11, births.month <= 2))
    return dict.fromkeys(rows.tolist(), Refusal("date", cause))


def _refuse_flawed(cells: ChunkCells) -> None:
    frame, layout = cells.frame, cells.layout
    if start := layout.other_table_row:
        cause = text(
            "rows.other_table",
            "The row belongs to another table, which starts in row {row}: "
            "submit that table apart, or name its headers with --header-row.",
            row=start,
        )
        cells.refuse_where(frame["row_no"].to_numpy() >= start, "row", cause)
    flaws = frame["flaw"].fill_null(0).to_numpy()
    for flaw, cause in _FLAWS.items():
        cells.refuse_where(flaws == flaw, "row", cause)
    # An unquoted 116,41 may have pushed only an empty cell past the headers.
    after = layout.columns.get("longitude", len(layout.headers)) + 1
    if layout.separator == "," and after < len(layout.headers):
        room = (flaws == Flaw.EXTRA_EMPTY_CELLS) | (not all(layout.headers[after:]))
        if room.any():
            whole = cells["longitude"].str.contains("^[^.]*[0-9]$")
            split = whole & frame[f"c{after}"].str.contains("^[0-9]+[°EW ]*$")
            cause = text(
                "rows.decimal_comma",
                "A decimal comma seems to have split the longitude: write it with a point.",
            )
            cells.refuse_where(room & split.fill_null(False).to_numpy(), "row", cause)


def _longitudes(cells: ChunkCells) -> Floats:
    if not cells.has("longitude"):
        return np.array(np.nan)
    texts = cells["longitude"]
    if cells.has("arcminute", "east_west"):
        whole = cells.joined("longitude", "arcminute", "east_west")
        texts = (
            whole.str.replace_all(cell_values.JOINER, " ")
            .str.strip_chars()
            .set(texts.is_null(), None)
        )
    degrees, causes = read_longitudes(texts)
    cells.refuse("longitude", causes)
    if cells.layout.west_longitudes:
        plain = texts.str.contains(r"^[\d.,°'′″\"度分秒\s]+$").fill_null(False)
        return np.where(plain.to_numpy(), -degrees, degrees)
    return degrees
