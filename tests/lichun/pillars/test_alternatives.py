"""The expected pillars are counted by hand, from the hour's and the month's place in the cycle."""

import pytest

import lichun
from lichun.pillars.alternatives import alternatives

NEW_YORK = {"tz": "America/New_York"}
CHINA = {"tz": "Asia/Shanghai"}


def others(born, warning, **options):
    chart = lichun.chart(born, **options)
    assert warning in chart.warnings
    found = [each.pillars for each in alternatives(chart) if each.warning == warning]
    return [{at: str(pillar) for at, pillar in pillars.items()} for pillars in found]


@pytest.mark.parametrize(
    ("born", "expected"),
    [
        # Lichun of 2024 was at 16:27 in Beijing, and Jingzhe on 5 March at 10:23.
        ("2024-02-04 16:26", {"year": "甲辰", "month": "丙寅"}),
        ("2024-02-04 16:28", {"year": "癸卯", "month": "乙丑"}),
        ("2024-02-04", {"year": "甲辰", "month": "丙寅"}),
        ("2024-03-05 10:22", {"month": "丁卯"}),
        ("2024-03-05 10:24", {"month": "丙寅"}),
    ],
)
def test_across_a_term_the_month_differs_and_across_lichun_the_year(born, expected):
    assert others(born, "near_term", **CHINA) == [expected]


# 2000-01-07 was a 甲子 day, so its hours run 甲子, 乙丑 … and 2000-01-08 was 乙丑.
@pytest.mark.parametrize(
    ("born", "warning", "options", "expected"),
    [
        ("2000-01-07 13:04", "near_hour", CHINA | {"longitude": 119}, [{"hour": "庚午"}]),
        ("2000-01-07 13:03", "near_hour", CHINA | {"longitude": 119}, [{"hour": "辛未"}]),
        (
            *("2000-01-07 23:03", "near_hour", CHINA | {"longitude": 119}),
            [{"day": "乙丑", "hour": "丙子"}],
        ),
        (
            *("2000-01-07 23:03", "near_hour", CHINA | {"longitude": 119, "late_zi": "split"}),
            [{"hour": "丙子"}],
        ),
        ("2000-01-07 about 13:59", "approximate_time", CHINA, [{"hour": "庚午"}]),
        ("2000-01-07 about 14:00", "approximate_time", CHINA, [{"hour": "壬申"}]),
        ("2000-01-07 12:00", "two_clocks", {"tz": "Asia/Urumqi"}, []),
        (
            *("2000-01-07 12:00", "two_clocks", {"tz": "Asia/Urumqi", "longitude": 87.6}),
            [{"hour": "己巳"}],
        ),
        (
            *("2000-01-07 12:00+11:00", "other_offset", CHINA | {"longitude": 120}),
            [{"hour": "庚午"}],
        ),
        ("2000-01-07 12:00", "far_longitude", NEW_YORK | {"longitude": 74}, [{"hour": "庚午"}]),
        # 300 days on, 2000-11-02, is 甲子 too: 29 October was 庚申, and 2 April 庚寅.
        ("2000-10-29 01:30", "repeated_time", NEW_YORK, [{"hour": "丁丑"}]),
        ("2000-10-29 01:30", "repeated_time", NEW_YORK | {"time_basis": "clock"}, []),
        ("2000-04-02 02:30", "skipped_time", NEW_YORK, []),
        ("2000-04-02 02:30", "skipped_time", NEW_YORK | {"longitude": -65}, [{"hour": "丁丑"}]),
        # 2000-07-05 was 甲子.
        ("2000-07-05 13:30", "summer_time", {"tz": "EST"}, [{"hour": "庚午"}]),
        # 1946-06-19 was 甲子. The summer time is known for Shanghai, and not for Beijing.
        ("1946-06-19 13:30", "zone_history", CHINA | {"longitude": 116.4}, [{"hour": "辛未"}]),
    ],
)
def test_a_doubted_clock_gives_the_other_hour(born, warning, options, expected):
    assert others(born, warning, **options) == expected


def test_another_calendar_gives_the_other_day():
    # The new year of 1997 fell on 7 February (庚辰) in China, and on the 8th in Korea and Japan.
    assert others("1997-01-01", "other_calendar", lunar=True, **NEW_YORK) == [{"day": "辛巳"}]


def test_a_sure_chart_has_none():
    assert alternatives(lichun.chart("1990-05-12 14:30", "+08:00")) == []
