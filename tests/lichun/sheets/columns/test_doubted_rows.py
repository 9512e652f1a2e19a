"""Doubts that bear on single rows, and leave the others without a warning."""

from datetime import date, timedelta

import numpy as np
import pytest

import lichun
from lichun.sheets.columns import sheet
from lichun.sheets.columns.twin_dates import may_be_same_day
from lichun.sheets.intake import read_file
from lichun.sheets.options import NeedsOption, ReadOptions

TWINS = "公历生日,农历生日\n1990-05-12,1990-04-18\n1985-01-25,1984-11-05\n1985-01-25,"


def guesses(tmp_path, table):
    path = tmp_path / "births.csv"
    path.write_text(table + "\n", "utf-8")
    intake = read_file(path, ReadOptions(tz="+08:00"))
    intake.close()
    return intake.layout.guesses


@pytest.mark.parametrize(
    ("table", "rows"),
    [
        (TWINS, [3]),
        ("dob,男,女\n1990-05-12,√,\n1990-05-12,,√\n1990-05-12,,\n1990-05-12,√,√", [4, 5]),
        ("dob,Male,Female\n1990-05-12,○,×\n1990-05-12,×,○", None),
        ("dob,Nữ\n1990-05-12,x\n1990-05-12,", [3]),
        ("dob,tob,note\n1990-05-12,9:00,time is a guess\n1990-05-12,9:00,about a job", [2]),
        ("dob,note\n1990-05-12,time is a guess", None),
        ("dob,phone,time\n1990-05-12,555-0101,9:00", None),
    ],
)
def test_only_the_doubted_rows_are_listed(tmp_path, table, rows):
    assert guesses(tmp_path, table) == ({"listed_rows": rows} if rows else {})


def test_too_many_doubted_rows_warn_every_row(tmp_path, monkeypatch):
    monkeypatch.setattr(sheet, "MOST_LISTED_ROWS", 1)
    assert list(guesses(tmp_path, TWINS)) == ["listed_rows"]
    assert list(guesses(tmp_path, TWINS + "1984-12-15")) == ["every_row"]


def test_too_many_refused_rows_warn_every_row(tmp_path, monkeypatch):
    monkeypatch.setattr(sheet, "MOST_LISTED_ROWS", 1)
    table = "dob\n1900-01-01\n1900-01-01\n1990-05-12\n"
    assert guesses(tmp_path, table) == {}
    assert list(guesses(tmp_path, table + "1900-01-01")) == ["every_row"]


@pytest.mark.parametrize(("asked", "warned"), [("07:00", "06:59"), ("21:00", "21:01")])
def test_a_time_after_an_unknown_column_is_asked_about_by_day(tmp_path, asked, warned):
    table = "dob,colour,time\n1990-05-12,red,"
    assert "every_row" in guesses(tmp_path, table + warned)
    with pytest.raises(NeedsOption, match="--column time="):
        guesses(tmp_path, table + asked)


@pytest.mark.parametrize("calendar", ["china", "korea", "vietnam"])
def test_the_estimate_accepts_true_twins_and_no_others(calendar):
    days = [date(1984, 1, 1) + timedelta(n) for n in range(0, 1400, 11)]
    twins = [lichun.to_lunar(day, calendar) for day in days]
    lunar = np.array([twin.year * 10_000 + twin.month * 100 + twin.day for twin in twins])

    def moved(by):
        return np.array([int(f"{day + timedelta(by):%Y%m%d}") for day in days])

    assert may_be_same_day(moved(0), lunar).all()
    assert may_be_same_day(moved(1), lunar).mean() < 0.2
    assert not any(may_be_same_day(moved(by), lunar).any() for by in (-59, -2, 2, 59))
