"""A file of one column has spaces in its cells, and must be told from one that spaces separate."""

import pytest

from tests.lichun.sheets.readers.tables import opened


def lines(text):
    return text.replace("|", "\n")


@pytest.mark.parametrize(
    "text",
    [
        "DOB|1990-05-12|ngày 13 tháng 5 năm 1990|1991-05-12",
        "Ngày sinh|ngày 12 tháng 5 năm 1990|ngày 13 tháng 5 năm 1990",
        "Ngày sinh|ngày 12 tháng 5 năm 1990 (?)|khoảng 1990",
        "Ngày sinh|khoảng ngày 12 tháng 5|không rõ ngày tháng năm|1990-05-12",
        "Ngày tháng năm sinh|12 tháng 5 1990|13 tháng 5 1990",
        "생년월일|1990년 5월 12일|1990 년 5 월 13 일|1991년 5월 12일",
        "DOB (not lunar)|1990-04-18 14:30|1990-04-19 15:30",
        "DOB (Beijing time)|1990-04-18 2:30 PM|1990-04-19 3:30 PM",
        "DOB lunar|1990-04-18|1990-04-19",
        "DOB lunar|1990-04-18 14:30|1990-04-19 15:30",
        "DOB time|1990-04-18 2:30 PM|1990-04-19 3:30 PM",
        "Date and time of birth|12 May 1990 2:30 PM|13 May 1990 3:30 PM",
        "Fødselsdato for kunden|12 May 1990|13 May 1990",
        "DOB|1990-05-12|no DOB; time unknown|1991-05-12",
    ],
)
def test_one_column_keeps_its_header_and_every_row(text):
    header, *cells = text.split("|")
    got = opened(lines(text))
    assert (got.headers, got.rows) == ([header], [[cell] for cell in cells])


@pytest.mark.parametrize(
    ("text", "born", "lunar"),
    [
        ("DOB|1990-05-12|ngày 13 tháng 5 năm 1990", ["1990-05-12", "1990-05-13"], False),
        ("DOB (not lunar)|1990-04-18 14:30", ["1990-04-18 14:30"], False),
        ("DOB (lunar)|1990-04-18", ["1990-04-18"], True),
        ("생년월일 음력|1990-04-18", ["1990-04-18"], True),
    ],
)
def test_the_births_of_one_column(read, text, born, lunar):
    got = read(lines(text))
    assert (got["born"], set(got["lunar"])) == (born, {lunar})


def test_a_date_in_words_is_no_row_of_headers(read):
    got = read("ngày 12 tháng 5 năm 1990\nngày 13 tháng 5 năm 1990", column={"date": "1"})
    assert got["born"] == ["1990-05-12", "1990-05-13"]


@pytest.mark.parametrize(
    "text",
    [
        "DOB time|1990-05-12 14:30|1990-05-13 15:30",
        "dob time tz|1990-05-12 14:30 +09:00",
        "dob visit tz|1990-05-12 14:30 +09:00",
        "dob time lunar|1990-05-12 14:30 农历",
        "dob time sex|1990-05-12 14:30|1990-05-13 15:30|1990-05-14 16:30 F",
        "ngày tháng năm|13 05 1990",
        "id year month day|1 1990 5 12",
        "f1 f2 f3 f4|1 1990 5 12",
        "姓名 出生日期 出生时间|张三 1990-05-12 14:30",
    ],
)
def test_spaces_still_separate_columns(text):
    assert opened(lines(text)).headers == text.split("|")[0].split()


def test_dates_as_titles_do_not_make_one_column(read):
    got = read("2024-03-15\n15 March 2024\nname dob sex\nAnn 1990-05-12 F")
    assert (got["row_no"], got["born"], got.notes) == ([4], ["1990-05-12"], "")


def test_the_user_may_have_a_date_split(read):
    parts = {"day": "1", "month": "2", "year": "3"}
    assert read("4 5 1990\n6 5 1990", column=parts)["born"] == ["1990-05-04", "1990-05-06"]
    assert opened("sep= \na b c\n4 5 1990").headers == ["a", "b", "c"]


@pytest.mark.parametrize(
    ("text", "row"),
    [
        ("1990-05-12|DOB unknown|1991-05-12", 1),
        ("Date|ngày 12 tháng 5 năm 1990|no birth date|1991-05-12", 2),
        ("DOB|1990-05-12|name dob sex|Ann 1991-05-12 F", 2),
    ],
)
def test_a_date_that_is_left_above_the_headers_is_noted(read, text, row):
    assert f"Row {row} holds a date, but is above the headers" in read(lines(text)).notes
