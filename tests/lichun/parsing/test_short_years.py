from datetime import date

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lichun.choices import DateOrder
from lichun.errors import InputError
from lichun.parsing.short_years import orders_of
from lichun.parsing.style import DateStyle
from lichun.parsing.text import fold
from lichun.parsing.when import read_when


def day(text, short_years, order=None, today=date(2026, 6, 15)):
    style = DateStyle(order and DateOrder(order), short_years=short_years, today=today)
    return "{}-{:02}-{:02}".format(*read_when(text, style)[0])


@pytest.mark.parametrize(
    "text",
    [
        *("790525", "79-05-25", "79.5.25.", "25/05/79", "5/25/79 2:30 PM", "250579", "25-May-79"),
        *("May 25, '79", "79年5月25日", "79년 5월 25일", "음력 790525", "25 tháng 5 năm 79"),
    ],
)
def test_each_century(text):
    assert orders_of(fold(text).removeprefix("음력 "))
    assert (day(text, "1900s"), day(text, "2000s")) == ("1979-05-25", "2079-05-25")
    with pytest.raises(InputError, match="two-digit year"):
        day(text, None)


@pytest.mark.parametrize("text", ["790525", "79/5/25", "79年5月25日", "0790525"])
def test_minguo(text):
    assert day(text, "minguo") == "1990-05-25"


def test_recent_is_never_the_future():
    assert (day("260615", "recent"), day("260616", "recent")) == ("2026-06-15", "1926-06-16")
    assert day("50312", "recent") == "2005-03-12"


@pytest.mark.parametrize(
    "text", ["1990-05-12 10.05.12", "H2.5.12", "民國79/5/12", "079/05/12", "12 May 1990 14 giờ 30"]
)
def test_a_whole_year_is_left_alone(text):
    assert (day(text, "2000s"), orders_of(fold(text))) == ("1990-05-12", set())


def test_the_order_is_never_guessed():
    with pytest.raises(InputError, match="first or last"):
        day("03/04/05", "2000s")
    with pytest.raises(InputError, match="no date in the order mdy"):
        day("25/05/79", "1900s", "mdy")
    assert orders_of("03/04/05") == set(DateOrder)
    assert orders_of("25/05/79") == {DateOrder.DMY}


@settings(derandomize=True, max_examples=100, deadline=None, database=None)
@given(st.dates(date(1926, 6, 16), date(2026, 6, 15)), st.sampled_from(["", "/", "-", "."]))
def test_what_strftime_shortens_is_read_back(born, mark):
    for order in ("ymd", "dmy", "mdy"):
        text = born.strftime(mark.join(f"%{part}" for part in order))
        assert day(text, "recent", order) == born.isoformat()
