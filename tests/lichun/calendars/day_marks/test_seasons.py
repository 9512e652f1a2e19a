"""China's spans of 2026, by the rules in docs/almanac.md.

Xiazhi is on June 21, a 丙寅 day; Liqiu on August 7, a 癸丑 day; and Dongzhi on December 22.
"""

from lichun.calendars.almanac import COMPUTED
from lichun.calendars.day_marks.seasons import seasons_of_years
from lichun.calendars.lunisolar import Calendar


def test_each_spans_first_and_last_day():
    found = seasons_of_years(COMPUTED, Calendar.named("china"), range(2026, 2027))
    spans = {one.key: f"{one.year}: {one.first:%m-%d} {one.last:%m-%d}" for one in found}
    assert [spans[key] for key in ("jiu-3", "jiu-9", "chufu", "zhongfu", "mofu", "jiu-1")] == [
        *("2025: 01-08 01-16", "2025: 03-03 03-11", "2026: 07-15 07-24", "2026: 07-25 08-13"),
        *("2026: 08-14 08-23", "2026: 12-22 12-30"),
    ]
