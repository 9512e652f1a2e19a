"""The wheel against `lunar-python`, whose times are China's."""

import re
from datetime import datetime, timedelta
from itertools import pairwise
from math import atan2, degrees, hypot

import pytest
from lunar_python import Lunar, LunarYear

from lichun.locales.languages import Language
from service import questions
from service.web.pages import shapes
from service.web.pages.today import Today
from service.web.pages.wheel import Wheel
from service.web.pages.wording import wording


def wheel_of(day, calendar="china", tz=None, language=Language.ZH_HANS):
    calendar, zone = questions.place(calendar, tz)
    noon = datetime.fromisoformat(f"{day}T12:00").replace(tzinfo=zone.tzinfo)
    return Wheel(Today.at(noon, calendar, zone), wording(language))


def clock(solar):
    return datetime.fromisoformat(solar.toYmdHms())


def term_clock(year, name):
    return clock(Lunar.fromYmd(year, 6, 1).getJieQiTable()[name])


def angle(year, moment):
    first, last = term_clock(year, "立春"), term_clock(year + 1, "立春")
    return pytest.approx(360 * (moment - first) / (last - first), abs=0.02)


def bearing(x, y):
    return degrees(atan2(x, -y)) % 360


def text(sector):
    return "".join(sector.label.lines)


@pytest.mark.parametrize(("year", "leap_name"), [(2025, "闰六月"), (2028, "闰五月")])
def test_terms_the_leap_month_and_today_stand_at_their_times(year, leap_name):
    wheel = wheel_of(f"{year}-07-30")
    # That table's 冬至 is the one before the year.
    for sector in wheel.terms[:21]:
        assert sector.start == angle(year, term_clock(year, text(sector)))
    number = -LunarYear.fromYear(year).getLeapMonth()
    first_day = clock(Lunar.fromYmd(year, number, 1).getSolar())
    length = timedelta(LunarYear.fromYear(year).getMonth(number).getDayCount())
    [leap] = [sector for sector in wheel.months if sector.tone == "leap"]
    assert text(leap) == leap_name
    assert (leap.start, leap.end) == (angle(year, first_day), angle(year, first_day + length))
    assert wheel.hand == angle(year, datetime(year, 7, 30, 12))


@pytest.mark.parametrize("day", ["2025-02-03", "2025-02-04", "2026-01-01", "2034-01-05"])
@pytest.mark.parametrize("tz", ["Pacific/Kiritimati", "America/Los_Angeles"])
def test_each_ring_closes_and_the_hand_is_in_its_current_sector(day, tz):
    wheel = wheel_of(day, tz=tz)
    assert len(wheel.terms) == 24
    for ring in (wheel.terms, wheel.months):
        assert (ring[0].start, ring[-1].end) == (0, 360)
        assert all(one.end == after.start for one, after in pairwise(ring))
        [current] = [sector for sector in ring if sector.is_current]
        assert current.start <= wheel.hand <= current.end


@pytest.mark.parametrize("language", Language)
def test_paths_and_labels_are_drawn_at_their_angles(language):
    wheel = wheel_of("2025-07-30", language=language)
    for sector in wheel.terms[1:-1] + wheel.months[1:-1]:
        numbers = [float(number) for number in re.findall(r"-?[\d.]+", sector.path)]
        start, outer, end, inner = numbers[:2], numbers[2], numbers[7:9], numbers[11]
        assert bearing(*start) == pytest.approx(sector.start, abs=0.01)
        assert bearing(*end) == pytest.approx(sector.end, abs=0.01)
        assert sector.start < bearing(sector.label.x, sector.label.y) < sector.end
        assert inner < hypot(sector.label.x, sector.label.y) < outer
        assert abs(sector.label.rotation) <= 90


def test_the_leap_month_follows_the_calendar():
    """In 2012 China repeated month 4 and Korea month 3."""
    leaps = {
        calendar: [text(m) for m in wheel_of("2012-06-01", calendar).months if m.tone == "leap"]
        for calendar in ("china", "korea")
    }
    assert leaps == {"china": ["闰四月"], "korea": ["闰三月"]}


@pytest.mark.parametrize(
    ("phase", "limb_on_right", "terminator_on_right"),
    [(0.125, True, True), (0.375, True, False), (0.625, False, True), (0.875, False, False)],
)
def test_the_moon_waxes_on_the_right(phase, limb_on_right, terminator_on_right):
    limb, terminator = (arc.split() for arc in shapes.lit_moon(10, phase).split("A")[1:])
    # A clockwise arc passes on the right going down, and on the left going up.
    assert (limb[4] == "1", terminator[4] == "0") == (limb_on_right, terminator_on_right)
    assert float(terminator[0]) == pytest.approx(10 / 2**0.5, abs=0.01)
