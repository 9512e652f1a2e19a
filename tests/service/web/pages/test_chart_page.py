"""The worked chart is a man's, of 1990-05-12 14:30 at +08:00: 庚午 辛巳 丁丑 丁未."""

import re
from datetime import UTC, datetime
from urllib.parse import urlencode

import pytest
from playwright.sync_api import expect

from tests.support.accessibility import assert_accessible

WORKED = {"date": "1990-05-12", "time": "14:30", "tz": "+08:00", "sex": "male"}
# 壬申 庚戌 癸未 乙卯
PARTNER = {"date2": "1992-11-03", "time2": "06:10", "tz2": "+08:00", "sex2": "female"}
# Three warnings, and many stars and relations.
CROWDED = {"date": "2024-02-04", "time": "16:26", "place": "Sichuan", "longitude": "98.5"}
PHONE = {"width": 360, "height": 740}
# Each drawn line's name, and the headings of the columns in whose middles its beads lie.
DRAWN = """() => {
  const half = ({ x, width }) => x + width / 2;
  const middle = (each) => half(each.getBoundingClientRect());
  const heads = [...document.querySelectorAll(".pillars thead th")];
  const over = (bead) => heads.find((th) => Math.abs(middle(th) - middle(bead)) < 2).textContent;
  return [...document.querySelectorAll(".pillar-link")].map((link) => [
    link.querySelector(".link-name").textContent,
    [...link.querySelectorAll(".bead")].map((bead) => over(bead) + bead.textContent).join(" "),
  ]);
}"""


def link(language="en", **birth):
    return f"/chart?lang={language}#{urlencode(birth)}"


def follow(page, **birth):
    """Another link, without loading the page again."""
    page.evaluate("(birth) => { location.hash = birth; }", urlencode(birth))


def expect_pillars(page, written):
    """From left to right."""
    stems, branches = zip(*written.split(), strict=True)
    expect(page.locator(".tile .glyphs")).to_have_text([*stems, *branches])


def row(page, name):
    heading = page.get_by_role("rowheader", name=name, exact=True)
    return page.locator(".pillars tr", has=heading).locator("td")


def values(page, selector):
    return page.locator(f"{selector} dd")


def steps(page, legend):
    return page.get_by_role("group", name=legend).locator(".step")


def sheets(page, paper):
    return len(re.findall(rb"/Type\s*/Page\b", page.pdf(format=paper)))


def test_the_form_gives_a_chart_and_a_link_and_tells_no_log(visit, served):
    page = visit("/chart", permissions=["clipboard-read", "clipboard-write"])
    asked = []
    page.on("request", lambda request: asked.append(request.url))
    page.get_by_label("Date of birth").first.fill("1990-04-18")
    page.locator("#first-reckoning").select_option("lunar")
    page.locator("#first-time").fill("14:30")
    page.locator("#first-sex").select_option("female")
    page.locator("#first-place").fill("Chengd")
    page.get_by_role("option", name="Chengdu").first.click()
    page.keyboard.press("Enter")
    chart = page.get_by_role("article", name="1990-05-12 14:30 · Female")
    expect(chart).to_be_focused()
    expect_pillars(page, "庚午 辛巳 丁丑 丙午")
    expect(chart.locator("header")).to_contain_text("Sichuan, China · Asia/Shanghai · 104.07° E")
    # China kept summer time in 1990, and Chengdu is 15.93° or 63 min 43 s west of its meridian.
    expect(values(page, ".working")).to_contain_text(
        ["1990-05-12 14:30:00", "−1:00:00", "−1:03:43", "not applied", "1990-05-12 12:26:1"]
    )

    page.get_by_role("button", name="Copy the link").click()
    expect(page.get_by_role("status")).to_contain_text("Copied")
    address, _, fragment = page.evaluate("navigator.clipboard.readText()").partition("#")
    assert address == served.url + "/chart"
    assert fragment.startswith("date=1990-04-18&reckoning=lunar&time=14:30&place=")

    page.get_by_role("link", name="Skip to the content").press("Enter")
    expect(page).to_have_url(f"{address}#{fragment}")
    page.locator(".languages summary").click()
    page.get_by_role("link", name="简体中文").click()
    expect(page.get_by_role("article", name="1990-05-12 14:30 · 女")).to_be_visible()
    expect(page.locator("#first-reckoning")).to_have_value("lunar")
    assert not [url for url in asked if "1990" in url.partition("#")[0]]
    assert not re.search("1990-0|Chengd", served.log.read_text(encoding="utf-8"))


def test_the_form_sends_nothing_when_its_script_has_failed(chromium, served):
    with chromium.new_page() as page:
        page.route("**/chart-page.js", lambda route: route.abort())
        page.goto(served.url + "/chart")
        page.locator("#first-date").fill("1990-05-12")
        page.evaluate("navigation.addEventListener('navigate', () => { window.left = true; })")
        page.keyboard.press("Enter")
        # A form that does leave has begun to by the next frame.
        page.evaluate("new Promise((done) => requestAnimationFrame(() => setTimeout(done)))")
        assert (page.evaluate("window.left"), page.url) == (None, served.url + "/chart")


def test_the_worked_chart_has_its_reading(visit):
    page = visit(link(**WORKED))
    expect_pillars(page, "庚午 辛巳 丁丑 丁未")
    expect(row(page, "Stem")).to_contain_text(["Metal", "Metal", "Fire", "Fire"])
    colours = page.locator(".row-stem .glyphs span").evaluate_all(
        "(all) => all.map((glyph) => getComputedStyle(glyph).color)"
    )
    assert colours[0] == colours[1] != colours[2] == colours[3]
    assert dict(page.evaluate(DRAWN)) == {
        "Directional Set of Fire": "Year午 Month巳 Hour未",
        "Six Combination of Earth": "Year午 Hour未",
        "Clash, Punishment of Bullying": "Day丑 Hour未",
        "Harm, Resentment, Ghost Gate": "Year午 Day丑",
    }
    expect(page.locator(".joining .link-name")).to_contain_text(["Directional", "Combination"])
    expect(page.locator(".relations li")).to_have_count(4)
    expect(page.locator(".relations li", has_text="Clash")).to_contain_text("Day · Hour")
    expect(row(page, "Stars")).to_contain_text(["Salary", "Heavenly Virtue", "White Tiger", "Red"])
    expect(values(page, ".extras")).to_contain_text(["壬申", "辛巳", "己丑", "戊"])
    expect(page.locator(".balance li").nth(1)).to_have_text("Fire 4 Prosperous")
    expect(page.locator(".timeline")).to_contain_text("1998-08-02 (age 8.2) · Daeun number 8")
    expect(page.locator(".doubts")).to_have_count(0)
    expect(page.locator(".period").first).to_be_visible()
    assert_accessible(page)

    # The equation of time is near its May peak, of 3 min 40 s.
    follow(page, **WORKED, longitude="-15", time_basis="apparent", late_zi="split")
    expect(values(page, ".working")).to_contain_text(["14:30:00", "−9:00:0", "+0:03:4", "05:33:4"])
    expect(page.locator(".working")).to_contain_text("15° W")
    expect(page.locator("#first-late_zi")).to_have_value("split")


@pytest.mark.slow
def test_a_korean_reader_gets_korean_conventions_first_on_a_phone(visit):
    page = visit(link("ko", **WORKED), viewport=PHONE, color_scheme="dark")
    expect_pillars(page, "丁未 丁丑 辛巳 庚午")
    expect(page.locator(".tile").first).to_be_in_viewport()
    assert dict(page.evaluate(DRAWN))["방합 화"] == "시주未 월주巳 연주午"
    names = page.locator(".pillars tbody th").all_text_contents()
    order = ["지장간", "12신살 연지", "12신살 일지", "신살", "장간(중국식)"]
    assert [name for name in names if name in order] == order
    expect(row(page, "지장간").last).to_have_text(re.compile("丙.*10일己.*9일丁.*11일"))
    expect(row(page, "12신살 연지")).to_have_text(["반안살", "천살", "망신살", "장성살"])
    expect(page.locator(".row-stars")).not_to_contain_text("망신살")
    expect(steps(page, "대운").nth(1)).to_contain_text("만 8세")
    expect(page.locator(".period").first).to_be_visible()
    assert page.evaluate("document.documentElement.scrollWidth") == PHONE["width"]
    assert_accessible(page)


def test_a_decade_shows_its_years_and_a_year_its_months(visit):
    page = visit("/chart", refusals=True)
    decades, years, months = (steps(page, n) for n in ("Luck pillars", "Yearly", "Monthly"))
    now = page.locator(".step:has(.now)")
    # Before Lichun it is still the year before, and its last month.
    page.clock.set_fixed_time(datetime(2028, 1, 20, tzinfo=UTC))
    follow(page, **WORKED)
    expect(now).to_contain_text(["甲申", "丁未", "癸丑"])
    expect(page.locator(".step:has(:checked)")).to_contain_text(["2018", "2027", "Jan 6"])

    decades.nth(3).get_by_role("radio").press("ArrowLeft")
    expect(years).to_contain_text([str(year) for year in range(2008, 2018)])
    expect(decades.nth(2).get_by_role("radio")).to_be_focused()
    years.filter(has_text="2014").click()
    expect(years.nth(6)).to_contain_text("nominal age 25 甲午")
    expect(months).to_have_count(12)
    expect(months.first).to_contain_text("Feb 4 丙寅")
    months.nth(10).click()
    expect(page.locator(".period h4")).to_contain_text(["癸未", "甲午", "丙子"])
    expect(page.locator(".period").last).to_contain_text("子午 Clash Year")

    decades.first.click()
    expect(years).to_have_count(8)
    expect(years.locator("small .glyphs")).to_contain_text(["戊申", "己酉"])

    # The next luck pillar has its year by May, but starts only on 2 August.
    page.clock.set_fixed_time(datetime(2028, 5, 20, tzinfo=UTC))
    follow(page, **WORKED, calendar="china")
    expect(now).to_contain_text(["甲申", "戊申", "丁巳"])

    busy = {"error": {"message": "Try again."}}
    page.route("**/luck", lambda route: route.fulfill(status=429, json=busy), times=1)
    decades.nth(5).click()
    expect(page.locator(".timeline").get_by_role("alert")).to_have_text("Try again.")
    expect(page.locator(".period").or_(years).or_(months)).to_have_count(0)
    decades.nth(6).click()
    expect(years.first).to_contain_text("2048")


def test_a_warning_shows_the_other_pillars_and_the_chart_prints_on_one_sheet(visit):
    page = visit(link(**CROWDED, sex="female"), color_scheme="dark")
    warnings = page.get_by_role("list", name="Warnings").get_by_role("listitem")
    expect(warnings).to_contain_text(
        ["16:27, close to this birth.If born later: Year 甲辰 Month 丙寅", "Hour 己未", "region"]
    )
    expect(row(page, "Other possible pillars")).to_have_text(["甲辰", "丙寅", "–", "己未"])
    expect(page.locator(".period").first).to_be_visible()
    assert [sheets(page, paper) for paper in ("A4", "Letter")] == [1, 1]
    assert (
        float(page.locator(".chart").evaluate("(c) => c.style.getPropertyValue('--fit')")) >= 0.75
    )
    expect(page.locator("#chart-form")).to_be_visible()

    # 2000-10-29 was a 庚申 day, and its second 01:30 was in the 丑 hour of standard time.
    follow(page, date="2000-10-29", time="01:30", tz="America/New_York")
    expect(warnings).to_contain_text(["If it was the second (-05:00): Hour 丁丑"])

    follow(page, date="1990-05-12", time="未时", tz="+08:00")
    expect(page.locator(".chart-title")).to_have_text("1990-05-12 Wèi hour")


@pytest.mark.slow
def test_a_birth_with_no_time_and_no_sex_in_a_leap_month(visit):
    page = visit(link(date="1990-05-01", time="14:30", tz="Asia/Shanghai", reckoning="solar"))
    expect(page.get_by_role("article", name="1990-05-01 14:30")).to_be_visible()
    page.locator("#first-reckoning").select_option("leap")
    page.get_by_role("checkbox", name="Unknown").check()
    page.get_by_role("button", name="Show the chart").click()
    expect(page.get_by_role("article", name="1990-06-23", exact=True)).to_be_visible()
    expect(row(page, "Stem").last).to_have_text("Unknown")
    expect(page.locator(".doubts")).to_contain_text("No time of birth")
    expect(steps(page, "Decades").first).to_contain_text("1990–1999")
    expect(steps(page, "Monthly luck")).to_have_count(12)
    assert "time=" not in page.url


def test_a_refusal_points_at_its_field_and_an_ambiguous_place_offers_its_candidates(visit):
    page = visit(link(date="1975-03-03", time="03:00"), refusals=True)
    alert, invalid = page.locator("#first-refusal"), page.locator("[aria-invalid]")
    expect(alert).to_have_text("Give the birthplace, or its time zone.")
    expect(page.locator("#first-place")).to_be_focused()
    page.keyboard.type("Portland\n")
    candidates = page.get_by_role("group", name="Which one is the birthplace?").get_by_role(
        "button"
    )
    expect(candidates.first).to_be_focused()
    assert_accessible(page)
    candidates.filter(has_text="Maine").click()
    expect(page.locator(".chart header")).to_contain_text("Maine, United States · America/New_York")
    expect(candidates.or_(invalid)).to_have_count(0)

    # With a zone there is a chart, but it cannot use the place.
    follow(page, date="1975-03-03", time="03:00", place="Springfield", tz="America/Chicago")
    page.get_by_role("button", name="Springfield, Illinois").click()
    expect(page.locator(".chart header")).to_contain_text("Illinois")

    follow(page, date="1975-03-03", tz="<b>Mars</b>")
    expect(alert).to_contain_text("<b>Mars</b>")
    expect(invalid).to_have_id("first-tz")
    expect(page.locator(".chart, #chart-share:visible")).to_have_count(0)


def test_two_people_get_the_relations_between_their_charts(visit):
    page = visit(link(**WORKED), refusals=True, viewport=PHONE)
    expect(page.locator(".chart")).to_have_count(1)
    page.get_by_label("Compare with a second person").check()
    page.keyboard.type("1992-11-03\n")
    expect(page.locator("#second-refusal")).to_contain_text("Give the birthplace")

    follow(page, **WORKED, **PARTNER)
    expect(page.locator(".chart-title")).to_contain_text(["Between", "Person A", "Person B · 1992"])
    day_row = page.get_by_role("row").filter(has_text="A's day").locator("td")
    expect(day_row).to_contain_text(["丁壬 Stem Combination", "Three-way", "丁癸 Stem Clash", "–"])
    expect(values(page, ".day-stems")).to_have_text(["癸 Seven Killings", "丁 Indirect Wealth"])
    expect(page.locator(".chart").last.locator(".period").first).to_be_visible()
    assert page.evaluate("document.documentElement.scrollWidth") == PHONE["width"]
    assert_accessible(page)
    assert sheets(page, "A4") == 3

    page.get_by_label("Compare with a second person").uncheck()
    page.get_by_role("button", name="Show the chart").click()
    expect(page.locator(".chart")).to_have_count(1)
    assert "date2" not in page.url


@pytest.mark.parametrize("language", ["en", "ko"])
def test_the_page_needs_no_database_and_says_that_it_needs_scripts(client_of, language):
    response = client_of().get(f"/chart?lang={language}")
    assert (response.status_code, response.headers["content-language"]) == (200, language)
    assert re.search("<noscript>.*(JavaScript|자바스크립트)", response.text)
