import os

import pytest
from fastapi.testclient import TestClient
from playwright.sync_api import expect, sync_playwright

from lichun.settings import Settings
from service.web.app import create_app
from tests.support.needs import need, program

QUIET = [
    *("--disable-background-networking", "--disable-component-update", "--disable-sync"),
    *("--disable-quic", "--disable-gpu", "--no-first-run"),
]


# Not for the session: Playwright's event loop would stay running under other folders' tests.
@pytest.fixture(scope="module")
def chromium():
    found = os.environ.get("CHROMIUM") or program("chromium", "chromium-browser", "google-chrome")
    need(found, "Chromium")
    expect.set_options(timeout=30_000)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=found, args=QUIET)
        yield browser
        browser.close()


@pytest.fixture
def visit(chromium, served):
    """Opens pages. Afterwards none may have logged an error or asked anything of another host."""
    contexts, faults = [], []

    def open_page(path, refusals=False, **options):
        """`refusals` lets the browser log the 4xx answers that the test provokes."""

        def on_console(message):
            if message.type == "error" and not (refusals and "status of 4" in message.text):
                faults.append(message.text)

        def stop(route):
            faults.append(route.request.url)
            route.abort()

        options = {"locale": "en-US", "timezone_id": "America/New_York"} | options
        contexts.append(chromium.new_context(**options))
        contexts[-1].route(lambda url: not url.startswith(served.url + "/"), stop)
        page = contexts[-1].new_page()
        page.on("console", on_console)
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.goto(served.url + path)
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert faults == []


@pytest.fixture
def client_of(tmp_path):
    """The application alone, with no tables and no workers."""
    return lambda **settings: TestClient(create_app(Settings(home=tmp_path, **settings)))
