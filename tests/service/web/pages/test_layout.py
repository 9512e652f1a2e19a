"""`visit` also checks that each of these pages logs no error and asks nothing of another host."""

import pytest
from playwright.sync_api import expect

from lichun.locales.languages import Language

PHONE = {"width": 360, "height": 740}
UNLABELLED = """[...document.querySelectorAll("input:not([type=hidden]), select")]
    .filter((control) => !control.labels.length).map((control) => control.name)"""


def width(page):
    return page.evaluate("document.documentElement.scrollWidth")


@pytest.mark.parametrize(
    "language",
    [Language.VI, *(pytest.param(n, marks=pytest.mark.slow) for n in Language if n != "vi")],
)
def test_both_pages_fit_a_phone_and_label_their_controls(visit, language):
    page = visit(f"/?lang={language}&date=2028-07-01", viewport=PHONE)
    expect(page.locator("html")).to_have_attribute("lang", language)
    expect(page.locator("#today-place")).to_contain_text("New_York")
    page.locator("#year-summary").click()
    assert (width(page), page.evaluate(UNLABELLED)) == (360, [])
    page.locator("nav a").last.click()
    expect(page.locator("#token-form")).to_be_visible()
    expect(page.locator("html")).to_have_attribute("lang", language)
    assert (width(page), page.evaluate(UNLABELLED)) == (360, [])


def test_the_api_reference_fits_a_phone(visit):
    page = visit("/docs", viewport=PHONE)
    expect(page.get_by_text("Calendars and charts")).to_be_visible()
    assert width(page) == 360


def test_the_switcher_changes_the_language_and_keeps_the_day(visit):
    page = visit("/?date=2025-07-30", locale="vi-VN")
    expect(page.locator("#lunar-today")).to_have_text("Mùng 6 tháng 6 nhuận")
    page.locator(".languages summary").click()
    page.get_by_role("link", name="繁體中文").click()
    expect(page.locator("#lunar-today")).to_have_text("閏六月初六")


def luminance(colour):
    """WCAG 2's relative luminance of an rgb() colour."""
    channels = [int(part) / 255 for part in colour[4:-1].split(",")]
    linear = [c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in channels]
    return 0.2126 * linear[0] + 0.7152 * linear[1] + 0.0722 * linear[2]


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_text_has_aa_contrast(visit, theme):
    page = visit("/?date=2025-03-01", color_scheme=theme)
    inks = ("ink", "soft", "red", "gold", "green", "blue")
    named = [(ink, ground) for ink in inks for ground in ("paper", "card")]
    pairs = page.evaluate(
        """(named) => {
            const probe = document.body.appendChild(document.createElement("p"));
            const colour = (name) => {
                probe.style.color = `var(--${name})`;
                return getComputedStyle(probe).color;
            };
            const fill = (shape) => getComputedStyle(shape).fill;
            const labels = [...document.querySelectorAll(".wheel g text")];
            return [
                ...named.map((pair) => pair.map(colour)),
                ...labels.map((text) => [text, text.previousElementSibling].map(fill)),
            ];
        }""",
        [*named, ("on-red", "red"), ("ink", "gold-wash")],
    )
    assert len(pairs) > 48
    for pair in pairs:
        darker, lighter = sorted(map(luminance, pair))
        assert (lighter + 0.05) / (darker + 0.05) >= 4.5, pair
