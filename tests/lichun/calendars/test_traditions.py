"""Every festival's date in one year. All four countries had the same lunar months in 2025."""

from datetime import date

import pytest
from lunar_python import Lunar

import lichun
from lichun.calendars.almanac import COMPUTED
from lichun.calendars.festivals import festivals_of_years
from lichun.calendars.lunisolar import Calendar

# A lunar month/day, or a Gregorian month-day.
DATES = {
    "china": """
        chunjie 1/1  yuanxiao 1/15  longtaitou 2/2  shangsi 3/3  qingming 4-4  fodan 4/8
        duanwu 5/5  qixi 7/7  zhongyuan 7/15  zhongqiu 8/15  chongyang 9/9  hanyi 10/1
        xiayuan 10/15  dongzhi 12-21  laba 12/8  xiaonian-north 12/23  xiaonian-south 12/24
        chuxi 1-28
    """,
    "korea": """
        seollal 1/1  daeboreum 1/15  samjinnal 3/3  hansik 4-5  chopail 4/8  dano 5/5  yudu 6/15
        chobok 7-20  jungbok 7-30  malbok 8-9  chilseok 7/7  baekjung 7/15  chuseok 8/15
        jungyangjeol 9/9  dongji 12-22  seotdal-geumeum 1-28
    """,
    "vietnam": """
        tet 1/1  than-tai 1/10  nguyen-tieu 1/15  han-thuc 3/3  thanh-minh 4-4  hung-vuong 3/10
        phat-dan 4/15  doan-ngo 5/5  vu-lan 7/15  trung-thu 8/15  trung-cuu 9/9  trung-thap 10/10
        ha-nguyen 10/15  ong-tao 12/23  giao-thua 1-28
    """,
    "japan": """
        shogatsu 1-1  nanakusa 1-7  kyushogatsu 1/1  setsubun 2-2  hinamatsuri 3-3
        haru-higan-iri 3-17  shunbun 3-20  hachijuhachiya 5-1  tango 5-5  tanabata 7-7  obon 8-15
        nihyakutoka 8-31  choyo 9-9  aki-higan-iri 9-20  shubun 9-23  jugoya 8/15  jusanya 9/13
        tokanya 10/10  shichigosan 11-15  toji 12-22  omisoka 12-31
    """,
}


def in_2025(written):
    if "-" in written:
        return date(2025, *map(int, written.split("-")))
    month, day = map(int, written.split("/"))
    return date.fromisoformat(Lunar.fromYmd(2025 - (month == 12), month, day).getSolar().toYmd())


WORDS = {name: text.split() for name, text in DATES.items()}
EXPECTED = {
    name: dict(zip(w[::2], map(in_2025, w[1::2]), strict=True)) for name, w in WORDS.items()
}


def test_the_festivals_of_2025():
    for name, expected in EXPECTED.items():
        found = festivals_of_years(COMPUTED, Calendar.named(name), range(2025, 2026))
        assert {festival.key: festival.day for festival in found} == expected
        assert [festival.day for festival in found] == sorted(expected.values())
        assert not any(festival.uncertain for festival in found)


def test_the_eve_is_uncertain_when_new_year_is_and_not_when_its_own_month_starts_so():
    """So far ahead, the margin is 18 minutes, and some of these New Years are within it."""
    eves = {}
    for zone in ("+00:00", "+01:00", "+02:00"):
        calendar, years = Calendar.named("local", zone), range(2560, 2600)
        openers = {m.start: m for m in COMPUTED.months(calendar, years) if m.month == 1}
        for festival in festivals_of_years(COMPUTED, calendar, years):
            if festival.key == "chuxi":
                new_year = openers[date.fromordinal(festival.day.toordinal() + 1)]
                eves[zone, festival.day] = festival.uncertain, new_year.uncertain
    assert set(eves.values()) == {(False, False), (True, True)}


def test_tet_1925_came_a_day_late():
    days = [lichun.from_lunar(1925, 1, 1, calendar=name) for name in ("china", "vietnam")]
    assert days == [date(1925, 1, 24), date(1925, 1, 25)]


@pytest.mark.parametrize(
    ("year", "leap"), [(1645, 6), (1651, 2), (1661, 7), (1727, 3), (1805, 6), (1900, 8)]
)
def test_the_leap_months_that_the_qing_almanacs_gave(year, leap):
    numbers = [(month.month, month.leap) for month in lichun.lunar_months(year)]
    assert numbers == sorted([(leap, True), *((month, False) for month in range(1, 13))])


def test_a_local_calendar_does_not_follow_the_qing_almanacs():
    """The new moon was at 16:06 UT on 1906-04-23, and Beijing's month began on the 24th."""
    assert lichun.from_lunar(1906, 4, 1, calendar="local", tz="UTC") == date(1906, 4, 23)
