"""The vectorised readers against the scalar parsers, which are the definition."""

import random

import numpy as np
import polars as pl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lichun.choices import DateOrder
from lichun.errors import InputError
from lichun.parsing import parse_longitude
from lichun.parsing.style import DateStyle
from lichun.parsing.text import fold, is_blank
from lichun.parsing.when import read_when
from lichun.sheets.rows import cell_values
from lichun.sheets.rows.dates_and_times import read_moments, read_parts
from lichun.sheets.rows.longitudes import read_longitudes

quick = settings(derandomize=True, max_examples=100, deadline=None, database=None)


def joined(*choices):
    return st.tuples(*(st.sampled_from(choice.split("|")) for choice in choices)).map("".join)


moments = joined(
    "||||农历|民國|下午|H| ",
    "1990-05-12|1990-02-31|1990-13-01|0000-01-01|1990/5/2|1990. 5. 2.|1990年5月2日|79年5月2日"
    "|3/4/1990|25.04.1990|12 May 1990|May 2, 1990|19900512|12051990|33005|",
    " | |T||, |.",
    "|14:30|14:30:59|24:00|09:00|23:59:59.999|14:30:00.25|2点半|1430|5|午时|14.30|闰|1991-01-01",
    "|||Z|+08:00|-11:00|+15:00| PM|(음)|\n",
)


@quick
@given(
    st.lists(moments, min_size=10, max_size=30), st.sampled_from([None, *DateOrder]), st.booleans()
)
def test_moments(texts, order, more):
    check_moments(texts, DateStyle(order, more, 1900 if more else None))


def check_moments(texts, style):
    days, clocks, causes = read_moments(pl.Series(texts), style)
    for n, text in enumerate(texts):
        try:
            day, clock = read_when(text, style)
        except InputError as error:
            assert causes[n] == str(error)
        else:
            assert (days[n], clocks[n], n in causes) == (
                cell_values.day_code(day),
                cell_values.clock_code(clock),
                False,
            ), text


def many_dates(rng):
    """Enough for the year to be read apart from the rest."""
    forms = [
        *("{y}/{m}/{d}", "{d}.{m}.{y}", "{y}{m:02}{d:02}", "{d:02}{m:02}{y}", "May {d}, {y}"),
        *(
            "农历{y}年闰{m}月{d}日",
            "{y}년 {m}월 {d}일",
            "{d}/{m}/{y} âm lịch",
            "{y}年(平成2年){m}月{d}日",
        ),
        *(
            "民國{e}年{m}月{d}日",
            "昭和{e}年{m}月{d}日",
            "H{e}.{m}.{d}",
            "H12.{m}.{d} {y}",
            "{e}/{m}/{d}",
        ),
        *(
            "一九九〇年五月十二",
            "{y}年正月初三",
            "단기 {y}년 {m}월 {d}일",
            "ngày {d} tháng {m} năm {y}",
        ),
    ]
    for _ in range(400):
        y, e = rng.choice([1990, 1905, 2012, 1777]), rng.choice([0, 1, 2, 31, 63, 64, 79, 101])
        date = rng.choice(forms).format(y=y, e=e, m=rng.randint(1, 13), d=rng.randint(1, 32))
        yield date + rng.choice(["", "", " 14:30", " 1930", " 午时", " 三点"])


@pytest.mark.parametrize("order", [None, DateOrder.DMY, DateOrder.YMD])
def test_many_moments(order):
    style = DateStyle(order, short_years="1900s" if order else None)
    check_moments(list(many_dates(random.Random(str(order)))), style)


def test_parts():
    rng, style = random.Random(1), DateStyle()
    choices = (
        [None, "", "平成"],
        ["1990", "2", "1990.0", "2999", None],
        ["5", "闰五", "13"],
        ["3", "初三"],
    )
    rows = [[rng.choice(cells) for cells in choices] for _ in range(200)]
    days, causes = read_parts(*(pl.Series(cells) for cells in zip(*rows, strict=True)), style)
    for n, row in enumerate(rows):
        text = cell_values.JOINER.join(cell or "" for cell in row)
        try:
            assert days[n] == cell_values.date_in_parts(text, style), row
        except InputError as error:
            assert causes[n] == str(error)


longitudes = joined(
    "|||-|+|东经|西經|서경 |W| ",
    "116.41|0|74,01|180.1|1e2|0E07|1e-05|.5|5.|inf|nan|1_0|",
    "|||°|°E| W|度|°30′| ",
)


@quick
@given(st.lists(longitudes | st.text(max_size=5), min_size=10, max_size=30))
def test_longitudes(texts):
    degrees, causes = read_longitudes(pl.Series(texts))
    for n, text in enumerate(texts):
        try:
            assert degrees[n] == parse_longitude(text), text
        except InputError as error:
            assert np.isnan(degrees[n])
            assert causes.get(n) == (None if is_blank(fold(text)) else str(error))
