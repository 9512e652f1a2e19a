"""Each role's own name as a header."""

import pytest

from lichun.sheets.layout import ROLES
from lichun.sheets.options import NeedsOption

BORN = {"born": "1990-05-12 14:30"}
DATE = {"date": "1990-05-12"}
TIMED = DATE | {"time": "2:30"}
PARTS = {"year": "1990", "month": "5", "day": "12"}
CLOCK = DATE | {"hour": "14", "minute": "30", "second": "15"}
WEST = BORN | {"longitude": "74", "name": "Ann", "sex": "f", "east_west": "W"}
BY_SEX = {"male_date": "1990-05-12", "female_date": ""}
ADDRESS = TIMED | {"country": "China", "province": "四川", "city": "成都", "district": "武侯"}
LUNAR = DATE | {"lunar": "yes", "leap": "yes"}

# For each role: a row that has it, and one thing that the row must give.
READINGS = {
    "id": (BORN | {"id": "007"}, "id", "007"),
    "name": (BORN | {"name": "Ann"}, "born", "1990-05-12 14:30"),
    "surname": (BORN | {"surname": "Li"}, "born", "1990-05-12 14:30"),
    "born": (BORN, "born", "1990-05-12 14:30"),
    "date": (DATE, "born", "1990-05-12"),
    "male_date": (BY_SEX, "sex", "male"),
    "female_date": ({"male_date": "", "female_date": "1990-05-12"}, "sex", "female"),
    "lunar_date": ({"lunar_date": "1990-04-18"}, "lunar", True),
    "era": ({"era": "平成"} | PARTS | {"year": "2"}, "born", "1990-05-12"),
    "lunar_year": ({"lunar_year": "1990", "month": "4", "day": "18"}, "lunar", True),
    **dict.fromkeys(PARTS, (PARTS, "born", "1990-05-12")),
    "time": (TIMED, "born", "1990-05-12 02:30"),
    "period": (TIMED | {"name": "Ann", "period": "afternoon"}, "born", "1990-05-12 14:30"),
    **dict.fromkeys(("hour", "minute", "second"), (CLOCK, "born", "1990-05-12 14:30:15")),
    "double_hour": (DATE | {"time": "12:10", "double_hour": "午"}, "born", "1990-05-12 12:10"),
    "time_unknown": (TIMED | {"time_unknown": "yes"}, "born", "1990-05-12"),
    "place": (BORN | {"place": "Busan"}, "tz", "Asia/Seoul"),
    **dict.fromkeys(("country", "province", "city", "district"), (ADDRESS, "tz", "Asia/Shanghai")),
    "tz": (BORN | {"tz": "Asia/Tokyo"}, "tz", "Asia/Tokyo"),
    "longitude": (BORN | {"longitude": "116.5"}, "longitude", 116.5),
    "arcminute": (BORN | {"longitude": "116", "arcminute": "15"}, "longitude", 116.25),
    "east_west": (WEST, "longitude", -74),
    "sex": (BORN | {"sex": "f"}, "sex", "female"),
    "lunar": (LUNAR, "lunar", True),
    "solar": (DATE | {"solar": "no"}, "lunar", True),
    "leap": (LUNAR, "leap", True),
    "calendar": (DATE | {"calendar": "lunar"}, "lunar", True),
    "time_basis": (BORN | {"time_basis": "clock"}, "born", "1990-05-12 14:30"),
    "late_zi": (BORN | {"late_zi": "split"}, "born", "1990-05-12 14:30"),
}
# Alone, these are a date and a year that their headers mark as lunar.
STORED_AS = {"lunar_date": "date", "lunar_year": "year"}


@pytest.mark.parametrize("role", ROLES)
def test_a_roles_name_is_a_header(read, role):
    row, key, value = READINGS[role]
    got = read(f"{','.join(row)}\n{','.join(row.values())}")
    assert got.layout.columns[STORED_AS.get(role, role)] == list(row).index(role)
    assert got[key] == [value]


@pytest.mark.parametrize(
    ("text", "longitude"),
    [
        ("latitude,arcminute,longitude,arcminute\n39,54,116,15", 116.25),
        ("longitude,arcminute,latitude,arcminute\n116,15,39,54", 116.25),
        ("longitude,longitude arcminutes\n116,15", 116.25),
        ("latitude,arcminute,longitude\n39,54,116", 116),
        ("longitude,latitude,arcminute\n116,39,54", 116),
        ("longitude,arcminute (lat)\n116,54", 116),
        ("longitude,Moon arcminute\n116,54", 116),
    ],
)
def test_only_the_longitudes_arcminutes_are_read(read, text, longitude):
    headers, cells = text.split("\n")
    assert read(f"born,{headers}\n1990-05-12 14:30,{cells}")["longitude"] == [longitude]


def test_a_bad_side_refuses_its_row_alone(read):
    got = read("born,longitude,east_west\n1990-05-12,74,W\n1990-05-13,74,left")
    assert (got["longitude"], got["field"]) == ([-74, None], [None, "longitude"])


@pytest.mark.parametrize(
    ("text", "born"),
    [
        ("date,double_hour\n1990-05-12,午", ["1990-05-12 12:00"]),
        (
            "date,time,double_hour\n1990-05-12,2:30,\n1990-05-13,,午",
            ["1990-05-12 02:30", "1990-05-13 12:00"],
        ),
        (
            "born,double_hour\n1990-05-12 2:30,丑\n1990-05-13 3:30,寅\n1990-05-14 00:00,",
            ["1990-05-12 02:30", "1990-05-13 03:30", "1990-05-14 00:00"],
        ),
        (
            "born,double_hour\n1990-05-12 2:30,丑\n1990-05-13 3:30,\n1990-05-14,午",
            ["1990-05-12 02:30", "1990-05-13 03:30", "1990-05-14 12:00"],
        ),
        (
            "born,time_unknown\n1990-05-12 12:00,yes\n1990-05-13 2:30,no",
            ["1990-05-12", "1990-05-13 02:30"],
        ),
    ],
)
def test_what_completes_or_cancels_a_time(read, text, born):
    assert read(text)["born"] == born


@pytest.mark.parametrize("header", ["period", "am/pm"])
def test_a_period_beside_a_timed_date_is_warned_of(read, header):
    got = read(f"born,{header}\n1990-05-12 2:30,PM")
    assert f"'{header}' is not read" in got.notes
    assert got["warnings"] != [0]


@pytest.mark.parametrize("text", ["date,double_hour\n1990-05-12,7", "male_date\n1990-05-12"])
def test_a_name_that_leaves_the_reading_open_is_asked_about(read, text):
    with pytest.raises(NeedsOption):
        read(text)
