from datetime import UTC, datetime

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
    ],
)
def test_impossible_charts_are_refused(pillars, words):
    with pytest.raises(lichun.InputError, match=words):
        find(pillars, range(1900, 2000))
