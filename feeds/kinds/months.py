"""The first day of each lunar month."""

from collections.abc import Iterator
from functools import lru_cache

from feeds.declaration import Declaration
from feeds.event import LUNAR_DATE, Event
from feeds.sightings import sightings
from feeds.source import Source, month_key
from feeds.wording import Wording, capitalised
from lichun.calendars.lunar_dates import LunarDate
from lichun.calendars.lunisolar import Calendar
from lichun.calendars.months import LunarMonth
from lichun.locales.catalogues import translate
from lichun.locales.languages import Language
from lichun.texts import text

_TITLE = text("feeds.patterns.month_title", "{short_date} · month begins")
_FIRST_DAY = text("feeds.first_day", "First day: {date}")
_LENGTH = text("feeds.length", "{days} days")
_NEW_MOON_AT = text("feeds.new_moon_at", "New moon: {time}")


def events(source: Source, years: range) -> Iterator[Event]:
    months = [month for month in source.lunar_months(years) if month.start.year in years]
    fixed = _fixed_parts(source.language, source.calendar, tuple(months))
    seen = sightings(tuple(month.new_moon_s for month in months), source.zone, source.words)
    before, after = translate(_NEW_MOON_AT, source.language).split("{time}")
    for month, parts, (local, _, time) in zip(months, fixed, seen, strict=True):
        key, title, first_day, length, year = parts
        yield source.event(
            source.uid(key),
            title,
            (first_day, length, before + time + after, year),
            month.start,
            month.uncertain,
            instant=local,
            # A timed month may show a day off its first.
            says=() if source.is_timed and local.date() != month.start else (LUNAR_DATE,),
        )


@lru_cache(maxsize=32)
def _fixed_parts(
    language: Language, calendar: Calendar, months: tuple[LunarMonth, ...]
) -> list[tuple[str, ...]]:
    """What is the same in every zone."""
    words = Wording(language, calendar)
    return [_parts(month, words) for month in months]


def _parts(month: LunarMonth, words: Wording) -> tuple[str, ...]:
    title = words.phrase(
        _TITLE,
        short_date=words.short_date(LunarDate.in_month(month, 1)),
        month=words.names.month(month.month, month.leap),
    )
    return (
        f"month-{month_key(month)}",
        capitalised(title),
        words.aside(words.phrase(_FIRST_DAY, date=month.start), words.calendar),
        words.doubted(words.phrase(_LENGTH, days=month.days), month.days_uncertain),
        words.year(month.year),
    )


KIND = Declaration(
    key="months",
    name=text("feeds.months.name", "Lunar months"),
    hint=text("feeds.months.hint", "The first day of each"),
    events=events,
    events_a_year=12.4,
    event_bytes=480,
    has_times=True,
)
