"""What one word of a birth means."""

import math

from lichun.choices import UNSET, CalendarName, LateZiSchool, Sex
from lichun.pillars import words
from lichun.pillars.words import LUNAR, LUNAR_LEAP, SOLAR


def meanings(read, texts):
    return [read(text) for text in texts.split("|")]


def test_lunar_and_gregorian_columns_answer_opposite_questions():
    said = "|yes|no|음력|양력|윤달"
    assert meanings(words.lunar, said) == [UNSET, LUNAR, SOLAR, LUNAR, SOLAR, LUNAR_LEAP]
    assert meanings(words.solar, said) == [UNSET, SOLAR, LUNAR, LUNAR, SOLAR, LUNAR_LEAP]
    assert len({UNSET, LUNAR, SOLAR, LUNAR_LEAP}) == 4


def test_leap():
    assert meanings(words.leap, "|yes|no|윤달|평달|平月|음력") == [UNSET, 1, 0, 1, 0, 0, 0]


def test_a_calendar_column_may_say_lunar():
    korea = CalendarName.KOREA.code
    assert meanings(words.calendar, "|Korea|음력|solar") == [UNSET, korea, LUNAR, SOLAR]
    assert meanings(words.calendar_hint, "|yes|음력") == [UNSET, UNSET, korea]


def test_blank_words_say_nothing():
    assert meanings(words.sex, "|other|男|F") == [UNSET, UNSET, Sex.MALE.code, Sex.FEMALE.code]
    schools = [words.choice(text, LateZiSchool) for text in ("n/a", "Split")]
    assert schools == [UNSET, LateZiSchool.SPLIT.code]
    assert math.isnan(words.longitude("n/a")) and words.longitude("74W") == -74
    assert words.zone("n/a") is None


def test_a_zone_loses_its_guard_and_its_invisible_marks():
    zones = meanings(words.zone, '="-05:00"|\u200eAsia/Seoul|America/New\u00a0York')
    assert [zone.name for zone in zones] == ["-05:00", "Asia/Seoul", "America/New_York"]
