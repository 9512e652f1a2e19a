"""Each day's lunar date and pillar."""

from collections.abc import Iterator

from feeds.declaration import Declaration
from feeds.event import DAY_PILLAR, LUNAR_DATE, Event, Title
from feeds.source import Source
from lichun.calendars.cycle import Pillar
from lichun.texts import text

_TITLE = text("feeds.day_title", "{short_date} · {pillar}")
_PILLAR_ONLY = text("feeds.pillar_day", "{pillar} day")


def events(source: Source, years: range) -> Iterator[Event]:
    words = source.words
    for day, lunar in source.lunar_days(years):
        short_date = words.short_date(lunar)
        pillar = words.names.pillar(Pillar.of_day(day).position)
        yield source.event(
            source.uid(f"day-{day}"),
            words.phrase(_TITLE, short_date=short_date, pillar=pillar),
            words.lunar_date(lunar),
            day,
            lunar.uncertain,
            says=(LUNAR_DATE, DAY_PILLAR),
            instead=(
                Title(words.phrase(_PILLAR_ONLY, pillar=pillar), (DAY_PILLAR,)),
                Title(short_date, (LUNAR_DATE,)),
                Title(words.year(lunar.year)),
            ),
        )


KIND = Declaration(
    key="days",
    name=text("feeds.days.name", "Every day"),
    hint=text("feeds.days.hint", "Lunar date and day pillar"),
    events=events,
    events_a_year=365.25,
    event_bytes=380,
    years_ahead=1,
)
