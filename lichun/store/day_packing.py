"""A calendar-day's marks as one integer, and the names by which the view spells them out.

Migration 0006 reads the same bits and names, so neither changes without a new migration.
"""

from functools import cache

import numpy as np

from lichun.arrays import Ints
from lichun.calendars.day_marks import cycles
from lichun.calendars.day_marks.activities import activities
from lichun.calendars.day_marks.names import mark_names
from lichun.calendars.day_marks.seasons import SEASONS
from lichun.calendars.day_marks.special_days import SPECIAL_DAYS
from lichun.calendars.day_marks.table import MarkTable, keys_of
from lichun.choices import CalendarName
from lichun.civil import DAY_S, years_of
from lichun.locales.languages import Language

# From the lowest bit up.
_WIDTHS = {
    "lunar_day": 5,
    "lunar_month": 4,
    "lunar_leap": 1,
    "before_new_year": 1,
    "month_pillar": 6,
    "spirit": 4,
    "star": 4,
    "pentad": 7,
    "fast_2": 1,
    "fast_6": 1,
    "fast_10": 1,
    "uncertain": 1,
    "special_days": 8,
    "seasons": 16,
}

Names = dict[tuple[str, int], str]
"""By mark and code. A mark that differs between calendars is named like `japan pentad`."""


def packed(table: MarkTable) -> Ints:
    doubts = [values != 0 for name, values in table.doubts.items() if name != "pentad_begins"]
    columns = table.marks | {
        "before_new_year": years_of(table.days * DAY_S) - table.marks["lunar_year"],
        "uncertain": np.any(doubts, axis=0),
    }
    bits = np.zeros(len(table.days), np.int64)
    for name, width in reversed(_WIDTHS.items()):
        bits = bits << width | columns[name]
    return bits


def names_for(calendar: CalendarName, table: MarkTable) -> Names:
    """All that the view needs to show these days."""
    names, found = mark_names(Language.EN), dict(_lists(calendar))
    for mark, keys, words in (
        ("special_days", SPECIAL_DAYS[calendar], names.special_days),
        ("seasons", SEASONS[calendar], names.seasons),
    ):
        for bits in np.unique(table.marks[mark]).tolist():
            found[f"{calendar} {mark}", bits] = ", ".join(words[key] for key in keys_of(bits, keys))
    return found


@cache
def _lists(calendar: CalendarName) -> Names:
    names = mark_names(Language.EN)
    lists = {
        "officer": names.officers,
        "spirit": names.spirits,
        "mansion": names.mansions,
        "star": names.stars,
        "rokuyo": names.rokuyo,
        "lucky_hours": [
            ", ".join(names.common.branches[hour] for hour in cycles.lucky_hours(branch))
            for branch in range(12)
        ],
        "clash": [names.common.animals[cycles.clash(branch)] for branch in range(12)],
        "sha": [names.directions[cycles.sha(branch)] for branch in range(12)],
        "joy_god": [names.directions[cycles.joy_god(stem)] for stem in range(10)],
        f"{calendar} wealth_god": [
            names.directions[cycles.wealth_god(stem, calendar)] for stem in range(10)
        ],
        f"{calendar} pentad": names.pentads(calendar),
    }
    if calendar is CalendarName.CHINA:
        # Only the month's branch matters to the table, so months 0 to 11 stand for all sixty.
        verdicts = [activities(month, day) for month in range(12) for day in range(60)]
        for side, mark in enumerate(("china suitable", "china unsuitable")):
            lists[mark] = [", ".join(names.activities(words[side])) for words in verdicts]
    return {(mark, code): name for mark, each in lists.items() for code, name in enumerate(each)}
