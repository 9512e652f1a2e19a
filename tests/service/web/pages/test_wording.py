import re
from importlib.resources import files

import pytest

from lichun.locales.languages import Language
from service.web.languages import choose_language
from service.web.pages.phrases import TABLES
from service.web.pages.wording import wording

ENGLISH = wording(Language.EN)


def test_no_two_pages_share_a_key():
    assert sum(map(len, TABLES)) == len(ENGLISH.phrases)


@pytest.mark.parametrize("language", Language)
def test_the_names_of_months_and_weekdays_differ(language):
    words = wording(language)
    lists = (words.months, words.short_months, words.weekdays, words.short_weekdays)
    assert [len(set(names)) for names in lists] == [12, 12, 7, 7]


@pytest.mark.parametrize("language", list(Language)[1:])
def test_no_phrase_was_left_in_english(language):
    same = {key for key, text in wording(language).phrases.items() if text == ENGLISH.phrases[key]}
    assert same <= {"aside", "outlook", "year_weekday"}


def test_every_phrase_that_a_template_or_script_names_exists():
    package = files("service.web.pages")
    sources = [*(package / "templates").iterdir(), *(package / "static").iterdir()]
    text = "".join(source.read_text(encoding="utf-8") for source in sources)
    named = set(re.findall(r"""say\(["'](\w+)["'][,)]""", text))
    assert len(named) > 50
    assert named <= set(ENGLISH.phrases)


@pytest.mark.parametrize(
    ("asked", "header", "expected"),
    [
        ("", "", "en"),
        ("ja", "ko", "ja"),
        ("klingon", "ko-KR,ko;q=0.9", "ko"),
        ("", "fr-FR,fr;q=0.9,vi;q=0.8,en;q=0.7", "vi"),
        ("", "en;q=0.5, ja", "ja"),
        ("", "ja;q=0, de", "en"),
        ("", "zh-TW,zh;q=0.9", "zh-Hant"),
        ("", "zh-Hant-HK", "zh-Hant"),
        ("", "zh-Hans-HK", "zh-Hans"),
        ("", "zh", "zh-Hans"),
        ("", "*, ;;, ko;q=x", "en"),
    ],
)
def test_the_language_is_the_one_asked_for_or_the_browsers(asked, header, expected):
    assert choose_language(asked, header) == expected
