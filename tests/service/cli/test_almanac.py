import csv
import json
from datetime import UTC, datetime, timedelta

from typer.testing import CliRunner

from service.cli import app


def run(*arguments):
    done = CliRunner().invoke(app, ["almanac", *arguments], catch_exceptions=False)
    assert done.exit_code == 0
    return done


def test_json_is_a_list_of_days_named_in_the_language(site):
    done = site.run("almanac", "2026-03-17", "2026-03-18", "--format", "json", "--lang", "zh-Hans")
    first, second = json.loads(done.stdout)
    assert [first[name] for name in ("date", "officer", "spirit", "mansion")] == [
        *("2026-03-17", "闭", "青龙", "室")
    ]
    assert (second["date"], second["officer"]) == ("2026-03-18", "建")
    assert "民俗" in done.stderr and done.stderr.count("lunar-python") == 1


def test_a_list_takes_one_cell_of_csv():
    done = run("2026-03-17", "--calendar", "japan", "--format", "csv")
    [row] = csv.DictReader(done.stdout.splitlines())
    assert row["special_days"] == "Ichiryū manbaibi, Tiger day, Sanrinbō"
    assert (row["yellow_path"], row["suitable"]) == ("true", "")


def test_the_table_says_what_is_uncertain():
    lines = run("2057-09-28").stdout.splitlines()
    assert [line.split()[0] for line in lines if "(uncertain)" in line] == ["2057-09-28", "Fast"]


def test_the_default_is_today_in_the_zone():
    for hours in (14, -12):
        before = datetime.now(UTC)
        [day] = json.loads(run(f"--tz={hours:+03}:00", "--format", "json").stdout)
        todays = [(now + timedelta(hours=hours)).date() for now in (before, datetime.now(UTC))]
        assert day["date"] in map(str, todays)
