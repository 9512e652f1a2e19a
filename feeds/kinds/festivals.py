"""The calendar's traditional festivals."""

from collections.abc import Iterator

from feeds.declaration import Declaration
from feeds.event import Event
from feeds.source import Source
from lichun.calendars.festivals import Festival, FromTerm, OnGregorianDate, festivals_of_years
from lichun.calendars.lunar_dates import find_lunar_date
from lichun.locales.festivals import festival_names
from lichun.texts import text

_GREGORIAN = text("feeds.gregorian", "Kept on its Gregorian date.")


def events(source: Source, years: range) -> Iterator[Event]:
    words, titles = source.words, festival_names(source.language)
    for festival in festivals_of_years(source.almanac, source.calendar, years):
        if isinstance(festival.rule, OnGregorianDate):
            lines = [words.phrase(_GREGORIAN)]
        elif lunar := find_lunar_date(source.almanac, source.calendar, festival.day):
            lines = words.lunar_date(lunar)
        else:  # Before the calendar's first New Year.
            lines = [words.calendar]
        uid, title = source.uid(f"festival-{festival.year}-{festival.key}"), titles[festival.key]
        yield source.event(
            uid, title, lines, festival.day, festival.uncertain, says=_facts(festival)
        )


def _facts(festival: Festival) -> tuple[str, ...]:
    """Its key; and for one that is kept on a solar term, the term's."""
    rule = festival.rule
    if isinstance(rule, FromTerm) and rule == FromTerm(rule.term):
        return festival.key, rule.term
    return (festival.key,)


KIND = Declaration(
    key="festivals",
    name=text("feeds.festivals.name", "Festivals"),
    hint=text("feeds.festivals.hint", "The calendar’s own"),
    events=events,
    events_a_year=21,
    event_bytes=400,
)
