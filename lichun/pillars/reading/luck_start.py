"""When the first luck pillar starts: the date (交运), and Korea's 대운수.

The gap is the time between the birth and the sectional term that the luck pillars run towards.
"""

import numpy as np

from lichun.arrays import Floats, Ints
from lichun.civil import DAY_S, HOUR_S

_MONTH_OF_LIFE_S = 6 * HOUR_S
_YEAR_OF_LIFE_S = 12 * _MONTH_OF_LIFE_S
_LIFE_PER_GAP = 120


def luck_start_days(clock_s: Ints, gap_s: Floats) -> Ints:
    """Day numbers. `clock_s` is the birth's solar clock, or its instant if it has no time."""
    months, rest_s = np.divmod(gap_s, _MONTH_OF_LIFE_S)
    month = clock_s.astype("M8[s]").astype("M8[M]")
    later = month + months.astype("m8[M]")
    # Counting from the first of the month lets a day that the later month lacks run over.
    moved_s = (later.astype("M8[s]") - month.astype("M8[s]")).astype(np.int64)
    days: Ints = ((clock_s + moved_s + rest_s * _LIFE_PER_GAP) // DAY_S).astype(np.int64)
    return days


def daeun_numbers(gap_s: Floats) -> Ints:
    """In full years of age: rounded half up, and at least 1."""
    numbers: Ints = np.maximum(np.floor(gap_s / _YEAR_OF_LIFE_S + 0.5), 1).astype(np.int64)
    return numbers
