"""What a person does on the jobs page."""

from playwright.sync_api import expect


def open_desk(page, token):
    page.locator("#token-token").fill(token)
    page.keyboard.press("Enter")
    expect(page.locator("#desk")).to_be_visible()
    return page


def choose(page, content, name="births.csv"):
    data = content.encode() if isinstance(content, str) else content
    file = {"name": name, "mimeType": "application/octet-stream", "buffer": data}
    page.locator("[name=file]").set_input_files(file)


def submit(page, content, name="births.csv"):
    choose(page, content, name)
    page.locator("#start").click()


def pillars(page, table):
    """The first person's four."""
    return page.locator(f"{table} tbody").first.locator(".pillar-cell")


def download(page, label, folder):
    with page.expect_download() as started:
        page.get_by_role("button", name=label, exact=True).click()
    path = folder / started.value.suggested_filename
    started.value.save_as(path)
    return path
