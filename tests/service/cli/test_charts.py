"""The reading in `lichun chart`, and `lichun match`."""

import csv
import json
import re

import pytest
from typer.testing import CliRunner

import lichun
from lichun.locales.languages import Language
from lichun.sheets.result_columns import DETAIL_COLUMNS
from service.cli import charts, terminal_language
from tests.support.readings import WORKED

CHART = ("chart", WORKED["born"], "--tz", "+08:00", "--sex", "male")
MATCH = ("match", WORKED["born"], "lunar 1992-08-15")


def run(*arguments):
    try:
        return CliRunner().invoke(charts.app, arguments, catch_exceptions=False).stdout
    finally:
        terminal_language.choose("en")


def lines(*arguments):
    return [re.sub(" +", " ", line) for line in run(*arguments).splitlines()]


def as_json(*arguments):
    return json.loads(run(*arguments, "--format", "json"))


def test_the_table_in_english():
    table = lines(*CHART, "--year", "2026")
    assert {
        *("Conception pillar 壬申", "Life palace 辛巳", "Body palace 己丑"),
        *("Ruling stem (Korean) 戊 Wù (residual)", "丑未 Punishment of Bullying (day+hour)"),
        "Year Salary, Monthly Virtue, Peach Blossom (day branch)",
        *("Luck starts 1998-08-02", "Daeun number 8 18 28 38 48 58 68 78 88 98"),
        *("Nominal age 1 2 3 4 5 6 7 8 9", "2027-01-05 辛丑 37 Indirect Wealth Tomb"),
        " Salary, General Star (year branch), Peach Blossom (day branch)",
    } <= set(table)
    assert not [line for line in table if line.startswith(("Twelve", "Korean hidden"))]


def test_a_korean_reader_gets_koreas_conventions_first():
    table = lines(*CHART, "--lang", "ko", "--year", "2026-2027")
    first = table.index("12신살 (연지) 장성살 망신살 천살 반안살")
    assert table[first + 1] == "12신살 (일지) 연살 지살 화개살 월살"
    assert "지장간 丙 겁재 10 戊 상관 7 癸 편관 9 丁 비견 9" in table
    assert table[table.index("교운일 1998-08-02") + 2].startswith("대운수(만 나이) 8 18")
    assert {"연주 건록, 월덕귀인", " 장성살(연지), 연살(일지), 건록"} <= set(table)


@pytest.mark.parametrize("language", [language for language in Language if language != "en"])
def test_names_are_translated_and_keys_are_not(language):
    chart = as_json(*CHART, "--lang", language)
    relation, star = chart["relations"][0], chart["pillars"]["year"]["stars"][0]
    assert (relation["kind"], relation["element"], star["key"]) == (
        "directional_set",
        "fire",
        "salary",
    )
    assert not (relation["name"].isascii() or star["name"].isascii())


def test_the_other_pillar_follows_the_warning():
    assert lines("chart", "2024-02-04 16:26", "--tz", "8")[-2:] == [
        *("Other possible pillars", "near_term Year 甲辰 Month 丙寅 if born later")
    ]


def test_later_luck_pillars_start_every_ten_years():
    luck = as_json(*CHART)["luck_pillars"]
    assert [step["start_date"] for step in luck] == [f"{y}-08-02" for y in range(1998, 2089, 10)]


def test_a_range_of_years_has_no_months_and_no_age_before_birth():
    years = as_json(*CHART, "--year", "1989-1991")["yearly_luck"]
    assert [(y["pillar"], y["nominal_age"], y["months"]) for y in years] == [
        *[("己巳", None, []), ("庚午", 1, []), ("辛未", 2, [])]
    ]
    assert len(as_json(*CHART, "--year", "3000-3119")["yearly_luck"]) == 120


@pytest.mark.parametrize(
    ("year", "fix"),
    [
        ("3000-3120", "at most 120"),
        ("2030-2026", "swap"),
        ("0", "1 to 9999"),
        ("now", "write 2026"),
    ],
)
def test_years_that_are_refused(year, fix):
    with pytest.raises(lichun.InputError, match=fix):
        run(*CHART, "--year", year)


def test_csv_adds_an_exports_columns_after_the_others():
    (row,) = csv.DictReader(run(*CHART, "--year", "2026", "--format", "csv").splitlines())
    new = DETAIL_COLUMNS[DETAIL_COLUMNS.index("conception_pillar") :]
    exported = lichun.chart_table([WORKED], details=True).row(0, named=True)
    assert {name: row[name] for name in new} == {name: str(exported[name]) for name in new}
    assert (row["luck_pillars_1_pillar"], row["yearly_luck_1_pillar"]) == ("壬午", "丙午")
    assert len(row) < 200


def test_match():
    table = lines(*MATCH, "--tz", "+08:00")
    assert table[1:3] == [
        "A 庚午 辛巳 丁丑 丁未 Direct Wealth +08:00",
        "B 壬申 己酉 庚寅 - Direct Officer +08:00",
    ]
    assert "巳酉丑 Trine of Metal (A's month+B's month+A's day)" in table
    assert table[-1].startswith("! B no_time")
    first, *_ = csv.DictReader(run(*MATCH, "--tz", "8", "--format", "csv").splitlines())
    assert (first["kind"], first["pillars"]) == ("stem_combination", "first_day second_year")


def test_match_takes_a_flag_once_or_for_each():
    both = as_json(*MATCH, "--place", "Busan", "--place", "", "--tz", "", "--tz", "Asia/Tokyo")
    assert [both[who]["working"]["tz"] for who in ("first", "second")] == [
        "Asia/Seoul",
        "Asia/Tokyo",
    ]
    for zones, cause in (
        (["8", "8", "8"], "--tz was given 3 times"),
        (["Mars", "8"], "The first person: Unknown time zone"),
        (["8", "Mars"], "The second person: Unknown time zone"),
    ):
        with pytest.raises(lichun.InputError, match=cause):
            run(*MATCH, *(f"--tz={zone}" for zone in zones))
