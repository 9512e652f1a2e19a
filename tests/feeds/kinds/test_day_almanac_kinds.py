from collections import Counter
from datetime import date

import pytest

from feeds import FeedOptions, events, render
from feeds.heading import feed_description
from lichun.calendars.almanac import COMPUTED
from lichun.errors import InputError
from lichun.locales.languages import Language

TODAY = date(2026, 3, 1)
KINDS = ["almanac", "lucky", "seasons", "pentads", "fasts"]
OWN_LANGUAGE = {"china": "zh-Hans", "korea": "ko", "vietnam": "vi", "japan": "ja", "local": "en"}


def options(kinds, calendar="china", year=2026, **more):
    given = {"calendar": calendar, "lang": OWN_LANGUAGE[calendar], "tz": "Europe/Paris"}
    years = {"from": str(year), "to": str(year)} if year else {}
    return FeedOptions.parse(kinds, given | years | more, TODAY)


def feed(*arguments, **more):
    return events(options(*arguments, **more), COMPUTED)


def titles(found, day):
    return [event.title for event in found if str(event.day) == day]


@pytest.mark.parametrize(
    ("calendar", "title"),
    [
        ("china", "宜 安床 伐木 拆卸 · 忌 嫁娶 祭祀 开光"),
        ("korea", "경인일(庚寅)"),
        ("vietnam", "Hắc đạo · Giờ hoàng đạo: Tý, Sửu, Thìn, Tỵ, Mùi, Tuất"),
        ("japan", "大安 · 一粒万倍日 · 寅の日 · 三隣亡"),
        ("local", "Yellow Path day · Lucky hours: Zǐ, Chǒu, Chén, Sì, Wèi, Xū"),
    ],
)
def test_the_almanac_has_one_event_a_day_titled_by_the_countrys_mark(calendar, title):
    found = feed("almanac", calendar)
    assert len({event.day for event in found}) == len(found) == 365
    assert titles(found, "2026-03-17") == [title]


def test_a_description_sets_apart_what_is_borrowed():
    own, borrowed = feed("almanac", "japan", lang="en")[0].description.split("By China's rules")
    assert "Rokuyō: " in own and "Day officer: " in own and "Lucky hours: " in borrowed
    assert "China's rules" not in feed("almanac", lang="en")[0].description


def test_lucky_days():
    japan = Counter(name for event in feed("lucky", "japan") for name in event.title.split(" · "))
    # The calendar maker 新日本カレンダー lists 64 and 6.
    assert (japan["一粒万倍日"], japan["天赦日"], len(japan)) == (64, 6, 3)
    korea = [e.day.day for e in feed("lucky", "korea") if e.day.month == 3]
    assert korea == [7, 8, 17, 18, 27, 28]
    # Vietnam goes by the lunar month, which is still the first.
    assert titles(feed("lucky"), "2026-03-17") == ["黄道日 · 青龙"]
    assert titles(feed("lucky", "vietnam"), "2026-03-17") == []


def test_seasons():
    korea = [(event.title, str(event.day)) for event in feed("seasons", "korea")]
    assert korea == [("초복", "2026-07-15"), ("중복", "2026-07-25"), ("말복", "2026-08-14")]
    china = {event.title: event for event in feed("seasons", lang="en")}
    assert len(china) == 16
    assert "From 2026-07-25 to 2026-08-13." in china["Middle Dog Days"].description
    japan = feed("seasons", "japan", 2024)
    ox_days = [(event.title, str(event.day)) for event in japan if "丑" in event.title]
    assert ox_days == [("土用の丑の日", "2024-07-24"), ("二の丑", "2024-08-05")]
    assert all("1881" in event.description for event in japan if "社日" in event.title)


def test_pentads_begin_by_each_countrys_rule():
    china, japan = feed("pentads"), feed("pentads", "japan")
    # By both rules, Dongzhi's third begins on 2025-12-31, and next on 2027-01-01.
    assert len(china) == len(japan) == 71
    assert [titles(china, f"2026-02-{day:02}") for day in (4, 9, 14)] == [
        *(["东风解冻"], ["蛰虫始振"], ["鱼陟负冰"])
    ]
    [hangesho] = [event for event in japan if event.title == "半夏生"]
    assert (str(hangesho.day), hangesho.description[:8]) == ("2026-07-02", "はんげ しょうず")


@pytest.mark.parametrize(
    ("fasts", "days"),
    [("", [1, 15]), ("6", [8, 14, 15, 23, 28, 29]), ("10", [1, 8, 14, 15, 18, 23, 24, 27, 28, 29])],
)
def test_the_fasts_of_a_short_month(fasts, days):
    numbers = ((event.day - date(2026, 3, 18)).days for event in feed("fasts", fasts=fasts))
    assert [number for number in numbers if 1 <= number <= 29] == days


@pytest.mark.parametrize("fasts", ["0", "3", "many"])
def test_other_fasts_are_refused(fasts):
    with pytest.raises(InputError, match="fasts="):
        options("fasts", fasts=fasts)


def test_uids_say_what_the_event_is():
    firsts = [feed(kind)[0].uid for kind in KINDS] + [feed("lucky", "korea")[0].uid]
    assert firsts == [
        "almanac-2026-01-01@china.lichun",
        "lucky-2026-01-02@china.lichun",
        "season-2025-jiu-3@china.lichun",
        "pentad-2025-67@china.lichun",
        "fast-2025-11-15@china.lichun",
        "lucky-2025-11-19@korea.lichun",
    ]


@pytest.mark.parametrize("calendar", OWN_LANGUAGE)
@pytest.mark.parametrize("kind", KINDS)
def test_a_kind_reaches_the_first_and_last_years_and_repeats_no_uid(kind, calendar):
    first = 1645 if calendar == "china" else 1900
    found = [event for year in (first, 2598, 2599) for event in feed(kind, calendar, year)]
    assert {event.day.year for event in found} == {first, 2598, 2599}
    assert len({event.uid for event in found}) == len(found)


def test_combined_kinds_say_nothing_twice():
    japan = feed("festivals-seasons-pentads-lucky-almanac", "japan")
    assert titles(japan, "2026-03-17") == ["春の彼岸入り", "一粒万倍日 · 大安", "寅の日 · 三隣亡"]
    for day in {event.day for event in japan}:
        words = [word for title in titles(japan, str(day)) for word in title.split(" · ")]
        assert len(words) == len(set(words))
    assert titles(feed("seasons-pentads", "japan", lang="en"), "2026-07-02") == ["Hangeshō"]
    assert titles(feed("festivals-seasons", "korea"), "2026-07-15") == ["초복"]
    assert "".join(titles(feed("days-almanac", "korea"), "2026-03-17")).count("경인") == 1
    assert "".join(titles(feed("midmonth-fasts"), "2026-03-03")).count("十五") == 1
    vietnam = feed("lucky-almanac", "vietnam")
    assert not any(e.title.startswith("Hoàng đạo") for e in vietnam if e.kind == "almanac")


@pytest.mark.parametrize(
    ("kind", "borrowers"),
    [
        ("almanac", ["local"]),
        ("lucky", ["local"]),
        ("seasons", ["vietnam", "local"]),
        ("pentads", ["korea", "vietnam", "local"]),
        ("fasts", ["korea", "japan", "local"]),
    ],
)
def test_a_feed_says_whose_rule_it_uses_and_promises_no_luck(kind, borrowers):
    about = {name: feed_description(options(kind, name, lang="en")) for name in OWN_LANGUAGE}
    assert [name for name in about if "China's is used" in about[name]] == borrowers
    assert all("promise no luck" in words for words in about.values())
    assert ("lunar-python" in about["china"]) == (kind == "almanac")


def test_what_hangs_on_an_uncertain_date_says_so():
    """China's month 9 of 2057 may begin on September 28 or 29."""
    doubtful = [e for e in feed("fasts-almanac", year=2057, lang="en") if e.uncertain]
    assert [event.kind for event in doubtful] == ["fasts"] * 2
    assert all(event.title.endswith("(uncertain)") for event in doubtful)


def test_rokuyo_in_the_winter_of_2033_has_a_note():
    for kind in ("almanac", "lucky"):
        taian = [e for e in feed(kind, "japan", 2033) if "大安" in e.title]
        assert all(("閏11月" in e.description) == (e.day >= date(2033, 8, 25)) for e in taian)


@pytest.mark.parametrize(
    "lang", [pytest.param(lang, marks=[pytest.mark.slow] * (lang != "vi")) for lang in Language]
)
@pytest.mark.parametrize("kind", KINDS)
def test_a_default_feed_is_under_a_megabyte_with_all_its_years(kind, lang):
    chosen = options(kind, year=None, lang=lang, fasts="10", alarm="1d")
    assert chosen.span is None and len(render(chosen, COMPUTED)) < 1_000_000


def test_the_default_years():
    years = {kind: options(kind, year=None).years for kind in KINDS}
    assert {kind: (span[0], span[-1]) for kind, span in years.items()} == {
        "almanac": (2026, 2027),
        **dict.fromkeys(("lucky", "fasts"), (2025, 2028)),
        **dict.fromkeys(("seasons", "pentads"), (2025, 2031)),
    }
