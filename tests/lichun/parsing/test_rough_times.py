"""Expected values are written out from each language's usage."""

import re

import pytest

from lichun.errors import InputError
from lichun.parsing import parse_when
from lichun.parsing.precision import Precision
from lichun.parsing.text import fold
from lichun.parsing.times import NO_TIME, read_time


def cases(text):
    return [case.strip() for case in re.split(r"[|\n]", text) if case.strip()]


def clock(text):
    time = read_time(fold(text), text)
    return "{:02}:{:02}".format(*divmod(time.second // 60, 60)), time.approximate


ABOUT_THREE = """
    about 3 pm | around 3pm | approx. 15:00 | 15:00 (approx) | ~15:00 | 3pm-ish | 3ish pm | c. 3 pm
    3 pm or so | 15:00? | just after 3 pm | roughly 3 in the afternoon | maybe 3 p.m.
    下午3点左右 | 下午三点多 | 大约下午3点 | 下午大概三點 | 15时许 | 下午3点多钟
    约15:00 | 下午3点前后
    15時すぎ | 15時過ぎ | 午後3時頃 | 午後3時ごろ | 15時くらい | だいたい15時 | 15時前後
    오후 3시 무렵 | 오후 3시경 | 오후 세 시쯤 | 약 15시 | 오후 3시 전후 | 대략 15:00
    오후 3시 넘어서
    khoảng 3 giờ chiều | tầm 15h | hơn 3h chiều | chừng 15 giờ | khoảng 3h buổi chiều
    2-4 pm | 2pm to 4pm | between 2 and 4 pm | 14:00-16:00 | 14:00~15:59 | 14-16 | 下午2-4点
    下午两点到四点之间 | 14時から16時 | 午後2時〜4時 | 오후 2시~4시 | 14시에서 16시 사이
    từ 14h đến 16h | 2-4h chiều | 14:30 - 15:30
"""


@pytest.mark.parametrize("text", cases(ABOUT_THREE))
def test_a_rough_time_alone_and_after_a_date(text):
    assert clock(text) == ("15:00", True)
    written = parse_when(f"1990-05-25 {text}")
    assert (written.day, written.second, written.approximate) == (25, 15 * 3600, True)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        *((t, "14:59") for t in cases("just before 3 pm|下午快3点|15時前|오후 3시 직전|gần 15h")),
        *((t, "12:00") for t in cases("11-1 pm|上午11点到下午1点|11:00-13:00|around noon")),
        *((t, "00:00") for t in cases("23:00-01:00|23-1|23:00~00:59")),
        *((t, "23:30") for t in cases("23:00-00:00|23-24点|晚上11-12点")),
        ("凌晨三四点", "03:30"),
        ("09:00-11:00", "10:00"),
        ("09:00-10:30", "09:45"),
        ("7-9h tối", "20:00"),
    ],
)
def test_ranges_and_times_just_before_an_hour(text, expected):
    assert clock(text) == (expected, True)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        *((t, "15:00") for t in cases("3 pm|at 3 pm sharp|下午3点整|15時ちょうど|오후 3시 정각")),
        *((t, "14:50") for t in cases("ten to 3 pm|下午3点差10分|오후 3시 10분 전|15 giờ kém 10")),
        *((t, "15:15") for t in cases("a quarter past 3 pm|下午3点过15分|3:15 afternoon")),
        ("half past 3 in the morning", "03:30"),
        ("ten to 12 in the morning", "11:50"),
        ("14:30-04:00", "14:30"),
    ],
)
def test_an_exact_time_is_not_rough(text, expected):
    assert clock(text) == (expected, False)


def test_a_rough_double_hour():
    assert read_time("午时左右", "") == (12 * 3600, Precision.NAMED_HOUR, None, True)


@pytest.mark.parametrize(
    "text", cases("记不清|吉|忘記了|覚えていない|기억 안 남|không nhớ rõ|no idea")
)
def test_words_for_no_time(text):
    assert read_time(fold(text), text) == NO_TIME


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        *((t, "over two hours") for t in cases("14:00~16:01|9am-5pm|上午8-11点|晚上11点到1点")),
        *((t, "Cannot read") for t in cases("about|after 3 pm|3時10分前|afternoon")),
        ("around midnight", "start of the day"),
        ("just before 00:00", "that date or the next"),
        ("14-30", "No day has"),
        ("=TIME(14,30,0)", "formula with no saved value"),
    ],
)
def test_what_is_too_rough_is_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        clock(text)
