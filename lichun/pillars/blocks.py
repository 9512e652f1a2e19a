"""Many births, a block at a time.

The kernel's working arrays are several times the size of its result. A block reuses the memory of
the one before; fresh pages for a million births can cost more than the arithmetic.
"""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from lichun.calendars.almanac import Almanac
from lichun.errors import InputError, Refusal
from lichun.pillars.births import Births
from lichun.pillars.kernel import Charts, cast
from lichun.texts import text

BLOCK_ROWS = 2**16


def cast_all(births: Births, refused: Mapping[int, Refusal], almanac: Almanac) -> Charts:
    """A chart for every birth, or an error that names the first birth to have none."""
    if len(births) <= BLOCK_ROWS:
        charts = _cast_block(births, refused, almanac, 0)
        # These may be fields of one array, and a caller may need each as a plain buffer.
        lunar = {name: v.copy() for name, v in vars(charts).items() if name.startswith("lunar_")}
        return replace(charts, **lunar)
    columns: dict[str, Any] = {}
    for start in range(0, len(births), BLOCK_ROWS):
        rows = slice(start, start + BLOCK_ROWS)
        block = vars(_cast_block(births.take(rows), refused, almanac, start))
        columns = columns or _room_for(block, len(births))
        for name in columns:
            # Memory that is never written costs nothing.
            if name != "equation_s" or block[name].any():
                columns[name][rows] = block[name]
    return Charts(**columns, place=births.place, places=births.places)


def _room_for(block: Mapping[str, Any], rows: int) -> dict[str, Any]:
    """In one piece, which the system can give in large pages, at far less cost."""
    kinds = {name: block[name].dtype for name in block if name not in ("place", "places")}
    words = [-(-rows * kind.itemsize // 8) for kind in kinds.values()]
    parts = np.split(np.zeros(sum(words), np.int64), np.cumsum(words[:-1]))
    return {name: part.view(kinds[name])[:rows] for name, part in zip(kinds, parts, strict=True)}


def _cast_block(
    births: Births, refused: Mapping[int, Refusal], almanac: Almanac, start: int
) -> Charts:
    inside = {n - start: why for n, why in refused.items() if 0 <= n - start < len(births)}
    charts, refusals = cast(births, almanac, inside)
    if refusals:
        first = min(refusals)
        raise InputError(
            text(
                "births.numbered",
                "Birth {number}: {cause}",
                number=start + first,
                cause=refusals[first].cause,
            )
        )
    return charts
