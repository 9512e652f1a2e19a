"""Columns of zones and longitudes, as arrays."""

from functools import lru_cache

import numpy as np
import polars as pl

from lichun.arrays import Floats, Ints
from lichun.choices import UNSET
from lichun.errors import InputError
from lichun.parsing import parse_longitude
from lichun.parsing.text import fold_value, is_blank
from lichun.sheets.rows.distinct_values import places_in
from lichun.zones.zone import Zone, parse_zone

_SIDE_FIRST = "(?:[东東西][经經経]|[동서]경|[EW]) ?"
_DECIMAL = r"[0-9]{1,3}(?:[.,][0-9]{1,20})?[°度]?"
_MARKED = f"^(?:-?{_DECIMAL}|{_SIDE_FIRST}{_DECIMAL}|{_DECIMAL} ?[EW])$"


def read_zones(cells: pl.Series, default: str | None) -> tuple[Ints, list[Zone], dict[int, str]]:
    """Each row's index into a list of zones, that list, and the causes of refused positions."""
    cells = cells.fill_null("")
    distinct = cells.unique(maintain_order=True)
    found = [_zone(text) or (parse_zone(default) if default else None) for text in distinct]
    zones = {zone: None for zone in found if isinstance(zone, Zone)}
    index = {zone: number for number, zone in enumerate(zones)}
    which = places_in(distinct, cells)
    codes = np.array([index[zone] if isinstance(zone, Zone) else UNSET for zone in found])
    refused = np.array([isinstance(zone, str) for zone in found])[which]
    causes = {
        position: str(found[which[position]]) for position in np.flatnonzero(refused).tolist()
    }
    return codes[which], list(zones), causes


@lru_cache(maxsize=4096)
def _zone(text: str) -> Zone | str | None:
    """The zone, why there is none, or None for an empty cell."""
    try:
        folded = fold_value(text)
        if is_blank(folded):
            return None
        return parse_zone(_bare(text))
    except InputError as error:
        return str(error)


def _bare(text: str) -> str:
    """Without the invisible marks that come with pasted text, or a spreadsheet guard."""
    bare = "".join(c for c in text if c.isprintable() or c.isspace()).strip()
    return bare[2:-1] if bare.startswith('="') else bare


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
    doubtful = (
        ~(np.abs(degrees) <= 180)
        | cells.str.contains("[0-9.][eE][0-9]").fill_null(False).to_numpy()
    )
    left = np.flatnonzero(doubtful & cells.is_not_null().to_numpy())
    causes = {}
    for position, text in zip(left.tolist(), cells.gather(left), strict=True):
        degrees[position], cause = _longitude(text)
        if cause:
            causes[position] = cause
    return degrees, causes


@lru_cache(maxsize=4096)
def _longitude(text: str) -> tuple[float, str | None]:
    try:
        return np.nan if is_blank(fold_value(text)) else parse_longitude(text), None
    except InputError as error:
        return np.nan, str(error)
