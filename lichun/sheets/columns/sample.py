"""A table's headers and first values, from which the roles of its columns are judged."""

from collections.abc import Callable

import polars as pl

from lichun.parsing.text import fold, is_blank
from lichun.sheets.layout import Layout

_SAMPLE_VALUES = 30


class Sample:
    def __init__(self, layout: Layout, first_rows: pl.DataFrame) -> None:
        self.layout = layout
        self.notes: list[str] = []
        """What the user should know of the judgements made so far."""
        self._rows = first_rows
        self._samples: dict[int, list[str]] = {}

    def values(self, index: int) -> list[str]:
        if index not in self._samples:
            cells = self._rows[f"c{index}"].drop_nulls().head(10 * _SAMPLE_VALUES)
            texts = (text.strip()[:200] for text in cells)
            filled = [text for text in texts if not is_blank(fold(text))]
            self._samples[index] = filled[:_SAMPLE_VALUES]
        return self._samples[index]

    def mostly(self, index: int, check: Callable[[str], bool]) -> bool:
        sample = self.values(index)
        return 2 * sum(map(check, sample)) > len(sample)

    def words(self, index: int) -> str:
        return fold(self.layout.headers[index]).replace("_", " ")

    def name(self, index: int) -> str:
        return repr(self.layout.header(index))
