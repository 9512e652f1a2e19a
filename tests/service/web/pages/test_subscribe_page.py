import re
from datetime import date, datetime, timedelta, timezone
from pathlib import Path
from urllib.parse import quote

import httpx
import pytest
import vobject
from lunar_python import Solar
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


def test_a_subscription_is_built_and_its_address_gives_the_events_previewed(visit, served):
    page = visit("/", permissions=["clipboard-read", "clipboard-write"])
    form, address = page.locator("#feed-form"), page.locator("#feed-address")
    for summary in form.locator("summary").all():
        summary.click()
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
@pytest.mark.slow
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
    page.locator("#feed-options summary").click()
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
    for summary in page.locator("#feed-form summary").all():
        summary.click()
    page.get_by_role("checkbox", name="Festivals").uncheck()
    page.locator("#feed-tz").fill("Europe/Paris")
    page.get_by_role("button", name="Update").click()
    url = f"{served.url}/feeds/terms-months.ics?tz=Europe/Paris"
    expect(page.locator("#feed-address")).to_have_value(url)
    page.get_by_role("link", name="The daily almanac").click()
    expect(page.locator("#feed-address")).to_have_value(f"{served.url}/feeds/almanac.ics")


@pytest.mark.slow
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
    tab_to("#feed-options summary")
    page.keyboard.press("Enter")
    tab_to("#feed-style")
    page.keyboard.press("ArrowDown")
    expect(page.locator("#feed-address")).to_have_value(re.compile("terms-moons.*style=timed"))
    expect(page.locator("#feed-result .clock")).to_have_count(6)
    tab_to("#feed-copy")
    page.keyboard.press("Enter")
    expect(page.locator("#feed-copy")).to_have_text("Copied")
    page.reload()
    expect(page.locator("#theme")).to_have_attribute("aria-pressed", "true")


def test_the_ready_choices_follow_the_calendar_and_lead_to_a_month(visit, served):
    page = visit("/?date=2026-03-01", timezone_id="Asia/Tokyo")
    expect(page.get_by_label("Moon phases")).to_be_hidden()
    expect(page.get_by_role("link", name="The turning year")).to_have_count(0)
    page.locator("#feed-calendar").select_option("japan")
    page.locator("#feed-feed_lang").select_option("ja")
    page.get_by_role("link", name="Days that people choose").click()
    address = page.locator("#feed-address")
    expect(address).to_have_value(f"{served.url}/feeds/lucky.ics?calendar=japan&lang=ja")
    page.get_by_text("Choose for yourself").click()
    expect(page.locator("#feed-fasts")).to_be_hidden()
    page.get_by_role("checkbox", name="Fast days").check()
    page.locator("#feed-fasts").select_option("6")
    expect(address).to_have_value(re.compile(r"/lucky-fasts\.ics\?.*&fasts=6$"))
    titles = [title for _, title in preview(page, "feed")]
    page.get_by_role("link", name="See it on a month").click()
    expect(page).to_have_url(re.compile(r"/calendar\?kinds=lucky-fasts&"))
    for title in titles:
        expect(page.locator("main")).to_contain_text(title)


@pytest.mark.slow
def test_old_links_lead_on(visit, served):
    assert visit("/#anniversary").wait_for_function("location.hash === '#family'")
    expect(visit("/?lang=ko#chart", refusals=True)).to_have_url(f"{served.url}/chart?lang=ko")
