import pytest

from lichun.locales.languages import Language
from lichun.locales.names import names
from lichun.pillars.warnings import warning_codes

LENGTHS = {
    **{"terms": 24, "stems": 10, "branches": 12, "animals": 12, "elements": 5, "polarities": 2},
    **{"seasons": 4, "signs": 12, "sign_elements": 4, "ten_gods": 10, "stages": 12, "nayin": 30},
    **{"months": 12, "days": 31},
}


@pytest.mark.parametrize("language", Language)
def test_no_name_is_missing_or_repeated(language):
    words = names(language)
    assert {key: len(set(filter(None, getattr(words, key)))) for key in LENGTHS} == LENGTHS
    assert list(words.warnings) == warning_codes(-1)
    for key in ("patterns", "calendars", "time_bases", "late_zi_schools", "labels"):
        assert getattr(words, key).keys() == getattr(names("en"), key).keys()


def test_names_differ_beyond_script():
    jingzhe = [names(tag).term(4) for tag in ("zh-CN", "zh_tw", "ja", "ko", "vi", "EN")]
    assert jingzhe == [
        "惊蛰",
        "驚蟄",
        "啓蟄",
        "경칩",
        "Kinh trập",
        "Awakening of Insects (Jīngzhé)",
    ]
