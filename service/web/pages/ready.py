"""The few ready choices that the subscribe page leads with, for each calendar."""

from dataclasses import dataclass

from feeds.kinds import Kind, parse_kinds
from lichun.choices import CalendarName
from lichun.texts import text_table

_NAMES = text_table(
    "subscribe_page.ready",
    {
        "terms-months-festivals": "The essentials",
        "terms-festivals-days": "A lunar date on every day",
        "months-midmonth-festivals": "The 1st and the 15th",
        "almanac": "The daily almanac",
        "lucky": "Days that people choose",
        "terms-pentads-seasons": "The turning year",
    },
)
_USUAL = ("terms-months-festivals", "terms-festivals-days", "months-midmonth-festivals", "almanac")
_OF_CALENDAR = {
    CalendarName.KOREA: (*_USUAL[:3], "lucky"),
    CalendarName.JAPAN: (_USUAL[0], "almanac", "lucky", "terms-pentads-seasons"),
}


@dataclass(frozen=True)
class ReadyChoice:
    name: str
    kinds: tuple[Kind, ...]


def ready_choices(calendar: CalendarName) -> list[ReadyChoice]:
    """The first is the one that a visitor starts with."""
    keys = _OF_CALENDAR.get(calendar, _USUAL)
    return [ReadyChoice(_NAMES[key], parse_kinds(key)) for key in keys]
