"""Many births, a block at a time.

The kernel's working arrays are several times the size of its result. A block reuses the memory of
the one before; fresh pages for a million births can cost more than the arithmetic.
"""

import numpy as np

from lichun.calendars.almanac import Almanac
from lichun.choices import CalendarName
from lichun.errors import InputError
from lichun.pillars.births import Births
from lichun.pillars.kernel import Charts, cast

BLOCK_ROWS = 2**17


def cast_all(births: Births, almanac: Almanac) -> Charts:
    """A chart for every birth, or an error that names the first birth to have none."""
    # `local` has months for each zone: more than stay cached from one block to the next.
    if len(births) <= BLOCK_ROWS or (births.calendar == CalendarName.LOCAL.code).any():
        return _cast_block(births, almanac, 0)
    columns = {}
    for start in range(0, len(births), BLOCK_ROWS):
        rows = slice(start, start + BLOCK_ROWS)
        for name, values in vars(_cast_block(births.take(rows), almanac, start)).items():
            if name == "places":
                continue
            if name not in columns:
                columns[name] = np.empty(len(births), values.dtype)
            columns[name][rows] = values
    return Charts(**columns, places=births.places)


def _cast_block(births: Births, almanac: Almanac, start: int) -> Charts:
    charts, refusals = cast(births, almanac)
    if refusals:
        first = min(refusals)
        raise InputError(f"Birth {start + first}: {refusals[first].cause}")
    return charts
