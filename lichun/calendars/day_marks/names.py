"""The marks' names in one language."""

from collections.abc import Iterable
from functools import cache

from lichun.calendars.day_marks import english_names as english
from lichun.calendars.day_marks import pentad_names
from lichun.calendars.day_marks.activity_names import ACTIVITIES
from lichun.choices import CalendarName
from lichun.locales.catalogues import translate_list, translate_table
from lichun.locales.festivals import festival_names
from lichun.locales.languages import Language
from lichun.locales.names import names


class MarkNames:
    def __init__(self, language: Language) -> None:
        self.language = language
        self.common = names(language)
        self.officers = translate_list(english.OFFICERS, language)
        self.spirits = translate_list(english.SPIRITS, language)
        self.mansions = translate_list(english.MANSIONS, language)
        self.stars = translate_list(english.STARS, language)
        self.directions = translate_list(english.DIRECTIONS, language)
        self.rokuyo = translate_list(english.ROKUYO, language)
        self.special_days = translate_table(english.SPECIAL_DAYS, language)
        self.seasons = festival_names(language) | translate_table(english.SEASONS, language)
        self.labels = translate_table(english.LABELS, language)
        self._patterns = translate_table(english.PATTERNS, language)
        self._activities = translate_table(ACTIVITIES, language)
        self._chinese_pentads = translate_list(pentad_names.CHINESE_PENTADS, language)
        self._japanese_pentads = translate_list(pentad_names.JAPANESE_PENTADS, language)

    def pentads(self, calendar: CalendarName) -> list[str]:
        return self._japanese_pentads if calendar is CalendarName.JAPAN else self._chinese_pentads

    def pentad_reading(self, calendar: CalendarName, pentad: int) -> str:
        """Japan's names are not read as they are written. Empty for any others."""
        is_japanese = calendar is CalendarName.JAPAN and self.language is Language.JA
        return pentad_names.JAPANESE_READINGS[pentad] if is_japanese else ""

    def path(self, is_yellow: bool) -> str:
        return self.labels["yellow_path" if is_yellow else "black_path"]

    def hour(self, branch: int) -> str:
        """A double hour with its clock times. 子 begins at 23:00 the evening before."""
        return f"{self.common.branches[branch]}\u00a0{(2 * branch - 1) % 24}–{2 * branch + 1}"

    def lucky(self, key: str) -> str:
        """One of `DayMarks.lucky`."""
        return self.rokuyo[0] if key == "taian" else self.special_days.get(key) or self.labels[key]

    def activities(self, words: Iterable[str]) -> list[str]:
        """A word that a later `lunar-python` adds stays in Chinese."""
        return [self._activities.get(word, word) for word in words]

    def joined(self, words: Iterable[str]) -> str:
        return self._patterns["separator"].join(words)

    def pair(self, mark: str, value: str) -> str:
        return self.say("pair", label=self.labels[mark], value=value)

    def say(self, pattern: str, **fields: object) -> str:
        return self._patterns[pattern].format(**fields)


@cache
def mark_names(language: Language) -> MarkNames:
    return MarkNames(language)
