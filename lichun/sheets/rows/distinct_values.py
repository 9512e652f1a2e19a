"""Running a scalar parser over a column, once for each distinct value."""

from collections.abc import Callable, Hashable
from functools import lru_cache
from itertools import repeat

import numpy as np
import polars as pl

from lichun.arrays import Ints
from lichun.errors import InputError
from lichun.pillars.word_columns import Words, outcome

REFUSED = -2
_NEW = -3
_REMEMBERED_VALUES = 100_000
_REMEMBERED_CHARACTERS = 64


class Lookup:
    """A parser with a bounded memory that lasts across chunks. Threads may share it."""

    def __init__(self, parse: Callable[[str], int]) -> None:
        self._parse = parse
        self._known: dict[str, int] = {}

    def codes(self, cells: pl.Series) -> Ints:
        """Each cell's code, or `REFUSED`. A null is parsed as empty text."""
        cells = no_nulls(cells)
        # Mapping in Polars pays when few values are distinct, as with zones or times.
        distinct = cells.unique()
        if len(distinct) * 4 >= len(cells):
            return self._each(cells)
        return self._each(distinct)[places_in(distinct, cells)]

    def cause(self, text: str | None) -> str:
        """Why a value was refused."""
        return outcome(self._parse, text or "")[1] or ""

    def causes(self, cells: pl.Series, positions: Ints) -> dict[int, str]:
        texts = cells.gather(positions).to_list()
        causes = {text: self.cause(text) for text in set(texts)}
        return dict(zip(positions.tolist(), map(causes.__getitem__, texts), strict=True))

    def _each(self, cells: pl.Series) -> Ints:
        texts = cells.to_list()
        codes = np.fromiter(map(self._known.get, texts, repeat(_NEW)), np.int64, len(texts))
        new = np.flatnonzero(codes == _NEW)
        codes[new] = [self._code(texts[position]) for position in new.tolist()]
        return codes

    def _code(self, text: str) -> int:
        if (code := self._known.get(text)) is not None:
            return code
        try:
            code = self._parse(text)
        except InputError:
            code = REFUSED
        if len(self._known) >= _REMEMBERED_VALUES:
            self._known = {}
        if len(text) <= _REMEMBERED_CHARACTERS:
            self._known[text] = code
        return code


def places_in(distinct: pl.Series, cells: pl.Series) -> Ints:
    """Each cell's index in `distinct`. A cast is twice as fast as `replace_strict`."""
    return cells.cast(pl.Enum(distinct)).to_physical().to_numpy()


def no_nulls(cells: pl.Series) -> pl.Series:
    return cells.fill_null("") if cells.has_nulls() else cells


def as_words(cells: pl.Series) -> Words:
    cells = no_nulls(cells)
    distinct = cells.unique()
    return Words(distinct.to_list(), places_in(distinct, cells))


@lru_cache(maxsize=32)
def lookup(parse: Callable[..., int], *arguments: Hashable) -> Lookup:
    return Lookup(lambda text: parse(text, *arguments))
