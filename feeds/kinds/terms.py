"""The 24 solar terms."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import product

from feeds.declaration import Declaration
from feeds.event import Event, Title
from feeds.sightings import sightings
from feeds.source import Source
from feeds.wording import capitalised
from lichun.calendars.almanac import TERM_LONGITUDES
from lichun.calendars.lunar_dates import year_cycle
from lichun.calendars.terms import LICHUN, TERM_KEYS
from lichun.locales.catalogues import translate, translate_list
from lichun.locales.languages import Language
from lichun.locales.names import names
from lichun.texts import text

_LONGITUDE = text("feeds.longitude", "Sun's longitude: {degrees}°")
_SOLAR_YEAR = text("feeds.solar_year", "{year} (counted from Lìchūn)")
_TIME_ONLY = text("feeds.term_at", "Term at {time}")


def events(source: Source, years: range) -> Iterator[Event]:
    fixed = _fixed_parts(source.language, years)
    seen = sightings(tuple(source.almanac.terms_s(years).tolist()), source.zone, source.words)
    time_only = translate(_TIME_ONLY, source.language)
    for (what, title, lines, says), (local, uncertain, time) in zip(fixed, seen, strict=True):
        yield source.event(
            source.uid(what),
            title,
            (time, lines),
            local.date(),
            uncertain,
            instant=local,
            says=says,
            # Beside the festival of the same name, the term's news is its time.
            instead=_titles(time_only, time[11:16]),
        )


@lru_cache(maxsize=8192)
def _titles(pattern: str, time: str) -> tuple[Title]:
    return (Title(pattern.replace("{time}", time)),)


@lru_cache(maxsize=32)
def _fixed_parts(language: Language, years: range) -> list[tuple[str, str, str, tuple[str]]]:
    """What is the same in every zone."""
    named, parts = names(language), []
    for year, (index, key) in product(years, enumerate(TERM_KEYS)):
        solar_year = capitalised(named.year(year_cycle(year - (index < LICHUN))))
        degrees = int(TERM_LONGITUDES[index])
        lines = (_LONGITUDE.fill(degrees=degrees), _SOLAR_YEAR.fill(year=solar_year))
        joined = "\n".join(translate_list(lines, language))
        parts.append((f"term-{year}-{key}", named.term(index), joined, (key,)))
    return parts


KIND = Declaration(
    key="terms",
    name=text("feeds.terms.name", "Solar terms"),
    hint=text("feeds.terms.hint", "All 24, with their times"),
    events=events,
    events_a_year=24,
    event_bytes=460,
    needs_calendar=False,
    has_times=True,
)
