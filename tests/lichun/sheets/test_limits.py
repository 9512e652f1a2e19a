"""Each limit is the manual's, and lets in exactly that much."""

import json
import re
from io import BytesIO
from pathlib import Path
from zipfile import ZipFile

import polars as pl
import pytest

from lichun.errors import InputError
from lichun.sheets import limits
from lichun.sheets.intake import read_file
from lichun.sheets.options import ReadOptions
from tests.lichun.sheets.readers.tables import saved, workbook

ROWS = [["id", "born", "note"], ["1", "1990-05-12", "午" * 30], ["2", "1990-05-13", "b"]]
RECORDS = [dict(zip(ROWS[0], row, strict=True)) for row in ROWS[1:]]
CSV = "".join(",".join(row) + "\r\n" for row in ROWS).encode()
LINES = "".join(json.dumps(record) + "\n" for record in RECORDS).encode()
ARRAY = json.dumps(RECORDS).encode()
HTML = ("<table>" + "".join("<tr><td>" + "<td>".join(row) for row in ROWS)).encode()
CARDS = b"BEGIN:VCARD\nBDAY:1990-05-12\nEND:VCARD\n" * 2
XLSX = saved(workbook(a=ROWS))
pl.DataFrame(RECORDS).write_parquet(parquet := BytesIO())
TABLES = (CSV, LINES, ARRAY, HTML, XLSX, parquet.getvalue())


@pytest.mark.parametrize(
    ("limit", "content", "size", "cause"),
    [
        ("MAX_FILE_BYTES", CSV, len(CSV), "GiB"),
        *(("MAX_ROWS", content, 2, "over 1 rows") for content in (*TABLES, CARDS)),
        *(("MAX_COLUMNS", content, 3, "over 2 columns") for content in TABLES),
        *(("MAX_CELL_CHARACTERS", content, 30, "a cell of over 29") for content in TABLES),
        ("MAX_LINE_CHARACTERS", CSV, 43, "a line of over"),
        ("MAX_LINE_CHARACTERS", LINES, LINES.index(b"\n"), "a line of over"),
        ("MAX_LINE_CHARACTERS", CARDS, 15, "a line of over"),
        ("MAX_JSON_ARRAY_CHARACTERS", ARRAY, len(ARRAY), "JSON array"),
        ("MAX_MARKUP_BYTES", HTML, len(HTML), "web page or XML of over"),
        (
            "MAX_UNPACKED_BYTES",
            XLSX,
            sum(m.file_size for m in ZipFile(BytesIO(XLSX)).filelist),
            "unpacks",
        ),
        (
            "MAX_UNPACKED_BYTES",
            parquet.getvalue(),
            len("".join(ROWS[1] + ROWS[2]).encode()),
            "unpacks",
        ),
        *(("MAX_SHEET_CELLS", content, 9, "over 8 cells") for content in (XLSX, HTML)),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_both_sides(tmp_path, monkeypatch, limit, content, size, cause):
    (path := tmp_path / "upload").write_bytes(content)
    monkeypatch.setattr(limits, limit, size)
    with read_file(path, ReadOptions(tz="UTC")) as intake:
        assert intake.rows == 2
    monkeypatch.setattr(limits, limit, size - 1)
    with pytest.raises(InputError, match=cause):
        read_file(path, ReadOptions(tz="UTC"))


def test_the_manual_gives_each_limit():
    page = (Path(__file__).parents[3] / "docs" / "file-formats.md").read_text("utf-8")
    table = re.findall(r"\| ([0-9,]+) ?(GiB|MiB|) \|", page.partition("## Limits")[2])
    units = {"": 1, "MiB": 2**20, "GiB": 2**30}
    stated = [int(number.replace(",", "")) * units[unit] for number, unit in table]
    assert stated == [value for name, value in vars(limits).items() if name.startswith("MAX_")]
