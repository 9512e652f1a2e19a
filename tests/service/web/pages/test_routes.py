"""The pages as the server sends them, here with no tables in the database."""

import re

import pytest
from lunar_python import Lunar


@pytest.mark.parametrize(
    ("language", "address"),
    [
        ("en-GB", "terms-months-festivals.ics"),
        ("zh-TW", "terms-months-festivals.ics?lang=zh-Hant"),
        ("ko-KR", "terms-months-festivals.ics?calendar=korea&amp;lang=ko"),
        ("vi", "terms-months-festivals.ics?calendar=vietnam&amp;lang=vi"),
        ("ja", "terms-months-festivals.ics?calendar=japan&amp;lang=ja"),
    ],
)
def test_a_visitor_starts_on_their_own_language_and_calendar(client_of, language, address):
    page = client_of().get("/", headers={"Accept-Language": language})
    assert page.status_code == 200
    assert f'value="http://testserver/feeds/{address}"' in page.text


def test_only_an_address_that_is_not_public_is_warned_of(client_of):
    assert "cannot reach it" in client_of().get("/parts/subscription").text
    public = client_of(public_url="https://example.org/cal/").get("/parts/subscription").text
    assert "cannot reach it" not in public
    assert 'href="webcal://example.org/cal/feeds/terms-months-festivals.ics"' in public


@pytest.mark.parametrize("path", ["/", "/jobs"])
def test_the_policy_allows_no_inline_script_and_no_other_host(client_of, path):
    policy = client_of().get(path).headers["Content-Security-Policy"]
    sources = {source for directive in policy.split(";") for source in directive.split()[1:]}
    assert sources == {"'none'", "'self'", "data:"}


@pytest.mark.parametrize(
    ("query", "cause"),
    [
        ("tz=Asia/Shanghia", "did you mean Asia/Shanghai"),
        ("calendar=local", "needs a time zone"),
        ("date=soon", "Cannot read the date"),
        ("date=0001-01-01", "outside the supported years"),
        ("date=1850-01-01&calendar=korea", "outside the korea calendar"),
    ],
)
def test_a_refusal_is_shown_in_the_page_and_is_json_for_a_part(client_of, query, cause):
    client = client_of()
    page, part = client.get(f"/?{query}"), client.get(f"/parts/today?{query}")
    assert (page.status_code, part.status_code) == (400, 400)
    assert cause in re.search(r'id="feed-refusal"[^>]*>([^<]*)', page.text)[1]
    assert cause in part.json()["error"]["message"]


@pytest.mark.parametrize("day", ["1645-01-28", "2599-12-31"])
def test_the_calendars_first_and_last_years_have_a_page(client_of, day):
    page = client_of().get(f"/?date={day}")
    assert page.status_code == 200
    assert f'<time datetime="{day}">' in page.text


def test_an_uncertain_date_says_so_in_the_day_the_wheel_and_the_preview(client_of):
    """The new moon of 2057-09-28 is within seconds of China's midnight."""
    page = client_of().get("/?date=2057-10-01&kinds=midmonth").text
    assert re.search(r'id="lunar-today">Month 9, day \d \(uncertain\)', page)
    assert ">9?</tspan>" in page
    assert "Lunar 9/15 · mid-month (uncertain)" in page


def test_a_person_whose_day_begins_later_shows_its_first_date(client_of):
    row = {"title": "Wedding", "reckoning": "lunar", "year": "2040", "month": "8", "day": "15"}
    answer = client_of().post("/parts/family?date=2026-01-01", json={"rows": [row]}).json()
    assert answer["rows"][0]["date"] == Lunar.fromYmd(2040, 8, 15).getSolar().toYmd()


def test_a_long_address_gets_a_notice_and_a_faulty_row_no_address(client_of):
    row = {"title": "奶" * 100, "reckoning": "lunar", "month": "8", "day": "15"}
    client = client_of()

    def links(*rows):
        return client.post("/parts/family", json={"rows": rows}).json()["links"]

    assert ["family-long" in links(*[row] * count) for count in (2, 3)] == [False, True]
    assert links(row, row | {"reckoning": ""}) == ""


def test_an_anniversarys_address_opens_as_one_person(client_of):
    address = "webcal://a.org/feeds/anniversary.ics?month=6&day=30&leap=prefer&title=A&alarm=2h"
    opened = client_of().post("/parts/family/address", json={"text": address}).json()
    assert opened["alarm"] == "2h"
    assert list(opened["rows"][0].values()) == ["A", "other", "leap", "", "6", "30", ""]


def test_the_pages_are_not_in_the_api_reference(client_of):
    paths = client_of().get("/openapi.json").json()["paths"]
    assert not [path for path in paths if path in ("/", "/jobs") or path.startswith("/parts")]
