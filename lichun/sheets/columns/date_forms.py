"""How many dates are written in each way, counted in flat memory."""

from collections import Counter
from collections.abc import Sequence

import numpy as np
import polars as pl

from lichun.choices import DateOrder
from lichun.errors import quoted
from lichun.parsing.short_years import orders_of
from lichun.parsing.text import fold_value
from lichun.sheets.columns.cells import YEAR_FIRST, Cells
from lichun.sheets.columns.column import Column
from lichun.sheets.rows.distinct_values import lookup
from lichun.sheets.rows.guesses import day_and_month, tidy
from lichun.texts import text

_LATE_DAY = "^[0-9]{4}-[0-9]{2}-(?:1[3-9]|[23])"
_LONG_YEAR_OR_ERA = r"(?:^|[^0-9])(?:[0-9]{4}|[0-9]{7,})(?:[^0-9]|$)|[民昭平令治]|^[MTSHR]\.?[0-9]"
_TIME_AT_END = r"[ T]+[^ 0-9]*[ 0-9]{1,3}[:点點時时시].*$"
_SHORT_YEAR_ALONE = r"^\s*[0-9]{1,2}(?:\.0)? ?[年년]?\s*$"
_NUMBERS = {
    "serial": r"^[0-9]{4,5}(?:[.,][0-9]+)?$",
    "five digits": "^[0-9]{5}$",
    "ymmdd": "^[0-9](?:0[1-9]|1[0-2])(?:0[1-9]|[12][0-9]|3[01])$",
    "six digits": "^[0-9]{6}$",
}


class DateForms:
    def __init__(
        self, cells: Cells, column: Column, dates: Sequence[Column], end: int | None = None
    ) -> None:
        """`column` is the first of `dates`, or with none a year. It stops before the row `end`."""
        self.column = column
        self.counts: Counter[str] = Counter()
        self.examples: dict[str, str] = {}
        self.ambiguous: set[int] = set()
        """The distinct pairs, such as 03/04, in which either number may be the month."""
        self.short_example = ""
        uniform = not end and all(cells.is_always(date.index, YEAR_FIRST) for date in dates)
        for frame in cells.frames(column.index, *(date.index for date in dates)):
            frame = frame.filter(pl.col("row_no") < end) if end else frame
            for date in dates:
                self._add_dates(frame["row_no"], frame[f"c{date.index}"])
            if not dates:
                self._add_years(frame[f"c{column.index}"])
            elif uniform and self.counts["late day"]:
                self.counts["year first"] = self.counts["filled"] = cells.rows * len(dates)
                break

    @property
    def has_short_years(self) -> bool:
        return 2 * self.counts["short"] >= self.counts["filled"] > 0

    def _add_years(self, cells: pl.Series) -> None:
        self._add_filled(cells)
        short = cells.filter(cells.str.contains(_SHORT_YEAR_ALONE))
        self.counts["short"] += len(short)
        self.short_example = self.short_example or (short[0] if len(short) else "")

    def _add_filled(self, cells: pl.Series) -> None:
        filled = int(cells.str.contains(r"\d").sum())
        self.counts["filled"] += filled
        self.counts["no digit"] += (len(cells) - filled) if cells.name == self._main else 0

    @property
    def _main(self) -> str:
        return f"c{self.column.index}"

    def _add_dates(self, row_no: pl.Series, cells: pl.Series) -> None:
        year_first = cells.str.contains(YEAR_FIRST).fill_null(False)
        if count := int(year_first.sum()):
            self.counts.update({"year first": count, "filled": count})
            if not self.counts["late day"]:
                self.counts["late day"] += int(cells.str.contains(_LATE_DAY).sum())
        if count == len(cells):
            return
        row_no, cells = row_no.filter(~year_first), cells.filter(~year_first)
        self._add_filled(cells)
        texts = tidy(cells.fill_null(""))
        numbers = texts.filter(texts.str.contains(r"^[0-9.,]+$"))
        if len(numbers):
            self.counts.update({k: int(numbers.str.contains(f).sum()) for k, f in _NUMBERS.items()})
        self._add_pairs(row_no, cells, texts)
        self._add_short(texts.filter(~texts.str.contains(_LONG_YEAR_OR_ERA)))

    def _add_pairs(self, row_no: pl.Series, cells: pl.Series, texts: pl.Series) -> None:
        a, b = day_and_month(texts)
        possible = (np.minimum(a, b) >= 1) & (np.minimum(a, b) <= 12) & (np.maximum(a, b) <= 31)
        either = (a != b) & (a <= 12) & (b <= 12) & possible
        self.ambiguous.update(np.unique(a[either] * 13 + b[either]).tolist())
        for kind, rows in (("dmy", a > 12), ("mdy", b > 12), ("either", either)):
            if (found := np.flatnonzero(rows & possible)).size:
                self.counts[kind] += found.size
                first = int(found[0])
                example = text(
                    "columns.example",
                    "{value} in row {row}",
                    value=quoted(cells[first]),
                    row=row_no[first],
                )
                self.examples.setdefault(kind, example)

    def _add_short(self, texts: pl.Series) -> None:
        if texts.is_empty():
            return
        fits = lookup(_orders).codes(texts.str.replace(_TIME_AT_END, ""))
        if (short := np.flatnonzero(fits > 0)).size:
            self.counts["short"] += short.size
            self.short_example = self.short_example or texts[int(short[0])]
            for order in DateOrder:
                self.counts[f"short {order}"] += int((fits[short] >> order.code & 1).sum())


def _orders(cell: str) -> int:
    """A bit for each order in which the cell is a date with a two-digit year."""
    return sum(1 << order.code for order in orders_of(fold_value(cell)))
