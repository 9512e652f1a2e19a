import pytest

from lichun.choices import UNSET, LateZiSchool, TimeBasis
from lichun.sheets.options import NeedsOption, RowDefaults


@pytest.mark.parametrize(
    "text",
    [
        "DATE_OF_BIRTH,birthTime\n1990-05-12,14:30",
        "D.O.B. (yyyy-mm-dd)*,Time of birth [24h]:\n1990-05-12,14:30",
        "Birth date YYYY-MM-DD,Birth time (est)\n1990-05-12,14:30",
        '"出生日期\nDate of Birth",出生时间/Time\n1990-05-12,14:30',
        "日期 Date,时间 Time\n1990-05-12,14:30",
        "Ngày sinh / DOB,Giờ sinh (Birth time)\n1990-05-12,14:30",
        "Date,Customer DOB,客户出生时间\n2024-01-01,1990-05-12,14:30",
        "出生时间\n1990-05-12 14:30",
        "出生日,出生时\n1990-05-12,14:30",
        "dob,Time (registered),Time\n1990-05-12,09:15,14:30",
        "Ngày,Giờ\n1990-05-12,14:30",
        "Date: ,2024-01-01\n\nname,dob,time\nAn,1990-05-12,14:30",
        "生年,生月,生日,時,分\n1990,5,12,14,30",
        "年,月,日,时,分\n1990年,5月,12日,14点,30分",
        "yyyy,mm,dd,hh,mm\n1990.0,May,12th,14.0,30.0",
        "Year,Month,Date,Time\n1990,5,12,14:30",
        "Năm,Tháng,Ngày,Giờ,Phút\n1990,5,12,14,30",
        "元号,年,月,日,午前/午後,時,分\n平成,2,5,12,午後,2,30",
        "民國年,月,日,時間\n79,5,12,14:30",
        "出生日期(民國),時間\n79/5/12,14:30",
        "date,time,\n1990-05-12,2:30,PM",
        "编号,出生日期,,,时间\n,年,月,日,\n1,1990,5,12,14:30",
        "农历,公历,时间\n1990年四月十八,1990-05-12,14:30",
        "农历生日,阳历生日,时间\n1990-04-18,1990-05-12,14:30",
        "born,time\n1990-05-12 14:30,09:15",
        "date,time\n1990-05-12 00:00:00,1899-12-30 14:30:00",
        "出生日期,出生时间\n1990-05-12,1990-05-12 14:30",
        "birth_year,birth_mon,birth_day,birth_hour,birth_min\n1990,5,12,14,30",
        "태어난 해,태어난 달,태어난 날,태어난 시,태어난 분\n1990,5,12,14,30",
        "生まれた年,生まれた月,生まれた日,生まれ時間\n1990,5,12,14:30",
        "Geb.-Datum,Geburtsuhrzeit\n1990-05-12,14:30",
        "出世日期,出世時間\n1990-05-12,14:30",
        "dob,Local birth time\n1990-05-12,1430",
        "When were you born?,What time were you born?\n1990-05-12,14:30",
        "Parent DOB,Baby DOB,Baby birth time\n1960-01-01,1990-05-12,14:30",
        "Date,Birth\n2024-01-15,1990-05-12 14:30",
        "日期,生辰\n2024-01-15,1990-05-12 14:30",
        "Nam,Nữ,Ngày,Tháng,Năm,Giờ\nx,,12,5,1990,14h30",
        "dob,time,A/P\n1990-05-12,2:30,P",
        "dob,time,\n1990-05-12,2:30,p.m.",
        "时间,生日,时辰\n2024-01-01 09:15,1990-05-12,14:30",
    ],
)
def test_headers_as_people_write_them(read, text):
    got = read(text)
    assert (got["born"], got["lunar"], got["offset_s"]) == (["1990-05-12 14:30"], [False], [None])


@pytest.mark.parametrize(
    ("text", "leap"),
    [
        ("农历生日\n1990-05-03", False),
        ("Birthday (lunar),leap\n1990-05-03,yes", True),
        ("Ngày sinh âm lịch\n1990-05-03", False),
        ("农历\n1990年闰五月初三", True),
        ("生日,农历,闰月\n1990-05-03,是,闰", True),
        ("Ngày sinh (Âm)\n1990-05-03", False),
        ("DOB (Chinese calendar),intercalary\n1990-05-03,y", True),
        ("생년월일,음력,윤달\n1990-05-03,O,X", False),
        ("生日,是否公历\n1990-05-03,否", False),
        ("born,calendar\n1990-05-03,农历", False),
        ("생년월일,양력/음력\n1990-05-03,음력(윤달)", True),
        ("생년월일,구분\n1990-05-03,음", False),
        ("农历年,农历月,农历日\n1990,闰五,初三", True),
        ("lunar_year,lunar_month,lunar_leap,lunar_day\n1990,5,true,3", True),
        ("born,lunar\n1990年五月三,y", False),
        ("born,Lunar date?,Was it a leap month\n1990-05-03,yes,yes", True),
    ],
)
def test_the_ways_to_say_lunar(read, text, leap):
    got = read(text)
    assert (got["born"], got["lunar"], got["leap"]) == (["1990-05-03"], [True], [leap])


@pytest.mark.parametrize(
    ("text", "field", "source"),
    [
        ("born,lunar\n农历1990年5月3日,no", "lunar", ("lunar", "no")),
        ("born,lunar\n1990-05-03,maybe", "lunar", ("lunar", "maybe")),
        ("born,lunar\n1990-05-03,x", "lunar", ("lunar", "x")),
        ("born,leap\n1990年闰五月初三,no", "leap", ("leap", "no")),
        ("born\n1990年五月十五", "date", ("born", "1990年五月十五")),
        ("date\n5/13/", "date", ("date", "5/13/")),
        ("dob,tob\n1990-05-03 09:00,14:30", "time", ("tob", "14:30")),
        ("dob,tob\n1990-05-03,1991-01-01 14:30", "time", ("tob", "1991-01-01 14:30")),
        ("date,time\n1990-05-03,teatime", "time", ("time", "teatime")),
        ("year,month,day\n1990,13,3", "date", ("year, month, day", "1990, 13, 3")),
        ("year,month,day\n1990,,3", "date", ("year, month, day", "1990, , 3")),
        ("date,hour,minute\n1990-05-03,,30", "time", ("hour, minute", ", 30")),
        ("born,sex\n1990-05-03,both", "sex", ("sex", "both")),
        ("born,calendar\n1990-05-03,mayan", "calendar", ("calendar", "mayan")),
        ("出生时间(北京时间),tz\n1990-05-03 09:00,Asia/Tokyo", "tz", ("tz", "Asia/Tokyo")),
    ],
)
def test_a_refusal_points_at_its_cells(read, text, field, source):
    got = read(text)
    assert (got["field"], got["source"]) == ([field], [source])


@pytest.mark.parametrize(
    ("headers", "cells"),
    [
        ("born", "1990-06-25 14:30"),
        ("date,time", "1990-06-25,14:30"),
        ("year,month,day,hour,minute", "1990,6,25,14,30"),
    ],
)
def test_an_export_reads_back(read, headers, cells):
    got = read(
        "row_no,id,born_utc,solar_clock,is_late_zi,time_basis,late_zi,calendar,"
        f"lunar_year,lunar_month,lunar_leap,lunar_day,{headers}\n"
        "2,07,1990-06-25T05:30:00Z,1990-06-25 13:15,false,"
        f"apparent,split,korea,1990,5,true,3,{cells}"
    )
    (row,) = got.rows
    assert (row["id"], row["born"], row["lunar"], row["leap"]) == (
        "07",
        "1990-06-25 14:30",
        False,
        False,
    )
    assert (row["time_basis"], row["late_zi"], row["calendar"]) == (
        TimeBasis.APPARENT.code,
        LateZiSchool.SPLIT.code,
        UNSET,
    )


def test_a_cell_overrides_the_default(read):
    text = "born,tz,time_basis\n1990-05-12,,\n1990-05-12,+9,Clock"
    got = read(text, defaults=RowDefaults("Asia/Taipei", TimeBasis.MEAN))
    assert got["tz"] == ["Asia/Taipei", "+09:00"]
    assert got["time_basis"] == [TimeBasis.MEAN.code, TimeBasis.CLOCK.code]
    assert got["late_zi"] == [UNSET, UNSET]


def test_what_a_header_says_of_its_values(read):
    got = read(
        "date,time (UTC),tz,Longitude (°W)\n1990-05-12,14:30,Asia/Seoul,74\n1990-05-12,,,2E",
        tz=None,
    )
    assert (got["offset_s"], got["tz"]) == ([0, None], ["Asia/Seoul", "UTC"])
    assert got["longitude"] == [-74, 2]


def test_the_part_of_the_day_in_a_column_of_its_own(read):
    got = read("dob,hour,min,am/pm\n1990-05-12,12,5,A\n1990-05-12,12,5,P")
    assert got["born"] == ["1990-05-12 00:05", "1990-05-12 12:05"]
    assert read("生日,时间,\n1990-05-12,8:30,晚上")["born"] == ["1990-05-12 20:30"]


def test_a_double_hour_stands_in_for_a_missing_clock_time(read):
    got = read("生日,出生时辰,出生时间\n1990-05-12,未时,13:10\n1990-05-12,未时,\n1990-05-12,,")
    assert got["born"] == ["1990-05-12 13:10", "1990-05-12 14:00", "1990-05-12"]


def test_decimal_hours_are_told_by_three_quarters(read):
    got = read("dob,time\n1990-05-12,14.25\n1990-05-12,6.75")
    assert got["born"] == ["1990-05-12 14:15", "1990-05-12 06:45"]


@pytest.mark.parametrize(
    ("headers", "cells", "degrees"),
    [
        ("longitude,E/W", ["74.01,W", "116.41,E", ",E"], [-74.01, 116.41, None]),
        ("东西,经度", ["西经,74.01", "东经,116.41"], [-74.01, 116.41]),
        ("lon deg,lon min,lon dir", ["74,30,W", "0,6,W", "116,,E"], [-74.5, -0.1, 116]),
        ("经度(度),经度(分)", ["116,30", "-74,30"], [116.5, -74.5]),
        ("Longitude (deg min)", ["116 30"], [116.5]),
        ("longitude,m/w", ["13.4,w", "13.4,w", "13.4,m"], [13.4] * 3),
    ],
)
def test_a_longitude_in_several_columns(read, headers, cells, degrees):
    got = read("\n".join([f"dob,{headers}", *(f"1990-05-12,{row}" for row in cells)]))
    assert (got["longitude"], set(got["cause"])) == (degrees, {None})


def test_a_named_zone_wins_over_an_offset_beside_it(read):
    got = read("dob,UTC offset,tz\n1990-05-12,-5,America/New_York")
    assert got["tz"] == ["America/New_York"]


def test_unread_marks_of_summer_time_and_lunar_dates_are_noted(read):
    got = read("dob,DST,备注\n1990-05-12,yes,农历\n1990-05-12,no,朋友\n1990-05-12,no,同事")
    assert "'DST' is not read" in got.notes
    assert "Some cells in '备注' name a calendar" in got.notes


def test_doubtful_columns_are_noted(read):
    got = read("dob,Mother's DOB,arrived,where,zone\n1990-05-12,1960-01-01,14:30,Asia/Seoul,North")
    assert got.layout.columns == {"date": 0, "tz": 3}
    assert 'DOB" is not read as the date of birth' in got.notes
    assert "'where' is read as the time zone" in got.notes


@pytest.mark.parametrize(
    ("text", "column"),
    [
        ("year,day\n1990年5月,12", {}),
        ("출생년,일\n1990년 5월,12", {}),
        ("出生年,出生日\n1990年5月,12", {"year": "1", "day": "2"}),
        ("year,day\n1990-05,12", {"year": "year"}),
    ],
)
def test_a_year_that_holds_the_month(read, text, column):
    assert read(text, column=column)["born"] == ["1990-05-12"]


def test_a_year_that_lacks_the_others_month_is_refused(read):
    got = read("year,day\n1990年5月,12\n1991年6月,13\n1992,14")
    assert got["field"] == [None, None, "date"]


def test_a_school_year_is_no_year_and_month(read):
    with pytest.raises(NeedsOption):
        read("year,day\n2010-11,12")
