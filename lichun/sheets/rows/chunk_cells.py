"""A chunk's cells by role, and the faults found in them so far."""

from collections.abc import Callable, Hashable

import numpy as np
import polars as pl

from lichun.arrays import Bools, Ints
from lichun.errors import Refusal
from lichun.sheets.layout import Layout
from lichun.sheets.rows.dates_and_times import joined
from lichun.sheets.rows.distinct_values import REFUSED, lookup


class ChunkCells:
    def __init__(self, frame: pl.DataFrame, layout: Layout) -> None:
        self.frame = frame
        self.layout = layout
        self.refusals: dict[int, Refusal] = {}
        self.remarks: dict[tuple[int, str | None], list[tuple[str, Ints]]] = {}
        """For a column and the words sought in it, each remark found and its rows' positions."""

    def has(self, *roles: str) -> bool:
        """Whether any of these roles has a column."""
        return any(role in self.layout.columns for role in roles)

    def get(self, role: str) -> pl.Series | None:
        return self.frame[f"c{self.layout.columns[role]}"] if self.has(role) else None

    def __getitem__(self, role: str) -> pl.Series:
        """Nulls, for a role that has no column."""
        cells = self.get(role)
        if cells is None:
            return pl.Series(role, dtype=pl.String).extend_constant(None, self.frame.height)
        return cells

    def joined(self, *roles: str) -> pl.Series:
        return joined(*map(self.get, roles))

    def parsed(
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
            self.refuse(field, parser.causes(cells, refused))
            codes[refused] = placeholder
        return codes

    def refuse(self, field: str, causes: dict[int, str]) -> None:
        for position, cause in causes.items():
            if position not in self.refusals:
                self.refusals[position] = Refusal(field, cause)

    def refuse_where(self, rows: Bools, field: str, cause: str) -> None:
        self.refuse(field, dict.fromkeys(np.flatnonzero(rows).tolist(), cause))
