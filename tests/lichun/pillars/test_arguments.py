"""Each form that an argument of `chart` or `charts` may take."""

from datetime import date, datetime, timedelta, timezone
from zoneinfo import ZoneInfo

import numpy as np
import pytest

import lichun
from lichun.pillars import blocks

BORN = "1990-01-12 14:30"


def warnings(charts):
    return [" ".join(lichun.warning_codes(bits)) for bits in charts.warnings]


def test_text_dates_and_datetimes_in_one_list():
    born = [
        datetime(1990, 1, 12, 14, 30, 7, tzinfo=timezone(timedelta(hours=9))),
        datetime(1990, 1, 12, 14, 30, 7, tzinfo=ZoneInfo("Asia/Seoul")),
        "1990-01-12T14:30:07+09:00",
    ]
    charts = lichun.charts(born)
    assert charts.born_s.tolist() == [born[0].timestamp()] * 3
    assert (charts.calendar.tolist(), warnings(charts)) == ([0, 1, 0], [""] * 3)
    rough = [date(1990, 1, 12), "1990-01-12 about 2 pm", "1990-01-12T14:30+09:00", BORN]
    assert warnings(lichun.charts(rough, 8)) == ["no_time", "approximate_time", "other_offset", ""]


def test_a_dates_own_words_choose_its_calendar_and_keep_its_other_warnings():
    born = ["음력 1997-01-01 12:30", "lunar 1997-01-01 about 2 pm"]
    charts = lichun.charts(born, 1)
    assert (charts.calendar.tolist(), charts.lunar_day.tolist()) == ([1, 0], [1, 1])
    assert warnings(charts) == ["", "other_calendar approximate_time"]


def test_a_leap_flag_needs_a_lunar_date():
    charts = lichun.charts(["1990-05-03"] * 2, 8, lunar=True, leap=np.array([True, False]))
    assert charts.born_s.astype("M8[s]").astype("M8[D]").tolist() == [
        date(1990, 6, 25),
        date(1990, 5, 26),
    ]


def test_an_array_of_days_has_no_times_and_a_finer_one_is_floored():
    assert warnings(lichun.charts(np.array(["1990-01-12"], "M8[D]"), 8)) == ["no_time"]
    born = np.array(["1990-01-12T14:59:59.999999999"], "M8[ns]")
    for same in (born, born.astype("M8[us]"), born.astype(">M8[ns]")):
        charts = lichun.charts(same, 0)
        assert charts.born_s.astype("M8[s]").tolist() == [datetime(1990, 1, 12, 14, 59, 59)]
        assert (warnings(charts), charts.lunar_day.tolist()) == ([""], [16])


def test_arrays_may_hold_text_and_missing_values():
    charts = lichun.charts(np.array([BORN] * 2), 8, sex=np.array(["female", None], object))
    # January 1990 is in 己巳, a yin year.
    assert charts.luck_direction.tolist() == [1, 0]


@pytest.mark.parametrize("basis", ["mean", "apparent"])
def test_only_a_birth_with_a_time_needs_a_longitude_for_the_suns_time(basis):
    assert lichun.chart("1990-01-12", 8, time_basis=basis).warnings == ["no_time"]
    with pytest.raises(lichun.InputError, match="needs a longitude"):
        lichun.chart(BORN, 8, time_basis=basis)


def test_a_rare_word_in_a_long_array_is_read():
    tz = np.full(1_200, "+08:00")
    tz[[1, 2, 1_199]] = "+09:00", "+07:00", "+09:00"
    charts = lichun.charts(np.full(1_200, np.datetime64(BORN)), tz)
    assert (charts.clock_offset_s // 3600).tolist() == [int(name[:3]) for name in tz]


@pytest.mark.parametrize(
    ("born", "options", "words"),
    [
        (BORN, {}, "single birth"),
        ([BORN, 19900112], {}, "Birth 1: .*no date"),
        ([BORN, "soon"], {}, "Birth 1: .*soon"),
        ([BORN, BORN], {"sex": ["male", "perhaps"]}, "Birth 1: .*perhaps"),
        ([BORN, BORN], {"longitude": [1, 2, 3]}, "3 values for 2 births"),
        (np.array([BORN, "NaT"], "M8[s]"), {}, "Birth 1 is NaT"),
        (np.array(["1990-01-11"], "M8[W]"), {}, "does not give the day"),
    ],
)
def test_refusals(born, options, words):
    with pytest.raises(lichun.InputError, match=words):
        lichun.charts(born, 8, **options)


@pytest.mark.parametrize("position", range(5))
def test_an_unread_birth_is_named_in_any_block(monkeypatch, position):
    monkeypatch.setattr(blocks, "BLOCK_ROWS", 2)
    born = [BORN] * position + ["soon"] + [BORN] * (4 - position)
    with pytest.raises(lichun.InputError, match=f"Birth {position}: .*soon"):
        lichun.charts(born, 8)
