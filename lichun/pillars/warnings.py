"""The warnings that a chart can carry."""

from enum import IntFlag, auto


class Doubt(IntFlag):
    """The bits are stored in the database: only ever append."""

    NO_TIME = auto()
    NAMED_HOUR = auto()
    NEAR_TERM = auto()
    NEAR_HOUR = auto()
    REPEATED_TIME = auto()
    SKIPPED_TIME = auto()
    ZONE_HISTORY = auto()
    FAR_LONGITUDE = auto()
    OTHER_OFFSET = auto()
    UNCERTAIN_DATE = auto()
    PLACE_ASSUMED = auto()
    PLACE_PARTIAL = auto()
    PLACE_REGION = auto()
    PLACE_UNREAD = auto()
    TWO_CLOCKS = auto()
    SUMMER_TIME = auto()
    OTHER_CALENDAR = auto()
    APPROXIMATE_TIME = auto()
    ASSUMED_READING = auto()


def warning_codes(bits: int) -> list[str]:
    return [str(doubt.name).lower() for doubt in Doubt if bits & doubt.value]
