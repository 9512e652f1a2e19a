import json

import pytest
from typer.testing import CliRunner

from lichun.errors import InputError
from service.cli import terminal_language
from service.cli.places import app


@pytest.fixture
def place():
    yield lambda *given: CliRunner().invoke(app, given, catch_exceptions=False).stdout
    terminal_language.choose("en")


def test_json_has_the_five_fields(place):
    assert json.loads(place("Portland,", "Maine", "--format", "json")) == {
        "name": "Portland, Maine, United States",
        "country": "US",
        "tz": "America/New_York",
        "longitude": pytest.approx(-70.26, abs=0.02),
        "warnings": [],
    }


def test_csv_has_one_column_of_warnings(place):
    header, row = place("四川省", "--format", "csv").splitlines()
    assert header == "name,country,tz,longitude,warnings"
    assert row.endswith(",place_region")


def test_the_table_is_translated(place):
    shown = place("四川省", "--lang", "ko")
    assert all(words in shown for words in ("시간대", "중국", "중심 도시"))


def test_a_zone_settles_a_shared_name(place):
    with pytest.raises(InputError, match="Birmingham, Alabama"):
        place("Birmingham")
    assert "Alabama" in place("Birmingham", "--tz", "america/chicago")
