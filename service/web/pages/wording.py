"""The pages' words in one language."""

from dataclasses import dataclass
from datetime import date
from functools import cache

from lichun.locales.catalogues import translate_list, translate_table
from lichun.locales.languages import Language
from lichun.locales.names import Names, names
from service.web.pages.phrases import TABLES, common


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
    lists = (common.MONTHS, common.SHORT_MONTHS, common.WEEKDAYS, common.SHORT_WEEKDAYS)
    months, short_months, weekdays, short_weekdays = (translate_list(n, language) for n in lists)
    english = {key: words for table in TABLES for key, words in table.items()}
    phrases = translate_table(english, language)
    return Wording(names(language), months, short_months, weekdays, short_weekdays, phrases)
