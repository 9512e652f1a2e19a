"""One language's names, and the few phrases built from them."""

from dataclasses import dataclass, fields
from functools import cache
from typing import Any

from lichun.locales import english_names
from lichun.locales.catalogues import translate_list, translate_table
from lichun.locales.languages import Language, parse_language


@dataclass(frozen=True)
class Names:
    language: Language
    terms: list[str]
    """From Xiaohan."""
    term_readings: list[str]
    """Toned pinyin in English; empty in the languages whose names are the terms' own."""
    stems: list[str]
    branches: list[str]
    animals: list[str]
    elements: list[str]
    polarities: list[str]
    seasons: list[str]
    signs: list[str]
    sign_elements: list[str]
    ten_gods: list[str]
    stages: list[str]
    nayin: list[str]
    months: list[str]
    days: list[str]
    """31 of them: in a zone that jumped the date line, a `local` month spans a lost date too."""
    patterns: dict[str, str]
    calendars: dict[str, str]
    time_bases: dict[str, str]
    late_zi_schools: dict[str, str]
    warnings: dict[str, str]
    labels: dict[str, str]

    def term(self, index: int) -> str:
        """立春, or in English "Start of Spring (Lìchūn)"."""
        reading = f" ({self.term_readings[index]})" if self.term_readings else ""
        return self.terms[index] + reading

    def pillar(self, position: int) -> str:
        stem, branch = self.stems[position % 10], self.branches[position % 12]
        return self.patterns["pillar"].format(stem=stem, branch=branch)

    def year(self, position: int) -> str:
        """The name of the year at this position in the cycle of sixty."""
        return self.patterns["year"].format(
            pillar=self.pillar(position),
            element=self.elements[position % 10 // 2],
            animal=self.animals[position % 12],
        )

    def month(self, month: int, leap: bool = False) -> str:
        name = self.months[month - 1]
        return self.patterns["leap_month"].format(month=name) if leap else name

    def month_day(self, month: int, day: int, leap: bool = False) -> str:
        pattern = self.patterns["month_day"]
        return pattern.format(month=self.month(month, leap), day=self.days[day - 1])


def names(language: str) -> Names:
    return _load(parse_language(language))


@cache
def _load(language: Language) -> Names:
    found: dict[str, Any] = {}
    for field in fields(Names)[1:]:
        english = getattr(english_names, field.name.upper())
        translate = translate_table if isinstance(english, dict) else translate_list
        found[field.name] = translate(english, language)
    if language is not Language.EN:
        found["term_readings"] = []
    return Names(language, **found)
