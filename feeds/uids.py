"""UIDs. Apps match events by them across refreshes, so no form here may ever change.

A UID says what an event is. It holds no computed date, so that a correction moves the event rather
than replacing it, and nothing of how the event is shown.
"""

import hashlib
import json
from datetime import date

from lichun.calendars.anniversaries import Anniversary
from lichun.calendars.festivals import Festival
from lichun.calendars.lunisolar import Calendar
from lichun.calendars.months import LunarMonth
from lichun.calendars.moons import MoonPhase
from lichun.calendars.terms import SolarTerm
from lichun.choices import CalendarName


def of_term(calendar: Calendar, term: SolarTerm) -> str:
    return _uid(calendar, f"term-{term.year}-{term.key}")


def of_month(calendar: Calendar, month: LunarMonth) -> str:
    return _uid(calendar, f"month-{_month(month)}")


def of_midmonth(calendar: Calendar, month: LunarMonth) -> str:
    return _uid(calendar, f"midmonth-{_month(month)}")


def of_phase(calendar: Calendar, phase: MoonPhase) -> str:
    return _uid(calendar, f"moon-{phase.lunation}-{'full' if phase.is_full else 'new'}")


def of_festival(calendar: Calendar, festival: Festival) -> str:
    return _uid(calendar, f"festival-{festival.year}-{festival.key}")


def of_day(calendar: Calendar, day: date) -> str:
    return _uid(calendar, f"day-{day}")


def of_anniversary(calendar: Calendar, anniversary: Anniversary, title: str, year: int) -> str:
    # JSON keeps the fields apart, whatever the title holds.
    fields = [anniversary.month, anniversary.day, anniversary.prefer_leap, anniversary.since, title]
    digest = hashlib.sha256(json.dumps([_scope(calendar), *fields]).encode()).hexdigest()
    return _uid(calendar, f"anniversary-{year}-{digest[:32]}")


def _month(month: LunarMonth) -> str:
    return f"{month.year}-{month.month:02}{'-leap' if month.leap else ''}"


def _uid(calendar: Calendar, what: str) -> str:
    return f"{what}@{_scope(calendar)}.lichun"


def _scope(calendar: Calendar) -> str:
    if calendar.name is not CalendarName.LOCAL:
        return calendar.name
    # Apps that sync over CalDAV may use a UID as a file name.
    return f"{calendar.zone.name.replace('/', '.').replace(':', '')}.local"
