import json
from pathlib import Path

import openpyxl
import pyarrow.parquet
import pytest
from playwright.sync_api import expect

from tests.support.needs import CASES, read_csv

INTAKE = CASES / "intake"


@pytest.fixture
def desk(visit, served):
    """Opens the page and gives the token, which must then appear in no address."""
    urls = []

    def open_desk(path="/jobs", **options):
        page = visit(path, **options)
        page.on("request", lambda request: urls.append(request.url))
        page.locator("#token-token").fill(served.token)
        page.keyboard.press("Enter")
        expect(page.locator("#desk")).to_be_visible()
        return page

    yield open_desk
    assert not [url for url in urls if served.token in url]


def upload(page, path):
    page.locator("[name=file]").set_input_files(path)
    page.locator("#start").click()


def download(page, label, folder):
    with page.expect_download() as started:
        page.get_by_role("button", name=label, exact=True).click()
    path = Path(folder) / started.value.suggested_filename
    started.value.save_as(path)
    return path


def test_a_gbk_file_goes_from_upload_to_download(desk, tmp_path):
    page, expected = desk("/jobs?lang=zh-Hans"), read_csv(INTAKE / "expected.csv")
    upload(page, INTAKE / "china-gbk.csv")
    expect(page.locator("#job-state")).to_have_text("已完成")
    expect(page.locator("#job-counts")).to_have_text("共6行 · 已排盘6行 · 未受理0行")
    headers = ["编号", "出生日期", "出生时间", "时区", "经度", "性别"]
    expect(page.locator(".columns .used b")).to_have_text(headers)
    expect(page.locator(".columns .used span")).to_have_text(headers)

    rows = read_csv(download(page, "CSV", tmp_path))
    assert [{name: row[name] for name in expected[0]} for row in rows] == expected
    days = [row["day_pillar"] for row in expected]
    sheet = openpyxl.load_workbook(download(page, "Excel", tmp_path)).active
    assert ("day_pillar", *days) in sheet.iter_cols(values_only=True)
    table = pyarrow.parquet.read_table(download(page, "Parquet", tmp_path))
    assert table["day_pillar"].to_pylist() == days
    page.locator("[name=details]").check()
    lines = download(page, "JSON Lines", tmp_path).read_text(encoding="utf-8").splitlines()
    assert set(json.loads(lines[0])) > set(rows[0])


def test_an_ambiguous_date_order_is_asked_about(desk, tmp_path):
    page = desk(refusals=True)
    upload(page, INTAKE / "refuse-date-order.csv")
    expect(page.get_by_role("heading", name="Which comes first")).to_be_focused()
    expect(page.locator("#question-cause")).to_contain_text("03/04/1990")
    expect(page.locator("#question-cause")).not_to_contain_text("--date-order")
    page.keyboard.press("Tab")
    expect(page.get_by_role("button", name="Day, month, year")).to_be_focused()
    page.keyboard.press("Enter")
    rows = read_csv(download(page, "CSV", tmp_path))
    assert [row["born_utc"] for row in rows] == ["1990-04-03T09:00:00Z", "1991-06-05T10:00:00Z"]


def test_a_dropped_file_may_need_two_answers(desk, tmp_path):
    page = desk(refusals=True)
    files = page.evaluate_handle(
        """() => {
            const transfer = new DataTransfer();
            transfer.items.add(new File(["date,time\\n03/04/1990,10:00\\n"], "two.csv"));
            return transfer;
        }"""
    )
    page.locator("#drop").dispatch_event("drop", {"dataTransfer": files})
    page.keyboard.press("Enter")
    for _ in range(2):
        expect(page.locator("#question")).to_be_visible()
        if page.get_by_label("Or another").is_visible():
            page.get_by_label("Or another").fill("Asia/Kolkata")
            page.keyboard.press("Enter")
        else:
            page.get_by_role("button", name="Month, day, year").click()
    [row] = read_csv(download(page, "CSV", tmp_path))
    assert row["born_utc"] == "1990-03-04T04:30:00Z"


def test_refused_rows_are_read_by_the_page_and_the_job_is_found_again_and_deleted(desk, tmp_path):
    path = tmp_path / "<i>refusals.csv"
    bad = [f"<b>{n}</b>,1990-02-30 08:00,UTC" for n in range(12)]
    path.write_text("\n".join(["id,born,tz", "good,1990-05-12 14:30,UTC", *bad]))
    page = desk(viewport={"width": 360, "height": 740})
    upload(page, path)
    expect(page.locator("#job-counts")).to_have_text("1 of 13 charted · 12 refused")
    numbers = page.locator("#refused-rows b")
    expect(numbers).to_have_text([f"Row {n}" for n in range(3, 13)])
    expect(page.locator("#refused-rows li").first).to_contain_text("<b>0</b>")
    expect(page.locator("#refused-rows li").first).to_contain_text("has no day 30")
    page.get_by_role("button", name="Next").click()
    expect(numbers).to_have_text(["Row 13", "Row 14"])
    page.get_by_role("button", name="Previous").click()
    expect(numbers).to_have_count(10)
    assert page.evaluate("document.documentElement.scrollWidth") == 360

    page.reload()
    listed = page.locator("#job-list").get_by_role("button", name=path.name)
    listed.click()
    page.once("dialog", lambda dialog: dialog.accept())
    page.get_by_role("button", name="Delete the job").click()
    expect(listed).to_have_count(0)
    expect(page.locator("#job")).to_be_hidden()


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


def test_a_waiting_job_is_cancelled_and_resumed(chromium, site):
    site.serve("--no-worker", ready="/healthz")
    with chromium.new_context(locale="en-US") as context:
        page = context.new_page()
        page.goto(site.url + "/jobs")
        page.get_by_label("Token").fill(site.token)
        page.keyboard.press("Enter")
        upload(page, INTAKE / "clean.csv")
        expect(page.locator("#job-state")).to_have_text("Waiting")
        expect(page.locator("#job-downloads")).to_be_hidden()
        page.get_by_role("button", name="Cancel the job").click()
        expect(page.locator("#job-list .state")).to_have_text("Cancelled")
        page.get_by_role("button", name="Resume the job").click()
        expect(page.locator("#job-state")).to_have_text("Waiting")
