from string import Formatter

import pytest

from feeds.wording import phrases
from lichun.choices import Language


def fields(phrase):
    return {name for _, name, _, _ in Formatter().parse(phrase) if name}


@pytest.mark.parametrize("language", Language)
def test_no_phrase_or_field_is_missing(language):
    english, other = phrases(Language.EN), phrases(language)
    assert other.keys() == english.keys()
    for key, phrase in other.items():
        assert phrase.strip()
        # Chinese writes a day's date in words, and the others in figures.
        if not (key.endswith("day_title") and fields(phrase) == {"month_day", "pillar"}):
            assert fields(phrase) == fields(english[key])
