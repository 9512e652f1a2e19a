"""Exports for people, and the way back: an export that is corrected and submitted again."""

import csv

import openpyxl
import pytest

import lichun
from lichun.jobs.saving import save
from lichun.locales.catalogues import translate
from lichun.locales.languages import Language
from lichun.locales.names import names
from lichun.sheets.result_columns import COLUMNS
from lichun.store.tables import charts
from tests.support.jobs import people_file, run_job
from tests.support.needs import read_csv

BIRTHS = """id,name,born,place,sex
a1,Ann,1990-05-12 14:30,Chengdu,male
b2,Bo,1995-05-12,Busan,female
c3,Cy,1990-02-30 08:00,Hanoi,male
d4,Di,1990-05-12 14:30,,male
"""
CORRECTIONS = {
    ("a1", "place"): "Tokyo",
    ("b2", "born"): "1985-01-25 06:05",
    ("c3", "born"): "1990-02-28 08:00",
    ("d4", "place"): "Shanghai",
}
# From the zones' offsets: Japan and Korea +9, Vietnam +7, and China +9 in the summer of 1990.
CORRECTED = [
    ("a1", "1990-05-12T05:30:00Z", "Asia/Tokyo"),
    ("b2", "1985-01-24T21:05:00Z", "Asia/Seoul"),
    ("c3", "1990-02-28T01:00:00Z", "Asia/Hanoi"),
    ("d4", "1990-05-12T05:30:00Z", "Asia/Shanghai"),
]
RESULTS = [column.name for column in COLUMNS if not column.is_detail and column.name != "row_no"]
on_sqlite = pytest.mark.parametrize("database_url", ["sqlite"], indirect=True)


def title(name, language):
    return translate(next(c.title for c in COLUMNS if c.name == name), Language(language))


def exported(database, job, path, lang, readable, details=False):
    save(database, job, path, details, lang, readable)
    return path


def correct(path, corrections):
    """As a person would in a spreadsheet: a cell is found by its row's id and its header."""
    if path.suffix == ".xlsx":
        book = openpyxl.load_workbook(path)
        rows = list(book.active.values)
    else:
        with path.open(encoding="utf-8-sig", newline="") as file:
            rows = list(csv.reader(file))
    ids = [row[1] for row in rows]
    for (row_id, header), value in corrections.items():
        row, column = ids.index(row_id), rows[0].index(header)
        if path.suffix == ".xlsx":
            book.active.cell(row + 1, column + 1).value = value
        else:
            rows[row][column] = value
    if path.suffix == ".xlsx":
        book.save(path)
    else:
        with path.open("w", encoding="utf-8-sig", newline="") as file:
            csv.writer(file).writerows(rows)


def test_headers_warnings_and_causes_are_in_the_language_only_when_asked(database, tmp_path):
    job = run_job(database, people_file(tmp_path, BIRTHS), chunk_rows=2, lang="ko")
    plain = read_csv(exported(database, job, tmp_path / "plain.csv", None, False))
    assert [row["status"] for row in plain] == ["ok", "ok", "refused", "refused"]
    assert plain[1]["warnings"] == "no_time"
    assert plain[3]["error"].endswith("--tz.")

    rows = read_csv(exported(database, job, tmp_path / "readable.csv", None, True))
    assert list(rows[0])[:7] == ["행", "번호", "name", "born", "place", "sex", "상태"]
    assert [row["상태"] for row in rows] == ["계산됨", "계산됨", "거부됨", "거부됨"]
    warnings, causes = ([row[title(n, "ko")] for row in rows] for n in ("warnings", "error"))
    assert warnings == ["", names("ko").warnings["no_time"], "", ""]
    assert causes[:2] == ["", ""]
    assert "30일" in causes[2]
    assert "“시간대”" in causes[3]
    assert "--" not in causes[3]
    # Luck runs forward for a man of a yang year (庚午) and a woman of a yin year (乙亥).
    assert [row[title("luck_direction", "ko")] for row in rows] == ["순행", "순행", "", ""]
    in_words = ("status", "error", "warnings", "luck_direction")
    for name in set(RESULTS).difference(in_words):
        assert [row[title(name, "ko")] for row in rows] == [row[name] for row in plain]


@on_sqlite
def test_a_cause_that_the_first_release_stored_stays_in_english(database, tmp_path):
    job = run_job(database, people_file(tmp_path, BIRTHS))
    with database.write() as connection:
        connection.execute(charts.update().values(coded_error=None))
    rows = read_csv(exported(database, job, tmp_path / "old.csv", "ja", True))
    assert "has no day 30" in rows[2][title("error", "ja")]
    assert rows[3][title("error", "ja")].endswith("The birth has no time zone.")


def test_several_warnings_are_each_a_sentence():
    row = {"born": "1990-05-12 about 3 pm", "tz": "Asia/Shanghai", "longitude": "-120"}
    codes = lichun.chart_table([row])["warnings"].item().split()
    assert len(codes) > 1
    said = lichun.chart_table([row], readable=True)["Warnings"].item()
    assert said == " ".join(names("en").warnings[code] for code in codes)


@pytest.mark.parametrize("language", Language)
def test_no_two_columns_share_a_title(language):
    assert len({title(column.name, language).casefold() for column in COLUMNS}) == len(COLUMNS)


def test_the_users_own_headers_are_kept_where_a_title_is_the_same():
    rows = [{"编号": "7", "农历生日": "1990-05-12", "闰月": "是", "状态": "VIP", "时区": "+08:00"}]
    table = lichun.chart_table(rows, readable=True, lang="zh-Hans")
    wanted = ("编号", "闰月", "状态", "lichun_闰月", "lichun_状态")
    assert table.select(wanted).row(0) == ("7", "是", "VIP", True, "已排盘")
    assert not [header for header in table.columns if header.startswith("input_")]


@on_sqlite
@pytest.mark.parametrize(
    ("ending", "lang", "readable"),
    [
        *[
            ("csv", "en", False),
            ("xlsx", "en", False),
            ("csv", "zh-Hans", True),
            ("xlsx", "ko", True),
        ],
        *[
            pytest.param(ending, lang, True, marks=pytest.mark.slow)
            for ending, lang in [("csv", "en"), ("xlsx", "zh-Hant"), ("csv", "vi"), ("xlsx", "ja")]
        ],
    ],
)
def test_an_export_is_corrected_and_submitted_again(database, tmp_path, ending, lang, readable):
    job = run_job(database, people_file(tmp_path, BIRTHS))
    first = exported(database, job, tmp_path / f"first.{ending}", lang, readable, details=readable)
    correct(first, CORRECTIONS)
    again = run_job(database, first)
    rows = read_csv(exported(database, again, tmp_path / "again.csv", "en", False))
    assert [(row["id"], row["born_utc"], row["place_tz"]) for row in rows] == CORRECTED

    typed = tmp_path / "typed.csv"
    typed.write_text("\n".join(f"x,{line}" for line in BIRTHS.splitlines()), "utf-8")
    correct(typed, CORRECTIONS)
    afresh = lichun.chart_table(typed).select(RESULTS)
    assert lichun.chart_table(first).select(RESULTS).equals(afresh)

    # And once more, from the export of the corrected export.
    second = exported(database, again, tmp_path / f"second.{ending}", lang, readable)
    correct(second, {("a1", "place"): "Hanoi"})
    assert lichun.chart_table(second)["born_utc"].to_list() == [
        "1990-05-12T07:30:00Z",
        *(born for _, born, _ in CORRECTED[1:]),
    ]


@pytest.mark.parametrize(
    ("lang", "headers"),
    [
        ("zh-Hans", "编号,农历年,农历月,农历日,闰月,出生地"),
        ("ko", "번호,음력 연도,음력 월,음력 일,윤달,출생지"),
        ("en", "ID,Lunar year,Lunar month,Lunar day,Leap month,Birthplace"),
    ],
)
def test_a_corrected_lunar_date_outranks_the_old_one_with_its_title(tmp_path, lang, headers):
    typed = people_file(tmp_path, f"{headers}\na1,1990,5,12,yes,Shanghai\n")
    lichun.chart_table(typed, readable=True, lang=lang).write_csv(first := tmp_path / "first.csv")
    *_, day, leap, _ = headers.split(",")
    correct(first, {("a1", day): "13", ("a1", leap): "no"})
    table = lichun.chart_table(first)
    # The fifth month of 1990 began on 24 May.
    assert table.select("id", "born_utc").row(0) == ("a1", "1990-06-05T03:00:00Z")
