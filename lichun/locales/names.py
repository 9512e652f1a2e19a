"""One language's names, and the few phrases built from them."""

import json
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from lichun.choices import Language

# Tags that browsers and people use for the same scripts.
_ALIASES = {
    **dict.fromkeys(("zh", "zh-cn", "zh-sg"), Language.ZH_HANS),
    **dict.fromkeys(("zh-tw", "zh-hk", "zh-mo"), Language.ZH_HANT),
}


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


def parse_language(text: str) -> Language:
    return _ALIASES.get(text.strip().lower().replace("_", "-")) or Language.parse(text)


def names(language: str) -> Names:
    return _load(parse_language(language))


@cache
def _load(language: Language) -> Names:
    text = Path(__file__).with_name(f"{language}.json").read_text(encoding="utf-8")
    return Names(language, **json.loads(text))
