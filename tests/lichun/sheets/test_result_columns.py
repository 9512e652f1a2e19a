import pytest

import lichun
from lichun.locales.catalogues import translate
from lichun.locales.languages import Language
from lichun.sheets.result_columns import COLUMNS, RESULT_COLUMNS
from service.row_record import ResultRow
from tests.support.jobs import people_file
from tools import column_tables

PLACES = ["place_name", "place_tz", "place_longitude"]


def test_the_manual_and_the_api_follow_the_declaration():
    page = column_tables.PAGE.read_text("utf-8")
    assert column_tables.with_tables(page) == page, "Run python -m tools.column_tables"
    assert [column.name for column in COLUMNS if f"`{column.name}`" not in page] == []
    assert tuple(ResultRow.__annotations__)[: len(RESULT_COLUMNS)] == RESULT_COLUMNS


@pytest.mark.parametrize("language", Language)
def test_each_column_has_a_title_of_its_own(language):
    titles = [translate(column.title, language) for column in COLUMNS]
    assert len(set(titles)) == len(titles)
    assert language is Language.EN or not set(titles) & {column.title for column in COLUMNS}


def test_an_export_has_the_declared_columns_and_types_with_new_ones_last(tmp_path):
    table = lichun.chart_table(people_file(tmp_path), details=True)
    own = ["name", "born", "tz", "sex", "team"]
    assert table.columns == ["row_no", "id", *own, *(column.name for column in COLUMNS[2:])]
    assert table.columns[table.columns.index("luck_years") + 1 :][:3] == PLACES
    for column in COLUMNS:
        if column.name != "status":
            assert all(isinstance(value, column.kind) for value in table[column.name]), column.name


def test_a_new_column_never_renames_the_users(tmp_path):
    content = "born,tz,Place_TZ,place_longitude,lichun_place_longitude\n1990-05-12,UTC,a,b,c\n"
    roles = {"tz": "tz", "longitude": None, "place": None}
    (row,) = lichun.chart_table(people_file(tmp_path, content), column=roles).to_dicts()
    assert [row[name] for name in content.split()[0].split(",")[2:]] == ["a", "b", "c"]
    assert list(row)[-3:] == ["place_name", "lichun_place_tz", "lichun_lichun_place_longitude"]


def test_in_an_export_that_comes_back_new_columns_are_old_results(tmp_path):
    first = lichun.chart_table(people_file(tmp_path))
    first.write_csv(file := tmp_path / "export.csv")
    again = lichun.chart_table(file)
    assert again.columns[-3:] == PLACES and {"input_status", "input_place_tz"} <= {*again.columns}
    assert again["day_pillar"].equals(first["day_pillar"])
