from datetime import UTC, date, datetime, timedelta
from zoneinfo import ZoneInfo

import numpy as np
import polars as pl
import pytest
from hypothesis import given
from hypothesis import strategies as st

import lichun
from lichun.zones import tzdb
from tests.support.needs import CASES, read_csv, sxtwl

PILLARS = ("year_pillar", "month_pillar", "day_pillar", "hour_pillar")
WORKED = read_csv(CASES / "charts.csv")
OPTIONS = ("tz", "longitude", "time_basis", "late_zi")


@pytest.mark.parametrize("case", WORKED, ids=lambda case: case["case"])
def test_worked_case(case):
    chart = lichun.chart(case["born"], **{name: case[name] for name in OPTIONS})
    assert str(chart) == " ".join(case[name] for name in PILLARS)
    assert chart.born_utc == datetime.fromisoformat(case["born_utc"])
    assert set(case["warning"].split()) <= set(chart.warnings)


def test_the_worked_cases_as_one_array():
    columns = {name: [case[name] for case in WORKED] for name in OPTIONS}
    charts = lichun.charts(np.array([case["born"] for case in WORKED], "M8[s]"), **columns)
    for name in PILLARS:
        assert list(lichun.PILLAR_NAMES[getattr(charts, name)]) == [case[name] for case in WORKED]


def test_pillars_and_lunar_dates_agree_with_sxtwl():
    peer = sxtwl()
    born = np.sort(np.random.default_rng(1).integers(-6e8, 1.7e9, 1500)).astype("M8[s]")
    charts = lichun.charts(born, 8, late_zi="split")
    for row, moment in enumerate(born.tolist()):
        day = peer.fromSolar(moment.year, moment.month, moment.day)
        lunar = day.getLunarYear(), day.getLunarMonth(), day.isLunarLeap(), day.getLunarDay()
        parts = charts.lunar_year, charts.lunar_month, charts.lunar_leap, charts.lunar_day
        assert tuple(part[row] for part in parts) == lunar
        theirs = {"day_pillar": day.getDayGZ(), "hour_pillar": day.getHourGZ(moment.hour)}
        # sxtwl turns the year and the month at midnight, not at the term's instant.
        if not day.hasJieQi():
            theirs |= {"year_pillar": day.getYearGZ(), "month_pillar": day.getMonthGZ()}
        for name, pillar in theirs.items():
            position = getattr(charts, name)[row]
            assert (position % 10, position % 12) == (pillar.tg, pillar.dz)


@pytest.mark.parametrize(
    "name",
    ["America/New_York", "Australia/Lord_Howe", "Pacific/Apia", "Europe/Dublin", "Asia/Seoul"],
)
def test_wall_clocks_around_every_change_agree_with_zoneinfo(name):
    info, changes_s = tzdb.zone_info(name), tzdb.transitions(name)[0]
    walls = [
        datetime.fromtimestamp(change_s, info).replace(tzinfo=None) + timedelta(minutes=minutes)
        for change_s in changes_s[changes_s > -2e9].tolist()
        for minutes in (-61, -60, -30, -1, 0, 29, 30, 59, 60)
    ]
    charts = lichun.charts(walls, name)
    for row, wall in enumerate(walls):
        first_s, second_s = (wall.replace(tzinfo=info, fold=n).timestamp() for n in (0, 1))
        warnings = lichun.warning_codes(charts.warnings[row])
        assert charts.born_s[row] == first_s
        assert ("repeated_time" in warnings) == (first_s < second_s)
        assert ("skipped_time" in warnings) == (first_s > second_s)


@pytest.mark.parametrize(
    ("born", "tz", "longitude", "warnings"),
    [
        ("1990-03-12 14:30", "Asia/Shanghai", None, ""),
        ("1990-03-12 13:00", "Asia/Shanghai", 120, ""),
        ("1990-03-12 13:15", "Asia/Shanghai", 116.41, "near_hour"),
        ("1990-03-12 13:16", "Asia/Shanghai", 116.41, ""),
        ("1988-07-12 14:00", "Asia/Shanghai", None, "near_hour"),
        ("2026-02-04 04:04", "Asia/Shanghai", None, "near_term"),
        ("2026-02-04 04:05", "Asia/Shanghai", None, ""),
        ("2026-02-04", "Asia/Shanghai", None, "no_time near_term"),
        ("2026-02-03", "Asia/Shanghai", None, "no_time"),
        ("2026-02-03", "America/New_York", None, "no_time near_term"),
        ("2026-02-04 寅时", "Asia/Shanghai", None, "named_hour near_term"),
        ("2026-02-04 卯时", "Asia/Shanghai", None, "named_hour"),
        ("1930-01-10 12:00", "Europe/Amsterdam", None, "zone_history"),
        ("1980-01-10 12:00", "Europe/Amsterdam", None, ""),
        ("1930-01-10 12:00", "Asia/Calcutta", None, ""),
        ("1990-01-10 12:00", "America/New_York", 74.01, "far_longitude"),
        ("2012-06-01 12:00", "Pacific/Apia", -171.77, ""),
        ("2021-11-07T01:30-05:00", "America/New_York", None, ""),
        ("1990-05-12T14:30+08:00", "Asia/Shanghai", None, "other_offset"),
        ("2057-09-29 12:00", "Asia/Shanghai", None, "uncertain_date"),
    ],
)
def test_warnings(born, tz, longitude, warnings):
    assert lichun.chart(born, tz, longitude=longitude).warnings == warnings.split()


def test_an_offset_settles_the_instant():
    second = lichun.chart("2021-11-07T01:30-05:00", "America/New_York")
    assert second.born_utc == datetime(2021, 11, 7, 6, 30, tzinfo=UTC)
    stamp = lichun.chart("1990-01-11T20:30Z", "Asia/Seoul")
    assert (stamp.wall_clock.isoformat(), stamp.calendar) == ("1990-01-12T05:30:00+09:00", "korea")
    aware = lichun.chart(datetime(1986, 7, 17, 13, 20, tzinfo=ZoneInfo("Asia/Shanghai")))
    assert aware.solar_clock == datetime(1986, 7, 17, 12, 20)


def test_no_time_and_named_hours_take_no_correction():
    kashgar = {"tz": "Asia/Shanghai", "longitude": 75.99, "time_basis": "apparent"}
    assert str(lichun.chart(date(2000, 4, 10), **kashgar)) == "庚辰 庚辰 戊戌"
    assert str(lichun.chart("2000-04-10 未时", **kashgar)) == "庚辰 庚辰 戊戌 己未"
    zi = lichun.chart("2000-04-10 子时", **kashgar)
    assert (str(zi), zi.born_utc.hour, zi.is_late_zi) == ("庚辰 庚辰 戊戌 壬子", 16, False)


def test_the_calendar_follows_the_home_zone():
    """Korea kept New Year 1997 on February 8, a day after China."""

    def new_year(tz, **options):
        return lichun.chart("1997-01-01 12:00", tz, lunar=True, **options).wall_clock.day

    assert [new_year(tz) for tz in ("Asia/Seoul", "ROK", "KST", "Europe/Paris")] == [8, 8, 8, 7]
    assert new_year("Asia/Seoul", calendar="china") == 7


def test_lunar_births_in_a_leap_month_and_late_in_the_year():
    assert lichun.chart("2025-06-01 12:00", 8, lunar=True, leap=True).wall_clock.date() == date(
        2025, 7, 25
    )
    assert str(lichun.chart("2025-12-29 12:00", 8, lunar=True).year_pillar) == "丙午"


def test_the_edges_of_the_supported_years():
    first, last = lichun.chart("1600-01-01 00:00", 14), lichun.chart("2600-12-31 24:00", -12)
    assert (str(first.year_pillar), first.lunar_date) == ("己亥", None)
    assert (str(last.year_pillar), last.lunar_date) == ("庚辰", None)
    assert lichun.chart("1899-06-01", "Asia/Seoul").lunar_date is None


def test_24_00_on_new_years_eve_has_a_lunar_date():
    assert lichun.chart("2025-12-31 24:00", 8).lunar_date == lichun.LunarDate(2025, 11, 13)


def test_the_luck_of_the_man_in_the_rules():
    chart = lichun.chart("1990-05-12 06:30", "UTC", sex="male")
    assert (chart.luck_direction, chart.luck_start_age) == ("forward", 8.226)


@pytest.mark.parametrize(
    ("born", "options", "words"),
    [
        ("1990-02-30 08:00", {"tz": 8}, "February 1990 has 28 days"),
        ("1066-10-14 09:00", {"tz": 0}, "1600 to 2600"),
        ("1990-05-12 14:30", {}, "no time zone"),
        ("1990-05-12 14:30", {"tz": 8, "longitude": 216}, "180"),
        ("1990-05-12 14:30", {"tz": 8, "time_basis": "apparent"}, "needs a longitude"),
        ("1990-05-12 14:30", {"tz": 8, "leap": True}, "Only a lunar date"),
        ("1990-04-12 14:30", {"tz": 8, "lunar": True, "leap": True}, "leap month is 5"),
        ("1850-04-12 14:30", {"tz": "Asia/Seoul", "lunar": True}, "korea calendar"),
    ],
)
def test_refusals(born, options, words):
    with pytest.raises(lichun.InputError, match=words):
        lichun.chart(born, **options)
    with pytest.raises(lichun.InputError, match=words):
        lichun.charts([born, born], **options)


def test_arguments_are_never_guessed():
    born = ["1990-02-03 12:00"] * 3
    charts = lichun.charts(born, ["8"], lunar=["no", "yes", None])
    assert charts.lunar_month.tolist() == [1, 2, 1]
    for call in (
        lambda: lichun.charts(np.array(["1990-05"], "M8[M]"), 8),
        lambda: lichun.chart(born[0], 8, longitude=True),
        lambda: lichun.to_lunar("2020-01-01"),
        lambda: lichun.term_at(date(2020, 1, 1)),
    ):
        with pytest.raises(lichun.InputError):
            call()


def test_arrays_of_other_libraries_and_of_no_length():
    frame = pl.DataFrame({"born": [datetime(2000, 4, 10, 14, 30)], "tz": ["Asia/Shanghai"]})
    assert lichun.PILLAR_NAMES[lichun.charts(frame["born"], frame["tz"]).hour_pillar] == ["己未"]
    assert len(lichun.charts([], 8)) == 0
    with pytest.raises(lichun.InputError, match="2 values for 1 births"):
        lichun.charts(frame["born"], [8, 9])
    with pytest.raises(lichun.InputError, match="carries a time zone"):
        lichun.charts(frame["born"].dt.replace_time_zone("UTC"), 8)


@given(
    st.datetimes(datetime(1950, 1, 1), datetime(2030, 1, 1)),
    st.floats(-180, 180),
    st.sampled_from(["mean", "apparent", "standard", "clock"]),
)
def test_year_and_month_depend_on_the_instant_alone(moment, longitude, basis):
    here = lichun.chart(moment, "UTC")
    there = lichun.chart(moment + timedelta(hours=9), 9, longitude=longitude, time_basis=basis)
    assert (here.year_pillar, here.month_pillar) == (there.year_pillar, there.month_pillar)
    lead = there.solar_clock - there.wall_clock.replace(tzinfo=None)
    assert abs(lead) <= timedelta(hours=12, minutes=17)


def test_a_large_array_gives_what_its_births_give_one_by_one():
    """Large arrays take other paths: bucket tables, and a sample of the zone names."""
    random = np.random.default_rng(3)
    born = random.integers(-1e9, 2e9, 5_000).astype("M8[s]")
    tz = random.choice(["Asia/Seoul", "Europe/London", "8"], len(born)).astype("U20")
    tz[[1, 2]] = "America/Lima", "UTC"
    charts = lichun.charts(born, tz, sex="female")
    for row in range(60):
        single = lichun.charts([born[row].item()], [str(tz[row])], sex="female")
        for name in vars(single).keys() - {"places"}:
            assert getattr(charts, name)[row] == getattr(single, name)[0]
    with pytest.raises(lichun.InputError, match="Birth 5000: The year 1066"):
        lichun.charts(np.append(born, np.datetime64("1066-10-14")), "UTC")
