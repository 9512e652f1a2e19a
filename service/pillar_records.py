"""One pillar as a plain record, natal or passing, with its stars and relations."""

from collections.abc import Mapping
from dataclasses import asdict
from typing import cast

from typing_extensions import TypedDict

from lichun.calendars.cycle import STEMS, Pillar, ten_god
from lichun.locales.names import Names
from lichun.pillars.details import ELEMENT_KEYS, pillar_details
from lichun.pillars.reading.korean_stems import HiddenStem, korean_hidden_stems
from lichun.pillars.reading.names import ReadingNames, reading_names
from lichun.pillars.reading.periods import Period
from lichun.pillars.reading.relations import Relation
from lichun.pillars.reading.stars import TWELVE, Star, stars, twelve_stars
from service.calendar_records import TermRecord, term_record


class StarRecord(TypedDict):
    """`label` is the name, with the base if the star has two."""

    key: str
    name: str
    label: str
    base: str
    base_name: str
    of_twelve: bool


class RelationRecord(TypedDict):
    """`pillars` are the positions that it joins, in the order of `characters`."""

    kind: str
    name: str
    part: str
    characters: str
    pillars: list[str]
    element: str | None
    group: str | None
    text: str


class HiddenStemRecord(TypedDict):
    stem: str
    name: str
    element: str
    ten_god: str
    phase: str
    phase_name: str
    days: int


class PillarRecord(TypedDict):
    pillar: str
    stem: str
    branch: str
    stem_element: str
    branch_element: str
    ten_god: str
    hidden_stems: str
    hidden_gods: str
    stage: str
    nayin: str
    void: str
    stem_element_key: str
    branch_element_key: str
    korean_hidden_stems: list[HiddenStemRecord]
    stars: list[StarRecord]
    twelve_stars: list[StarRecord]


class PeriodRecord(PillarRecord):
    relations: list[RelationRecord]


class YearRecord(PeriodRecord):
    """A year or a month. `nominal_age` is 1 in the solar year of birth, and null before it."""

    year: int
    nominal_age: int | None
    start: TermRecord | None


class YearlyLuckRecord(YearRecord):
    months: list[YearRecord]


def pillar_record(
    natal: Mapping[str, Pillar], position: str, pillar: Pillar, names: Names
) -> PillarRecord:
    words, day_stem = reading_names(names.language), natal["day"].stem
    stem_element, branch_element = pillar.elements
    record = {
        "pillar": str(pillar),
        "stem": names.stems[pillar.stem],
        "branch": names.branches[pillar.branch],
        "stem_element": names.elements[stem_element],
        "branch_element": names.elements[branch_element],
        **asdict(pillar_details(pillar, day_stem, names, is_day=position == "day")),
        "stem_element_key": ELEMENT_KEYS[stem_element],
        "branch_element_key": ELEMENT_KEYS[branch_element],
        "korean_hidden_stems": [
            hidden_stem_record(hidden, day_stem, names)
            for hidden in korean_hidden_stems(pillar.branch)
        ],
        "stars": [_star_record(star, words) for star in stars(natal, position, pillar)],
        "twelve_stars": [
            _star_record(star, words) for star in twelve_stars(natal, position, pillar)
        ],
    }
    return cast(PillarRecord, record)


def period_record(natal: Mapping[str, Pillar], period: Period, names: Names) -> PeriodRecord:
    words = reading_names(names.language)
    return {
        **pillar_record(natal, period.kind, period.pillar, names),
        "relations": [relation_record(relation, words) for relation in period.relations],
    }


def year_record(
    natal: Mapping[str, Pillar], period: Period, solar_year: int | None, names: Names
) -> YearRecord:
    age = 0 if solar_year is None else period.year - solar_year + 1
    return {
        "year": period.year,
        "nominal_age": age if age > 0 else None,
        "start": term_record(period.start, names) if period.start else None,
        **period_record(natal, period, names),
    }


def relation_record(relation: Relation, words: ReadingNames) -> RelationRecord:
    return {
        "kind": relation.kind,
        "name": words.relation_name(relation),
        "part": "stem" if relation.of_stems else "branch",
        "characters": relation.characters,
        "pillars": list(relation.pillars),
        "element": relation.element,
        "group": relation.group,
        "text": words.relation(relation, words.joined(relation.pillars)),
    }


def hidden_stem_record(hidden: HiddenStem, day_stem: int, names: Names) -> HiddenStemRecord:
    stem = STEMS.index(hidden.stem)
    return {
        "stem": hidden.stem,
        "name": names.stems[stem],
        "element": ELEMENT_KEYS[stem // 2],
        "ten_god": names.ten_gods[ten_god(day_stem, stem)],
        "phase": hidden.phase,
        "phase_name": reading_names(names.language).phases[hidden.phase],
        "days": hidden.days,
    }


def _star_record(star: Star, words: ReadingNames) -> StarRecord:
    return {
        "key": star.key,
        "name": words.stars[star.key],
        "label": words.star(star.key, star.base),
        "base": star.base,
        "base_name": words.bases[star.base],
        "of_twelve": star.key in TWELVE,
    }
