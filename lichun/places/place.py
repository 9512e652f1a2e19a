"""A birthplace as it was understood."""

from dataclasses import dataclass

from lichun.errors import InputError


@dataclass(frozen=True, slots=True)
class Place:
    name: str
    """With its province and country, for a reader to check."""
    country: str
    """The code of ISO 3166, such as CN."""
    tz: str
    longitude: float
    """In degrees; west is negative."""
    warnings: tuple[str, ...] = ()
    """Any of place_assumed, place_partial and place_region."""


class AmbiguousPlaceError(InputError):
    """The text names several places. Each of `candidates` is a text that names one of them."""

    def __init__(self, message: str, candidates: tuple[str, ...] = ()) -> None:
        super().__init__(message)
        self.candidates = candidates
