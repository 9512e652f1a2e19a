"""The languages. To add one, add a line here and run `make translations`."""

from functools import lru_cache
from typing import Self

from lichun.choices import CalendarName, Choice


class Language(Choice):
    own_name: str
    usual_calendar: CalendarName
    other_tags: tuple[str, ...]
    """What browsers and people also call it, in lower case."""

    def __new__(cls, tag: str, *declared: str) -> Self:
        language = str.__new__(cls, tag)
        language._value_ = tag
        language.own_name, language.usual_calendar = declared[0], CalendarName(declared[1])
        language.other_tags = declared[2:]
        return language

    EN = "en", "English", "china"
    ZH_HANS = "zh-Hans", "简体中文", "china", "zh", "zh-cn", "zh-sg"
    ZH_HANT = "zh-Hant", "繁體中文", "china", "zh-tw", "zh-hk", "zh-mo"
    VI = "vi", "Tiếng Việt", "vietnam"
    KO = "ko", "한국어", "korea"
    JA = "ja", "日本語", "japan"


@lru_cache(maxsize=64)
def parse_language(text: str) -> Language:
    tag = text.strip().lower().replace("_", "-")
    return next((each for each in Language if tag in each.other_tags), None) or Language.parse(text)
