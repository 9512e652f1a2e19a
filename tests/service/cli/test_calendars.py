import csv
import json
import subprocess
import sys
import unicodedata

import pytest
import vobject
from typer.testing import CliRunner

from lichun.locales.languages import Language
from service.cli import calendars, charts, terminal_language


def as_json(site, *arguments):
    return json.loads(site.run(*arguments, "--format", "json").stdout)


def test_terms(site):
    done = site.run("terms", 2026, "--format", "json")
    assert "china" in done.stderr and "Asia/Shanghai" in done.stderr
    lichun = {
        **{"key": "lichun", "longitude": 315, "utc": "2026-02-03T20:02:08Z"},
        **{"local": "2026-02-04T04:02:08+08:00", "uncertain": False, "pinyin": "Lìchūn"},
    }
    assert lichun.items() <= json.loads(done.stdout)[2].items()
    assert not site.settings["home"].exists()


def test_one_ingress_a_year_as_csv(site):
    text = site.run("terms", 2024, 2026, "--longitude", 0, "--tz", -5, "--format", "csv").stdout
    # The US Naval Observatory's March equinoxes.
    assert [(row["key"], row["local"][:16]) for row in csv.DictReader(text.splitlines())] == [
        *[("chunfen", "2024-03-19T22:06"), ("chunfen", "2025-03-20T04:01")],
        ("chunfen", "2026-03-20T09:45"),
    ]


def test_months(site):
    leap = {"year": 2025, "month": 6, "leap": True, "start": "2025-07-25", "days": 29}
    assert leap.items() <= as_json(site, "months", 2025)[6].items()
    assert "uncertain" in site.run("months", 2057).stdout


def test_date_both_ways(site):
    day = as_json(site, "date", "2000-01-01", "12:00", "--tz", "UTC")
    assert (day["julian_date"], day["days_since"]) == (2_451_545.0, 10)
    assert (day["term"]["key"], day["next_term"]["key"]) == ("dongzhi", "xiaohan")
    assert day["sun_longitude"] == pytest.approx(280.37, abs=0.01)
    assert (day["lunar"]["month"], day["lunar"]["day"], day["day_name"]) == (11, 25, "戊午")
    assert as_json(site, "date", "2025-06-01", "--lunar", "--leap")["date"] == "2025-07-25"
    assert as_json(site, "date", "1990年四月十八", "--lunar")["date"] == "1990-05-12"
    assert "korea" in site.run("date", "--tz", "Asia/Seoul").stderr


@pytest.mark.parametrize("language", Language)
def test_a_charts_columns_line_up_and_its_working_is_shown(site, language):
    birth = ("1990-05-12 14:30", "--tz", "Asia/Shanghai", "--longitude", 116.41, "--sex", "male")
    text = site.run("chart", *birth, "--lang", language).stdout
    _, pillars, _, stems, branches, *_ = text.splitlines()
    assert pillars.split() == ["庚午", "辛巳", "丁丑", "丁未"]

    def column(line, char):
        return sum(1 + (unicodedata.east_asian_width(c) == "W") for c in line[: line.index(char)])

    assert column(pillars, "辛") == column(stems, "辛") == column(branches, "巳")
    # 05:30 UT plus 7 h 45 min 38 s; and the terms on either side.
    for shown in ("+1:00:00", "116.41°", "13:15:38", "1990-05-06", "1990-06-06"):
        assert shown in text


def test_find(site):
    years = ("--from", 1990, "--to", 2010, "--tz", "Asia/Shanghai")
    (span,) = as_json(site, "find", "庚辰", "庚辰", "戊戌", "己未", *years)
    assert (span["start"], span["end"]) == (
        "2000-04-10T13:00:00+08:00",
        "2000-04-10T15:00:00+08:00",
    )


def test_feed(site):
    text = site.run("feed", "terms-months", "--from", 2026, "--to", 2026, "--lang", "ja").stdout
    events = vobject.readOne(text).vevent_list
    assert len(events) == 36
    assert any("啓蟄" in event.summary.value for event in events)


@pytest.mark.parametrize(
    ("command", "words"),
    [
        ("terms 1599", "1600 to 2600"),
        ("terms 2026 2025", "swap"),
        ("terms 2026 --tz Asia/Shanghia", "Asia/Shanghai"),
        ("terms 2026 --longitude nan", "0 to 360"),
        ("terms 2026 --lang fr", "zh-Hans"),
        ("months 2026 --calendar local", "time zone"),
        ("date --lunar", "No lunar date"),
        ("date 2026-02-30", "28 days"),
        ("date 1850-01-01 --calendar korea", "1900"),
        ("chart 1990-05-12", "--tz"),
        ("chart yesterday --tz 8", "yesterday"),
        ("find 甲丑 丙寅 甲子 甲子 --from 1900 --to 2000 --tz 8", "no pillar"),
        ("feed eclipses", "terms"),
        ("compute 2000 3000", "2600"),
        ("jobs show 123", "jobs list"),
        ("jobs submit nothing.csv", "no file"),
    ],
)
def test_bad_input_gets_one_sentence(site, command, words):
    done = site.run(*command.split(), status=2)
    assert words in done.stderr
    assert (done.stdout, done.stderr.count("\n")) == ("", 1)


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("LICHUN_BROKER_URL", "amqp://me:hunter2@127.0.0.1"),
        ("LICHUN_BROKER_URL", "redis://:hunter2/x@127.0.0.1:1/0"),
        ("LICHUN_BROKER_URL", "redis://127.0.0.1:1/zero"),
        ("LICHUN_DATABASE_URL", "sqlite:///x.db?timeout=hunter2"),
        ("LICHUN_HOME", "~hunter2/x"),
    ],
)
def test_a_bad_setting_is_named_but_not_shown(site, name, value):
    done = site.run("jobs", "list", status=2, **{name: value})
    assert name in done.stderr and "hunter2" not in done.stderr


def test_the_calendar_commands_load_no_database_queue_or_web_code():
    script = "import sys, service.cli; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert not {"sqlalchemy", "celery", "fastapi", "polars", "icalendar"} & set(loaded)


@pytest.mark.parametrize(
    ("command", "words"),
    [
        ("terms 2026", "역법 china, 시각은 Asia/Shanghai 기준."),
        ("months 2026", "초하루"),
        ("date 2026-01-01", "율리우스일"),
        ("find 戊辰 壬戌 辛酉 戊子 --from 1988 --to 1988 --tz 8", "야자시 유파"),
        ("chart 1990-05-12 --place Busan", "출생지"),
    ],
)
def test_labels_follow_the_language(command, words, monkeypatch):
    monkeypatch.setattr(terminal_language, "_chosen", Language.EN)
    app = charts.app if command.startswith(("find", "chart")) else calendars.app
    assert words in CliRunner().invoke(app, [*command.split(), "--lang", "ko"]).output


def test_date_chooses_its_calendar_as_a_chart_does():
    """Korea kept New Year 1997 on February 8, a day after China."""
    for arguments in (["음력 1997-01-01"], ["1997-01-01", "--lunar", "--tz", "KST"]):
        assert "1997-02-08" in CliRunner().invoke(calendars.app, ["date", *arguments]).stdout
