"""The words that exports and views look up. The rules are those of docs/reading.md."""

import pytest

from lichun.locales.languages import Language
from lichun.pillars.reading.names import reading_names
from lichun.pillars.reading.word_tables import word_tables

STEMS, BRANCHES = "甲乙丙丁戊己庚辛壬癸", "子丑寅卯辰巳午未申酉戌亥"


def code_of(characters):
    digits = (f"{(STEMS if c in STEMS else BRANCHES).index(c):x}" for c in characters)
    return int("".join(digits), 12)


@pytest.mark.parametrize(
    ("table", "characters", "words"),
    [
        ("stem_pair", "壬丁", "丁壬 Stem Combination of Wood (#2+#1)"),
        ("branch_pair", "子午", "子午 Clash (#1+#2)"),
        ("branch_triple", "午巳未", "巳午未 Directional Set of Fire (#2+#1+#3)"),
        ("third", "申子", str(BRANCHES.index("辰"))),
        ("completed_pair", "寅申", "寅申 Clash (#1+#2)"),
        ("year_stem_on_branch", "癸卯", "Nobleman (year stem)"),
        ("month_branch_on_stem", "亥甲", "Monthly Virtue"),
        ("month_branch_on_branch", "亥戌", "Heavenly Doctor"),
        ("twelve_from_day_branch", "亥子", "Peach Blossom (day branch)"),
    ],
)
def test_a_code_is_its_characters_in_base_twelve(table, characters, words):
    assert word_tables(Language.EN)[table][code_of(characters)] == words


def test_only_korean_has_all_twelve_stars():
    tables = (word_tables(language) for language in (Language.KO, Language.EN))
    assert [len(table["twelve_from_year_branch"]) for table in tables] == [12 * 12, 12 * 7]


def test_a_position_says_whose_it_is_only_between_two_people():
    words = reading_names(Language.EN)
    assert words.joined(["first_day", "second_year"]) == "A's day+B's year"
    assert words.joined(["day", "hour"]) == "day+hour"
