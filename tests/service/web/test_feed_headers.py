"""The headers of a feed, from an application in this process."""

import gzip
from datetime import UTC, datetime

import pytest
from fastapi.testclient import TestClient

from lichun.calendars.almanac import COMPUTED
from lichun.settings import Settings
from lichun.store.schema import ensure_current
from service.web.app import create_app
from service.web.feed_cache import FeedCache
from service.web.gate import Gate

FEED = "/feeds/terms.ics?from=2026&to=2026"


@pytest.fixture(scope="module")
def client(tmp_path_factory):
    app = create_app(Settings(home=tmp_path_factory.mktemp("home"), token="t"))
    ensure_current(app.state.lichun.backend.database)
    app.state.lichun.feeds = FeedCache(COMPUTED, Gate())
    return TestClient(app, headers={"Authorization": "Bearer t"})


def test_each_encoding_has_its_own_etag_and_either_gets_304(client):
    plain = client.get(FEED, headers={"Accept-Encoding": "gzip;q=0"})
    with client.stream("GET", FEED, headers={"Accept-Encoding": "br, GZIP;q=0.5"}) as zipped:
        assert gzip.decompress(b"".join(zipped.iter_raw())) == plain.content
    assert (plain.status_code, plain.text.count("BEGIN:VEVENT")) == (200, 24)
    assert [answer.headers.get("content-encoding") for answer in (plain, zipped)] == [None, "gzip"]
    assert "Accept-Encoding" in plain.headers["vary"]
    tags = (plain.headers["etag"], zipped.headers["etag"], "*", '"x"')
    assert tags[1] == tags[0][:-1] + '-gzip"'
    statuses = [client.get(FEED, headers={"If-None-Match": tag}).status_code for tag in tags]
    assert statuses == [304, 304, 304, 200]


def test_only_a_feed_with_nobodys_own_dates_is_public(client):
    saved = client.post("/api/lists", json={"people": ["other,1,1,,A"]}).json()
    own = ("/feeds/anniversary.ics?month=1&day=1&title=A", "/feeds/family.ics?person=other,1,1,,A")
    addresses = (FEED, *own, saved["url"])
    headers = [client.get(address).raise_for_status().headers for address in addresses]
    assert [(each["cache-control"], each.get("x-robots-tag")) for each in headers] == [
        ("public, max-age=3600", None),
        *[("private, max-age=3600", "noindex")] * 2,
        ("private, no-cache", "noindex"),
    ]
    assert client.get(f"/feeds/lists/{'0' * 32}.ics").status_code == 404


def test_a_long_address_is_read_like_a_short_one(client):
    assert client.get(f"{FEED}&unknown={'x' * 600}").content == client.get(FEED).content


def test_the_default_years_start_last_year(client):
    last_year = datetime.now(UTC).year - 1
    assert client.get("/feeds/terms.ics").text.split("DTSTART;VALUE=DATE:")[1][:4] == f"{last_year}"


def test_the_apis_description_says_which_parameters_are_needed_and_which_repeat(client):
    described = client.get("/openapi.json").json()["paths"]["/feeds/{kinds}.ics"]["get"]
    parameters = described["parameters"]
    assert [each["name"] for each in parameters if each["required"]] == ["kinds"]
    assert [each["name"] for each in parameters if each["schema"]["type"] == "array"] == ["person"]
    assert {"200", "304"} <= described["responses"].keys()


def test_anniversaries_that_differ_only_in_title_are_not_the_same_feed(client):
    for title in ("Grandma", "Grandpa"):
        feed = client.get(f"/feeds/anniversary.ics?month=1&day=1&from=2026&to=2026&title={title}")
        assert f"SUMMARY:{title}" in feed.text
