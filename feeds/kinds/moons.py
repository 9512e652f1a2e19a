"""New and full moons."""

from collections.abc import Iterator

from feeds.declaration import Declaration
from feeds.event import Event
from feeds.sightings import sightings
from feeds.source import Source
from lichun.calendars.almanac import with_neighbours
from lichun.texts import text

_PHASES = (
    ("new", text("feeds.new_moon", "New moon")),
    ("full", text("feeds.full_moon", "Full moon")),
)


def events(source: Source, years: range) -> Iterator[Event]:
    numbers, instants_s = source.almanac.phases(with_neighbours(years))
    seen = sightings(tuple(instants_s.tolist()), source.zone, source.words)
    for number, (local, uncertain, time) in zip(numbers.tolist(), seen, strict=True):
        if local.year not in years:
            continue
        lunation, (phase, title) = number // 2, _PHASES[number % 2]
        yield source.event(
            source.uid(f"moon-{lunation}-{phase}"),
            source.words.phrase(title),
            [time],
            local.date(),
            uncertain,
            instant=local,
        )


KIND = Declaration(
    key="moons",
    name=text("feeds.moons.name", "Moon phases"),
    hint=text("feeds.moons.hint", "New and full moons"),
    events=events,
    events_a_year=24.8,
    event_bytes=370,
    needs_calendar=False,
    has_times=True,
)
