import csv
import io

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from lichun.sheets.readers import delimited


@pytest.mark.parametrize("separator", [",", ";", "\t", "|", "，"])
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_separators_line_ends_and_row_numbers(read, separator, end):
    lines = ["Births, 1990", "", "id;born", "07;1990-05-12 14:30", "", " ; ", "08;1990-05-13"]
    got = read(end.join(lines).replace(";", separator))
    assert (got["row_no"], got["id"]) == ([4, 7], ["07", "08"])
    assert got["born"] == ["1990-05-12 14:30", "1990-05-13"]


def test_a_sep_line_is_no_row(read):
    got = read("sep=^\nid^born\n1^1990-05-12\n")
    assert (got["row_no"], got["born"]) == ([2], ["1990-05-12"])


def test_columns_lined_up_with_spaces(read):
    assert read("id  date        time\n1   1990-05-12  14:30\n")["born"] == ["1990-05-12 14:30"]


def test_a_space_before_a_quoted_cell(read):
    assert read('id, born\n1, "May 12, 1990"\n')["born"] == ["1990-05-12"]


@pytest.mark.parametrize("later", ["plain", '"quoted"', '5"'])
def test_an_unclosed_quote_takes_no_rows_with_it(read, later):
    got = read(f'born,note\n1990-05-12,"open\n1990-05-13,b\n1990-05-14,{later}\n')
    assert got["born"] == ["1990-05-12", "1990-05-13", "1990-05-14"]
    assert got.cells["c1"][0] == '"open'


def test_surplus_cells_are_kept_and_their_row_refused(read):
    got = read(
        "born,longitude,sex\n1990-05-12,116,41,male\n1990-05-12,116,41,\n1990-05-12,116,m,\n"
    )
    assert got["field"] == ["row", "row", None]
    assert got.cells.row(0) == (2, "1990-05-12", "116", "41,male")
    assert got["source"][0] == ("", "1990-05-12,116,41,male")


def test_repeated_headers_are_passed_over_and_a_footer_is_refused(read):
    got = read("id,born\n1,1990-05-12\nid,born\n2,1990-05-13\nTotal: 2\n")
    assert (got["row_no"], got["field"]) == ([2, 4, 5], [None, None, "date"])
    assert "row 3" in got.notes


def test_nul_stays_in_the_cells_but_not_in_what_the_database_gets(read):
    got = read("id,born,note on the person\nan id\0,some day\0,a long enough remark\0\n")
    assert got.cells["c0"][0] == "an id\0"
    assert (got["id"], got["source"]) == (["an id\ufffd"], [("born", "some day\ufffd")])


@settings(
    derandomize=True,
    max_examples=30,
    deadline=None,
    database=None,
    suppress_health_check=[HealthCheck.function_scoped_fixture],
)
@given(st.lists(st.tuples(*[st.text('a, "\n\r#é\\', max_size=5)] * 2), min_size=1, max_size=8))
def test_what_the_csv_module_writes_is_read_back(read, monkeypatch, notes):
    monkeypatch.setattr(delimited, "_BLOCK_CHARACTERS", 25)
    text = io.StringIO()
    csv.writer(text).writerows([("a", "born", "b"), *((a, "1990-05-12", b) for a, b in notes)])
    assert read(text.getvalue()).cells.rows() == [
        (row_no, a or None, "1990-05-12", b or None) for row_no, (a, b) in enumerate(notes, 2)
    ]
