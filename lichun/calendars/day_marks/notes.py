"""Where the marks come from, and what a reader should know before relying on them."""

from datetime import date

from lichun.choices import CalendarName
from lichun.texts import Text, text_table

NOTES = text_table(
    "almanac.notes",
    {
        "customs": "These are customs, worked out by traditional rules. They promise no luck.",
        "activities": (
            "What a day is good or bad for comes from the table in lunar-python. Almanacs differ."
        ),
        "borrowed": "This calendar has no rule of its own here, so China's is used on its dates.",
        "by_chinas_rules": "By China's rules",
        "leap_2033": (
            "Rokuyō and Fujōjubi follow a leap month 11 in 2033. Other calendars may differ."
        ),
    },
)

# Japan's old rule fails in this winter, and leap months 7, 11 and 1 have all been proposed.
_UNSETTLED = date(2033, 8, 25), date(2034, 3, 19)

_OWN_MARKS = {
    CalendarName.KOREA: {"pillars", "special_days", "seasons"},
    CalendarName.VIETNAM: {
        *("pillars", "special_days", "spirit", "lucky_hours", "officer", "mansion", "clash"),
        *("joy_god", "wealth_god", "fasts"),
    },
    CalendarName.JAPAN: {
        *("pillars", "special_days", "seasons", "rokuyo", "officer", "mansion", "star", "pentad"),
    },
    CalendarName.LOCAL: {"pillars"},
}


def is_borrowed(calendar: CalendarName, mark: str) -> bool:
    """Whether the calendar has this mark only by China's rule, applied to its own dates."""
    return calendar is not CalendarName.CHINA and mark not in _OWN_MARKS[calendar]


def notes_on(calendar: CalendarName, day: date) -> list[Text]:
    """Those that hold for this calendar or this day alone."""
    if calendar is CalendarName.CHINA:
        return [NOTES["activities"]]
    if calendar is CalendarName.JAPAN and _UNSETTLED[0] <= day <= _UNSETTLED[1]:
        return [NOTES["leap_2033"]]
    return []
