"""Against four other programs, over 2024-2026: a seeded sample, and every day when slow."""

import random
from datetime import date, datetime, time
from functools import cache
from itertools import pairwise

import cnlunar
import pytest
import vnlunar
from lunar_python import Solar
from tyme4py.solar import SolarDay

from lichun.calendars.day_marks.records import day_almanac


@cache
def three_years(calendar, lang):
    return day_almanac("2024-01-01", "2026-12-31", calendar, lang=lang)


@pytest.fixture(params=["sample", pytest.param("all", marks=pytest.mark.slow)])
def days(request):
    def chosen(calendar="china", lang="zh-Hans"):
        every = three_years(calendar, lang)
        if request.param == "all":
            return every
        # The edges of seasons and solar months are where rules go wrong.
        pairs = pairwise(every[365:732])
        edges = [
            day
            for a, b in pairs
            if (a.seasons, a.month_pillar) != (b.seasons, b.month_pillar)
            for day in (a, b)
        ]
        return edges + random.Random(12).sample(every, 30)

    return chosen


def parts(day):
    return day.date.year, day.date.month, day.date.day


def test_lunar_python(days):
    for day in days():
        peer = Solar.fromYmd(*parts(day)).getLunar()
        assert (day.officer, day.spirit, day.yellow_path, day.mansion) == (
            peer.getZhiXing(),
            peer.getDayTianShen(),
            peer.getDayTianShenType() == "黄道",
            peer.getXiu(),
        )
        assert (day.clash, day.sha) == (peer.getDayChongShengXiao(), peer.getDaySha())
        gods = peer.getDayPositionXiDesc(), peer.getDayPositionCaiDesc()
        assert [day.joy_god, day.wealth_god] == [god.removeprefix("正") for god in gods]
        assert (day.suitable or ["无"], day.unsuitable or ["无"]) == (
            peer.getDayYi(),
            peer.getDayJi(),
        )
        spans = [span.getName() for span in (peer.getFu(), peer.getShuJiu()) if span]
        spans += [name for name in peer.getOtherFestivals() if name in ("春社", "秋社")]
        assert {name for name in day.seasons if "梅" not in name} == set(spans)
        assert "初二三"[(day.pentad_number - 1) % 3] == peer.getHou()[-2]
        fasts = peer.getFoto()
        assert (day.fast_2, day.fast_6) == (fasts.isDayZhaiShuoWang(), fasts.isDayZhaiSix())
        # It gives a short month only nine.
        assert day.fast_10 == fasts.isDayZhaiTen() or day.lunar_day == 27


def test_tyme4py(days):
    variants = {"大雨行时": "大雨时行", "菊有黄花": "菊有黄华", "雉始雊": "雉雊", "鸡始乳": "鸡乳"}
    for day in days():
        solar = SolarDay.from_ymd(*parts(day))
        peer = solar.get_sixty_cycle_day()
        marks = peer.get_duty(), peer.get_twelve_star(), peer.get_twenty_eight_star()
        assert [day.officer, day.spirit, day.mansion] == [mark.get_name() for mark in marks]
        stem, branch = (
            peer.get_sixty_cycle().get_heaven_stem(),
            peer.get_sixty_cycle().get_earth_branch(),
        )
        ways = stem.get_joy_direction(), stem.get_wealth_direction(), branch.get_ominous()
        assert [day.joy_god, day.wealth_god, day.sha] == [way.get_name() for way in ways]
        assert day.star == str(peer.get_nine_star())[:2]
        pentad = solar.get_phenology().get_name()
        assert day.pentad == variants.get(pentad, pentad)
        spans = [span.get_name() for span in (solar.get_dog_day(), solar.get_nine_day()) if span]
        if (rain := solar.get_plum_rain_day()) and rain.get_day_index() == 0:
            spans.append(rain.get_name())
        assert {name for name in day.seasons if "社" not in name} == set(spans)


def test_lucky_hours_of_all_twelve_branches():
    for day in three_years("china", "zh-Hans")[:12]:
        hours = Solar.fromYmd(*parts(day)).getLunar().getTimes()[:12]
        assert day.lucky_hours == [h.getZhi() for h in hours if h.getTianShenType() == "黄道"]


def test_cnlunar(days):
    for day in days():
        peer = cnlunar.Lunar(datetime.combine(day.date, time(12)), godType="8char")
        officer, spirit, _ = peer.get_today12DayOfficer()
        # It has other names for two spirits.
        spirit = {"金贵": "金匮", "元武": "玄武"}.get(spirit, spirit)
        assert (day.officer, day.spirit) == (officer, spirit)
        assert (day.mansion, day.clash) == (peer.get_the28Stars()[0], peer.chineseZodiacClash[-1])
        gods = [god[2:].removeprefix("正") for god in peer.get_luckyGodsDirection()[:2]]
        assert [day.joy_god, day.wealth_god] == gods


def test_vnlunar(days):
    for day in days("vietnam", "vi"):
        peer = vnlunar.get_full_info(*reversed(parts(day)))
        assert (day.officer, day.spirit, day.yellow_path) == (
            peer["12_stars"]["name"],
            peer["12_gods"]["name"],
            peer["day_type"]["good"],
        )
        assert day.lucky_hours == [hour.split()[0] for hour in peer["auspicious_hours"].split(", ")]
        gods = peer["god_directions"]
        assert (day.joy_god, day.wealth_god) == (gods["joy_god"], gods["wealth_god"])


def test_a_short_month_has_ten_fast_days_too():
    short, full = (
        day_almanac(date(2026, 3, 19), date(2026, 4, 16)),
        day_almanac(date(2026, 2, 17), date(2026, 3, 18)),
    )
    assert [day.lunar_day for day in short + full if day.fast_2] == [1, 15] * 2
    common = [1, 8, 14, 15, 18, 23, 24]
    assert [day.lunar_day for day in short if day.fast_10] == [*common, 27, 28, 29]
    assert [day.lunar_day for day in full if day.fast_10] == [*common, 28, 29, 30]
    assert [day.lunar_day for day in short if day.fast_6] == [8, 14, 15, 23, 28, 29]
    assert [day.lunar_day for day in full if day.fast_6] == [8, 14, 15, 23, 29, 30]
