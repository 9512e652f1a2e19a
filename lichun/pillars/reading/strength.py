"""Seasonal strength (旺相休囚死): each element's state in the month of birth."""

from lichun.calendars.cycle import BRANCH_ELEMENTS
from lichun.pillars.details import ELEMENT_KEYS

# By the steps from the season's element to the element, each of which feeds the next.
_STATES = ("prosperous", "supported", "dead", "confined", "resting")


def seasonal_strength(month_branch: int) -> dict[str, str]:
    season = BRANCH_ELEMENTS[month_branch]
    return {key: _STATES[(element - season) % 5] for element, key in enumerate(ELEMENT_KEYS)}
