"""The pillars that pass over a chart: a decade's, a year's, a month's, and minor luck."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import MAXYEAR, MINYEAR

from lichun.calendars.almanac import Almanac
from lichun.calendars.cycle import Pillar, stage, ten_god
from lichun.calendars.terms import LICHUN, SolarTerm, terms_of_years
from lichun.civil import FIRST_YEAR, LAST_YEAR, check_years
from lichun.errors import InputError, quoted
from lichun.pillars.reading.relations import Relation, relations_between
from lichun.pillars.reading.stars import Star, stars, twelve_stars
from lichun.texts import text
from lichun.zones.zone import Zone


@dataclass(frozen=True)
class Period:
    """A pillar, read against the natal four. In its stars and relations its position is `kind`."""

    kind: str
    """`luck`, `yearly`, `monthly` or `minor`."""
    year: int
    """The year in which it starts; for a month, the solar year that holds it."""
    pillar: Pillar
    ten_god: int
    stage: int
    stars: list[Star]
    twelve_stars: list[Star]
    relations: list[Relation]
    start: SolarTerm | None = None
    """The term that opens a year or a month, within the supported years."""


def period(
    natal: Mapping[str, Pillar],
    kind: str,
    year: int,
    pillar: Pillar,
    start: SolarTerm | None = None,
) -> Period:
    day_stem = natal["day"].stem
    return Period(
        kind,
        year,
        pillar,
        ten_god(day_stem, pillar.stem),
        stage(day_stem, pillar.branch),
        stars(natal, kind, pillar),
        twelve_stars(natal, kind, pillar),
        relations_between(natal, {kind: pillar}),
        start,
    )


def yearly_luck(natal: Mapping[str, Pillar], year: int, zone: Zone, almanac: Almanac) -> Period:
    """流年, from the year's Lichun."""
    _check(year)
    start = _sectional_terms(year, zone, almanac)[LICHUN // 2]
    return period(natal, "yearly", year, Pillar((year - 4) % 60), start)


def monthly_luck(
    natal: Mapping[str, Pillar], year: int, zone: Zone, almanac: Almanac
) -> list[Period]:
    """流月, from the 寅 month. The last opens in January of the next year."""
    _check(year)
    terms = _sectional_terms(year, zone, almanac) + _sectional_terms(year + 1, zone, almanac)
    return [
        period(natal, "monthly", year, Pillar((12 * (year - 4) + 2 + month) % 60), start)
        for month, start in enumerate(terms[1:13])
    ]


def _sectional_terms(year: int, zone: Zone, almanac: Almanac) -> list[SolarTerm | None]:
    if not FIRST_YEAR <= year <= LAST_YEAR:
        return [None] * 12
    return [*terms_of_years(almanac, [year], zone)[::2]]


def _check(year: int) -> None:
    if not hasattr(year, "__index__"):
        raise InputError(
            text(
                "reading.no_year",
                "{value} is no year: give a whole number, such as 2026.",
                value=quoted(year),
            )
        )
    check_years(year, year, MINYEAR, MAXYEAR)
