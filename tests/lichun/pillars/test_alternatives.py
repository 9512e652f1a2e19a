import pytest

import lichun

NEW_YORK = "America/New_York"
CASES = [
    # Lichun 2024 was at 16:27:07, and Jingzhe on March 5 at 10:22:45.
    ("2024-02-04 16:26", "+08:00", {}, ["near_term later year 甲辰 month 丙寅"]),
    ("2024-02-04 16:28", "+08:00", {}, ["near_term earlier year 癸卯 month 乙丑"]),
    ("2024-03-05", "+08:00", {}, ["near_term earlier month 丙寅"]),
    ("2024-03-05 10:30", "+08:00", {}, []),
    # 1990-05-12 is a 丁丑 day, whose hours run from 庚子.
    ("1990-05-12 15:00", "+08:00", {"longitude": 119.75}, ["near_hour later hour 戊申"]),
    ("1990-05-12 15:00", "+08:00", {"longitude": 120.25}, ["near_hour earlier hour 丁未"]),
    ("1990-05-12 about 15:59", "+08:00", {}, ["approximate_time earlier hour 丁未"]),
    ("1990-05-12 about 16:00", "+08:00", {}, ["approximate_time later hour 己酉"]),
    (
        *("2024-03-05 about 11:20", "+08:00", {}),
        ["approximate_time earlier month 丙寅", "approximate_time earlier hour 丁巳"],
    ),
    ("2024-03-05 about 11:25", "+08:00", {}, ["approximate_time earlier hour 丁巳"]),
    (
        *("1990-05-12 23:30", "+08:00", {}),
        ["late_zi split day 丁丑", "late_zi same-day day 丁丑 hour 庚子"],
    ),
    (
        *("1990-05-12 23:59:59", "+08:00", {}),
        ["late_zi split day 丁丑", "late_zi same-day day 丁丑 hour 庚子"],
    ),
    ("2024-11-03 01:30", NEW_YORK, {}, ["repeated_time -05:00 hour 己丑"]),
    ("2024-11-03 01:30", NEW_YORK, {"time_basis": "clock"}, []),
    # At 85°W the Sun is 40 minutes behind standard time: 01:50, or 00:50.
    ("2024-03-10 02:30", NEW_YORK, {"longitude": -85}, ["skipped_time -04:00 hour 壬子"]),
    (
        *("1990-05-12 14:30", "Asia/Urumqi", {"longitude": 87.6}),
        ["two_clocks Asia/Shanghai hour 丙午"],
    ),
    ("1990-05-12 13:30", "EST", {}, ["summer_time America/New_York hour 丙午"]),
    # Moscow was on +4 all that year, which is no summer time.
    ("2012-01-12 13:30", "MSK", {"longitude": 45}, []),
    ("1990-05-12 12:30-05:00", "America/Denver", {}, []),
    ("1990-05-12 13:30-05:00", "America/Denver", {}, ["other_offset America/Denver hour 丙午"]),
    ("1990-05-12 12:00", "-05:00", {"longitude": 75}, ["far_longitude -75° hour 丙午"]),
    # Vietnam's New Year was on January 21, and China's on February 20.
    (
        *("1985-01-01", "UTC", {"lunar": True}),
        ["other_calendar vietnam year 甲子 month 丁丑 day 庚申"],
    ),
]


@pytest.mark.parametrize(("born", "tz", "options", "expected"), CASES)
def test_the_other_pillars(born, tz, options, expected):
    assert [
        " ".join([other.cause, other.choice, *(f"{k} {v}" for k, v in other.pillars.items())])
        for other in lichun.chart(born, tz, **options).alternatives
    ] == expected


@pytest.mark.parametrize(("second", "differs"), [(29, False), (30, True)])
def test_the_later_of_a_repeated_time_is_read_to_the_second(second, differs):
    """The Sun there is 5:30:30 behind UT, so the later 01:30:30 is at 01:00, when 丑 begins."""
    chart = lichun.chart(f"2024-11-03 01:30:{second}", NEW_YORK, longitude=-82.625)
    assert ("repeated_time" in [other.cause for other in chart.alternatives]) == differs
