"""Luck pillars: ten years each, stepping from the month pillar."""

from dataclasses import dataclass
from typing import Any

from lichun.calendars.cycle import Pillar
from lichun.civil import to_datetime

LUCK_PILLARS = 10
DIRECTIONS = {1: "forward", -1: "backward"}

_TROPICAL_YEAR_S = 31_556_926


@dataclass(frozen=True)
class LuckPillar:
    pillar: Pillar
    start_age: float
    start_year: int


def luck_start_s(born_s: Any, age_thousandths: Any) -> Any:
    """When the first luck pillar begins. Takes integers or columns, and equals the SQL view."""
    return born_s + age_thousandths * _TROPICAL_YEAR_S // 1000


def luck_pillars(month: Pillar, direction: int, born_s: int, start_age: float) -> list[LuckPillar]:
    age = round(start_age * 1000)
    first_year = to_datetime(luck_start_s(born_s, age)).year
    return [
        LuckPillar(month + direction * (n + 1), (age + 10_000 * n) / 1000, first_year + 10 * n)
        for n in range(LUCK_PILLARS)
    ]
