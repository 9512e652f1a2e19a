"""What a day is said to suit and not to suit (宜 and 忌), from the table in `lunar-python`."""

from functools import cache

from lichun.calendars.cycle import Pillar

_NOTHING = "无"


@cache
def activities(month: int, day: int) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """By the places of the solar month's and the day's pillars. In simplified Chinese."""
    from lunar_python.util import LunarUtil

    pillars = str(Pillar(month)), str(Pillar(day))
    suitable, unsuitable = (
        tuple(word for word in look_up(*pillars) if word != _NOTHING)
        for look_up in (LunarUtil.getDayYi, LunarUtil.getDayJi)
    )
    return suitable, unsuitable
