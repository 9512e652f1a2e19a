"""What a row's cells give together."""

import polars as pl
import pytest

from lichun.choices import CalendarName
from lichun.sheets.intake import read_records
from lichun.sheets.options import ReadOptions, RowDefaults
from lichun.sheets.rows.births import parse_chunk
from lichun.texts import Text


def parsed(records):
    with read_records(records, ReadOptions(tz="UTC")) as intake:
        return parse_chunk(next(intake.chunks()).payload, intake.layout, RowDefaults("UTC"))


@pytest.mark.parametrize(
    ("cells", "name"),
    [
        ({"Name": " Ann Lee "}, "Ann Lee"),
        ({"First name": "Ann", "Last name": "Lee"}, "Ann Lee"),
        ({"Full name": "Ann Lee", "Last name": "Lee"}, "Ann Lee"),
        ({"姓": "山田", "名": "太郎"}, "山田太郎"),
        ({"Họ": "Trần Văn", "Tên": "An"}, "Trần Văn An"),
        ({"Mother's name": "Eve", "客户姓名": "王芳"}, "王芳"),
        ({"Company name": "Acme"}, None),
    ],
)
def test_the_name(cells, name):
    assert parsed([cells | {"dob": "1990-05-12"}]).names.to_list() == [name]


def test_a_frame_is_read_as_its_records_are():
    records = [{"born": "1990-05-12 14:30", "place": "Busan"}]
    for source in (records, pl.DataFrame(records)):
        births = parsed(source).births
        assert (births.second[0], births.zones[births.zone[0]].name) == (52_200, "Asia/Seoul")


def test_a_lunar_date_fills_the_gaps_and_only_it_can_be_leap(read):
    got = read(
        "公历,农历,闰月\n1990-06-25,1990-05-03,是\n不详,1990-05-03,是\n,,\n1990-13-01,1990-05-03,"
    )
    assert got["born"] == ["1990-06-25", "1990-05-03", None]
    assert (got["lunar"], got["leap"]) == ([False, True, None], [False, True, None])


@pytest.mark.parametrize("cells", [{"음력 생일": "1997-01-01"}, {"born": "음력 1997-01-01"}])
def test_the_language_of_a_lunar_mark_reaches_the_birth(cells):
    assert parsed([cells]).births.calendar_hint[0] == CalendarName.KOREA.code


def test_a_time_that_is_marked_unknown_is_none(read):
    got = read("dob,time,time unknown\n1990-05-12,12:00,yes\n1990-05-12,12:00,no")
    assert got["born"] == ["1990-05-12", "1990-05-12 12:00"]


def test_a_second_table_is_refused_and_read_with_its_own_header_row(read):
    text = "姓名,公历生日\n张三,民國79年5月12日\n姓名,农历生日\n李四,1984-12-05"
    assert read(text)["field"] == [None, "row", "row"]
    assert read(text, header_row=3)["lunar"] == [True]
    same = read("姓名,生日\n张三,1990-05-12\nName,DOB\nTom,1985-01-25")
    assert same["born"] == ["1990-05-12", None, "1985-01-25"]


def test_every_cause_keeps_its_code(read):
    got = read(
        "dob,tob,tz,longitude,sex\n1990-13-01,,,,\n1990-05-12,teatime,,,\n1990-05-12,,Mars,,\n"
        "1990-05-12,,,200,\n1990-05-12,,,,both\n1990-05-12 09:00,14:30,,,\n1990-05-12,,,,,more"
    )
    assert got["field"] == ["date", "time", "tz", "longitude", "sex", "time", "row"]
    assert all(isinstance(cause, Text) for cause in got["cause"])
