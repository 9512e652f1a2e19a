import json

import pandas as pd
import pytest

from lichun.errors import InputError
from lichun.sheets.options import NeedsOption
from tests.lichun.sheets.readers.tables import opened

PEOPLE = [{"name": "Ann", "born": "1990-05-12"}, {"name": "Tom", "born": "1985-01-25"}]
ROWS = [list(person.values()) for person in PEOPLE]


@pytest.mark.parametrize("indent", [None, 1])
@pytest.mark.parametrize(
    "document",
    [
        {"people": PEOPLE},
        {"ok": True, "date": "2024-03-15", "data": {"links": [{"to": "a"}], "items": PEOPLE}},
        [["name", "born"], *ROWS],
        {"a1": PEOPLE[0], "a2": PEOPLE[1]},
        {"name": ["Ann", "Tom"], "born": ["1990-05-12", "1985-01-25"]},
        *(
            json.loads(pd.DataFrame(PEOPLE).to_json(orient=o))
            for o in ("columns", "index", "split", "table")
        ),
    ],
)
def test_the_rows_are_found(document, indent):
    got = opened(json.dumps(document, indent=indent))
    assert (got.headers[-2:], [row[-2:] for row in got.rows]) == (["name", "born"], ROWS)


def test_indented_objects_one_after_another():
    assert opened("\n".join(json.dumps(person, indent=2) for person in PEOPLE)).rows == ROWS


@pytest.mark.parametrize("form", ["// exported\n{}", "```json\n{}\n```\n"])
def test_a_comment_or_a_fence_around_the_document(form):
    assert opened(form.format(json.dumps({"people": PEOPLE}))).rows == ROWS


def test_json_lines_with_a_first_line_cut_short():
    got = opened('990-01-01"}\n' + "\n".join(map(json.dumps, PEOPLE)))
    assert (got.rows[1:], got.row_numbers) == (ROWS, [1, 2, 3])


def test_a_person_with_children_is_one_row():
    got = opened(json.dumps({"born": "1960-01-02", "children": PEOPLE}))
    assert [row[0] for row in got.rows] == ["1960-01-02"]


def test_what_the_wrapper_says_of_all_rows():
    got = opened(json.dumps({"timezone": "Asia/Seoul", "title": "음력", "people": PEOPLE}))
    assert (got.rows[1], got.table.titles) == ([*ROWS[1], "Asia/Seoul"], ["title: 음력"])


def test_two_lists_of_births_need_a_choice():
    content = json.dumps({"staff": PEOPLE[:1], "guests": PEOPLE[1:]})
    with pytest.raises(NeedsOption) as question:
        opened(content)
    assert question.value.choices == ["staff", "guests"]
    assert opened(content, sheet="guests").rows == ROWS[1:]


def test_nested_objects_become_columns():
    rows = [{"birth": None}, {"birth": {"date": {"year": 1990}, "hour": 14}}, {"birth": "1985"}]
    got = opened(json.dumps(rows))
    assert got.headers == ["birth.date.year", "birth.hour", "birth"]
    assert (got.table.parts(1), got.rows) == (
        ("birth", "hour"),
        [["1990", "14", ""], ["", "", "1985"]],
    )


@pytest.mark.parametrize(("keys", "columns"), [(50, 50), (51, 1)])
def test_an_object_with_many_keys_stays_one_cell(keys, columns):
    assert len(opened(json.dumps([{"a": dict.fromkeys(range(keys), 1)}])).headers) == columns


def test_a_wrapper_that_was_cut_short_gives_no_rows():
    with pytest.raises(InputError, match="damaged"):
        opened('{"people": [\n' + ",\n".join(map(json.dumps, PEOPLE)))
