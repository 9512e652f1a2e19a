"""JSON Lines and Parquet, whose values have types."""

from datetime import UTC, date, datetime, time
from io import BytesIO

import pyarrow as pa
import pyarrow.parquet as pq


def parquet(**columns):
    content = BytesIO()
    pq.write_table(pa.table(columns), content)
    return content.getvalue()


def test_json_lines(read):
    got = read(
        '{"id": 7, "born": "1990-05-12 14:30", "longitude": -74.01, "lunar": true}\n\n'
        '{"born": 19900513, "id": "\\ud800", "lunar": null, "tags": {"a": [1, "é"]}}\n'
        '{"id": "cut sho\n'
    )
    assert got.layout.headers == ["id", "born", "longitude", "lunar", "tags"]
    assert (got["row_no"], got["field"]) == ([1, 3, 4], [None, None, "row"])
    assert got["born"][:2] == ["1990-05-12 14:30", "1990-05-13"]
    assert (got["id"][0], got["longitude"][0], got["lunar"][:2]) == ("7", -74.01, [True, False])
    assert got.cells["c4"][1] == '{"a": [1, "é"]}'
    assert got.cells["c0"][2] == '{"id": "cut sho'


def test_a_json_array(read):
    for text in (
        '[{"born": "1990-05-12"}, {"born": "1990-05-13"}]',
        '[\n {\n "born": "1990-05-12"\n },\n {"born": "1990-05-13"}\n]',
    ):
        got = read(text)
        assert (got["row_no"], got["born"]) == ([1, 2], ["1990-05-12", "1990-05-13"])


def test_typed_parquet(read):
    got = read(
        parquet(
            id=[7, None],
            date=[date(1890, 5, 12), date(1990, 5, 13)],
            time=[time(14, 30), None],
            longitude=pa.array([116.41, float("nan")], pa.float32()),
            lunar=[True, None],
            sex=pa.array(["f", "m"]).dictionary_encode(),
            tags=[[1, 2], None],
            raw=[b"\xff", None],
            nothing=[None, None],
        )
    )
    assert (got["id"], got["born"]) == (["7", None], ["1890-05-12 14:30", "1990-05-13"])
    assert (got["longitude"], got["lunar"], got["sex"]) == (
        [116.41, None],
        [True, False],
        ["female", "male"],
    )
    assert got.cells["c6"].to_list() == ["[1, 2]", None]


def test_parquet_timestamps_keep_their_zone(read):
    """China kept summer time in 1990, and local mean time in 1890 (tzdb)."""
    moments = [datetime(1990, 5, 12, 5, 30, tzinfo=UTC), datetime(1890, 5, 12, tzinfo=UTC)]
    got = read(parquet(born=pa.array(moments, pa.timestamp("ms", "Asia/Shanghai"))), tz=None)
    assert got["born"] == ["1990-05-12 14:30", "1890-05-12 08:05:43"]
    assert (got["offset_s"], got["tz"]) == ([32400, 29143], ["Asia/Shanghai"] * 2)
    naive = read(parquet(born=[datetime(1990, 5, 12, 14, 30, 0, 5000)]))
    assert (naive["born"], naive["offset_s"]) == (["1990-05-12 14:30"], [None])
