"""A column of longitudes, as an array."""

import numpy as np
import polars as pl

from lichun.arrays import Floats
from lichun.pillars import words
from lichun.pillars.word_columns import outcome

_SIDE_FIRST = "(?:[东東西][经經経]|[동서]경|[EW]) ?"
_DECIMAL = r"[0-9]{1,3}(?:[.,][0-9]{1,20})?[°度]?"
_MARKED = f"^(?:-?{_DECIMAL}|{_SIDE_FIRST}{_DECIMAL}|{_DECIMAL} ?[EW])$"


def read_longitudes(cells: pl.Series) -> tuple[Floats, dict[int, str]]:
    """Degrees east or NaN, and the causes of the refused positions."""
    numbers = cells.cast(pl.Float64, strict=False)
    if numbers.null_count() > cells.null_count():
        size = cells.str.strip_chars("-东東西经經経동서경EW°度 ").str.replace(
            ",", ".", literal=True
        )
        side = 1 - 2 * cells.str.contains("[-西서W]").cast(pl.Int8)
        marked = size.cast(pl.Float64, strict=False) * side
        numbers = marked.zip_with(cells.str.contains(_MARKED).fill_null(False), numbers)
    degrees = numbers.to_numpy(writable=True)
    # To a float parser an atlas's 0E07 is nought, not seven minutes east.
    doubtful = ~(np.abs(degrees) <= 180)
    # One search of them all takes a third of the time.
    if "e" in (joined := cells.str.join("").item()) or "E" in joined:
        doubtful |= cells.str.contains("[0-9.][eE][0-9]").fill_null(False).to_numpy()
    left = np.flatnonzero(doubtful & cells.is_not_null().to_numpy())
    causes = {}
    for position, text in zip(left.tolist(), cells.gather(left), strict=True):
        meaning, cause = outcome(words.longitude, text)
        degrees[position] = np.nan if cause else meaning
        if cause:
            causes[position] = cause
    return degrees, causes
