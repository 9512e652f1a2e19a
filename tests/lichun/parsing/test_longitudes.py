import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lichun.errors import InputError
from lichun.parsing import parse_longitude

quick = settings(derandomize=True, max_examples=300, deadline=None, database=None)


@pytest.mark.parametrize(
    "text",
    [
        *(
            "116.5",
            "+116,5",
            "１１６．５",
            "116.5°E",
            "116.5º e",
            "E116.5",
            "东经116.5",
            "東経116度30分",
        ),
        *("동경 116.5도", "116°30′Đ", "116° 30' 00\" East", "116e30", "116:30"),
        *("116 30 0 E", "116°30′0″", "116,5° Ost"),
    ],
)
def test_east(text):
    assert parse_longitude(text) == 116.5


@pytest.mark.parametrize(
    "text",
    [
        "-0.25",
        "−0,25",
        "0.25W",
        "西经0.25",
        "서경 0.25",
        "0w15",
        "-0°15′",
        "(0.25)",
        "0.25-",
        "-2.5e-01",
    ],
)
def test_west(text):
    assert parse_longitude(text) == -0.25


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("216", "out of range"),
        ("39.9N", "latitude"),
        ("北纬39.9", "latitude"),
        ("-74E", "both east and west"),
        ("116°75′", "past 59"),
        ("39.9, 116.4", "Cannot read"),
        ("3.7 O", "Cannot read"),  # east in German, west in French and Spanish
        ("nan", "Cannot read"),
        ("", "Cannot read"),
    ],
)
def test_a_refusal_names_its_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        parse_longitude(text)


@quick
@given(st.floats(-180, 180))
def test_a_float_is_read_back(degrees):
    assert parse_longitude(repr(degrees)) == degrees


@quick
@given(st.text(max_size=12) | st.text("0169.,-+eEW°′″ :东经度(", max_size=10))
def test_any_text_gives_a_value_or_a_refusal(text):
    try:
        assert abs(parse_longitude(text)) <= 180
    except InputError as error:
        assert str(error).endswith(".")
