"""The same words give the same chart or the same refusal, as arguments and as a file's row."""

import csv
import random

import pytest

import lichun
from lichun.calendars.almanac import COMPUTED
from lichun.pillars.kernel import cast
from lichun.sheets.intake import read_file
from lichun.sheets.options import ReadOptions, RowDefaults
from lichun.sheets.rows.births import parse_chunk

# For each field: words that mean something, then some that may not.
WORDS = {
    "born": (
        [
            *("1990-05-12 14:30", "1997-01-01 23:30", "1965-06-15 09:30", "1990-05-03"),
            *(
                "1990年5月12日 午时",
                "1890-06-15 09:30",
                "2021-11-07T01:30-05:00",
                "1990-05-12T06:30Z",
            ),
            *("음력 1997-01-01 08:00", "农历1990年闰五月初三", "1990-05-12 about 3 pm"),
        ],
        ["公历1990年5月12日", "1990年五月十五", "1990-02-30 08:00", "1066-10-14", "soon"],
    ),
    "tz": (
        ["Asia/Shanghai", "KST", "EST", "+8", "Asia/Hanoi", "Europe/Paris", "", "n/a"],
        ["CST", "Asia/Seol"],
    ),
    "place": (["", "", "成都", "Busan", "四川省", "unknown"], ["Portland", "Qqqxz"]),
    "longitude": (["", "", "116.41", "74W", "东经104.07", "不详"], ["216", "north"]),
    "sex": (["male", "女", "", "other", "x", "保密", "N/A"], ["robot"]),
    "lunar": (["", "", "", "yes", "음력"], ["no", "양력", "maybe"]),
    "leap": ([""], ["yes", "no", "평달", "maybe"]),
    "time_basis": (["", "", "clock", "Standard", "-"], ["apparent", "sundial"]),
    "late_zi": (["", "split", "same day"], ["never"]),
    "calendar": (["", "", "", "korea", "local"], ["农历", "solar", "maya"]),
}


def test_a_row_and_a_call_agree(tmp_path):
    chance = random.Random(9)
    rows = [
        {name: chance.choice(kinds[chance.random() < 0.08]) for name, kinds in WORDS.items()}
        for _ in range(600)
    ]
    path = tmp_path / "births.csv"
    with path.open("w", newline="", encoding="utf-8") as file:
        writer = csv.DictWriter(file, WORDS)
        writer.writeheader()
        writer.writerows(rows)
    with read_file(path, ReadOptions()) as intake:
        [chunk] = intake.chunks()
        parsed = parse_chunk(chunk.payload, intake.layout, RowDefaults())
    charts, refusals = cast(parsed.births, COMPUTED, parsed.refusals)
    assert 100 < len(refusals) < 400
    charted = iter(range(len(charts)))
    for position, row in enumerate(rows):
        if position in refusals:
            with pytest.raises(lichun.InputError) as refusal:
                lichun.chart(**row)
            assert str(refusal.value) == refusals[position].cause, row
            continue
        n, chart = next(charted), lichun.chart(**row)
        pillars = charts.year_pillar, charts.month_pillar, charts.day_pillar, charts.hour_pillar
        assert str(chart) == " ".join(lichun.PILLAR_NAMES[p[n]] for p in pillars).strip(), row
        assert chart.born_utc.timestamp() == charts.born_s[n], row
        assert chart.warnings == lichun.warning_codes(charts.warnings[n]), row
        assert (chart.calendar.code, chart.time_basis.code) == (
            charts.calendar[n],
            charts.time_basis[n],
        )
        assert bool(chart.luck_direction) == bool(charts.luck_direction[n]), row
        assert chart.place == (charts.places[charts.place[n]] if charts.place[n] >= 0 else None)


@pytest.mark.parametrize(
    ("born", "options", "words"),
    [
        ("公历1990年5月12日", {"lunar": True}, "both lunar and Gregorian"),
        ("农历1990年5月12日", {"lunar": "no"}, "both lunar and Gregorian"),
        ("农历1990年闰5月12日", {"leap": "no"}, "both leap and plain"),
        ("1990年五月十五", {}, "worded like a lunar date"),
    ],
)
def test_marks_must_agree(born, options, words):
    with pytest.raises(lichun.InputError, match=words):
        lichun.chart(born, 8, **options)


def test_the_default_flags_leave_a_dates_own_marks_alone():
    chart = lichun.chart("农历1990年闰5月12日", 8, lunar=False, leap=0, sex="other")
    assert (str(chart.wall_clock.date()), chart.luck_direction) == ("1990-07-04", None)
    assert lichun.chart("1990年五月十五", 8, lunar="no").wall_clock.day == 15
