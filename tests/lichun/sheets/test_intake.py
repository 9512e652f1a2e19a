import csv
import gzip
import pickle

import pytest

from lichun.errors import InputError
from lichun.sheets import limits
from lichun.sheets.intake import read_file
from lichun.sheets.options import NeedsOption, ReadOptions


@pytest.mark.parametrize(
    "name",
    [
        *(
            "clean.csv",
            "china-gbk.csv",
            "japan-shift-jis.csv",
            "korea-cp949.csv",
            "taiwan-big5.csv",
        ),
        *("vietnam-semicolon.csv", "us-excel.csv", "unicode-text.txt", "workbook.xlsx"),
    ],
)
def test_each_worked_file_gives_the_births_of_the_clean_one(read, cases, name):
    clean = list(csv.DictReader((cases / "clean.csv").read_text().splitlines()))
    got = read(cases / name, tz=None, chunk_rows=4)
    for column in ("id", "born", "tz", "sex"):
        assert got[column] == [row[column] for row in clean]
    assert got["longitude"] == [float(row["longitude"]) for row in clean]


def test_what_was_understood_is_told(read, cases):
    assert read(cases / "china-gbk.csv").layout.describe()[:2] == [
        "Format: Delimited text, encoding gb18030, separated by commas, headers in row 3",
        "Columns: id = 编号, date = 出生日期, time = 出生时间, "
        "tz = 时区, longitude = 经度, sex = 性别",
    ]


def test_bad_rows_are_refused_one_by_one(read, cases):
    got = read(cases / "mixed-rows.csv", tz=None)
    assert {row["id"]: row["source"] for row in got.rows if "cause" in row} == {
        "bad-zone": ("tz", "Asia/Shanghia"),
        "bad-cst": ("tz", "CST"),
        "bad-longitude": ("longitude", "216"),
    }
    assert got["row_no"] == list(range(2, 13))
    assert (got.rows[2]["tz"], got.rows[2]["offset_s"]) == (None, 8 * 3600)
    assert got.cells["c5"][0] == "=1+1"


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "empty"),
        (b"\xef\xbb\xbf\r\n , \r\n", "empty|headers"),
        (b"id,born\n,\n", "no rows"),
        (b"name,city\nAn,Hue\n", "headers 'name', 'city'"),
        (b"name,time\nAn,14:30\n", "headers 'name', 'time'"),
        (b"1,1990-05-12\n2,1990-05-13\n", "No date of birth column"),
        (bytes(range(256)) * 4, "not text"),
        (bytes(100), "not text"),
        (gzip.compress(b"born\n1990-05-12", mtime=0), "gzip"),
        (b"%PDF-1.7", "PDF"),
        (b"<html><table>", "web page"),
        (b"PK\x03\x04 cut short", "damaged"),
        (b"PAR1 cut short", "damaged"),
        (b"\xd0\xcf\x11\xe0 cut short", "damaged"),
        (b"\xd0\xcf\x11\xe0" + "EncryptedPackage".encode("utf-16-le"), "password"),
    ],
)
def test_a_file_that_cannot_be_read_is_refused_by_cause(read, content, cause):
    with pytest.raises(InputError, match=cause):
        read(content)


def test_a_folder_and_a_missing_file(read, tmp_path):
    with pytest.raises(InputError, match="folder: name a file"):
        read(tmp_path)
    with pytest.raises(InputError, match="no file 'mine"):
        read_file(tmp_path / "gone", ReadOptions(), name="mine.csv")


@pytest.mark.parametrize(
    ("limit", "cause"),
    [
        ("MAX_ROWS", "over 2 rows"),
        ("MAX_COLUMNS", "over 2 columns"),
        ("MAX_FILE_BYTES", "GiB"),
        ("MAX_CELL_CHARACTERS", "Row 2 has a cell"),
        ("MAX_LINE_CHARACTERS", "a line of over"),
    ],
)
def test_limits(read, cases, monkeypatch, limit, cause):
    monkeypatch.setattr(limits, limit, 2)
    with pytest.raises(InputError, match=cause):
        read(cases / "clean.csv")


def test_wide_rows_make_shorter_chunks(tmp_path, monkeypatch):
    monkeypatch.setattr("lichun.sheets.intake.CHUNK_BYTES", 3500)
    path = tmp_path / "wide.csv"
    path.write_text("born,note\n" + f"1990-05-12,{'x' * 1000}\n" * 7)
    with read_file(path, ReadOptions(tz="UTC")) as intake:
        assert [chunk.rows for chunk in intake.chunks()] == [3, 3, 1]


def test_a_refusal_that_asks_for_an_option_crosses_processes():
    error = pickle.loads(pickle.dumps(NeedsOption("Add --tz.", "tz", ["UTC"])))
    assert (str(error), error.option, error.choices) == ("Add --tz.", "tz", ["UTC"])
