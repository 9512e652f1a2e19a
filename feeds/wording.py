"""A feed's words."""

from functools import cache

from feeds.phrases import PHRASES
from lichun.calendars.lunar_dates import LunarDate, year_cycle
from lichun.calendars.lunisolar import Calendar
from lichun.locales.catalogues import translate, translate_table
from lichun.locales.languages import Language
from lichun.locales.names import names


@cache
def phrases(language: Language) -> dict[str, str]:
    return translate_table(PHRASES, language)


def capitalised(text: str) -> str:
    """Unlike `str.capitalize`, this leaves the rest alone."""
    return text[:1].upper() + text[1:]


class Wording:
    """The phrases of one feed's language, about its calendar."""

    def __init__(self, language: Language, calendar: Calendar) -> None:
        self.language = language
        self.names = names(language)
        self._phrases = phrases(language)
        self.calendar = self.names.calendars[calendar.name]

    def say(self, key: str, **fields: object) -> str:
        """One of the phrases that kinds share."""
        return self._phrases[key].format(**fields)

    def phrase(self, english: str, **fields: object) -> str:
        """A kind's own `Text`, translated, with its {fields} filled in."""
        return translate(english, self.language).format(**fields)

    def aside(self, text: str, aside: object) -> str:
        return self.say("aside", text=text, aside=aside)

    def doubted(self, text: str, uncertain: bool) -> str:
        return self.aside(text, self.names.labels["uncertain"]) if uncertain else text

    def year(self, year: int) -> str:
        return _year_name(self.language, year_cycle(year))

    def short_date(self, lunar: LunarDate) -> str:
        """For the start of a title: Lunar 12/4."""
        return self.say(
            "short_leap_date" if lunar.leap else "short_date",
            month=lunar.month,
            day=lunar.day,
            month_day=self.names.month_day(lunar.month, lunar.day, lunar.leap),
        )

    def lunar_date(self, lunar: LunarDate) -> list[str]:
        """Two lines: the date, and the name of its year, which turns at New Year."""
        month_day = self.names.month_day(lunar.month, lunar.day, lunar.leap)
        line = self.say("lunar_date", calendar=self.calendar, month_day=month_day)
        return [self.doubted(line, lunar.uncertain), self.year(lunar.year)]


@cache
def _year_name(language: Language, position: int) -> str:
    return capitalised(names(language).year(position))
