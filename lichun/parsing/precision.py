"""How well a time of birth is known."""

from enum import IntEnum


class Precision(IntEnum):
    EXACT = 0
    NO_TIME = 1
    NAMED_HOUR = 2
