"""Questions, and the options that answer them."""

import json
import pickle
import shlex

import pytest

from lichun.errors import InputError
from lichun.locales.catalogues import translate
from lichun.locales.languages import Language
from lichun.sheets.options import NeedsOption

COUPLE = "Tom's DOB,Wife DOB,Wife birth time\n1990-05-12,1985-01-25,06:05"


def question(read, content, **options):
    with pytest.raises(NeedsOption) as asked:
        read(content, **options)
    return asked.value


def test_a_question_has_its_flags_its_data_and_a_plain_wording(read):
    asked = question(read, COUPLE)
    assert (asked.option, asked.role) == ("column", "date")
    assert asked.choices == ["date=Tom's DOB", "date=Wife DOB"]
    flags = shlex.split(str(asked).partition(" Add ")[2].rstrip("."))
    assert flags == ["--column", "date=Tom's DOB", "or", "--column", "date=Wife DOB"]
    assert asked.headers == ["Tom's DOB", "Wife DOB", "Wife birth time"]
    assert asked.first_rows == [["1990-05-12", "1985-01-25", "06:05"]]
    assert "Wife DOB" in asked.plain and "--" not in asked.plain


def test_a_question_keeps_its_translation_across_processes(read):
    asked = question(read, "dob,sex\n1990-05-12,1")
    for copy in (
        pickle.loads(pickle.dumps(asked)),
        NeedsOption.from_json(json.loads(json.dumps(asked.to_json()))),
    ):
        assert (copy.choices, copy.columns) == (["1,2", "2,1"], {"date": 0, "sex": 1})
        korean = translate(copy.text, Language.KO)
        assert "성별" in korean and "--sex-codes 1,2 또는 --sex-codes 2,1" in korean
        assert "--" not in translate(copy.plain, Language.KO)


def test_a_repeated_header_is_offered_by_its_number(read):
    text = "DOB,DOB\n1990-05-12,1985-01-25"
    assert question(read, text).choices == ["date=1", "date=2"]
    assert question(read, text, column={"date": "DOB"}).choices == ["date=1", "date=2"]
    assert read(text, column={"date": "2"})["born"] == ["1985-01-25"]


@pytest.mark.parametrize("wanted", ["Wife DOB", "wife  dob", "2"])
def test_a_column_is_named_by_header_or_number(read, wanted):
    assert read(COUPLE, column={"date": wanted})["born"] == ["1985-01-25 06:05"]


@pytest.mark.parametrize("wanted", ["Wife", "0", "4"])
def test_a_column_that_is_not_there(read, wanted):
    assert "No single column" in str(question(read, COUPLE, column={"date": wanted}))


def test_one_column_cannot_have_two_roles(read):
    with pytest.raises(InputError, match="two roles"):
        read(COUPLE, column={"date": "1", "time": "1"})


@pytest.mark.parametrize(
    ("role", "gone"),
    [
        ("time", {"hour", "minute"}),
        ("place", {"city", "country"}),
        ("lunar", {"lunar"}),
        ("tz", {"tz"}),
        ("sex", {"sex"}),
    ],
)
def test_a_role_can_be_given_no_column(read, role, gone):
    text = (
        "dob,hour,minute,birth city,birth country,lunar,tz,sex\n"
        "1990-05-12,14,30,Busan,Korea,yes,+9,M"
    )
    assert (
        read(text).layout.columns.keys() - read(text, column={role: ""}).layout.columns.keys()
        == gone
    )


def test_a_title_that_says_lunar_is_answered_either_way(read):
    text = "农历生日表\n姓名,生日\n王芳,1990-05-03"
    assert question(read, text).choices == ["lunar_date=生日", "date=生日"]
    assert read(text, column={"lunar_date": "生日"})["lunar"] == [True]
    assert read(text, column={"date": "生日"})["lunar"] == [False]
    parts = "음력 생일\n년,월,일\n1990,5,3"
    assert question(read, parts).choices == ["lunar_year=년", "year=년"]
    assert read(parts, column={"lunar_year": "년"})["lunar"] == [True]


def test_a_plain_file_name_can_say_lunar(read, tmp_path):
    for name in ("农历生日.csv", "lunar-new-clients.csv"):
        (tmp_path / name).write_text("生日\n1990-05-03")
    assert question(read, tmp_path / "农历生日.csv").role == "date"
    assert read(tmp_path / "lunar-new-clients.csv")["lunar"] == [False]


def test_signs_are_lunar_marks_once_the_user_says_so(read):
    text = "생일,+/-\n1990-05-03,-\n1990-05-03,+"
    assert question(read, text).choices == ["lunar=+/-", "lunar="]
    assert read(text, column={"lunar": "+/-"})["lunar"] == [True, False]


def test_a_bare_city_is_a_question_only_with_no_other_zone(read):
    text = "生日,城市\n1990-05-12,成都"
    assert question(read, text, tz=None).choices == ["city=城市"]
    assert read(text, tz=None, column={"city": "城市"})["tz"] == ["Asia/Shanghai"]
    got = read(text)
    assert got["longitude"] == [None] and "--column 'city=城市'" in got.notes


def test_short_years_are_a_question_from_half_of_the_dates(read):
    dates = ["900512", "1990-05-12", "1990-05-12"]
    assert question(read, "\n".join(["dob", *dates[:2]])).option == "short_years"
    assert read("\n".join(["dob", *dates]))["field"] == ["date", None, None]


def test_recent_years_are_bounded_by_the_stored_day(read):
    got = read("dob\n900512\n031120", short_years="recent")
    assert got["born"] == ["1990-05-12", "2003-11-20"]
    assert got.layout.date_style.today.year >= 2025


def test_short_years_may_leave_the_order_open(read):
    assert question(read, "dob\n03/04/90", short_years="1900s").choices == ["dmy", "mdy"]
    assert read("dob\n03/04/90\n25/04/90", short_years="1900s")["born"][0] == "1990-04-03"
    assert read("생일\n03/04/05", short_years="2000s")["born"] == ["2003-04-05"]


def test_sex_codes_are_a_question_from_over_half_of_the_cells(read):
    rows = ["1990-05-12,M", "1990-05-12,1", "1990-05-12,2"]
    assert read("\n".join(["dob,sex", *rows[:2]]))["field"] == [None, "sex"]
    text = "\n".join(["dob,sex", *rows])
    assert question(read, text).option == "sex_codes"
    assert read(text, sex_codes=("2", "1"))["sex"] == ["male", "female", "male"]


@pytest.mark.parametrize(("year", "asks"), [(1999, False), (2000, True)])
def test_a_plain_date_beside_sales_is_a_question_if_it_is_recent(read, year, asks):
    text = f"Date,Amount\n{year}-03-15,80"
    if asks:
        assert question(read, text).choices == ["date=Date"]
    else:
        assert read(text)["born"] == [f"{year}-03-15"]
