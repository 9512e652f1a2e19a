"""A file's preview on the jobs page: each question and each control changes how it is read."""

from io import BytesIO

import openpyxl
from playwright.sync_api import expect

from tests.support.accessibility import assert_accessible
from tests.support.jobs_page import choose, download, open_desk, pillars
from tests.support.needs import read_csv

# The charts of 1990-05-12 14:30 and of 1985-01-25 06:05 in China.
MAY_1990, JANUARY_1985 = ["庚午", "辛巳", "丁丑", "丁未"], ["甲子", "丁丑", "甲子", "丁卯"]
DROP = """(text) => {
  const transfer = new DataTransfer();
  transfer.items.add(new File([text], "dropped.csv"));
  return transfer;
}"""


def answer(page, label):
    expect(page.locator("#question")).to_be_visible()
    expect(page.locator("#start")).to_be_disabled()
    expect(page.locator("#preview")).not_to_contain_text("--")
    page.locator("#question").get_by_role("button", name=label, exact=True).click()


def type_answer(page, text):
    page.locator("#question-other").fill(text)
    page.keyboard.press("Enter")


def expect_first_chart(page, expected):
    expect(page.locator("#start")).to_be_enabled()
    expect(pillars(page, "#first-charts")).to_have_text(expected)


def two_sheets():
    book, data = openpyxl.Workbook(), BytesIO()
    for name, born in (("East", "1990-05-12 14:30"), ("West", "1985-01-25 06:05")):
        for row in (["born", "tz"], [born, "Asia/Shanghai"]):
            (book[name] if name in book else book.create_sheet(name)).append(row)
    book.save(data)
    return data.getvalue()


def test_every_question_is_answered_with_the_pages_controls(visit, served, tmp_path):
    page = open_desk(visit("/jobs"), served.token)
    files = page.evaluate_handle(
        DROP, "date of birth,time,sex\n03/04/90,10:00,1\n05/06/91,9:00,2\n"
    )
    page.locator("#drop").dispatch_event("drop", {"dataTransfer": files})
    labels = ["Month, day, year", "1900–1999", "2 is male, 1 is female", "Asia/Seoul"]
    for _ in range(len(labels)):
        expect(page.locator("#question-heading")).to_be_focused()
        offered = page.locator("#question-choices button").all_inner_texts()
        labels.remove(label := next(label for label in labels if label in offered))
        type_answer(page, "Asia/Kolkata") if label == "Asia/Seoul" else answer(page, label)
    page.locator("#start").click()
    first, _ = read_csv(download(page, "CSV", tmp_path))
    # A woman of a yang year.
    assert (first["born_utc"], first["luck_direction"]) == ("1990-03-04T04:30:00Z", "backward")

    choose(page, "Husband DOB,Wife DOB\n1990-05-12 14:30,1985-01-25 06:05\n")
    expect(page.locator("#question-choices button")).to_have_text(["Husband DOB", "Wife DOB"])
    assert_accessible(page)
    answer(page, "Wife DOB")
    # The last file's zone was not kept.
    answer(page, "Asia/Shanghai")
    expect_first_chart(page, JANUARY_1985)

    choose(page, "Date of birth,Time,tz,Visit date\n1990-05-12,14:30,Asia/Shanghai,2024-01-03\n")
    expect(page.locator("#first-charts .warning")).to_contain_text("assumption")
    page.get_by_role("button", name="That is right").click()
    expect_first_chart(page, MAY_1990)
    expect(page.locator("#first-charts .warning")).to_have_count(0)

    choose(page, two_sheets(), "book.xlsx")
    answer(page, "West")
    expect_first_chart(page, JANUARY_1985)

    choose(page, "name,born,tz\n王小明,1990-05-12 14:30,Asia/Shanghai\n".encode("gb18030"))
    expect_first_chart(page, MAY_1990)
    page.locator("summary", has_text="More reading options").click()
    page.get_by_label("Encoding", exact=True).fill("klingon")
    page.keyboard.press("Enter")
    answer(page, "gb18030")
    expect(page.locator("#first-charts th[scope=row]")).to_contain_text("王小明")
    page.get_by_label("Header row", exact=True).fill("9")
    page.keyboard.press("Enter")
    expect(page.locator("#question-choices button")).to_have_text(["No header row"])
    type_answer(page, "1")
    expect_first_chart(page, MAY_1990)


def test_menus_and_the_header_row_change_the_reading_in_the_pages_language(visit, served):
    page = open_desk(visit("/jobs?lang=ko", viewport={"width": 360, "height": 740}), served.token)
    menus = page.locator(".cells select")
    choose(
        page, "이름,생년월일,방문일,시간대\n김,1990-05-12 14:30,1985-01-25 06:05,Asia/Shanghai\n"
    )
    expect_first_chart(page, MAY_1990)
    assert page.evaluate("document.documentElement.scrollWidth") == 360
    assert_accessible(page)
    menus.nth(2).focus()
    menus.nth(2).select_option("born")
    expect_first_chart(page, JANUARY_1985)
    expect(menus.nth(1)).to_have_value("")
    expect(menus.nth(2)).to_be_focused()
    menus.nth(1).select_option("date")
    expect_first_chart(page, MAY_1990)
    expect(menus.nth(2)).to_have_value("")
    menus.nth(3).select_option("")
    expect(page.locator("#question-heading")).to_contain_text("시간대")
    page.get_by_role("button", name="내 선택 되돌리기").click()
    expect_first_chart(page, MAY_1990)

    two = "생년월일,시간대\n" + "1990-05-12 14:30,Asia/Shanghai\n" * 4
    two += "시간대,생년월일\nAsia/Shanghai,1985-01-25 06:05\n"
    choose(page, two)
    expect(page.locator("#preview-notes")).to_contain_text("“머리글 행”")
    page.locator("#start").click()
    expect(page.locator("#job-notes")).to_contain_text("“머리글 행”")
    expect(page.locator("#rows .cause").first).to_contain_text("“머리글 행”")
    page.locator("#upload-tz").fill("Asia/Shanghai")
    choose(page, two)
    expect(page.locator("#upload-tz")).to_have_value("Asia/Shanghai")
    # The second table has its zone in this column, so this choice must not outlive the first.
    menus.first.select_option("born")
    page.get_by_label("머리글 행").fill("6")
    page.keyboard.press("Enter")
    expect_first_chart(page, JANUARY_1985)
    page.get_by_label("머리글 없음").check()
    expect(page.locator(".cells tbody tr").first).to_have_text("생년월일시간대")
