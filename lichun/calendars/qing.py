"""Where the almanacs that the Qing court issued differ from the rule. The issued calendar wins.

Source: Yuk Tung Liu's tables of the Chinese calendar (ytliu0/ChineseCalendar), which follow the
Purple Mountain Observatory.
"""

from datetime import date, timedelta

LAST_YEAR = 1906

# Each of these months began one day after the date of its new moon.
_LATE_STARTS = frozenset(
    date.fromisoformat(day)
    for day in (
        *("1673-11-09", "1686-04-23", "1690-08-05", "1692-06-15", "1693-04-06", "1704-10-29"),
        *("1715-03-06", "1728-08-06", "1731-06-05", "1748-01-01", "1808-01-28", "1813-05-01"),
        *("1820-12-06", "1823-05-11", "1849-09-17", "1856-11-28", "1869-05-12", "1880-11-03"),
        *("1887-03-25", "1888-03-13", "1893-02-17", "1906-04-24"),
    )
)
# In these years the leap month repeated another month than the rule's.
_LEAP_MONTHS = {1645: 6, 1651: 2, 1661: 7, 1727: 3, 1805: 6}


def as_issued(
    year: int, numbers: dict[int, tuple[int, bool]], starts: list[date]
) -> tuple[dict[int, tuple[int, bool]], list[date]]:
    """Correct one year's month numbers and first days."""
    if leap := _LEAP_MONTHS.get(year):
        issued = sorted([(leap, True), *((month, False) for month in range(1, 13))])
        numbers = dict(zip(numbers, issued, strict=True))
    day = timedelta(1)
    return numbers, [start + day if start + day in _LATE_STARTS else start for start in starts]
