from datetime import date, datetime, time, timedelta
from io import BytesIO
from pathlib import Path
from zipfile import ZipFile

import openpyxl
import pytest
from openpyxl.utils.datetime import CALENDAR_MAC_1904

from lichun.errors import InputError
from lichun.sheets.options import NeedsOption
from tests.lichun.sheets.readers.tables import saved, workbook

BIRTHS = [["id", "born"], ["1", "1990-05-12"]]


@pytest.mark.parametrize("from_1904", [False, True])
def test_typed_cells(read, from_1904):
    book = workbook(
        births=[
            [],
            [None, "id", "date", "time", "longitude", "lunar"],
            [None, (7, "000"), date(1990, 5, 12), (0.604166, "h:mm"), -74.01000000000001, False],
            [None, 8.0, date(1890, 5, 12), timedelta(hours=24), "#REF!"],
            [None, 9, date(1890, 5, 12), (1, "h:mm"), None, True],
            [None, 12345678901, datetime(1990, 5, 12), time(0)],
            [None, "011", 33005 - 1462 * from_1904, None],
        ]
    )
    if from_1904:
        book.epoch = CALENDAR_MAC_1904
    got = read(saved(book))
    assert got["row_no"] == [3, 4, 5, 6, 7]
    assert got["id"] == ["007", "8", "9", "12345678901", "011"]
    assert got["born"] == [
        "1990-05-12 14:30",
        None,
        "1890-05-12 24:00",
        "1990-05-12 00:00",
        "1990-05-12",
    ]
    assert (got.cells["c3"][0], got["source"][1]) == ("-74.01", ("longitude", "#REF!"))
    assert got["lunar"] == [False, None, True, False, False]


def test_midnight_is_a_time_where_the_cell_shows_one(read):
    rows = [["born"], [datetime(1990, 5, 12)], [date(1990, 5, 12)], [datetime(1890, 5, 12, 14, 30)]]
    assert read(saved(workbook(a=rows)))["born"] == [
        "1990-05-12 00:00",
        "1990-05-12",
        "1890-05-12 14:30",
    ]


@pytest.mark.parametrize("name", ["typed.xls", "typed.ods"])
def test_the_other_workbook_formats(read, name):
    """Written by xlwt and odfpy: a cover, then a title above the headers and three births."""
    got = read((Path(__file__).parent / name).read_bytes())
    assert (got.layout.format, got.layout.sheet) == (name[-3:], "名单")
    assert (got["row_no"], got["id"]) == ([4, 5, 7], ["007", "008", "009"])
    assert got["born"] == ["1990-05-12 14:30", "1890-01-25 24:00", "2001-12-31"]
    assert (got["longitude"], got["sex"]) == ([116.41, -74.01, None], ["male", "female", None])


def test_a_cover_and_a_hidden_sheet_are_passed_over(read):
    book = workbook(
        cover=[["Date", "Author"], [date(2024, 1, 1), "An"]], old=BIRTHS, data=BIRTHS, blank=[]
    )
    book["old"].sheet_state = "hidden"
    got = read(saved(book))
    assert (got.layout.sheet, got.notes) == ("data", "Sheets that were not read: 'cover', 'old'.")


def test_two_sheets_of_births_need_a_choice(read):
    content = saved(workbook(North=BIRTHS, South=BIRTHS))
    for wanted in (None, "East"):
        with pytest.raises(NeedsOption, match="--sheet") as refusal:
            read(content, sheet=wanted)
        assert (refusal.value.option, refusal.value.choices) == ("sheet", ["North", "South"])
    assert (
        read(content, sheet="south").layout.sheet
        == read(content, sheet="2").layout.sheet
        == "South"
    )


def test_a_far_corner_is_refused_before_the_grid_is_made(read):
    book = workbook(data=BIRTHS)
    book["data"]["XFD1048576"] = "x"
    with pytest.raises(InputError, match="row 1,048,576 and column 16,384"):
        read(saved(book))


def test_repeats_in_ods_are_measured_before_they_are_unrolled(read):
    content = BytesIO()
    with ZipFile(Path(__file__).parent / "typed.ods") as old, ZipFile(content, "w") as new:
        for name in old.namelist():
            row = b'<table:table-row table:number-rows-repeated="999999999">'
            new.writestr(name, old.read(name).replace(b"<table:table-row>", row, 1))
    with pytest.raises(InputError, match="reaches row"):
        read(content.getvalue())


def test_a_damaged_sheet(read):
    content = BytesIO()
    with ZipFile(BytesIO(saved(workbook(data=BIRTHS)))) as old, ZipFile(content, "w") as new:
        for name in old.namelist():
            new.writestr(name, old.read(name)[:-150] if "sheet1" in name else old.read(name))
    with pytest.raises(InputError, match="damaged"):
        read(content.getvalue())


def test_a_date_that_is_only_shown_as_lunar_is_gregorian(read, tmp_path):
    book = openpyxl.Workbook()
    for cell in ("农历生日", date(1990, 5, 12), date(1990, 4, 18)):
        book.active.append([cell])
    book.active["A2"].number_format = "[$-130000]yyyy-m-d"
    book.save(tmp_path / "births.xlsx")
    got = read(tmp_path / "births.xlsx")
    assert (got["born"], got["lunar"]) == (["1990-05-12", "1990-04-18"], [False, True])
