"""The jobs page from the token to a download, in a real browser."""

import json
from itertools import count

import openpyxl
import pyarrow.parquet
import pytest
from playwright.sync_api import expect

from lichun.sheets.layout import ROLES
from service.web.pages.phrases.jobs import PHRASES
from tests.support.accessibility import assert_accessible
from tests.support.jobs import EXPECTED, INTAKE, PEOPLE, as_expected
from tests.support.jobs_page import choose, download, open_desk, pillars, submit
from tests.support.needs import read_csv


@pytest.fixture
def desk(visit, served):
    """Opens the page and gives the token, which must then appear in no address."""
    urls = []

    def watched(path="/jobs", **options):
        page = visit(path, **options)
        page.on("request", lambda request: urls.append(request.url))
        return open_desk(page, served.token)

    yield watched
    assert not [url for url in urls if served.token in url]


def test_the_menus_have_a_name_for_every_role():
    assert {key.removeprefix("role_") for key in PHRASES if key.startswith("role_")} == set(ROLES)


def test_a_tidy_file_is_shown_then_takes_one_click_to_a_download(desk, served, tmp_path):
    page, stored = desk("/jobs?lang=zh-Hans"), served.sql("SELECT count(*) FROM jobs")
    page.locator("[name=file]").set_input_files(INTAKE / "china-gbk.csv")
    expect(page.locator("#preview-status")).to_have_text("共找到6行，尚未保存。")
    headers = ["编号", "出生日期", "出生时间", "时区", "经度", "性别"]
    expect(page.locator(".cells .used b")).to_have_text(headers)
    expect(page.locator(".cells .used option:checked")).to_have_text(headers)
    first = [EXPECTED[0][f"{position}_pillar"] for position in ("year", "month", "day", "hour")]
    expect(pillars(page, "#first-charts")).to_have_text(first)
    assert served.sql("SELECT count(*) FROM jobs") == stored

    expect(page.locator("#start")).to_be_focused()
    page.keyboard.press("Enter")
    expect(page.locator("#job-counts")).to_have_text("共6行 · 已排盘6行 · 未受理0行")
    rows = read_csv(download(page, "CSV", tmp_path))
    assert as_expected(rows) == EXPECTED
    days = [row["day_pillar"] for row in EXPECTED]
    table = pyarrow.parquet.read_table(download(page, "Parquet", tmp_path))
    assert table["day_pillar"].to_pylist() == days
    page.locator("[name=readable]").check()
    sheet = openpyxl.load_workbook(download(page, "Excel", tmp_path)).active
    assert ("日柱", *days) in sheet.iter_cols(values_only=True)
    page.locator("[name=details]").check()
    lines = download(page, "JSON Lines", tmp_path).read_text(encoding="utf-8").splitlines()
    assert json.loads(lines[0])["生肖"] == "马"


def test_a_jobs_rows_are_paged_searched_filtered_and_opened(desk):
    bad = "".join(f"x{n},<b>{n}</b>,1990-05-12 08:00,,male,\n" for n in range(17))
    page = desk(viewport={"width": 360, "height": 740}, color_scheme="dark", refusals=True)
    submit(page, PEOPLE + bad, "<i>people.csv")
    expect(page.locator("#job-counts")).to_have_text("3 of 21 charted · 18 refused")
    people, status = page.locator("#rows tbody"), page.locator("#rows-status")
    expect(people).to_have_count(20)
    expect(people.first).to_contain_text("Ann LeeRow 2 · a11990-05-12 14:30庚午辛巳丁丑丁未")
    expect(people.nth(4)).to_contain_text("<b>0</b>")
    expect(people.nth(4)).to_contain_text("submit the file again with “Time zone” filled in.")
    assert page.evaluate("document.documentElement.scrollWidth") == 360
    assert_accessible(page)
    page.get_by_role("button", name="Next").click()
    expect(people).to_contain_text(["<b>16</b>"])
    expect(status).to_have_text("Showing 21–21")
    page.get_by_role("button", name="Previous").click()
    expect(status).to_have_text("Showing 1–20")

    page.get_by_label("With warnings").check()
    expect(people.locator("button")).to_have_text(["王小明"])
    expect(people.locator(".warning")).to_contain_text("time")
    page.get_by_label("Refused", exact=True).check()
    expect(people).to_have_count(18)
    expect(people.locator("button")).to_have_count(0)
    page.get_by_label("Search by name or ID").fill("duc")
    expect(status).to_have_text("No row matches.")
    page.get_by_label("All", exact=True).check()
    expect(people.locator("button")).to_have_text(["Nguyễn Văn Đức"])

    people.locator("td").first.click()
    expect(page.locator("#row-chart .chart")).to_contain_text("Nguyễn Văn Đức")
    expect(page.locator("#row-chart .chart")).to_contain_text("1985-01-25")
    assert_accessible(page)
    page.keyboard.press("Escape")
    expect(people.locator("button")).to_be_focused()

    page.reload()
    listed = page.locator("#job-list").get_by_role("button", name="<i>people.csv")
    listed.click()
    page.once("dialog", lambda dialog: dialog.accept())
    page.get_by_role("button", name="Delete the job").click()
    expect(listed).to_have_count(0)
    expect(page.locator("#job")).to_be_hidden()


def test_a_busy_server_is_asked_again_when_it_says_and_a_repeat_makes_no_second_job(desk, served):
    page, tries = desk(refusals=True), count(1)
    page.clock.install()

    def busy(route, seconds):
        route.fulfill(status=429, headers={"Retry-After": seconds}, body="Too Many Requests")

    page.route("**/api/jobs/check", lambda route: busy(route, "61"), times=1)
    choose(page, PEOPLE)
    expect(page.locator("#upload-refusal")).to_contain_text("still busy")
    page.route("**/api/jobs/check", lambda route: busy(route, str(56 + next(tries))), times=4)
    choose(page, PEOPLE)
    for seconds in (57, 58, 59):
        expect(page.locator("#busy")).to_have_text(
            f"The server is busy. Trying again in {seconds} s…"
        )
        page.clock.fast_forward(seconds * 1000)
    expect(page.locator("#upload-refusal")).to_contain_text("still busy")
    expect(page.locator("#start")).to_be_disabled()

    def lose_the_answer(route):
        """The job is stored, as if the first try had arrived."""
        form = {
            "files": {"file": ("busy.csv", PEOPLE)},
            "data": {"late_zi": "next-day", "lang": "en"},
        }
        key = {"Idempotency-Key": route.request.headers["idempotency-key"]}
        with served.client() as client:
            assert client.post("/api/jobs", headers=key, **form).status_code == 202
        busy(route, "60")

    page.route("**/api/jobs", lose_the_answer, times=1)
    submit(page, PEOPLE, "busy.csv")
    expect(page.locator("#busy")).to_contain_text("60 s")
    page.clock.fast_forward(60_000)
    expect(page.locator("#job-name")).to_have_text("busy.csv")
    expect(page.locator("#busy")).to_be_empty()
    assert served.sql("SELECT count(*) FROM jobs WHERE name = 'busy.csv'") == [(1,)]


def test_a_wrong_token_is_refused_and_a_right_one_can_be_forgotten(desk):
    page = desk(refusals=True)
    assert page.evaluate("[localStorage.length, document.cookie]") == [0, ""]
    with page.expect_event("load"):
        page.get_by_role("button", name="Forget the token").click()
    assert page.evaluate("sessionStorage.length") == 0
    page.get_by_label("Token").fill("令牌")
    page.keyboard.press("Enter")
    expect(page.locator("#token-refusal")).to_have_text("That is not this server’s token.")
    expect(page.locator("#desk")).to_be_hidden()


@pytest.mark.slow
def test_a_waiting_job_is_cancelled_and_resumed(chromium, site):
    site.serve("--no-worker", ready="/healthz")
    with chromium.new_context(locale="en-US") as context:
        page = context.new_page()
        page.goto(site.url + "/jobs")
        # A 503 is tried again too.
        unavailable = {"status": 503, "headers": {"Retry-After": "1"}}
        page.route("**/api/jobs/check", lambda route: route.fulfill(**unavailable), times=1)
        submit(open_desk(page, site.token), PEOPLE)
        expect(page.locator("#job-state")).to_have_text("Waiting")
        expect(page.locator("#job-downloads")).to_be_hidden()
        expect(page.locator("#job-rows")).to_be_hidden()
        page.get_by_role("button", name="Cancel the job").click()
        expect(page.locator("#job-list .state")).to_have_text("Cancelled")
        page.get_by_role("button", name="Resume the job").click()
        expect(page.locator("#job-state")).to_have_text("Waiting")
