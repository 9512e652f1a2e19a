"""胎元, 命宫 and 身宫. These take positions in the cycle of sixty, as integers or as columns."""

from typing import Any


def conception_pillar(month: Any) -> Any:
    return (month + 51) % 60


def life_palace(year: Any, month: Any, hour: Any) -> Any:
    """The month is the solar month throughout: it does not advance at its principal term."""
    return _month_of_year(year, 29 - month % 12 - hour % 12)


def body_palace(year: Any, month: Any, hour: Any) -> Any:
    return _month_of_year(year, month % 12 + hour % 12 + 1)


def _month_of_year(year: Any, branch: Any) -> Any:
    return (year % 5 * 12 + 2 + (branch + 10) % 12) % 60
