"""A guess is named in a note, and warned of in just the rows that it bears on."""

from datetime import date

import openpyxl
import pytest

from lichun.pillars.warnings import Doubt
from lichun.sheets.options import NeedsOption
from tests.support.scoring import save


def warned(got):
    return [bool(bits & Doubt.ASSUMED_READING) for bits in got["warnings"]]


@pytest.mark.parametrize(
    ("text", "rows", "note"),
    [
        ("dob,note\n1990-05-12,VIP\n1990-05-12,生日是农历", [0, 1], "name a calendar"),
        ("农历生日,备注\n1990-05-12,农历\n1990-05-12,是公历", [0, 1], "name a calendar"),
        ("dob,tz,DST\n1990-05-12,-5,yes\n1990-05-12,-5,no", [1, 0], "summer time"),
        ("dob,tz,DST\n1990-05-12,America/Chicago,yes", [0], "summer time"),
        ("dob,time\n1990-05-12,1430\n1990-05-12,605\n1990-05-12,20", [0, 0, 1], "20 = 00:20"),
        ("dob\n1990-05-12\n33005", [0, 1], "days since 1900"),
        ("dob\n1990-05-12\n33005\n33006", [0, 0, 0], "days since 1900"),
        ("dob,time\n" + "1990-05-12,00:00\n" * 3 + "1990-05-12,9:00", [1, 1, 1, 0], "midnight"),
        ("dob,time\n" + "1990-05-12,00:00\n" * 2 + "1990-05-12,9:00", [0, 0, 0], ""),
        ("dob\n25/04/1990\n" + "1990-03-04\n" * 3, [0, 1, 1, 1], "swapped"),
        ("dob\n25/04/1990\n" + "03/04/1990\n" * 4, [0] * 5, "in row 2"),
        ("dob\n25/04/1990\n" + "03/04/1990\n" * 5, [0] + [1] * 5, "in row 2"),
        ("dob,offset\n1990-05-12,540", [1], "minutes east"),
        ("dob,offset (min)\n1990-05-12,540", [0], ""),
        ("dob,offset\n1990-05-12,+0530", [0], ""),
        ("dob,time,Joined\n1990-05-12,14:30,2020-01-01", [1], "'time' is read as"),
        ("dob,Joined,time\n1990-05-12,2020-01-01,14:30", [1], "'time' is not read as"),
        ("生日(农历/公历)\n1990-05-12", [1], "both calendars"),
        ("Date,日期\n2024-03-15,2014-03-15", [1], "'日期' is read as"),
    ],
)
def test_the_rows_that_are_warned(read, text, rows, note):
    got = read(text)
    assert warned(got) == rows and note in got.notes


def test_of_two_plain_dates_the_earlier_must_be_ten_years_earlier(read):
    with pytest.raises(NeedsOption):
        read("Date,日期\n2023-03-15,2014-03-15")


def test_one_date_does_not_settle_the_order_of_eight(read):
    dates = ["25/04/1990", *(f"{day}/01/1990" for day in range(2, 10))]
    assert read("\n".join(["dob", *dates[:-1]]))["born"][1] == "1990-01-02"
    with pytest.raises(NeedsOption, match="may be a slip"):
        read("\n".join(["dob", *dates]))


def test_one_date_in_twenty_may_be_in_the_other_order(read):
    dates = ["04/25/1990", *["25/04/1990"] * 19]
    assert read("\n".join(["dob", *dates]))["field"] == ["date"] + [None] * 19
    with pytest.raises(NeedsOption, match="which order"):
        read("\n".join(["dob", *dates[:-1]]))


def test_a_long_year_under_a_minguo_header_in_a_workbook(read, tmp_path):
    save(tmp_path / "a.xlsx", "生日(民國)\n^1979-05-12\n79/5/12")
    got = read(tmp_path / "a.xlsx")
    assert (got["born"], warned(got)) == (["1979-05-12", "1990-05-12"], [True, False])


@pytest.mark.parametrize("above", [["生年月日(昭和)"], ["和暦で記入", "生年月日"]])
def test_a_typed_short_year_under_an_era_is_not_the_spreadsheets(read, tmp_path, above):
    book = openpyxl.Workbook()
    for cell in (*above, date(1958, 7, 21)):
        book.active.append([cell])
    book.active.cell(len(above) + 1, 1).number_format = "yy/m/d"
    book.save(tmp_path / "a.xlsx")
    if len(above) == 1:
        assert read(tmp_path / "a.xlsx")["born"] == ["1983-07-21"]
    else:
        with pytest.raises(NeedsOption, match="two-digit years"):
            read(tmp_path / "a.xlsx")


def test_a_word_that_only_a_format_shows_counts(read, tmp_path):
    book = openpyxl.Workbook()
    for row in (["年", "月", "日", "時"], [58, 7, 21, 3]):
        book.active.append(row)
    book.active["A2"].number_format = '"昭和"0"年"'
    book.active["D2"].number_format = '"午後"0"時"'
    book.save(tmp_path / "a.xlsx")
    assert read(tmp_path / "a.xlsx")["born"] == ["1983-07-21 15:00"]


def test_an_approximate_time_is_warned_of(read):
    got = read("dob,time\n1990-05-12,about 3 pm\n1990-05-12,3 pm")
    assert got["warnings"] == [Doubt.APPROXIMATE_TIME, 0]
