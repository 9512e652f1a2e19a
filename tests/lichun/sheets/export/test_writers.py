"""What is written is read back by other libraries: csv, openpyxl and calamine."""

import csv
import io
from zipfile import ZipFile

import openpyxl
import polars as pl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl.utils.escape import unescape
from python_calamine import CalamineWorkbook

from lichun.sheets.export import writers, xlsx, zip_archive
from lichun.sheets.result_columns import COLUMNS

AWKWARD = [
    *("=1+1", "007", "1e5", "TRUE", "#N/A", " padded ", "a\r\nb\tc", "<r><t>x</t></r>", "&amp;"),
    *("\0\x01\x1f\uffff", "_x000D_", "_x0041_x0042_", "_x0041\x01", "]]>", "𠮷田", 'say "so"'),
]


def written(write, *frames):
    out = io.BytesIO()
    write(frames, out)
    out.seek(0)
    return out


def by_calamine(out):
    out.seek(0)
    return CalamineWorkbook.from_filelike(out).get_sheet_by_name("charts").to_python()


@pytest.mark.parametrize("kind", [pl.String, pl.Categorical, pl.Enum(["=1+1"])])
def test_no_column_of_a_csv_holds_a_formula(kind):
    names = [column.name for column in COLUMNS] + ["=1+1"]
    frame = pl.DataFrame({name: pl.Series(["=1+1"], dtype=kind) for name in names})
    text = written(writers.write_csv, frame, frame).getvalue().decode("utf-8-sig")
    headers, *rows = csv.reader(io.StringIO(text))
    assert {"error_value", "place_name", "'=1+1"} < set(headers)
    assert rows == [["'=1+1"] * len(names)] * 2


def test_text_stays_text_in_xlsx():
    frame = pl.DataFrame({"=A1 & <b>": AWKWARD})
    expected = [*frame.columns, *AWKWARD]
    assert [row[0] for row in by_calamine(written(writers.write_xlsx, frame))] == expected
    cells = openpyxl.load_workbook(written(writers.write_xlsx, frame)).active["A"]
    assert [unescape(cell.value) for cell in cells] == expected
    assert {cell.data_type for cell in cells} == {"s"}


@settings(derandomize=True, max_examples=40, deadline=None, database=None)
@given(st.lists(st.sampled_from([*"_x0D <&\r\n\x02午", "_x000D", "005F"]), min_size=1).map("".join))
def test_any_text_comes_back(text):
    frame = pl.DataFrame({"a": [text], "b": [1]})
    sheet = openpyxl.load_workbook(written(writers.write_xlsx, frame)).active
    assert unescape(sheet["A2"].value) == text


def test_values_keep_their_types_and_places_across_frames(monkeypatch):
    monkeypatch.setattr(xlsx, "_SLICE_CELLS", 4)
    rows = [(1, None, 8.226, True), (None, "庚午", float("nan"), None), (3, "", -1e-7, False)]
    frame = pl.DataFrame(rows, ["n", "text", "age", "flag"], orient="row")
    out = written(writers.write_xlsx, frame, frame.clear(), frame)
    sheet = openpyxl.load_workbook(out).active
    expected = [(1, None, 8.226, True), (None, "庚午", None, None), (3, None, -1e-7, False)]
    assert list(sheet.values)[1:] == expected * 2
    assert [row[1] for row in by_calamine(out)] == ["text", *["", "庚午", ""] * 2]
    assert (sheet.freeze_panes, sheet.auto_filter.ref) == ("A2", "A1:D7")
    assert (sheet["A1"].font.b, sheet["B3"].font.b) == (True, False)


def test_widths_count_cjk_double_up_to_a_limit():
    frame = pl.DataFrame({"a": ["x" * 10], "b": ["午한" * 5], "c": ["ễ" * 10], "d": ["x" * 99]})
    sizes = openpyxl.load_workbook(written(writers.write_xlsx, frame)).active.column_dimensions
    assert [sizes[letter].width for letter in "ABCD"] == [12, 22, 12, 40]


def test_a_cell_is_cut_only_past_excels_limit():
    frame = pl.DataFrame({"a": ["&" * 32_767, "午" * 32_768, "𠮷" * 16_384]})
    cells = [row[0] for row in by_calamine(written(writers.write_xlsx, frame))[1:]]
    assert cells == ["&" * 32_767, "午" * 32_767, "𠮷" * 16_383]


@pytest.mark.parametrize(("from_bytes", "version"), [(10**9, 20), (1, 45)])
def test_only_a_huge_sheet_is_zip64(monkeypatch, from_bytes, version):
    monkeypatch.setattr(zip_archive, "ZIP64_FROM_BYTES", from_bytes)
    out = written(writers.write_xlsx, pl.DataFrame({"a": ["b"]}))
    assert ZipFile(out).getinfo("xl/worksheets/sheet1.xml").extract_version == version
    assert ZipFile(out).testzip() is None
    assert by_calamine(out) == [["a"], ["b"]]


@pytest.mark.parametrize(
    "start", [*"=+-@＝＋－＠\t\r", " =", "\x85=", "\xa0=", "\u2028=", "\u3000="]
)
@pytest.mark.parametrize("others", [[], ["A", None], ["!", "\U00020000"]])
def test_a_formula_is_guarded_whatever_else_its_column_holds(start, others):
    out = io.BytesIO()
    writers.write_csv([pl.DataFrame({"note": [*others, f"{start}A1"]})], out)
    assert f"'{start}A1" in out.getvalue().decode()


def test_only_trusted_columns_go_unguarded_and_their_headers_do_not():
    out = io.BytesIO()
    writers.write_csv([pl.DataFrame({"=ours": ["=1"], "theirs": ["=2"]})], out, trusted={"=ours"})
    assert out.getvalue().decode("utf-8-sig").splitlines() == ["'=ours,theirs", "=1,'=2"]
