"""A sample of a column's values that is the same whatever the order of the rows."""

from collections.abc import Callable
from functools import cached_property

import numpy as np
import polars as pl

from lichun.parsing.text import fold, is_blank

SAMPLE_VALUES = 40
_LONGEST_VALUE = 200
Check = Callable[[str], bool]


class Sample:
    """The distinct values with the lowest hashes, and how often each occurs."""

    def __init__(self) -> None:
        self._seen: dict[int, tuple[str, int]] = {}
        self._highest: int | None = None

    def add(self, cells: pl.Series) -> None:
        cells = cells.drop_nulls() if cells.has_nulls() else cells
        hashes = cells.hash().to_numpy()
        low = hashes if self._highest is None else hashes[hashes <= self._highest]
        keys, counts = (found[: SAMPLE_VALUES + 1] for found in np.unique(low, return_counts=True))
        for key, count in zip(keys.tolist(), counts.tolist(), strict=True):
            text, before = self._seen.get(key) or (cells[int((hashes == key).argmax())], 0)
            self._seen[key] = text[:_LONGEST_VALUE], before + count
        if len(self._seen) > SAMPLE_VALUES:
            self._seen = dict(sorted(self._seen.items())[:SAMPLE_VALUES])
            self._highest = max(self._seen)

    @cached_property
    def weights(self) -> dict[str, int]:
        """Without the ways to say "unknown". Counts would mislead if values were left out."""
        weights: dict[str, int] = {}
        for _, (text, count) in sorted(self._seen.items()):
            if not is_blank(fold(text := text.strip())):
                weights[text] = weights.get(text, 0) + (count if self._highest is None else 1)
        return weights

    @property
    def is_whole(self) -> bool:
        """Whether it has every distinct value of the column."""
        return self._highest is None

    @property
    def with_blanks(self) -> set[str]:
        return {fold(text) for text, _ in self._seen.values()}

    @property
    def values(self) -> list[str]:
        return list(self.weights)

    def mostly(self, check: Check) -> bool:
        total, fit, unfit = sum(self.weights.values()), 0, 0
        for text, weight in self.weights.items():
            if check(text):
                fit += weight
            else:
                unfit += weight
            if 2 * fit > total or 2 * unfit >= total:
                break
        return 2 * fit > total

    def some(self, check: Check) -> bool:
        return any(map(check, self.weights))

    def only(self, check: Check) -> bool:
        return bool(self.weights) and all(map(check, self.weights))
