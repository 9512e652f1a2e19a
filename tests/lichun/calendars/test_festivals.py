from datetime import UTC, date, datetime, timedelta
from functools import cache

import holidays
import pytest
from lunar_python import Solar

from lichun.calendars.almanac import COMPUTED, Almanac
from lichun.calendars.festivals import FESTIVALS, festivals_of_years
from lichun.calendars.lunisolar import Calendar
from lichun.locales.festivals import festival_names
from lichun.locales.languages import Language

YEARS = range(2007, 2041)


@cache
def dates(calendar, years=YEARS, zone=None):
    by_key = {}
    for festival in festivals_of_years(COMPUTED, Calendar.named(calendar, zone), years):
        by_key.setdefault(festival.key, []).append(festival.day)
    return by_key


def lunar_of(day):
    return Solar.fromYmd(day.year, day.month, day.day).getLunar()


@pytest.mark.parametrize(
    ("country", "calendar", "key", "name"),
    [
        ("CN", "china", "zhongqiu", "Mid-Autumn Festival"),
        ("HK", "china", "chongyang", "Double Ninth Festival"),
        ("HK", "china", "fodan", "The Buddha's Birthday"),
        ("TW", "china", "chuxi", "Chinese New Year's Eve"),
        ("TW", "china", "duanwu", "Dragon Boat Festival"),
        ("TW", "china", "qingming", "Tomb-Sweeping Day"),
        ("KR", "korea", "seollal", "Korean New Year"),
        ("KR", "korea", "seotdal-geumeum", "The day preceding Korean New Year"),
        ("KR", "korea", "chopail", "Buddha's Birthday"),
        ("KR", "korea", "chuseok", "Chuseok"),
        ("VN", "vietnam", "tet", "Lunar New Year"),
        ("VN", "vietnam", "giao-thua", "Lunar New Year's Eve"),
        ("VN", "vietnam", "hung-vuong", "Hung Kings' Commemoration Day"),
        ("JP", "japan", "shunbun", "Vernal Equinox Day"),
        ("JP", "japan", "shubun", "Autumnal Equinox Day"),
        ("JP", "japan", "tango", "Children's Day"),
    ],
)
def test_dates_match_the_holidays_package(country, calendar, key, name):
    categories = holidays.country_holidays(country).supported_categories
    listed = holidays.country_holidays(
        country, years=YEARS, language="en_US", categories=categories
    )
    theirs = set(listed.get_named(name, lookup="exact"))
    # Some became days off only lately, and Hong Kong lists a substitute in a Sunday's place.
    years = {day.year for day in theirs}
    assert len(years) >= 25
    assert {day for day in dates(calendar)[key] if day.year in years} <= theirs


@pytest.mark.parametrize(
    ("key", "name"),
    [
        *[("chunjie", "春节"), ("yuanxiao", "元宵节"), ("longtaitou", "龙头节")],
        *[("shangsi", "上巳节"), ("qixi", "七夕节"), ("zhongyuan", "中元节")],
        *[("hanyi", "寒衣节"), ("xiayuan", "下元节"), ("laba", "腊八节")],
        *[("chuxi", "除夕"), ("dongzhi", "冬至")],
    ],
)
def test_chinas_dates_match_lunar_python(key, name):
    # 2023 has a leap month 2, which must not repeat Longtaitou.
    days = dates("china", range(2022, 2026))[key]
    assert len(days) == 4
    for lunar in map(lunar_of, days):
        assert name in [*lunar.getFestivals(), *lunar.getOtherFestivals(), lunar.getJieQi()]


@pytest.mark.parametrize(
    ("key", "name"), [("chobok", "初伏"), ("jungbok", "中伏"), ("malbok", "末伏")]
)
def test_the_dog_days_match_lunar_python(key, name):
    # Korea's are China's in these years. In 2023 the solstice itself is a 庚 day.
    periods = [lunar_of(day).getFu() for day in dates("korea", range(2023, 2026))[key]]
    assert [(period.getName(), period.getIndex()) for period in periods] == [(name, 1)] * 3


def test_hansik_is_105_days_after_the_solstice_before_it():
    solstices = [date(2023, 12, 22), date(2024, 12, 21), date(2025, 12, 22)]
    assert dates("korea", range(2024, 2027))["hansik"] == [d + timedelta(105) for d in solstices]


def test_japan_keeps_each_festival_by_its_own_rule():
    # In 2021 Risshun fell at 23:59 on February 3, so Setsubun was on the 2nd.
    expected = {
        "setsubun": date(2021, 2, 2),
        "haru-higan-iri": date(2021, 3, 17),
        "hachijuhachiya": date(2021, 5, 1),
        "tanabata": date(2021, 7, 7),
        "nihyakutoka": date(2021, 8, 31),
        "jugoya": date(2021, 9, 21),
        "jusanya": date(2021, 10, 18),
        "omisoka": date(2021, 12, 31),
    }
    assert {key: dates("japan", range(2021, 2022))[key][0] for key in expected} == expected


def test_a_term_is_dated_at_the_calendars_meridian():
    # The solstice of 2021-12-21 was at 15:59 UTC.
    year = range(2021, 2022)
    assert dates("china", year)["dongzhi"] == [date(2021, 12, 21)]
    assert dates("korea", year)["dongji"] == [date(2021, 12, 22)]
    assert dates("local", year, "Australia/Sydney")["dongzhi"] == [date(2021, 12, 22)]


def test_a_festival_on_an_uncertain_day_is_flagged():
    festivals = festivals_of_years(COMPUTED, Calendar.named("china"), range(2057, 2058))
    assert [festival.key for festival in festivals if festival.uncertain] == ["chongyang"]
    # The solstice of 2095 is within a minute of Korean midnight, and Hansik counts from it.
    festivals = festivals_of_years(COMPUTED, Calendar.named("korea"), range(2095, 2097))
    assert [festival.key for festival in festivals if festival.uncertain] == ["dongji", "hansik"]


@pytest.mark.parametrize("language", Language)
def test_every_festival_has_a_name_of_its_own_in_its_calendar(language):
    titles = festival_names(language)
    assert set(titles) == {key for rules in FESTIVALS.values() for key in rules}
    for rules in FESTIVALS.values():
        assert len({titles[key] for key in rules} - {""}) == len(rules)


@pytest.mark.parametrize(
    ("late_s", "day", "uncertain"),
    [(-11, 20, False), (-9, 20, True), (9, 21, True), (11, 21, False)],
)
def test_a_term_near_midnight_keeps_its_computed_date(late_s, day, uncertain):
    """The margin in 2030 is 10 s. The solstice is moved to either side of a midnight."""

    class Moved(Almanac):
        def terms_s(self, years):
            terms_s = COMPUTED.terms_s(years)
            terms_s[47] = datetime(2030, 12, 21, tzinfo=UTC).timestamp() + late_s
            return terms_s

        def months(self, *_):
            return []

    found = festivals_of_years(Moved(), Calendar.named("local", "UTC"), range(2030, 2031))
    assert (found[-1].key, found[-1].day.day, found[-1].uncertain) == ("dongzhi", day, uncertain)
