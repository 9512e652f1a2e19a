import pytest

from lichun.choices import Sex
from lichun.errors import InputError
from lichun.parsing import parse_flag, parse_sex


@pytest.mark.parametrize(
    ("male", "female"),
    [
        ("M", "F"),
        (" Male", "FEMALE\0"),
        ("男", "女性"),
        ("남자", "여"),
        ("Nam", "Nữ"),
        ("乾造", "坤"),
        ("männlich", "w"),
        ("男/Male", "女(F)"),
    ],
)
def test_sexes(male, female):
    assert (parse_sex(male), parse_sex(female)) == (Sex.MALE, Sex.FEMALE)


@pytest.mark.parametrize("text", ["1", "0", "N", "男/F", ""])
def test_a_doubtful_sex_is_refused(text):
    with pytest.raises(InputError, match="male or female"):
        parse_sex(text)


@pytest.mark.parametrize(
    ("yes", "no"),
    [
        ("Y", "n"),
        ("TRUE", "False"),
        ("1", "0"),
        ("是", "否"),
        ("○", "×"),
        ("예", "아니오"),
        ("Có", "Không"),
    ],
)
def test_flags(yes, no):
    assert (parse_flag(yes), parse_flag(no)) == (True, False)


@pytest.mark.parametrize("text", ["x", "2", "maybe"])
def test_a_doubtful_flag_is_refused(text):
    with pytest.raises(InputError, match="yes or no"):
        parse_flag(text)
