import re
from html import unescape

import pytest
from playwright.sync_api import expect


@pytest.fixture
def get(client_of):
    client = client_of()
    return lambda query: client.get(f"/calendar?{query}")


def cell(page, day):
    """A day's words in the grid."""
    html = re.search(rf'<a id="on-{day}"[^>]*>(.*?)</a>', page.text, re.S)[1]
    return " ".join(unescape(re.sub("<[^>]*>", " ", html)).split())


def link(page, rel):
    found = re.search(rf'rel="{rel} nofollow" href="\?([^"]*)"', page.text)
    return found and unescape(found[1])


def test_a_month_has_lunar_dates_terms_festivals_and_marks(get):
    page = get("date=2026-02-17&lang=zh-Hans")
    assert page.text.count('<a id="on-') == 28
    assert cell(page, "2026-02-17") == "17 农历 正月 春节 黄道日 壬戌 成"
    assert cell(page, "2026-02-04") == "4 农历 十七 立春 六九 己酉 危"
    assert "lunar-python" in page.text and "不保证吉凶" in page.text
    japan = get("date=2026-03-17&lang=ja")
    assert cell(japan, "2026-03-17").endswith("大安 一粒万倍日 寅の日 三隣亡")


@pytest.mark.parametrize(("lang", "blanks"), [("en", 0), ("zh-Hans", 6), ("vi", 6), ("ko", 0)])
def test_the_week_begins_as_in_the_language(get, lang, blanks):
    """February 2026 begins on a Sunday."""
    before = get(f"date=2026-02-01&lang={lang}").text.partition('id="on-')[0]
    assert before.count('class="outside"') == blanks


def test_with_kinds_it_shows_just_that_feed(get):
    options = "calendar=korea&tz=America/New_York&style=timed&feed_lang=ko&fasts=6"
    page = get(f"date=2026-02-17&kinds=terms&kinds=fasts&{options}")
    assert cell(page, "2026-02-03") == "3 Lunar date 16 15:02 입춘"
    assert cell(page, "2026-02-17") == "17 Lunar date Month 1"
    assert "재일" in cell(page, "2026-02-24")
    joined = get(f"date=2026-02-17&kinds=terms-fasts&{options}")
    assert cell(joined, "2026-02-24") == cell(page, "2026-02-24")
    assert link(page, "next").endswith("feed_lang=ko&fasts=6&date=2026-03-01")
    assert 'href="./?kinds=terms&amp;kinds=fasts&amp;' in joined.text


def test_a_familys_titles_stay_text(get):
    page = get("date=2026-09-25&kinds=family&person=other,8,15,,<b>A</b>&person=other,8,16,,B")
    assert "<b>A" not in page.text and "<b>A</b>" in cell(page, "2026-09-25")
    assert link(page, "prev").count("person=") == page.text.count('name="person"') == 2


def test_an_uncertain_date_is_marked(get):
    page = get("date=2057-09-28")
    assert "?" in cell(page, "2057-09-30") and "?" not in cell(page, "2057-09-20")
    assert "<span>? marks an uncertain date" in page.text and "(uncertain)" in page.text
    assert "<span>? marks an uncertain date" not in get("date=2026-09-28").text


def test_the_first_and_last_months(get):
    second = get("date=1900-02-10&calendar=korea")
    first = get(link(second, "prev"))
    assert first.text.count('<a id="on-') == 1 and link(first, "prev") is None
    last = get("date=2600-02-05")
    assert last.text.count('<a id="on-') == 5 and link(last, "next") is None


@pytest.mark.parametrize(
    ("query", "cause"),
    [
        ("date=soon", "Cannot read the date"),
        ("date=2600-02-06", "outside the china calendar"),
        ("date=9999-12-31", "outside"),
        ("kinds=horoscope", "Unknown feed kind"),
        ("calendar=local", "needs a time zone"),
        ("date=x&lang=ja", "読み取れません"),
    ],
)
def test_a_refusal_comes_with_the_form(get, query, cause):
    page = get(query)
    assert page.status_code == 400 and cause in page.text and "<form" in page.text


def test_on_a_phone_without_javascript(visit):
    phone = {"viewport": {"width": 320, "height": 640}, "java_script_enabled": False}
    page = visit("/calendar?date=2026-03-01", **phone)
    assert page.evaluate("document.documentElement.scrollWidth") == 320
    page.click("#on-2026-03-17")
    expect(page.locator("#day-name")).to_have_text("Tuesday, 17 March 2026")
    expect(page.locator("#day-name")).to_be_in_viewport()
    expect(page.locator(".mark-officer dd")).to_have_text("Close")
    page.click(".month-options summary")
    page.select_option("#month-calendar", "japan")
    page.check("[name=kinds][value=lucky]")
    page.click(".month-options button")
    expect(page.locator("#on-2026-03-17 .event")).to_have_text("Ichiryū manbaibi · Taian")


def test_by_keyboard_and_on_paper(visit):
    kinds = "terms-festivals-days-seasons-pentads-lucky-fasts-almanac"
    page = visit(f"/calendar?date=2026-08-01&kinds={kinds}")
    page.focus("#on-2026-08-01")
    for key in ("ArrowUp", "ArrowDown", "ArrowRight", "Tab", "Enter"):
        page.keyboard.press(key)
    expect(page.locator("#day-name")).to_have_text("Monday, 10 August 2026")
    expect(page.locator("#day")).to_be_focused()
    page.get_by_text("Back to the month").press("Enter")
    expect(page.locator("#on-2026-08-10")).to_be_focused()
    # Six weeks, with every day crowded.
    for paper in ({"format": "A4"}, {"format": "Letter", "landscape": True}):
        assert len(re.findall(rb"/Type /Page\b", page.pdf(**paper))) == 1
