"""The day almanac as Python, the command line and the HTTP API give it."""

from dataclasses import dataclass, fields
from datetime import date, datetime

from lichun.calendars.almanac import COMPUTED
from lichun.calendars.day_marks.days import DayMarks, marks_between
from lichun.calendars.day_marks.names import MarkNames, mark_names
from lichun.calendars.day_marks.notes import notes_on
from lichun.calendars.lunar_dates import lunar_date
from lichun.calendars.lunisolar import Calendar
from lichun.errors import InputError, quoted
from lichun.locales.catalogues import translate_list
from lichun.locales.languages import parse_language
from lichun.texts import text
from lichun.zones.zone import ZoneLike


@dataclass(frozen=True)
class AlmanacDay:
    """One day's marks, named in the language asked for. Pillars are always in characters."""

    date: date
    calendar: str
    lunar_year: int
    lunar_month: int
    lunar_leap: bool
    lunar_day: int
    month_pillar: str
    day_pillar: str
    officer: str
    spirit: str
    yellow_path: bool
    lucky_hours: list[str]
    mansion: str
    star: str
    clash: str
    sha: str
    joy_god: str
    wealth_god: str
    pentad: str
    pentad_number: int
    rokuyo: str | None
    special_days: list[str]
    seasons: list[str]
    fast_2: bool
    fast_6: bool
    fast_10: bool
    suitable: list[str] | None
    unsuitable: list[str] | None
    uncertain: list[str]
    """The fields that the Earth's future rotation may change."""
    notes: list[str]


_FIELDS = [field.name for field in fields(AlmanacDay)]
_HANGS_ON = {
    **dict.fromkeys(("lunar_year", "lunar_month", "lunar_leap"), "lunar_day"),
    "yellow_path": "spirit",
    "pentad_number": "pentad",
}


def day_almanac(
    first: date | str,
    last: date | str | None = None,
    calendar: str = "china",
    tz: ZoneLike | None = None,
    lang: str = "en",
) -> list[AlmanacDay]:
    """The almanac of each day from `first` to `last`. Only the `local` calendar needs `tz`."""
    names = mark_names(parse_language(lang))
    start = read_date(first)
    end = start if last is None else read_date(last)
    return [record(day, names) for day in checked_marks(Calendar.named(calendar, tz), start, end)]


def read_date(day: date | str) -> date:
    """Of a datetime, its wall-clock date. Text puts the year first, so nothing is guessed."""
    if isinstance(day, date):
        return day.date() if isinstance(day, datetime) else day
    try:
        return datetime.strptime(str(day).strip().replace("/", "-"), "%Y-%m-%d").date()
    except ValueError:
        raise InputError(
            text(
                "almanac.bad_date",
                "Cannot read the date {value}: write a Gregorian date, such as 2026-03-17.",
                value=quoted(day),
            )
        ) from None


def checked_marks(calendar: Calendar, first: date, last: date) -> list[DayMarks]:
    """Refuses a range with any day that the calendar lacks."""
    if first > last:
        raise InputError(
            text(
                "almanac.backwards",
                "The first day, {first}, is after the last, {last}: swap them.",
                first=str(first),
                last=str(last),
            )
        )
    for day in (first, last):
        lunar_date(COMPUTED, calendar, day)
    return marks_between(COMPUTED, calendar, first, last)


def record(marks: DayMarks, names: MarkNames) -> AlmanacDay:
    hangs_on, suitable, unsuitable = _HANGS_ON, None, None
    if marks.activities:
        suitable, unsuitable = map(names.activities, marks.activities)
        hangs_on = hangs_on | dict.fromkeys(("suitable", "unsuitable"), "month_pillar")
    return AlmanacDay(
        date=marks.day,
        calendar=marks.calendar.value,
        lunar_year=marks.lunar.year,
        lunar_month=marks.lunar.month,
        lunar_leap=marks.lunar.leap,
        lunar_day=marks.lunar.day,
        month_pillar=str(marks.month_pillar),
        day_pillar=str(marks.pillar),
        officer=names.officers[marks.officer],
        spirit=names.spirits[marks.spirit],
        yellow_path=marks.yellow_path,
        lucky_hours=[names.common.branches[hour] for hour in marks.lucky_hours],
        mansion=names.mansions[marks.mansion],
        star=names.stars[marks.star],
        clash=names.common.animals[marks.clash],
        sha=names.directions[marks.sha],
        joy_god=names.directions[marks.joy_god],
        wealth_god=names.directions[marks.wealth_god],
        pentad=names.pentads(marks.calendar)[marks.pentad],
        pentad_number=marks.pentad + 1,
        rokuyo=None if marks.rokuyo is None else names.rokuyo[marks.rokuyo],
        special_days=[names.special_days[key] for key in marks.special_days],
        seasons=[names.seasons[key] for key in marks.seasons],
        fast_2=2 in marks.fasts,
        fast_6=6 in marks.fasts,
        fast_10=10 in marks.fasts,
        suitable=suitable,
        unsuitable=unsuitable,
        uncertain=[name for name in _FIELDS if hangs_on.get(name, name) in marks.uncertain],
        notes=translate_list(notes_on(marks.calendar, marks.day), names.language),
    )
