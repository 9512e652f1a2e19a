"""The 72 pentads (候), each on its first day, by China's rule or Japan's."""

from collections.abc import Iterator

from feeds.customs import UNTIL, about_customs
from feeds.declaration import Declaration
from feeds.event import Event
from feeds.source import Source
from lichun.calendars.day_marks.names import mark_names
from lichun.calendars.day_marks.notes import is_borrowed
from lichun.calendars.day_marks.pentads import pentads_of_years
from lichun.choices import CalendarName
from lichun.texts import text

_PLACE = text("almanac.feeds.pentads.place", "{term}, part {part} of 3. Pentad {number} of 72.")
_CHINAS = text(
    "almanac.feeds.pentads.china",
    "Pentads begin every five days from a term's date, and are named as in the Xieji Bianfang Shu.",
)
_JAPANS = text(
    "almanac.feeds.pentads.japan",
    "Pentads begin at every five degrees of the Sun's path, and are named as in Meiji almanacs.",
)
# In Japan this pentad is also a seasonal day.
_HANGESHO = 29


def events(source: Source, years: range) -> Iterator[Event]:
    words, names, calendar = source.words, mark_names(source.language), source.calendar.name
    for pentad in pentads_of_years(source.almanac, source.calendar, years):
        number, term = pentad.index + 1, words.names.terms[pentad.term]
        lines = [
            names.pentad_reading(calendar, pentad.index),
            words.phrase(_PLACE, term=term, part=pentad.index % 3 + 1, number=number),
            words.phrase(UNTIL, first=pentad.first, last=pentad.last),
        ]
        yield source.event(
            source.uid(f"pentad-{pentad.solar_year}-{number}"),
            names.pentads(calendar)[pentad.index],
            list(filter(None, lines)),
            pentad.first,
            pentad.uncertain,
            says=("hangesho",) if pentad.index == _HANGESHO else (),
        )


def _about(source: Source) -> str:
    rule = _JAPANS if source.calendar.name is CalendarName.JAPAN else _CHINAS
    return about_customs(source, rule, is_borrowed=is_borrowed(source.calendar.name, "pentad"))


KIND = Declaration(
    key="pentads",
    name=text("almanac.feeds.pentads.name", "72 pentads"),
    hint=text("almanac.feeds.pentads.hint", "Nature’s small seasons, five days each"),
    events=events,
    events_a_year=72,
    event_bytes=410,
    about=_about,
)
