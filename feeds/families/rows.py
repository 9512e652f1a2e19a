"""A row of the page's table of people: a date as someone knows it, lunar or Gregorian."""

from dataclasses import dataclass
from datetime import date
from enum import StrEnum
from typing import Self

from feeds.families.people import Occasion, Person
from feeds.query import one_line, read_title, whole_number
from lichun.calendars.almanac import Almanac
from lichun.calendars.anniversaries import Anniversary
from lichun.calendars.lunar_dates import lunar_date
from lichun.calendars.lunisolar import Calendar
from lichun.errors import InputError
from lichun.texts import text_table

_FAULTS = text_table(
    "feeds.rows",
    {
        "no_title": "Give a name.",
        "no_reckoning": "Choose whether this date is lunar or Gregorian.",
        "no_date": "Give the month and the day.",
        "short_year": "Write all four digits of the year.",
        "no_year": "A Gregorian date needs its year, to find the lunar date.",
        "no_such_day": "The Gregorian calendar has no such date: is it a lunar one?",
    },
)


class Reckoning(StrEnum):
    UNSAID = ""
    LUNAR = "lunar"
    LEAP = "leap"
    GREGORIAN = "gregorian"


@dataclass(frozen=True)
class Row:
    """The numbers are as typed."""

    title: str = ""
    occasion: Occasion = Occasion.BIRTHDAY
    reckoning: Reckoning = Reckoning.UNSAID
    year: str = ""
    month: str = ""
    day: str = ""
    note: str = ""
    """Why a pasted date could not be read."""

    @classmethod
    def of(cls, person: Person) -> Self:
        yearly = person.yearly
        reckoning = Reckoning.LEAP if yearly.prefer_leap else Reckoning.LUNAR
        numbers = (str(number or "") for number in (yearly.since, yearly.month, yearly.day))
        return cls(person.title, person.occasion, reckoning, *numbers)

    def person(self, almanac: Almanac, calendar: Calendar) -> Person:
        if not one_line(self.title):
            raise InputError(_FAULTS["no_title"])
        return Person(self.occasion, self._yearly(almanac, calendar), read_title(self.title))

    def _yearly(self, almanac: Almanac, calendar: Calendar) -> Anniversary:
        examples = {"year": 1950, "month": 8, "day": 15}
        typed = {name: value for name in examples if (value := getattr(self, name).strip())}
        year, month, day = (whole_number(typed, *example) for example in examples.items())
        if month is None or day is None:
            raise InputError(self.note or _FAULTS["no_date"])
        if year is not None and len(typed["year"]) < 4:
            raise InputError(_FAULTS["short_year"])
        if self.reckoning is Reckoning.UNSAID:
            raise InputError(_FAULTS["no_reckoning"])
        if self.reckoning is not Reckoning.GREGORIAN:
            return Anniversary(month, day, self.reckoning is Reckoning.LEAP, year)
        if year is None:
            raise InputError(_FAULTS["no_year"])
        try:
            first_day = date(year, month, day)
        except ValueError:
            raise InputError(_FAULTS["no_such_day"]) from None
        lunar = lunar_date(almanac, calendar, first_day)
        return Anniversary(lunar.month, lunar.day, lunar.leap, lunar.year)
