"""Birthplaces: from what people write to a time zone and a longitude."""

from lichun.places.finding import find_place, find_place_in_parts
from lichun.places.place import AmbiguousPlaceError, Place

__all__ = ["AmbiguousPlaceError", "Place", "find_place", "find_place_in_parts"]
