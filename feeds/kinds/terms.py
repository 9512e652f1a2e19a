"""The 24 solar terms."""

from collections.abc import Iterator
from functools import cache

from feeds.declaration import Declaration
from feeds.event import Event, Title
from feeds.sightings import sightings
from feeds.source import Source
from lichun.calendars.almanac import TERM_LONGITUDES
from lichun.calendars.terms import LICHUN, TERM_KEYS
from lichun.locales.catalogues import translate
from lichun.locales.languages import Language
from lichun.locales.names import names
from lichun.texts import text

_LONGITUDE = text("feeds.longitude", "Sun's longitude: {degrees}°")
_SOLAR_YEAR = text("feeds.solar_year", "{year} (counted from Lìchūn)")
_TIME_ONLY = text("feeds.term_at", "Term at {time}")


def events(source: Source, years: range) -> Iterator[Event]:
    words, zone, fixed = source.words, source.zone, _fixed_words(source.language)
    solar_years = {
        year: words.phrase(_SOLAR_YEAR, year=words.year(year)) for year in (years.start - 1, *years)
    }
    time_only = translate(_TIME_ONLY, source.language)
    seen = sightings(source.almanac.terms_s(years).tolist(), zone)
    for place, (local, uncertain) in enumerate(seen):
        year, index = years[place // 24], place % 24
        key, (title, longitude), time = TERM_KEYS[index], fixed[index], words.time(local, zone)
        yield source.event(
            source.uid(f"term-{year}-{key}"),
            title,
            (time, longitude, solar_years[year - (index < LICHUN)]),
            local.date(),
            uncertain,
            instant=local,
            says=(key,),
            # Beside the festival of the same name, the term's news is its time.
            instead=(Title(time_only.format(time=time[11:16])),),
        )


@cache
def _fixed_words(language: Language) -> list[tuple[str, str]]:
    return [
        (names(language).term(index), translate(_LONGITUDE.fill(degrees=int(degrees)), language))
        for index, degrees in enumerate(TERM_LONGITUDES)
    ]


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
