"""The decisions that need the whole of a column: date order, and what plain numbers mean."""

import re
from collections import Counter
from dataclasses import replace

import numpy as np
import polars as pl

from lichun.choices import DateOrder
from lichun.errors import quoted
from lichun.parsing.precision import Precision
from lichun.parsing.style import DateStyle, TimeStyle
from lichun.parsing.text import fold
from lichun.sheets.layout import Layout
from lichun.sheets.options import NeedsOption, ReadOptions
from lichun.sheets.rows import cell_values
from lichun.sheets.rows.dates_and_times import read_moments
from lichun.sheets.rows.distinct_values import REFUSED, lookup

_MARK = r"\s*[-/.\\_‐‒–—−。・·]\s*"
_YEAR_LAST = (
    rf"(?:^|[^0-9:.])(?<a>[0-9]{{1,2}})(?:{_MARK}|\s+)(?<b>[0-9]{{1,2}})(?:{_MARK}|,?\s+)"
    r"[0-9]{4}(?:[^0-9:]|$)"
)
_COMPACT_YEAR_LAST = r"^(?<a>[0-3]?[0-9])(?<b>[0-3][0-9])(?:1[6-9]|2[0-6])[0-9]{2}(?:[^0-9.]|$)"
_YEAR_FIRST = "^[0-9]{4}[-/年년]"
_MAY_HOLD_OFFSET = r"(?i)[0-9m] ?(?:[-+−＋][0-9]{1,2}:?[0-9]*|\(?[a-z]{1,5}\)?)\s*$|utc|gmt"
_DATE_KINDS = {
    "serial": r"^[0-9]{4,5}(?:[.,][0-9]+)?$",
    "five digits": "^[0-9]{5}$",
    "ymmdd": "^[0-9](?:0[1-9]|1[0-2])(?:0[1-9]|[12][0-9]|3[01])$",
    "six digits": "^[0-9]{6}$",
}
_TIME_KINDS = {
    "hh": r"^[0-9]{1,2}(?:\.0)?$",
    "hhmm": r"^[0-9]{3,4}(?:\.0)?$",
    "hhmmss": r"^[0-9]{5,6}(?:\.0)?$",
    "fraction": "^0[.,](?:[1-9]|[27]5|[0-9]{3,})$",
    "dotted": "^0?[1-9][0-9]?[.,][0-9]*[1-9]",
    "minutes": "^[0-9]+[.,](?:[1-4]|[0-5][0-46-9]|[0134]5)$",
    "past sixty": "^[0-9]+[.,][6-9]",
    "three quarters": "^[1-9][0-9]?[.,]75$",
    "long decimals": "^[1-9][0-9]?[.,][0-9]{3,}$",
}
_COMMON_ZONES = (
    *("Asia/Shanghai", "Asia/Taipei", "Asia/Hong_Kong", "Asia/Singapore", "Asia/Seoul"),
    *("Asia/Tokyo", "Asia/Ho_Chi_Minh"),
)
_TYPOS_ONE_IN = 20
"""One date in this many may contradict the order of the others, and only its row is refused."""
_FEWEST_MIDNIGHTS = 3


class Survey:
    """Counts kinds of value, batch by batch, in flat memory."""

    def __init__(self, layout: Layout, options: ReadOptions) -> None:
        self._layout = layout
        self._options = options
        columns = {role: f"c{index}" for role, index in layout.columns.items()}
        self._date = columns.get("born") or columns.get("date")
        self._time = None if "minute" in columns else columns.get("time") or columns.get("hour")
        self._has_zone = bool(options.tz or layout.stated_zone or "tz" in columns)
        self._only_midnights = not columns.keys() & {"time", "hour"}
        self._counts: Counter[str] = Counter()
        self._examples: dict[str, str] = {}

    def add(self, batch: pl.DataFrame) -> pl.DataFrame:
        """Counts a batch, and passes it on."""
        if self._date:
            self._add_dates(batch["row_no"], batch[self._date])
        if self._time:
            self._count(_TIME_KINDS, _numbers(batch[self._time]))
        for name in filter(None, (self._date, self._time)):
            self._has_zone = self._has_zone or _holds_offset(batch[name], name == self._date)
        return batch

    def decide(self) -> Layout:
        notes: list[str] = []
        order = self._date_order(notes)
        if not self._has_zone:
            raise NeedsOption(
                "The file does not say in which time zone the births took place: "
                "add a tz column, or give one for all rows, such as --tz Asia/Shanghai.",
                "tz",
                _COMMON_ZONES,
            )
        no_time = self._only_midnights and self._counts["midnight"] >= _FEWEST_MIDNIGHTS
        if no_time:
            notes.append("Every time is 00:00, so the dates are read as having no time of birth.")
        return replace(
            self._layout,
            date_order=order,
            serial_base=self._serial_base(notes),
            time_style=self._time_style(notes),
            midnight_is_no_time=no_time,
            notes=self._layout.notes + notes,
        )

    def _add_dates(self, row_no: pl.Series, cells: pl.Series) -> None:
        if self._only_midnights:
            self._add_midnights(cells.drop_nulls().head(50))
            self._only_midnights &= self._counts["midnight"] > 0
        if self._only_midnights:
            self._add_midnights(cells.drop_nulls().slice(50))
        year_first = cells.str.contains(_YEAR_FIRST)
        if year_first.any():
            self._counts["year first"] += int(year_first.sum())
            if not self._counts["late day"]:
                self._count({"late day": "^[0-9]{4}-[0-9]{2}-(?:1[3-9]|[23])"}, cells)
        row_no, cells = row_no.filter(~year_first), cells.filter(~year_first)
        if cells.is_empty():
            return
        texts = _tidy(cells)
        self._count(_DATE_KINDS, _numbers(texts))
        if self._options.date_order in (DateOrder.DMY, DateOrder.MDY):
            return
        for form in (_YEAR_LAST, _COMPACT_YEAR_LAST):
            if not texts.str.contains(form).any():
                continue
            pair = texts.str.extract_groups(form).struct.unnest().cast(pl.Int8).fill_null(0)
            a, b = pair["a"].to_numpy(), pair["b"].to_numpy()
            possible = (np.minimum(a, b) >= 1) & (np.minimum(a, b) <= 12) & (np.maximum(a, b) <= 31)
            for kind, rows in (
                ("dmy", a > 12),
                ("mdy", b > 12),
                ("either", (a != b) & (a <= 12) & (b <= 12)),
            ):
                if (found := np.flatnonzero(rows & possible)).size:
                    self._counts[kind] += found.size
                    first = int(found[0])
                    self._examples.setdefault(
                        kind, f"{quoted(cells[first])} in row {row_no[first]}"
                    )

    def _add_midnights(self, cells: pl.Series) -> None:
        for order in (DateOrder.DMY, DateOrder.MDY):
            days, clocks, _ = read_moments(cells, DateStyle(order, self._layout.minguo_years, 1900))
            second, precision, _ = cell_values.split_clocks(clocks)
            midnight = (second == 0) & (precision == Precision.EXACT)
            self._counts["midnight"] += int(midnight.sum())
            self._only_midnights &= bool((midnight | (precision == Precision.NO_TIME)).all())
            cells = cells.filter(days == REFUSED)

    def _count(self, kinds: dict[str, str], cells: pl.Series) -> None:
        if not cells.is_empty():
            for kind, form in kinds.items():
                self._counts[kind] += int(cells.str.contains(form).sum())

    def _date_order(self, notes: list[str]) -> DateOrder | None:
        counts, examples, given = self._counts, self._examples, self._options.date_order
        if given:
            return given
        choices = (DateOrder.DMY, DateOrder.MDY)
        most, least = sorted(choices, key=lambda order: -counts[order])
        if counts[least] * _TYPOS_ONE_IN > counts[most] + counts[least]:
            raise NeedsOption(
                f"The day comes first in {examples['dmy']} but second in {examples['mdy']}: "
                "write the dates one way, or choose with --date-order dmy or --date-order mdy.",
                "date_order",
                choices,
            )
        if counts[most]:
            notes.append(f"The date order follows from {examples[most]}.")
            if counts[least]:
                notes.append(f"Dates in the other order, such as {examples[least]}, are refused.")
            if counts["year first"] > 2 and not counts["late day"] and not counts["either"]:
                notes.append(
                    "Only the dates with a day past 12 are text, so a spreadsheet may have "
                    "swapped day and month in the others: check them."
                )
            return most
        if not counts["either"]:
            return DateOrder.YMD if counts["year first"] else None
        index = self._layout.columns.get("born", self._layout.columns.get("date", 0))
        header = fold(self._layout.headers[index])
        for order, mask in zip(choices, (r"[dtj]+\W?m+\W?[yja]", r"m+\W?d+\W?y"), strict=True):
            if re.search(rf"(?<![a-z]){mask}+(?![a-z])", header):
                notes.append("The date order follows from the header.")
                return order
        raise NeedsOption(
            f"Nothing in the file tells the day from the month in dates such as "
            f"{examples['either']}: add --date-order dmy or --date-order mdy.",
            "date_order",
            choices,
        )

    def _serial_base(self, notes: list[str]) -> int | None:
        counts = self._counts
        # 050312, a date with a two-digit year, loses its zero and looks like a day count.
        short_years = counts["ymmdd"] == counts["five digits"] and (
            counts["ymmdd"] > 1 or counts["six digits"]
        )
        if not counts["serial"] or short_years or counts["six digits"] > counts["serial"]:
            return None
        base = self._layout.serial_base or 1900
        notes.append(f"Dates that are plain numbers are read as a spreadsheet's days since {base}.")
        return base

    def _time_style(self, notes: list[str]) -> TimeStyle:
        counts = self._counts
        if counts["hhmmss"] > counts["hhmm"] + counts["hh"]:
            style, example = TimeStyle.HHMMSS, "2000 is 00:20:00"
        elif counts["hhmm"] > counts["hh"]:
            style, example = TimeStyle.HHMM, "605 is 06:05 and 20 is 00:20"
        elif counts["long decimals"] or (counts["three quarters"] and not counts["minutes"]):
            style, example = TimeStyle.HOURS, "14.5 is 14:30"
        elif counts["dotted"] and counts["minutes"] and not counts["past sixty"]:
            style, example = TimeStyle.DOTTED, "14.3 is 14:30"
        elif counts["fraction"] and not counts["dotted"] and counts["fraction"] >= counts["hh"]:
            style, example = TimeStyle.FRACTION, "0.5 is 12:00"
        else:
            return TimeStyle.PLAIN
        notes.append(f"Of the times that are plain numbers, {example}.")
        return style


def _tidy(cells: pl.Series) -> pl.Series:
    if (cells.str.len_bytes() != cells.str.len_chars()).any():
        cells = cells.str.normalize("NFKC").str.replace_all(r"\p{Cf}", "")
    return cells.str.strip_chars(" \t\r\n'=\"")


def _numbers(cells: pl.Series) -> pl.Series:
    return _tidy(cells.filter(cells.str.contains(r"^[\W\d]+$") & ~cells.str.contains("[-:/]")))


def _holds_offset(cells: pl.Series, dated: bool) -> bool:
    cells = cells.filter(
        cells.str.contains(_MAY_HOLD_OFFSET) & (cells.str.len_bytes() > 10 * dated)
    )
    if dated:
        orders = (DateOrder.DMY, DateOrder.MDY)
        clocks = np.concatenate([read_moments(cells, DateStyle(order))[1] for order in orders])
    else:
        clocks = lookup(cell_values.time_alone, TimeStyle.PLAIN).codes(cells)
    return bool(np.isfinite(cell_values.split_clocks(clocks[clocks != REFUSED])[2]).any())
