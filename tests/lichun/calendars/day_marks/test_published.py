"""Against published tables and dates."""

from datetime import date, datetime, timedelta

import pytest

import lichun
from lichun.calendars.almanac import COMPUTED
from lichun.calendars.day_marks.names import mark_names
from lichun.calendars.day_marks.records import day_almanac
from lichun.calendars.day_marks.seasons import seasons_of_years
from lichun.calendars.lunisolar import Calendar
from lichun.locales.languages import Language
from tests.support.needs import reference


def in_japan(first, last=None):
    return day_almanac(first, last, "japan", lang="ja")


def seasons(calendar, first, last=None):
    years = range(first, (last or first) + 1)
    return seasons_of_years(COMPUTED, Calendar.named(calendar), years)


def test_japans_chosen_days():
    days = {str(day.date): day for day in in_japan("2013-01-01", "2026-12-31")}
    listed = {}
    for row in reference("japan-days.csv"):
        if not row["note"].startswith("tie"):
            listed.setdefault(row["name"], set()).add(row["date"])
    aliases = {"二の丑": "土用の丑の日", "社日（春）": "社日", "社日（秋）": "社日"}
    ours = {}
    for when, day in days.items():
        for name in day.special_days + day.seasons:
            ours.setdefault(aliases.get(name, name), set()).add(when)
    assert len(listed) == 6
    assert all(dates <= ours[name] for name, dates in listed.items())
    # These lists are whole, so nothing else may be marked.
    for name, first, last in [
        ("一粒万倍日", "2025", "2027"),
        ("天赦日", "2026", "2027"),
        ("三隣亡", "2026", "2026-06"),
    ]:
        assert {when for when in ours[name] if first < when < last} == listed[name]


def test_japans_day_stars():
    rows = reference("japan-day-star.csv")
    stars = [day_almanac(row["date"], calendar="japan")[0].star[0] for row in rows]
    assert stars == [row["star"] for row in rows]


def test_the_observatorys_zassetsu():
    rows = reference("japan-zassetsu-naoj.csv")
    names = {"doyo": "土用", "higan": "彼岸", "setsubun": "節分", "hachijuhachiya": "八十八夜"}
    names |= {"nyubai": "入梅", "hangesho": "半夏生", "nihyakutoka": "二百十日"}
    ours = [
        (str(season.first), name)
        for season in seasons("japan", 2011, 2026)
        for part, name in names.items()
        if part in season.key
    ]
    assert ours == sorted((row["date"], row["name"]) for row in rows)
    for row in [row for row in rows if row["time_jst"]][::8]:
        published = datetime.fromisoformat(f"{row['date']}T{row['time_jst']}+09:00")
        found = lichun.ingress(published.year, float(row["longitude"]), "Asia/Tokyo")
        assert abs(found.utc - published) <= timedelta(seconds=31)


@pytest.mark.parametrize(
    ("calendar", "lang", "column"),
    [("china", "zh-Hans", "zh_hans"), ("china", "zh-Hant", "zh_hant"), ("japan", "ja", "ja")],
)
def test_the_pentads_names_from_lichun(calendar, lang, column):
    year = day_almanac("2026-02-04", "2027-02-03", calendar, lang=lang)
    ours = list(dict.fromkeys((day.pentad_number, day.pentad) for day in year))
    assert ours == [(int(row["number"]), row[column]) for row in reference("pentad-names.csv")]


def test_the_pentads_readings():
    names, japan = mark_names(Language.JA), Calendar.named("japan").name
    readings = [names.pentad_reading(japan, number) for number in range(72)]
    assert readings == [row["ja_reading"] for row in reference("pentad-names.csv")]


def test_a_day_worked_by_hand():
    [day] = day_almanac("2026-03-17", lang="zh-Hans")
    assert (day.day_pillar, day.month_pillar, day.lunar_month, day.lunar_day) == (
        "庚寅",
        "辛卯",
        1,
        29,
    )
    assert (day.officer, day.spirit, day.mansion, day.star) == ("闭", "青龙", "室", "六白")
    assert "".join(day.lucky_hours) == "子丑辰巳未戌"
    assert (day.clash, day.sha, day.joy_god, day.wealth_god) == ("猴", "北", "西北", "东")
    [day] = in_japan("2026-03-17")
    assert (day.rokuyo, day.pentad) == ("大安", "菜虫化蝶")
    assert day.special_days == ["一粒万倍日", "寅の日", "三隣亡"]


def test_the_seasons_of_2026():
    def firsts(calendar):
        return {s.key: f"{s.first:%m-%d}" for s in seasons(calendar, 2026) if "ushi" not in s.key}

    assert firsts("korea") == {"chobok": "07-15", "jungbok": "07-25", "malbok": "08-14"}
    chinese = {"chufu": "07-15", "zhongfu": "07-25", "mofu": "08-14", "rumei": "06-11"}
    chinese |= {"chumei": "07-08", "chunshe": "03-25", "qiushe": "09-21", "jiu-1": "12-22"}
    assert chinese.items() <= firsts("china").items()
    # 03-15 and 03-25 are as near to the equinox, which is at 23:46.
    japanese = {"haru-shanichi": "03-25", "aki-shanichi": "09-21", "hangesho": "07-02"}
    assert japanese.items() <= firsts("japan").items()
    doyo = [s for s in seasons("japan", 2026) if "doyo-summer" in (s.key, s.within)]
    assert [(s.key, str(s.first), str(s.last)) for s in doyo] == [
        ("doyo-summer", "2026-07-20", "2026-08-06"),
        ("ushi", "2026-07-26", "2026-07-26"),
    ]


def test_a_tie_for_shanichi_goes_to_the_earlier_day_when_the_equinox_is_before_noon():
    ties = set()
    for season in seasons("japan", 1990, 2030):
        if "shanichi" in season.key:
            equinox = lichun.solar_terms(season.year, tz="+09:00")[
                5 if "haru" in season.key else 17
            ]
            distance = (season.first - equinox.date).days
            assert str(lichun.Pillar.of_day(season.first))[0] == "戊" and abs(distance) <= 5
            if abs(distance) == 5:
                ties.add((distance, equinox.local.hour < 12))
    assert ties == {(-5, True), (5, False)}


def test_a_long_run_of_stars_turns_in_its_last_thirty_days():
    stars = "".join(day.star[0] for day in day_almanac("2020-06-17", "2020-06-22"))
    assert stars == "123321"
    assert day_almanac("2031-12-25")[0].star[0] == "3"


def test_rokuyo_follows_japans_own_months():
    """Japan's month 9 of 2026 begins on 10-11, a day after China's. A 9/1 is always 先負."""
    assert [day.rokuyo for day in in_japan("2026-10-10", "2026-10-11")] == ["先勝", "先負"]


def lunar_days_with(name, calendar, month, year=2026):
    first = lichun.from_lunar(year, month, 1, calendar=calendar)
    days = day_almanac(first, first + timedelta(29), calendar)
    return [d.lunar_day for d in days if d.lunar_month == month and name in d.special_days]


def test_the_days_that_go_by_lunar_date():
    assert lunar_days_with("Son-eomneun-nal", "korea", 1) == [9, 10, 19, 20, 29, 30]
    assert lunar_days_with("Tam nương", "vietnam", 1) == [3, 7, 13, 18, 22, 27]
    assert lunar_days_with("Nguyệt kỵ", "vietnam", 1) == [5, 14, 23]
    firsts = [lunar_days_with("Fujōjubi", "japan", month)[:2] for month in range(1, 13)]
    assert firsts == [[3, 11], [2, 10], [1, 9], [4, 12], [5, 13], [6, 14]] * 2


def test_the_days_that_go_by_pillar():
    names = {"寅の日", "巳の日", "己巳の日", "甲子の日"}
    for day in in_japan(date(2026, 1, 1), date(2026, 3, 1)):
        whole = day.day_pillar in ("己巳", "甲子")
        expected = {f"{day.day_pillar if whole else day.day_pillar[1]}の日"} & names
        assert names.intersection(day.special_days) == expected
