import os
from functools import cache

import pytest
from fastapi.testclient import TestClient
from playwright.sync_api import expect, sync_playwright

from lichun.settings import Settings
from service.web.app import create_app
from tests.support.needs import need, program

# Each new window would draw its address bar's menus as two web pages, for a second of CPU.
UNUSED = ["WebUIOmniboxPopup", "WebUIOmniboxAimPopup", "SpareRendererForSitePerProcess"]
# The flag replaces Playwright's own, so these repeat it.
UNUSED += [
    *("AimEnabled", "AvoidCorsURLLoaderRestartOnRedirect", "AvoidUnnecessaryBeforeUnloadCheckSync"),
    *("DestroyProfileOnBrowserClose", "HttpsFirstBalancedModeAutoEnable", "HttpsUpgrades"),
    *("LensOverlay", "MediaRouter", "NetworkTimeServiceQuerying", "OptimizationHints"),
    *("PaintHolding", "PreconnectToSearch", "ThirdPartyStoragePartitioning"),
]
QUIET = [
    *("--disable-background-networking", "--disable-component-update", "--disable-sync"),
    *("--disable-quic", "--disable-gpu", "--no-first-run"),
    f"--disable-features={','.join(UNUSED)}",
]


# Not for the session: Playwright's event loop would stay running under other folders' tests.
@pytest.fixture(scope="package")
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


@pytest.fixture(scope="session")
def client_of(tmp_path_factory):
    """The application alone, with no tables and no workers."""

    @cache
    def app_of(**settings):
        return create_app(Settings(home=tmp_path_factory.mktemp("home"), **settings))

    return lambda **settings: TestClient(app_of(**settings))
