import pytest

from lichun.errors import InputError
from lichun.locales.catalogues import translate
from lichun.parsing import parse_when
from lichun.parsing.dates import lacks_year, with_year
from lichun.parsing.text import fold


@pytest.mark.parametrize(
    ("text", "calendar"),
    [
        *((t, "china") for t in ("农历：1990年4月18日", "老历1990-04-18", "农1990.4.18")),
        *((t, "china") for t in ("【農曆】1990/4/18", "农历生日：1990-04-18", "1990-04-18 [陰曆]")),
        *((t, "korea") for t in ("음력: 1990-04-18", "음)1990.4.18", "1990.04.18 음 14:30")),
        *((t, "vietnam") for t in ("18/4/1990 (ÂL)", "Âm lịch: 18/4/1990", "18/4/1990 (âm)")),
        *((t, "japan") for t in ("旧暦：1990年4月18日", "1990/4/18(陰暦)", "太陰暦1990年4月18日")),
        *((t, None) for t in ("Lunar: 1990-04-18", "1990-04-18 (lunar calendar)")),
    ],
)
def test_a_lunar_mark_and_its_language(text, calendar):
    written = parse_when(text)
    assert (written.year, written.month, written.day) == (1990, 4, 18)
    assert (written.lunar, written.calendar_hint) == (True, calendar)


@pytest.mark.parametrize(
    "text",
    [
        *("西历：1990年4月18日巳时", "公历: 1990-04-18", "阳1990.4.18", "新暦：1990/4/18"),
        *("양) 1990.4.18", "18/4/1990 (dương)", "Solar: 1990-04-18", "DOB: 1990-04-18"),
        "18/4/1990 9:00 am",
    ],
)
def test_a_solar_mark_or_a_label(text):
    written = parse_when(text)
    assert (written.month, written.day, written.lunar, written.calendar_hint) == (
        4,
        18,
        False,
        None,
    )


@pytest.mark.parametrize("text", ["--05-12", "--0512", "5月12日", "5월 12일", "May 12", "12-May"])
def test_a_date_with_no_year(text):
    assert lacks_year(fold(text))
    with pytest.raises(InputError, match="but no year"):
        parse_when(text)
    written = parse_when(with_year("1990", fold(text)))
    assert (written.year, written.month, written.day) == (1990, 5, 12)


def test_a_time_is_not_taken_for_a_missing_year():
    with pytest.raises(InputError, match="but no year"):
        parse_when("--05-12 1930")


def test_a_cause_is_translated_with_the_users_text():
    with pytest.raises(InputError, match="formula") as refusal:
        parse_when("=DATE(B2,C2,D2)")
    assert "'=DATE(B2,C2,D2)'" in (korean := translate(refusal.value.text, "ko"))
    assert "수식" in korean
