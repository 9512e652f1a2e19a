"""How a chart's small numbers share columns of the `charts` table.

A row's cost, to store and to read, goes by its number of columns. So related numbers sit side by
side as decimal digits: the lunar date 1990-05-03, in a leap month, is 199005103. The views in the
migrations unpack the same digits, so this layout changes only with a migration.
"""

from collections.abc import Mapping
from typing import Any

NO_PILLAR = 99

# Each packed column's fields from the left, with their numbers of digits.
_DIGITS = {
    "pillars": {"year_pillar": 2, "month_pillar": 2, "day_pillar": 2, "hour_pillar": 2},
    # All zeros outside the calendar's years.
    "lunar_date": {"lunar_year": 4, "lunar_month": 2, "lunar_leap": 1, "lunar_day": 2},
    # `luck_sense` is one more than the direction: 0 backward, 1 none, 2 forward.
    "flags": {"time_basis": 1, "late_zi": 1, "calendar": 1, "is_late_zi": 1, "luck_sense": 1},
}


def pack(fields: Mapping[str, Any]) -> dict[str, Any]:
    """From arrays of fields to arrays of columns."""
    columns = {}
    for column, digits in _DIGITS.items():
        packed: Any = 0
        for field, width in digits.items():
            packed = packed * 10**width + fields[field].astype("i4")
        columns[column] = packed
    return columns


def unpack(column_named: Any) -> dict[str, Any]:
    """Every field, given a function from a column's name to anything that takes `//` and `%`."""
    fields = {}
    for column, digits in _DIGITS.items():
        unit = 1
        for field, width in reversed(digits.items()):
            fields[field] = column_named(column) // unit % 10**width
            unit *= 10**width
    return fields
