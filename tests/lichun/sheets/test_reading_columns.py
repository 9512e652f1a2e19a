"""The reading is the same in an export, in the views of both databases, and in a single chart."""

import csv
import io
import re
from datetime import timedelta

import polars as pl
import pytest
from sqlalchemy import text

import lichun
from lichun.jobs.export import Format, export
from lichun.locales.languages import Language
from lichun.locales.names import names
from lichun.pillars.details import POSITIONS
from lichun.pillars.reading.names import reading_names
from lichun.sheets.result_columns import DETAIL_COLUMNS
from lichun.store.database import Database, is_sqlite
from lichun.store.schema import ensure_current
from tests.support.jobs import run_job
from tests.support.readings import WORKED, seeded_births
from tests.support.sky import store_sky

NEW = DETAIL_COLUMNS[DETAIL_COLUMNS.index("conception_pillar") :]
ENGLISH = reading_names(Language.EN)


def half_way_births():
    """A second short of 2.5 years of luck, and a second past: both are stored as 2.500."""
    terms = lichun.solar_terms(1990, tz="UTC")
    return [
        {"born": f"{terms[n].utc + timedelta(seconds=sign * gap_s):%F %T}", "tz": "UTC", "sex": sex}
        for n, sign, sex in ((10, -1, "male"), (22, 1, "female"), (0, -1, "female"))
        for gap_s in (648_000 - 1, 648_000 + 1)
    ]


BIRTHS = [
    WORKED,
    *half_way_births(),
    {"born": "1990-05-12", "tz": "+08:00", "sex": "female"},
    {"born": "1990-01-12 08:00", "tz": "+08:00", "sex": None},
    {"born": "1990-06-06 01:00", "tz": "+08:00", "sex": "male"},
    *seeded_births(150, 1988, 1992),
]
REFUSED = {"born": "1990-02-30", "tz": "UTC", "sex": "male"}


@pytest.fixture(scope="module")
def charts():
    return [lichun.chart(**birth) for birth in BIRTHS]


@pytest.fixture(scope="module", params=["sqlite", "postgres"])
def stored(request, tmp_path_factory):
    folder = tmp_path_factory.mktemp("reading")
    with (folder / "births.csv").open("w", newline="") as out:
        writer = csv.DictWriter(out, ["born", "tz", "sex"])
        writer.writeheader()
        writer.writerows([*BIRTHS, REFUSED])
    url = f"sqlite:///{folder}/test.db"
    if request.param == "postgres":
        url = request.getfixturevalue("postgres").new_database()
    database = ensure_current(Database(url))
    store_sky(database)
    yield database, run_job(database, folder / "births.csv")
    database.engine.dispose()


def query(database, sql):
    with database.read() as connection:
        return [dict(row) for row in connection.execute(text(sql)).mappings()]


def relation_cell(relations, words=ENGLISH):
    return ", ".join(words.relation(found, words.joined(found.pillars)) for found in relations)


def star_cell(stars, words=ENGLISH):
    return ", ".join(words.star(star.key, star.base) for star in stars)


def cells_of(chart, words=ENGLISH):
    cells = {name: getattr(chart, name) and str(getattr(chart, name)) for name in NEW[:4]}
    cells |= {"daeun_number": chart.daeun_number}
    cells |= {"relations": relation_cell(chart.relations, words)}
    for position in POSITIONS:
        stars = [star for star in chart.stars if star.pillar == position]
        if words.language == "ko":
            twelve = [star for star in chart.twelve_stars if star.pillar == position]
            stars = twelve + [star for star in stars if star not in twelve]
        cells[f"{position}_stars"] = star_cell(stars, words) if position in chart.pillars else None
    return cells


def test_the_export_and_the_view_equal_the_single_chart(stored, charts):
    database, job = stored
    expected = [cells_of(chart) for chart in charts]
    export(database, job, Format.PARQUET, out := io.BytesIO(), details=True)
    exported = pl.read_parquet(out.getvalue()).select(NEW).to_dicts()
    assert exported == [*expected, dict.fromkeys(NEW)]
    in_view = [name for name in NEW if name != "luck_start_date"]
    viewed = query(database, f"SELECT {', '.join(in_view)} FROM chart_details ORDER BY row_no")
    assert viewed == [{name: row[name] for name in in_view} for row in expected]
    assert [row["daeun_number"] for row in viewed[:10]] == [8, 2, 3, 2, 3, 2, 3, 2, None, 1]
    assert viewed[0]["relations"].startswith("巳午未 Directional Set of Fire (month+year+hour), ")
    for rare in (" Trine of", "Three-way", "Self-punishment", "Kuigang", "White Tiger"):
        assert rare in str(viewed).replace("Half Trine", "")


@pytest.mark.parametrize("year", [1600, 1989, 1990, 2026, 2700])
def test_yearly_luck_in_sql(stored, charts, year):
    rows = query(stored[0], f"SELECT * FROM yearly_luck WHERE year = {year} ORDER BY row_no")
    for row, chart in zip(rows, charts, strict=True):
        luck = chart.yearly_luck(year)
        born = chart.born_utc
        solar_year = born.year - (born < lichun.solar_terms(born.year)[2].utc)
        assert list(row.values())[3:] == [
            *(year, year - solar_year + 1 if year >= solar_year else None, str(luck.pillar)),
            *(names("en").ten_gods[luck.ten_god], names("en").stages[luck.stage]),
            *(relation_cell(luck.relations), star_cell(luck.stars)),
        ]


def test_one_year_is_found_by_its_key(stored):
    explain = "EXPLAIN QUERY PLAN" if is_sqlite(stored[0].engine) else "EXPLAIN"
    plan = str(query(stored[0], f"{explain} SELECT pillar FROM yearly_luck WHERE year = 2026"))
    assert re.search(r"y USING PRIMARY KEY \(year=|Index Cond: \(year = 2026", plan), plan


def test_the_years_of_the_view(stored):
    span = "SELECT min(year) AS first, max(year) AS last FROM yearly_luck WHERE row_no = 2"
    assert query(stored[0], span) == [{"first": 1600, "last": 2700}]


@pytest.mark.parametrize("language", [language for language in Language if language != "en"])
def test_other_languages(charts, language):
    table = lichun.chart_table(BIRTHS[:40], details=True, lang=language).select(NEW)
    assert table.to_dicts() == [cells_of(chart, reading_names(language)) for chart in charts[:40]]
    assert "Clash" not in table["relations"][0]
    if language == "ko":
        assert table["year_stars"][0].startswith("장성살(연지), 연살(일지), ")


def test_a_table_with_no_sex_and_one_with_no_chart():
    for birth in ({"born": "1990-05-12 14:30", "tz": "UTC"}, REFUSED):
        table = lichun.chart_table([birth], details=True)
        assert table.select("luck_start_date", "daeun_number").row(0) == (None, None)


def test_births_at_both_ends_of_the_supported_years():
    ends = [("1600-01-01 00:10", "+14:00"), ("2600-12-31 23:50", "-12:00")]
    births = [{"born": b, "tz": tz, "sex": sex} for b, tz in ends for sex in ("male", "female")]
    dates = lichun.chart_table(births, details=True)["luck_start_date"].to_list()
    assert dates == [str(lichun.chart(**birth).luck_start_date) for birth in births]


def test_new_columns_come_last_and_yield_to_the_users():
    table = lichun.chart_table([WORKED | {"relations": "aunt"}], details=True)
    assert table.columns[-10:] == [
        *("conception_pillar", "life_palace", "body_palace", "luck_start_date", "daeun_number"),
        *("lichun_relations", "year_stars", "month_stars", "day_stars", "hour_stars"),
    ]
    assert table["relations"][0] == "aunt"
