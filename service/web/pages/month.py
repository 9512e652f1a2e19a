"""A Gregorian month as weeks of cells, with each day's marks and a feed's events."""

from calendar import MONDAY, SUNDAY
from calendar import Calendar as Weeks
from collections import defaultdict
from dataclasses import dataclass
from datetime import date, timedelta
from typing import Self

from feeds import Event, FeedOptions, events_between
from lichun.calendars.almanac import COMPUTED
from lichun.calendars.day_marks.days import DayMarks, marks_between
from lichun.calendars.day_marks.names import MarkNames
from lichun.calendars.lunar_dates import LunarDate, find_lunar_date
from lichun.choices import CalendarName
from lichun.locales.languages import Language

_WEEK_FROM_MONDAY = (Language.ZH_HANS, Language.VI)
_DAYS_IN_WORDS = (Language.ZH_HANS, Language.ZH_HANT)


@dataclass(frozen=True)
class Cell:
    marks: DayMarks
    lunar: str
    """The lunar day; or on a first day, the month."""
    labels: list[str]
    """What the country's wall calendars print on every day."""
    events: list[Event]


@dataclass(frozen=True)
class Month:
    weeks: list[list[date]]
    """Filled out with days of the months before and after."""
    cells: dict[date, Cell]
    """For the month's own days, in order, as far as the calendar has them."""
    previous: date | None
    next: date | None
    """A day of the month before or after, if the calendar has one."""

    @classmethod
    def around(cls, day: date, feed: FeedOptions, names: MarkNames) -> Self:
        first = day.replace(day=1)
        stop = (first + timedelta(31)).replace(day=1)
        events = defaultdict(list)
        for event in events_between(feed, COMPUTED, first, stop):
            events[event.day].append(event)
        cells = {
            marks.day: Cell(
                marks, _lunar(marks.lunar, names), _labels(marks, names), events[marks.day]
            )
            for marks in marks_between(COMPUTED, feed.calendar, first, stop - timedelta(1))
        }

        def known(*days: date) -> date | None:
            return next((d for d in days if find_lunar_date(COMPUTED, feed.calendar, d)), None)

        eve = first - timedelta(1)
        weeks = Weeks(MONDAY if names.language in _WEEK_FROM_MONDAY else SUNDAY)
        return cls(
            weeks.monthdatescalendar(day.year, day.month),
            cells,
            known(eve.replace(day=1), eve),
            known(stop),
        )

    @property
    def lunar_years(self) -> list[int]:
        """By their places in the cycle of sixty."""
        return list(dict.fromkeys(cell.marks.lunar.year_cycle for cell in self.cells.values()))

    @property
    def has_doubts(self) -> bool:
        cells = self.cells.values()
        return any(cell.marks.lunar.uncertain or "?" in "".join(cell.labels) for cell in cells)


def _lunar(lunar: LunarDate, names: MarkNames) -> str:
    if lunar.day == 1:
        return names.common.month(lunar.month, lunar.leap)
    return names.common.days[lunar.day - 1] if names.language in _DAYS_IN_WORDS else str(lunar.day)


def _labels(marks: DayMarks, names: MarkNames) -> list[str]:
    words = {"pillar": names.common.pillar(marks.pillar.position)}
    if marks.rokuyo is not None:
        words = {"rokuyo": names.rokuyo[marks.rokuyo]}
    if marks.calendar in (CalendarName.CHINA, CalendarName.LOCAL):
        words["officer"] = names.officers[marks.officer]
    words |= {key: names.special_days[key] for key in marks.special_days}
    return [word + "?" * (mark in marks.uncertain) for mark, word in words.items()]
