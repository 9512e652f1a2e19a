from datetime import UTC, datetime, timedelta

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lichun
from lichun.calendars.almanac import COMPUTED
from lichun.choices import LateZiSchool, TimeBasis
from lichun.pillars.search import find_spans
from lichun.pillars.spelling import parse_pillar
from lichun.zones.zone import parse_zone
from tests.support.needs import CASES, read_csv


def find(pillars, years, tz="Asia/Shanghai", *options):
    return find_spans(
        COMPUTED, list(map(parse_pillar, pillars.split())), years, parse_zone(tz), *options
    )


def spans_as_text(spans):
    return [
        (f"{s.start.local:%m-%d %H:%M}", f"{s.end.local:%m-%d %H:%M}", " ".join(s.schools))
        for s in spans
    ]


def test_each_school_has_its_own_zi_hour():
    assert spans_as_text(find("戊辰 壬戌 辛酉 戊子", range(1988, 1989))) == [
        ("11-01 23:00", "11-02 01:00", "next-day"),
        ("11-02 00:00", "11-02 01:00", "split same-day"),
        ("11-02 23:00", "11-03 00:00", "same-day"),
    ]
    split = find("戊辰 壬戌 辛酉 庚子", range(1988, 1989))
    assert spans_as_text(split) == [("11-02 23:00", "11-03 00:00", "split")]


def test_a_term_cuts_a_span_short():
    (span,) = find("乙巳 戊子 己卯 壬申", range(2000, 2051))
    assert (f"{span.start.local:%F %T}", f"{span.end.local:%T}") == (
        "2026-01-05 15:00:00",
        "16:23:09",
    )


# No clock ever showed the skipped time, so no span has its pillars.
REAL_TIMES = [case for case in read_csv(CASES / "charts.csv") if case["warning"] != "skipped_time"]


@pytest.mark.parametrize("case", REAL_TIMES, ids=lambda case: case["case"])
def test_each_worked_case_is_found(case):
    born = datetime.fromisoformat(case["born_utc"])
    spans = find(
        " ".join(case[f"{name}_pillar"] for name in ("year", "month", "day", "hour")),
        range(born.year - 1, born.year + 2),
        case["tz"],
        float(case["longitude"]) if case["longitude"] else None,
        TimeBasis(case["time_basis"]) if case["time_basis"] else None,
        [LateZiSchool(case["late_zi"] or "next-day")],
    )
    assert any(span.start.seconds <= born.timestamp() < span.end.seconds for span in spans)


@settings(max_examples=40)
@given(st.integers(0, 10**9), st.sampled_from(TimeBasis), st.sampled_from(LateZiSchool))
def test_a_span_has_the_pillars_from_end_to_end_and_no_further(seconds, basis, school):
    def pillars(at_s):
        moment = datetime.fromtimestamp(at_s, UTC)
        options = {"longitude": -74.0, "time_basis": basis, "late_zi": school}
        return str(lichun.chart(moment, "America/New_York", **options))

    wanted = pillars(seconds)
    spans = find(wanted, range(1969, 2003), "America/New_York", -74.0, basis, [school])
    (span,) = [span for span in spans if span.start.seconds <= seconds < span.end.seconds]
    assert pillars(span.start.seconds + 1) == pillars(span.end.seconds - 1) == wanted
    assert wanted not in (pillars(span.start.seconds - 1), pillars(span.end.seconds + 1))


@pytest.mark.parametrize(
    ("text", "pillar"),
    [
        ("jiazi", "甲子"),
        ("庚午年", "庚午"),
        ("Wù-Wǔ", "戊午"),
        ("Giáp Tý", "甲子"),
        ("dinh ty", "丁巳"),
        ("임신", "壬申"),
    ],
)
def test_pillars_in_other_scripts(text, pillar):
    assert str(parse_pillar(text)) == pillar


@pytest.mark.parametrize(
    ("pillars", "words"),
    [
        ("甲丑 丙寅 甲子 甲子", "no pillar"),
        ("甲子 甲寅 甲子 甲子", "did you mean 丙寅"),
        ("甲子 丙寅 甲子 甲午", "did you mean 庚午"),
        ("甲子 丙寅 甲子 壬午", "did you mean 庚午"),
        ("甲子 丙寅 甲子 戊子", "did you mean 甲子"),
    ],
)
def test_impossible_charts_are_refused(pillars, words):
    with pytest.raises(lichun.InputError, match=words):
        find(pillars, range(1900, 2000))


@pytest.mark.parametrize(
    ("born", "tz", "longitude", "basis"),
    [
        ("1990-11-03 12:30", "Asia/Shanghai", 104.07, "apparent"),
        ("1890-06-15 09:30", "Asia/Shanghai", 104.07, "clock"),
        ("1890-06-15 09:30", "Asia/Shanghai", None, "clock"),
        ("1988-07-01 09:30", "Asia/Seoul", 127.0, "standard"),
        ("2020-03-08 01:30", "America/New_York", -74.0, "clock"),
        ("2020-11-01 01:30", "America/New_York", None, "clock"),
        ("2026-02-04 04:30", "Asia/Shanghai", None, "clock"),
        ("2026-02-04 03:30", "Asia/Shanghai", None, "clock"),
    ],
)
def test_a_span_ends_at_the_second_where_the_chart_changes(born, tz, longitude, basis):
    def chart(when):
        return lichun.chart(when, tz, longitude=longitude, time_basis=basis)

    ours, year = chart(born), int(born[:4])
    [span] = find(str(ours), range(year, year + 1), tz, longitude, TimeBasis(basis))
    start, end, second = span.start.local, span.end.local, timedelta(seconds=1)
    if not span.start.zone.fixed_s:
        start, end = span.start.utc, span.end.utc
    edges = (start - second, start + second, end - second, end + second)
    assert [str(chart(when)) == str(ours) for when in edges] == [False, True, True, False]


def test_the_years_searched_end_at_the_zones_own_midnight():
    pillars, options = "乙巳 戊子 乙亥 丙子", (None, None, [LateZiSchool.NEXT_DAY])
    spans = [find(pillars, range(year, year + 1), "Asia/Seoul", *options) for year in (2025, 2026)]
    assert list(map(spans_as_text, spans)) == [
        [("12-31 23:00", "01-01 00:00", "next-day")],
        [("01-01 00:00", "01-01 01:00", "next-day")],
    ]


def test_a_search_by_the_sun_needs_a_longitude():
    with pytest.raises(lichun.InputError, match="needs a longitude"):
        find("乙巳 戊子 乙亥 丙子", range(2026, 2027), "Asia/Seoul", None, TimeBasis.MEAN)


def test_a_longitude_moves_no_span_on_the_clock_once_there_is_standard_time():
    """The clocks changed on March 8, in the same solar month."""
    for day in ("03-06", "03-10"):
        pillars = str(lichun.chart(f"2020-{day} 12:00", "America/New_York", time_basis="clock"))
        spans = find(pillars, range(2020, 2021), "America/New_York", -80.0, TimeBasis.CLOCK)
        assert [span[:2] for span in spans_as_text(spans)] == [(f"{day} 11:00", f"{day} 13:00")]
        assert spans[0].start.zone.name == "America/New_York"


def test_an_hour_that_ends_as_the_years_begin_is_not_in_them():
    chart = lichun.chart("1989-12-31 23:30", 8, late_zi="split")
    pillars = list(chart.pillars.values())
    found = [find_spans(COMPUTED, pillars, range(y, y + 1), chart.zone) for y in (1989, 1990)]
    assert [len(spans) for spans in found] == [1, 0]
