"""The pages' words. The phrases are data: one model-written JSON file for each language."""

import json
from dataclasses import dataclass
from datetime import date
from functools import cache
from importlib.resources import files

from lichun.choices import Language
from lichun.locales.names import Names, names


@dataclass(frozen=True)
class Wording:
    names: Names
    months: list[str]
    short_months: list[str]
    weekdays: list[str]
    short_weekdays: list[str]
    phrases: dict[str, str]

    @property
    def language(self) -> Language:
        return self.names.language

    def say(self, key: str, **fields: object) -> str:
        return self.phrases[key].format(**fields)

    def date(self, day: date, pattern: str = "date") -> str:
        """A Gregorian date, in the form of the phrase named."""
        return self.say(
            pattern,
            year=day.year,
            month=self.months[day.month - 1],
            short_month=self.short_months[day.month - 1],
            day=day.day,
            weekday=self.weekdays[day.weekday()],
            short_weekday=self.short_weekdays[day.weekday()],
        )

    def doubted(self, text: str, uncertain: bool) -> str:
        doubt = self.names.labels["uncertain"]
        return self.say("aside", text=text, aside=doubt) if uncertain else text


@cache
def wording(language: Language) -> Wording:
    path = files(__package__) / "phrases" / f"{language}.json"
    return Wording(names(language), **json.loads(path.read_text(encoding="utf-8")))
