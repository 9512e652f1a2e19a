import asyncio
import threading

import httpx
import pytest
import vobject

from service.web.gate import BusyError, Gate

FEED = "/feeds/terms-months.ics"


def test_what_calendar_apps_need(served):
    plain = served.get(FEED, headers={"Accept": "text/html", "Accept-Encoding": "gzip;q=0"})
    assert plain.headers["content-type"] == "text/calendar; charset=utf-8"
    assert "max-age" in plain.headers["cache-control"] and "content-encoding" not in plain.headers
    assert len(vobject.readOne(plain.text).vevent_list) > 7 * 35
    zipped = served.get(FEED, headers={"Accept-Encoding": "gzip"})
    assert (zipped.headers["content-encoding"], zipped.content) == ("gzip", plain.content)
    for etag in (plain.headers["etag"], f'"x", W/{zipped.headers["etag"]}'):
        assert served.get(FEED, headers={"If-None-Match": etag}).status_code == 304
    head = httpx.head(served.url + FEED, headers={"Accept-Encoding": ""}, trust_env=False)
    assert (head.content, int(head.headers["content-length"])) == (b"", len(plain.content))
    assert "Allow: /feeds/" in served.get("/robots.txt").text


def test_a_plus_that_arrives_as_a_space_counts_and_unknown_parameters_do_not(served):
    expected = served.get(f"{FEED}?tz=%2B05:45").content
    assert served.get(f"{FEED}?tz=+05:45&nocache=7").content == expected != served.get(FEED).content


@pytest.mark.parametrize(
    "address",
    [
        *("terms.ics?tz=CST", "terms.ics?from=1000", "eclipses.ics", "days.ics?from=1950&to=2100"),
        *("anniversary.ics?month=13&day=1&title=x", "terms.ics?tz=%ff%00"),
    ],
)
def test_a_bad_request_gets_400(served, address):
    response = served.get(f"/feeds/{address}")
    assert (response.status_code, response.json()["error"]["code"]) == (400, "bad_request")


def test_a_title_stays_out_of_the_log(served):
    assert "Gate-7" in served.get("/feeds/anniversary.ics?month=8&day=15&title=Gate-7").text
    assert "Gate-7" not in served.log.read_text()


def test_only_the_feeds_own_etag_gets_304(served):
    own, other = (served.get(path).headers["etag"] for path in (FEED, f"{FEED}?lang=ko"))
    tags = (own, "*", other, '"x"', '""', own[:12] + '"')
    statuses = [served.get(FEED, headers={"If-None-Match": tag}).status_code for tag in tags]
    assert statuses == [304, 304, 200, 200, 200, 200]


@pytest.mark.parametrize(
    ("address", "changes"),
    [
        (
            "anniversary.ics?month=6&day=15&title=A&from=2025&to=2025",
            "title=B month=7 day=16 since=1950 leap=prefer calendar=korea lang=ko alarm=0 name=N",
        ),
        ("terms.ics?from=2025&to=2025", "tz=9 style=timed from=2024 to=2026 alarm=1d alarm=2d"),
        ("family.ics?person=other,1,1,,A", "person=other,1,1,,B person=birthday,1,1,,A"),
        ("fasts.ics?from=2025&to=2025", "fasts=6 fasts=10"),
    ],
)
def test_feeds_that_differ_in_one_parameter_share_no_cache_entry(served, address, changes):
    answers = [served.get(f"/feeds/{address}&{change}") for change in ["", *changes.split()]]
    assert len({answer.raise_for_status().content for answer in answers}) == len(answers)


def test_shared_caches_keep_no_ones_own_dates(served):
    assert served.get(FEED).headers["cache-control"] == "public, max-age=3600"
    personal = served.get("/feeds/family.ics?person=other,1,1,,A")
    assert personal.headers["cache-control"] == "private, max-age=3600"


def test_the_gate_turns_callers_away_when_its_line_is_full():
    async def crowd():
        gate = Gate(threads=1, line=2)
        return await asyncio.gather(*(gate.run(int) for _ in range(5)), return_exceptions=True)

    assert [isinstance(result, BusyError) for result in asyncio.run(crowd())] == [0, 0, 0, 1, 1]


def test_behind_stuck_work_callers_are_told_to_retry_and_their_work_never_starts():
    thaw, started = threading.Event(), []

    async def crowd():
        gate = Gate(threads=1, patience_s=0.2)
        waiting = gate.run(thaw.wait), gate.run(lambda: started.append("late"))
        results = await asyncio.gather(*waiting, return_exceptions=True)
        thaw.set()
        return [*map(type, results), await gate.run(int)]

    assert (asyncio.run(crowd()), started) == ([BusyError, BusyError, 0], [])
