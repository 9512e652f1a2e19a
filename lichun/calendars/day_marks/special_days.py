"""The days that Japan, Korea and Vietnam single out, and the Buddhist days of fasting."""

import numpy as np

from lichun.arrays import Bools, Ints
from lichun.calendars.cycle import BRANCHES, PILLAR_NAMES
from lichun.choices import CalendarName

# A key's place is its bit in the database: only ever append.
SPECIAL_DAYS: dict[CalendarName, tuple[str, ...]] = {
    CalendarName.CHINA: (),
    CalendarName.KOREA: ("son-eomneun-nal",),
    CalendarName.VIETNAM: ("tam-nuong", "nguyet-ky"),
    CalendarName.JAPAN: (
        *("tensha", "ichiryu-manbai", "tora", "mi"),
        *("tsuchinoto-mi", "kinoe-ne", "fujoju", "sanrinbo"),
    ),
    CalendarName.LOCAL: (),
}
FASTS = (2, 6, 10)
"""The customs, by their number of days in a month."""

# Each of these is by the solar month's branch, from 子.
_ICHIRYU_MANBAI = np.array([
    [branch in pair for branch in BRANCHES]
    for pair in (
        "亥子", "子卯", "丑午", "寅酉", "子卯", "卯辰",
        "巳午", "午酉", "子未", "卯申", "午酉", "酉戌",
    )
])  # fmt: skip
_SANRINBO = np.array([BRANCHES.index(branch) for branch in "寅午亥" * 4])
_TENSHA = np.array([
    PILLAR_NAMES.tolist().index(name)
    for name in (*["甲子"] * 2, *["戊寅"] * 3, *["甲午"] * 3, *["戊申"] * 3, "甲子")
])  # fmt: skip
_FUJOJU = np.array([3, 2, 1, 4, 5, 6])


def by_pillars(pillars: Ints, months: Ints) -> dict[str, Bools]:
    """From the pillars of the days and of their solar months."""
    branch, month = pillars % 12, months % 12
    return {
        "tensha": pillars == _TENSHA[month],
        "ichiryu-manbai": _ICHIRYU_MANBAI[month, branch],
        "tora": branch == 2,
        "mi": (branch == 5) & (pillars != 5),
        "tsuchinoto-mi": pillars == 5,
        "kinoe-ne": pillars == 0,
        "sanrinbo": branch == _SANRINBO[month],
    }


def by_lunar_date(month: Ints, day: Ints) -> dict[str, Bools]:
    return {
        "fujoju": day % 8 == _FUJOJU[(month - 1) % 6],
        "son-eomneun-nal": np.isin(day, (9, 10, 19, 20, 29, 30)),
        "tam-nuong": np.isin(day, (3, 7, 13, 18, 22, 27)),
        "nguyet-ky": np.isin(day, (5, 14, 23)),
    }


def rokuyo(month: Ints, day: Ints) -> Ints:
    """0 is 大安."""
    return (month + day) % 6


def fasts(day: Ints, month_days: Ints) -> dict[str, Bools]:
    """The last ones count from the month's end, so that a short month has as many."""
    return {
        "fast_2": np.isin(day, (1, 15)),
        "fast_6": np.isin(day, (8, 14, 15, 23)) | (day >= month_days - 1),
        "fast_10": np.isin(day, (1, 8, 14, 15, 18, 23, 24)) | (day >= month_days - 2),
    }
