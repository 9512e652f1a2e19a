import re

import vobject
from lunar_python import Lunar, Solar
from playwright.sync_api import expect

NAMES = ["<b>Bà</b> & 奶奶", "Lee, Ann", *"CDEFGH"]
BORN = [(1950 + 5 * n, n + 1, 13 + n) for n in range(8)]
EIGHT = "Name\tBorn\n" + "\n".join(
    f"{name}\t{year}-{month}-{day}" for name, (year, month, day) in zip(NAMES, BORN, strict=True)
)


def paste(page, text):
    page.evaluate("text => navigator.clipboard.writeText(text)", text)
    page.locator("#family-paste").press("ControlOrMeta+v")


def fetch(served, address):
    return served.get(address.removeprefix(served.url))


def titles(served, address):
    events = vobject.readOne(fetch(served, address).text).vevent_list
    return {event.summary.value.partition("’s")[0] for event in events}


def test_eight_people_take_one_paste_and_their_address_opens_again(visit, served):
    page, urls = visit("/?date=2026-02-17", permissions=["clipboard-write"]), []
    page.on("request", lambda request: urls.append(request.url))
    paste(page, EIGHT)
    expect(page.locator("#family-question")).to_contain_text("lunar or Gregorian?")
    page.get_by_role("button", name="Gregorian", exact=True).click()
    dates = page.locator("#family-rows time")
    expect(dates).to_have_count(8)
    lunar = [Solar.fromYmd(*born).getLunar() for born in BORN]
    assert [each.get_attribute("datetime") for each in dates.all()] == [
        Lunar.fromYmd(2026, abs(day.getMonth()), day.getDay()).getSolar().toYmd() for day in lunar
    ]
    address = page.locator("#family-address").input_value()
    assert titles(served, address) == set(NAMES)
    assert not [url for url in urls if "Lee" in url or "1955" in url]

    page = visit("/")
    page.locator("#family-open").fill(address.replace("http:", "webcal:"))
    page.keyboard.press("Enter")
    expect(page.locator("#family-address")).to_have_value(address)
    page.get_by_role("button", name="Remove").last.click()
    page.get_by_role("button", name="Add a person").click()
    page.keyboard.type("New")
    expect(page.locator(".faulty")).to_contain_text("Give the month and the day")
    expect(page.locator("#family-address")).to_have_count(0)
    for key in ("Tab", "Tab", "Tab", "Tab", "8", "Tab", "1", "5"):
        page.keyboard.press(key)
    expect(page.locator("#family-address")).to_have_value(re.compile("birthday,8,15,,New$"))
    assert titles(served, page.locator("#family-address").input_value()) == {*NAMES[:7], "New"}


def test_a_list_is_saved_opened_edited_and_deleted(visit, served):
    page = visit("/", refusals=True)
    page.locator("#family-paste").fill("Gran, 1950-08-15, lunar")
    page.get_by_role("button", name="Add these people").click()
    page.locator("#lists summary").click()
    page.get_by_label("Token").fill("wrong")
    page.keyboard.press("Enter")
    expect(page.locator("#lists-refusal")).to_contain_text("not this server’s token")
    page.get_by_label("Token").fill(served.token)
    page.keyboard.press("Enter")
    page.get_by_role("button", name="Save as a list").click()
    expect(page.locator("#family-address")).to_have_value(re.compile("/feeds/lists/"))
    address = page.locator("#family-address").input_value()
    uids = re.findall("UID:.*", fetch(served, address).text)

    page = visit("/")
    page.on("dialog", lambda dialog: dialog.accept())
    page.locator("#family-open").fill(address)
    page.keyboard.press("Enter")
    page.get_by_label("Token").fill(served.token)
    page.keyboard.press("Enter")
    expect(page.locator("#family-address")).to_have_value(address)
    page.locator("#family-rows [name=title]").fill("Nana")
    page.locator("#family-rows [name=day]").fill("16")
    expect(page.locator("#lists-status")).to_contain_text("not saved yet")
    page.get_by_role("button", name="Save the changes").click()
    expect(page.locator("#lists-status")).to_contain_text("Saved.")
    assert titles(served, address) == {"Nana"}
    assert re.findall("UID:.*", fetch(served, address).text) == uids

    page.get_by_role("button", name="Replace the address").click()
    expect(page.locator("#family-address")).not_to_have_value(address)
    replaced = page.locator("#family-address").input_value()
    assert [fetch(served, url).status_code for url in (address, replaced)] == [404, 200]
    page.get_by_role("button", name="Delete the list").click()
    expect(page.locator("#family-address")).to_have_value(re.compile("/family.ics"))
    assert fetch(served, replaced).status_code == 404
