"""Births as they were written, in columns: the chart kernel's input."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING

import numpy as np

from lichun.arrays import Bools, Floats, Ints
from lichun.choices import UNSET
from lichun.zones.zone import Zone

if TYPE_CHECKING:
    from lichun.places import Place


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
    place: Ints = field(default_factory=lambda: np.array(UNSET, np.int32))
    """An index into `places`, or `UNSET`. Like the last two, it may be one value for all."""
    places: Sequence["Place"] = ()
    warnings: Ints = field(default_factory=lambda: np.array(0, np.int32))
    """The bits of `Doubt` that reading the birth has already raised."""
    calendar_hint: Ints = field(default_factory=lambda: np.array(UNSET, np.int8))
    """The calendar in whose language the date was marked as lunar."""

    def __len__(self) -> int:
        return len(self.year)

    def take(self, rows: Ints | Bools | slice) -> "Births":
        columns = {name: value for name, value in vars(self).items() if name not in _LISTS}
        return replace(self, **{name: value[rows] for name, value in columns.items()})

    def __post_init__(self) -> None:
        for name in ("place", "warnings", "calendar_hint"):
            object.__setattr__(self, name, np.broadcast_to(getattr(self, name), len(self)))
        shapes = {np.shape(value) for name, value in vars(self).items() if name not in _LISTS}
        if len(shapes) != 1:
            raise ValueError(f"The columns of Births differ in shape: {shapes}")


_LISTS = ("zones", "places")


def or_else(codes: Ints, others: Ints | int) -> Ints:
    """`others` where a code is `UNSET`. Arithmetic on bytes is far faster than `np.where`."""
    filled: Ints = codes.astype(np.int8)
    filled += (filled == UNSET) * (np.asarray(others, np.int8) - UNSET)
    return filled
