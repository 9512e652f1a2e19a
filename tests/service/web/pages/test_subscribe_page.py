import re
from datetime import date, datetime, timedelta, timezone
from pathlib import Path
from urllib.parse import parse_qsl, quote, urlsplit

import httpx
import pytest
import vobject
from lunar_python import Lunar, Solar
from playwright.sync_api import expect

from tests.support.servers import until


def fetch_events(address):
    def fetch():
        # 503 until the workers have stored the years.
        response = httpx.get(address, trust_env=False, timeout=30)
        return response.status_code != 503 and response

    return vobject.readOne(until(fetch).raise_for_status().text).vevent_list


def preview(page, form):
    rows = page.locator(f"#{form}-result li").all()
    return [
        (row.locator("time").get_attribute("datetime"), row.locator("strong").text_content())
        for row in rows
    ]


def query_of(field):
    return dict(parse_qsl(urlsplit(field.input_value()).query))


def test_a_subscription_is_built_and_its_address_gives_the_events_previewed(visit, served):
    page = visit("/", permissions=["clipboard-read", "clipboard-write"])
    form, address = page.locator("#feed-form"), page.locator("#feed-address")
    expect(form.get_by_label("Time zone")).to_have_value("America/New_York")
    form.get_by_label("Lunar months").uncheck()
    form.get_by_label("Moon phases").check()
    form.locator("[name=calendar]").select_option("korea")
    form.get_by_label("Language of the events").select_option("ko")
    form.get_by_label("Reminder").select_option("1d")
    query = "calendar=korea&lang=ko&tz=America/New_York&alarm=1d"
    url = f"{served.url}/feeds/terms-moons-festivals.ics?{query}"
    expect(address).to_have_value(url)
    expect(page.locator("#today-place")).to_have_text("Korean calendar · America/New_York")

    today, events = page.locator(".dateline time").get_attribute("datetime"), fetch_events(url)
    dated = [(event.dtstart.value.isoformat(), event.summary.value) for event in events]
    assert preview(page, "feed") == [event for event in dated if event[0] >= today][:6]
    assert events[0].valarm.trigger.value == timedelta(days=-1)

    webcal = url.replace("http:", "webcal:")
    google = "https://calendar.google.com/calendar/render?cid=" + quote(webcal, safe="")
    expect(page.locator("#feed-apple")).to_have_attribute("href", webcal)
    expect(page.locator("#feed-google")).to_have_attribute("href", google)
    outlook = "https://outlook.live.com/calendar/addfromweb?url=" + quote(url, safe="")
    assert page.locator("#feed-outlook").get_attribute("href").startswith(outlook + "&name=")
    expect(page.locator("#feed-private")).to_contain_text("cannot reach it")
    assert page.get_by_alt_text("QR code").evaluate("image => image.decode().then(() => true)")

    page.get_by_role("button", name="Copy").click()
    expect(page.locator("#feed-copy")).to_have_text("Copied")
    assert page.evaluate("navigator.clipboard.readText()") == url
    with page.expect_download() as download:
        page.get_by_role("link", name="Download .ics").click()
    assert Path(download.value.path()).read_bytes().count(b"BEGIN:VEVENT") == len(events)


@pytest.mark.parametrize(("zone", "hours"), [("Pacific/Kiritimati", 14), ("Pacific/Niue", -11)])
def test_today_is_the_visitors(visit, zone, hours):
    """These two zones never share a date."""
    clock = timezone(timedelta(hours=hours))
    before = datetime.now(clock).date()
    page = visit("/?lang=zh-Hans", timezone_id=zone)
    expect(page.locator("#today-place")).to_contain_text(zone)
    shown = date.fromisoformat(page.locator(".dateline time").get_attribute("datetime"))
    assert before <= shown <= datetime.now(clock).date()
    lunar = Solar.fromYmd(shown.year, shown.month, shown.day).getLunar()
    expected = f"{lunar.getMonthInChinese()}月{lunar.getDayInChinese()}"
    expect(page.locator("#lunar-today")).to_contain_text(expected)


def test_a_refused_choice_shows_why_and_leaves_no_stale_link(visit):
    page = visit("/?kinds=terms", refusals=True)
    zone = page.locator("#feed-tz")
    zone.fill("Asia/Shanghia")
    zone.press("Enter")
    expect(page.locator("#feed-refusal")).to_contain_text("did you mean Asia/Shanghai?")
    expect(page.locator("#feed-apple")).to_have_count(0)
    zone.fill("Asia/Shanghai")
    expect(page.locator("#feed-address")).to_have_value(re.compile(r"/terms\.ics$"))
    expect(page.locator("#feed-refusal")).to_be_empty()
    page.get_by_role("checkbox", name="Solar terms").uncheck()
    expect(page.locator("#feed-refusal")).to_contain_text("at least one")


def test_a_subscription_is_built_without_script(visit, served):
    page = visit("/?date=2025-07-30", java_script_enabled=False)
    expect(page.locator("#lunar-today")).to_have_text("Leap month 6, day 6")
    page.get_by_label("Festivals").uncheck()
    page.locator("#feed-tz").fill("Europe/Paris")
    page.get_by_role("button", name="Update").click()
    url = f"{served.url}/feeds/terms-months.ics?tz=Europe/Paris"
    expect(page.locator("#feed-address")).to_have_value(url)


def test_a_subscription_is_built_by_keyboard(visit):
    page = visit("/?kinds=terms")

    def tab_to(selector):
        for _ in range(40):
            page.keyboard.press("Tab")
            assert page.evaluate("getComputedStyle(document.activeElement).outlineStyle") != "none"
            if page.locator(f"{selector}:focus").count():
                return
        pytest.fail(f"Tab never reached {selector}.")

    tab_to("#theme")
    page.keyboard.press("Enter")
    expect(page.locator("html")).to_have_css("color-scheme", "dark")
    tab_to("[value=moons]")
    page.keyboard.press("Space")
    tab_to("#feed-style")
    page.keyboard.press("ArrowDown")
    expect(page.locator("#feed-address")).to_have_value(re.compile("terms-moons.*style=timed"))
    expect(page.locator("#feed-result .clock")).to_have_count(6)
    tab_to("#feed-copy")
    page.keyboard.press("Enter")
    expect(page.locator("#feed-copy")).to_have_text("Copied")
    page.reload()
    expect(page.locator("#theme")).to_have_attribute("aria-pressed", "true")


def test_an_anniversary_from_its_lunar_date_keeps_its_title_as_text(visit):
    page, title = visit("/?date=2026-01-01"), "<b>Bà</b> & 奶奶"
    form = page.locator("#anniversary-form")
    form.get_by_label("Title").fill(title)
    form.get_by_label("Month", exact=True).select_option("8")
    form.get_by_label("Day", exact=True).select_option("15")
    form.get_by_label("Lunar year").fill("1950")
    form.get_by_role("button").click()
    address = page.locator("#anniversary-address")
    assert query_of(address) == {"month": "8", "day": "15", "title": title, "since": "1950"}
    assert preview(page, "anniversary") == [
        (Lunar.fromYmd(year, 8, 15).getSolar().toYmd(), f"{title} ({year - 1950} years)")
        for year in range(2026, 2030)
    ]
    assert fetch_events(address.input_value())[0].summary.value.startswith(title)


@pytest.mark.parametrize("day", [(1952, 7, 1), (1985, 1, 25)], ids=["leap month", "January"])
def test_an_anniversary_from_its_gregorian_date(visit, day):
    page, lunar = visit("/"), Solar.fromYmd(*day).getLunar()
    form = page.locator("#anniversary-form")
    form.get_by_label("Title").fill("Grandma")
    form.get_by_role("radio", name="Gregorian date").check()
    form.get_by_label("The day it happened").fill(date(*day).isoformat())
    expect(page.locator("#anniversary-converted")).to_contain_text(f"of {lunar.getYear()}")
    form.get_by_role("button").click()
    assert query_of(page.locator("#anniversary-address")) == {
        "title": "Grandma",
        "month": str(abs(lunar.getMonth())),
        "day": str(lunar.getDay()),
        "since": str(lunar.getYear()),
        **({"leap": "prefer"} if lunar.getMonth() < 0 else {}),
    }


def test_a_chart_shows_its_working_and_puts_no_birth_in_a_url(visit):
    """Row 001 of tests/cases/intake/expected.csv, in China's summer time."""
    page, urls = visit("/", timezone_id="Asia/Shanghai", refusals=True), []
    page.on("request", lambda request: urls.append(request.url))
    form = page.locator("#chart-form")
    form.get_by_label("Date of birth").fill("1990-05-12")
    form.get_by_label("Time of birth").fill("14:30")
    form.get_by_label("Longitude", exact=True).fill("116.41")
    form.get_by_label("Sex").select_option("male")
    expect(form.get_by_label("Time zone of the birthplace")).to_have_value("")
    form.get_by_role("button", name="Use this device’s zone").click()
    form.get_by_role("button", name="Show the chart").click()
    expect(page.locator(".stem .glyph")).to_have_text(list("庚辛丁丁"))
    expect(page.locator(".branch .glyph")).to_have_text(list("午巳丑未"))
    expect(page.locator(".luck b").first).to_have_text("壬午")
    # 05:30 UTC, and four minutes for each degree.
    for step in ("Summer time+1:00:00", "1990-05-12 13:15:38 · mean solar time", "(forward)"):
        expect(page.locator(".chart")).to_contain_text(step)

    form.get_by_label("Time of birth").fill("")
    form.get_by_label("Time of birth").press("Enter")
    expect(page.locator(".chart .notice")).to_contain_text("No time of birth")
    expect(page.locator(".stem .glyph")).to_have_count(3)

    form.get_by_label("Date of birth").fill("1990-02-30")
    form.get_by_label("Date of birth").press("Enter")
    expect(page.locator("#chart-refusal")).to_contain_text("no day 30")
    form.get_by_label("This is a lunar date").check()
    form.get_by_label("Date of birth").press("Enter")
    expect(page.locator(".chart")).to_contain_text(Lunar.fromYmd(1990, 2, 30).getSolar().toYmd())
    assert not [url for url in [*urls, page.url] if "1990" in url]
