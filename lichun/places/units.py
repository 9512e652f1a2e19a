"""What the index holds: countries, their divisions and towns, and the names that lead to them."""

from enum import IntEnum
from typing import NamedTuple


class Level(IntEnum):
    COUNTRY = 0
    PROVINCE = 1
    PREFECTURE = 2
    """Also a city with wards, a county of Taiwan or Britain, and a province of Vietnam."""
    DISTRICT = 3
    TOWN = 4


class Naming(IntEnum):
    """How a name belongs to a unit."""

    OWN = 0
    ALTERNATE = 1
    """One of GeoNames' other Latin spellings, which include some of neighbouring places."""
    BORROWED = 2
    """A district's name without its suffix, which alone more often means another place."""
    CODE = 3
    """An abbreviation that means nothing alone: WA, 粤."""


class Unit(NamedTuple):
    number: int
    """Its row in the index, where the heaviest come first. No unit has the number 0."""
    name: str
    native_name: str
    latitude: float
    longitude: float
    tz: str
    """Empty for an area with several zones."""
    country: str
    level: int
    weight: float
    """Its population, or a figure that stands for it."""
    region: int
    """The same for all that lie in one of GeoNames' first-level divisions; 0 if unknown."""
    parent: int
    """The number of a district's prefecture, or 0."""
    radius: float
    """In degrees: how far away a town may be and still lie in it."""
    is_area: bool
    """Its position is only that of its main town."""
    is_large: bool
    """Its position is no use for an unknown place inside it."""
