from pathlib import Path

import pytest

from lichun.sheets.options import NeedsOption
from tests.lichun.sheets.readers.tables import ods, opened, saved, workbook

# A title, two rows of headers, and a zone that two births share.
MERGED = [
    ["農曆名單", None, None, None, None, None],
    ["Name", "Visit", None, "Birth", None, "tz"],
    [None, "Date", "Time", "Date", "Time", None],
    ["Ann", "2024-03-15", "10:00", "1990-05-12", "14:30", "Asia/Seoul"],
    ["Tom", "2024-03-16", None, "1985-01-25", "06:05", None],
    ["Eve", "2024-03-17", "11:00", "1988-07-01", "12:00", None],
]
SPANS = {(0, 0): (1, 6), (1, 0): (2, 1), (1, 1): (1, 2), (1, 3): (1, 2), (1, 5): (2, 1)}
SPANS |= {(3, 5): (2, 1), (4, 1): (1, 2)}
COVERED = {
    (top + down, left + across)
    for (top, left), (rows, columns) in SPANS.items()
    for down in range(rows)
    for across in range(columns)
} - set(SPANS)


def marked_up(row_form, cell_form, covered=""):
    def cell(top, left, text):
        down, across = SPANS.get((top, left), (1, 1))
        return covered if (top, left) in COVERED else cell_form(text or "", left, down, across)

    cells = ("".join(cell(n, *item) for item in enumerate(row)) for n, row in enumerate(MERGED))
    return "".join(map(row_form.format, cells))


def as_xlsx():
    book = workbook(a=[[None, *row] for row in MERGED])
    for (top, left), (down, across) in SPANS.items():
        book["a"].merge_cells(None, top + 1, left + 2, top + down, left + across + 1)
    return saved(book)


def as_xls():
    """The same sheet, written by xlwt."""
    return (Path(__file__).parent / "merged.xls").read_bytes()


def as_ods():
    def cell(text, _, down, across):
        spans = f'table:number-rows-spanned="{down}" table:number-columns-spanned="{across}"'
        value = f'office:value-type="string"><text:p>{text}</text:p>' if text else ">"
        return f"<table:table-cell {spans} {value}</table:table-cell>"

    row = "<table:table-row>{}</table:table-row>"
    return ods(marked_up(row, cell, "<table:covered-table-cell/>"))


def as_html():
    return "<table>" + marked_up("<tr>{}", lambda t, _, d, a: f"<td rowspan={d} colspan={a}>{t}")


def as_xml():
    def cell(text, left, down, across):
        place = f'ss:Index="{left + 1}" ss:MergeDown="{down - 1}" ss:MergeAcross="{across - 1}"'
        return f'<Cell {place}><Data ss:Type="String">{text}</Data></Cell>'

    return (
        '<?xml version="1.0"?><Workbook xmlns:ss="urn:schemas-microsoft-com:office:spreadsheet">'
        f"<Worksheet><Table>{marked_up('<Row>{}</Row>', cell)}</Table></Worksheet></Workbook>"
    )


@pytest.mark.parametrize("write", [as_xlsx, as_xls, as_ods, as_html, as_xml])
def test_merged_cells_in_every_format(write):
    got = opened(write())
    assert got.table.layout.format == write.__name__.removeprefix("as_")
    assert got.headers == [
        "Name",
        "Visit / Date",
        "Visit / Time",
        "Birth / Date",
        "Birth / Time",
        "tz",
    ]
    assert (got.table.parts(3), got.table.titles) == (("Birth", "Date"), ["農曆名單"])
    assert [(row[2], row[5]) for row in got.rows] == [
        ("10:00", "Asia/Seoul"),
        ("", "Asia/Seoul"),
        ("11:00", ""),
    ]
    assert got.row_numbers == [4, 5, 6]


def test_a_tall_row_is_one_birth():
    got = opened("<table><tr><td>name<td>born<tr><td rowspan=2>Ann<td rowspan=2>1990-05-12<tr>")
    assert got.rows == [["Ann", "1990-05-12"]]


@pytest.mark.parametrize(
    ("top", "headers"),
    [
        (
            "Name,Visit,,Birth,\n,Date,Time,Date,Time",
            "Name|Visit/Date|Visit/Time|Birth/Date|Birth/Time",
        ),
        (
            ",visit,visit,birth,birth\nid,date,time,date,time",
            "id|visit/date|visit/time|birth/date|birth/time",
        ),
        ("STT,Tên,Ngày sinh,,Giờ sinh\n,,Nam,Nữ,", "STT|Tên|Ngày sinh/Nam|Ngày sinh/Nữ|Giờ sinh"),
        (",出生日期,,,\n姓名,年,月,日,性别", "姓名|出生日期/年|出生日期/月|出生日期/日|性别"),
        ("Husband,,Wife,\nDOB,Sex,DOB,Sex", "Husband/DOB|Husband/Sex|Wife/DOB|Wife/Sex"),
        (
            "이름,생일,,,\n,양력,,음력,\n,월,일,월,일",
            "이름|생일/양력/월|생일/양력/일|생일/음력/월|생일/음력/일",
        ),
        ("姓名,农历生日\nName,Birthday", "姓名/Name|农历生日/Birthday"),
        ("姓名,生日,时间\n,(农历),HH:MM", "姓名|生日/(农历)|时间/HH:MM"),
        ("Birthday list,,\nname,date,time", "name|date|time"),
        (",Customers,,\nname,date,time,sex", "name|date|time|sex"),
        ("Made by: Ann,,Date: today,\nname,date,time,sex", "name|date|time|sex"),
        ("Exported,2024-03-15\nname,born", "name|born"),
        ("Date,Author\n2024-03-15,Ann\n\nname,date of birth,sex", "name|date of birth|sex"),
        ("# from the clinic\n# name,born", "name|born"),
        ("#,born", "#|born"),
        ("name,born,2024-01-01", "name|born|2024-01-01"),
        ("Nr,GEBDAT,ORT", "Nr|GEBDAT|ORT"),
    ],
)
def test_headers_in_text(top, headers):
    got = opened(f"{top}\n7,1990-05-12\n")
    assert "|".join(got.headers).replace(" / ", "/") == headers
    assert got.row_numbers == [top.count("\n") + 2]


def test_a_row_with_no_date_is_not_taken_for_more_headers():
    got = opened("name,born,,\nAnn,,x,y\nTom,1985-01-25,,\n")
    assert (got.headers, got.row_numbers) == (["name", "born", "", ""], [2, 3])


@pytest.mark.parametrize(
    "date", ["一九九〇年五月十二日", "ngày 12 tháng 5 năm 1990", "12. Mai 1990"]
)
def test_a_date_in_words_is_not_taken_for_more_headers(date):
    assert opened(f"born,\n{date},x\n").rows == [[date, "x"]]


def test_a_comment_mark_is_no_column():
    got = opened("# 姓名 出生日期 出生时间\n甲 1991-02-11 10:30\n")
    assert (got.headers, got.rows) == (
        ["姓名", "出生日期", "出生时间"],
        [["甲", "1991-02-11", "10:30"]],
    )


@pytest.mark.parametrize("date", ["1932-06-16", ""])
def test_a_surname_is_no_header(date):
    got = opened(f"NAME;GEBDAT;ORT\nAdler;1930-02-05;Bonn\nBorn;{date};Kiel\nDahl;1936-04-21;Hof")
    assert (got.headers, got.row_numbers) == (["NAME", "GEBDAT", "ORT"], [2, 3, 4])


@pytest.mark.parametrize(
    "row", ["张三,1990-05-12", "Born,12 May 1990", "张三,1990,5,12", "a 1990-05-12 b"]
)
def test_a_first_row_of_data_is_kept(row):
    got = opened(f"{row}\n{row}\n")
    assert (set(got.headers), got.table.layout.header_row, got.row_numbers) == ({""}, None, [1, 2])
    assert len(got.headers) > 1


TWO_TABLES = (
    "姓名,农历生日,\n张三,1990-04-18,\n\n第二批\n姓名,出生日期,出生时间\n李四,1985-01-25,06:05\n"
)


def test_a_first_table_is_not_lost_to_a_better_one_below():
    got = opened(TWO_TABLES)
    assert (got.headers[1], got.row_numbers) == ("农历生日", [2, 4, 5, 6])


def test_a_given_header_row():
    got = opened(TWO_TABLES, header_row=5)
    assert (got.headers[1], got.row_numbers, got.table.titles) == ("出生日期", [6], ["第二批"])
    assert opened(TWO_TABLES, header_row=0).row_numbers == [1, 2, 4, 5, 6]
    for row_no in (3, 7, 10**12):
        with pytest.raises(NeedsOption, match=f"Row {row_no} is empty") as question:
            opened(TWO_TABLES, header_row=row_no)
        assert question.value.option == "header_row"


@pytest.mark.parametrize(
    "save", [lambda rows: "\n".join(map(",".join, rows)), lambda rows: saved(workbook(a=rows))]
)
def test_headers_are_sought_in_a_hundred_rows_and_can_be_given_past_them(save):
    def content(row_no):
        return save([["remark"]] * (row_no - 1) + [["name", "born"], ["Ann", "1990-05-12"]])

    assert opened(content(100)).table.layout.header_row == 100
    assert opened(content(101)).table.layout.header_row != 101
    got = opened(content(300), header_row=300)
    assert (got.headers, got.row_numbers) == (["name", "born"], [301])


def test_dated_rows_above_the_headers_are_noted():
    got = opened("a,b,1990-05-12\nc,d,1990-05-13\n\nname,born,sex\ne,1990-05-14,m\n")
    assert "3 rows above the headers are not read" in got.table.layout.notes[0]


def test_dotted_headers_have_parts_where_they_share_one():
    table = opened("birth.year,birth.month,birth.day,Date.of.visit,No.1\n1990,5,12,,\n").table
    assert [table.parts(n) for n in (0, 3, 4)] == [("birth", "year"), ("Date.of.visit",), ("No.1",)]
