"""An export that is corrected and submitted again."""

import polars as pl
import pytest

from lichun.jobs.in_process import chart_table
from lichun.locales.catalogues import translate
from lichun.locales.languages import Language
from lichun.sheets.columns.old_results import old_results
from lichun.sheets.result_columns import COLUMNS

BIRTH = {"born": "1995-03-10 11:30", "place": "Shanghai", "sex": "F"}
CHART = ["born_utc", "hour_pillar", "day_pillar", "time_basis", "calendar", "lunar_day"]


@pytest.mark.parametrize("rounds", [1, 2, 3])
@pytest.mark.parametrize(
    ("own", "correction"),
    [
        ({"born": "1995-03-10"}, {"born": "1995-03-10 11:30", "place": "Chengdu"}),
        ({"place_name": "mine"}, {"place": "Seoul"}),
        ({"calendar": "solar"}, {"calendar": "lunar"}),
        ({"time_basis": "standard"}, {"time_basis": "mean", "place": "Chengdu"}),
    ],
)
def test_it_gives_the_charts_of_the_corrected_file(own, correction, rounds):
    export = pl.DataFrame([BIRTH | own])
    for _ in range(rounds):
        export = chart_table(export, details=True)
    cells = {f"input_{k}" if f"input_{k}" in export else k: v for k, v in correction.items()}
    again = chart_table(export.with_columns(**{k: pl.lit(v) for k, v in cells.items()}))
    assert again[CHART].equals(chart_table([BIRTH | own | correction])[CHART])
    assert not again[CHART].equals(export[CHART])


@pytest.mark.parametrize("language", Language)
def test_headers_may_be_in_any_language(language):
    titles = {column.name: translate(column.title, language) for column in COLUMNS}
    export = chart_table([BIRTH | {"born": "1995-03-10"}]).rename(titles, strict=False)
    again = chart_table(export.with_columns(born=pl.lit(BIRTH["born"]), place=pl.lit("Chengdu")))
    assert again["hour_pillar", "time_basis"].row(0) == ("辛巳", "mean")


def test_a_convention_that_was_chosen_is_kept_unless_the_job_has_its_own():
    export = chart_table([BIRTH], late_zi="split", time_basis="apparent")
    assert chart_table(export)["late_zi", "time_basis"].row(0) == ("split", "apparent")
    assert chart_table(export, late_zi="same-day")["late_zi"].item() == "same-day"


def test_an_export_of_the_first_release_has_no_place_results():
    headers = ["row_no", "place_name", "status", "born_utc", "solar_clock"]
    assert old_results(headers)[0] == {0, 2, 3, 4}
    assert old_results([*headers[2:], "place_name"])[0] == {0, 1, 2, 3}


def test_a_table_with_pillars_of_its_own_is_no_export():
    assert old_results(["calendar", "year_pillar", "day_pillar", "status"])[0] == set()
