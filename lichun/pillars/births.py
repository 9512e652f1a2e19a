"""Births as they were written, in columns: the chart kernel's input."""

from collections.abc import Sequence
from dataclasses import dataclass, fields, replace

import numpy as np

from lichun.arrays import Bools, Floats, Ints
from lichun.zones.zone import Zone


@dataclass(frozen=True)
class Births:
    """Arrays of one length. An option holds a `Choice.code`, or `UNSET` for the default.

    The kernel refuses, row by row, a date that does not exist or is out of range, a missing zone,
    a longitude past 180°, `leap` without `lunar`, and a time basis that lacks its longitude.
    """

    year: Ints
    month: Ints
    day: Ints
    lunar: Bools
    """Whether year, month and day are a lunar date."""
    leap: Bools
    second: Ints
    """Wall-clock seconds after midnight, up to 86,400 for 24:00. For a named double hour its
    middle, and 0 for 子. Ignored without a time."""
    precision: Ints
    offset_s: Floats
    """The offset east of UT written in the value itself, or NaN."""
    zone: Ints
    """An index into `zones`, or `UNSET`."""
    zones: Sequence[Zone]
    longitude: Floats
    """Degrees east, or NaN."""
    sex: Ints
    time_basis: Ints
    late_zi: Ints
    calendar: Ints

    def __len__(self) -> int:
        return len(self.year)

    def take(self, rows: Ints | Bools | slice) -> "Births":
        columns = {field.name: getattr(self, field.name) for field in fields(self)}
        taken = {name: value[rows] for name, value in columns.items() if name != "zones"}
        return replace(self, **taken)

    def __post_init__(self) -> None:
        shapes = {np.shape(getattr(self, f.name)) for f in fields(self) if f.name != "zones"}
        if len(shapes) != 1:
            raise ValueError(f"The columns of Births differ in shape: {shapes}")
