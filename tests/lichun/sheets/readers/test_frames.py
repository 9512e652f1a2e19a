"""Dicts and frames give the cells that a Parquet file of the same values gives."""

from datetime import date, datetime, time
from decimal import Decimal
from io import BytesIO
from zoneinfo import ZoneInfo

import numpy as np
import pandas as pd
import polars as pl
import pytest

from lichun.errors import InputError
from lichun.sheets.readers.records import open_records
from tests.lichun.sheets.readers.tables import opened, unrolled

SHANGHAI = ZoneInfo("Asia/Shanghai")
FIRST = {
    **{"id": 7, "born": datetime(1990, 5, 12, 14, 30, tzinfo=SHANGHAI), "day": date(1890, 5, 12)},
    **{"time": time(6, 5), "longitude": 116.41, "lunar": True, "sex": "f", "fee": Decimal("1.50")},
    **{"seen": datetime(2024, 3, 15, 10), "birth": {"place": "成都"}},
}
ROWS = [FIRST, dict.fromkeys(FIRST) | {"sex": "m", "longitude": float("nan")}]


def as_parquet():
    content = BytesIO()
    pl.DataFrame(ROWS).write_parquet(content)
    return opened(content.getvalue())


@pytest.mark.parametrize(
    "source",
    [
        lambda: ROWS,
        lambda: iter(ROWS),
        lambda: pl.DataFrame(ROWS).cast({"sex": pl.Categorical}),
        lambda: pl.LazyFrame(ROWS),
        lambda: pd.DataFrame(ROWS).astype({"sex": "category", "longitude": "float32"}),
        lambda: pd.DataFrame(ROWS).convert_dtypes().set_index("id"),
        lambda: pd.DataFrame(ROWS).to_dict("records"),
    ],
)
def test_every_source_gives_the_cells_of_a_file(source):
    got, file = unrolled(open_records(source())), as_parquet()
    assert (got[1:], got.table.zones) == (file[1:], {1: "Asia/Shanghai"})
    assert got.rows[0][:3] == ["7", "1990-05-12 14:30:00+09:00", "1890-05-12"]
    assert (got.headers[-1], "".join(got.rows[1])) == ("birth.place", "m")


def test_numpy_values():
    row = {"a": np.datetime64("1990-05-12T14:30", "ns"), "b": np.datetime64("1990-05-12")}
    row |= {"c": np.datetime64("NaT", "s"), "d": np.int8(3), 5: np.bool_(False)}
    got = unrolled(open_records([row]))
    assert got.rows == [["1990-05-12 14:30:00", "1990-05-12", "", "3", "false"]]


def test_differing_zones_get_a_column():
    moments = [FIRST["born"], datetime(1985, 1, 25, tzinfo=ZoneInfo("Asia/Seoul"))]
    got = unrolled(open_records([{"born": moment} for moment in moments]))
    assert (got.headers, got.table.zones) == (["born", "born.tz"], {})
    assert [row[1] for row in got.rows] == ["Asia/Shanghai", "Asia/Seoul"]


def test_pandas_headers_of_two_levels_or_of_one_name():
    labels = pd.MultiIndex.from_tuples([("name", ""), ("birth", "date"), ("birth", "date")])
    got = unrolled(open_records(pd.DataFrame([["a", "b", "c"]], columns=labels)))
    assert (got.headers, got.rows) == (["name", "birth.date", "birth.date"], [["a", "b", "c"]])


@pytest.mark.parametrize("source", [[], [1], pl.DataFrame(), pd.DataFrame(), {"born": "x"}, 5])
def test_what_holds_no_rows(source):
    with pytest.raises(InputError, match="dict"):
        open_records(source)
