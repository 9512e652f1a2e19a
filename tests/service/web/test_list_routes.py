import re
from concurrent.futures import ThreadPoolExecutor
from datetime import date

import pytest
import vobject
from fastapi.testclient import TestClient

from lichun.settings import Settings
from lichun.store import family_lists, sky_years
from service.web.app import create_app

PEOPLE = ["birthday,8,15,1950,Grandma", "memorial,6L,30,,Ông nội"]


@pytest.fixture
def client(served):
    with served.client() as with_token:
        yield with_token


def saved(client, people=PEOPLE, **options):
    response = client.post("/api/lists", json={"people": people, **options})
    assert (response.status_code, response.headers["cache-control"]) == (201, "no-store")
    return response.json()


def edited(client, old, **changes):
    return client.put(f"/api/lists/{old['id']}", json=old | changes).raise_for_status().json()


def fetched(client, url):
    calendar = vobject.readOne(client.get(url).raise_for_status().text)
    return {event.uid.value: event for event in calendar.contents.get("vevent", [])}


def test_an_edit_shows_at_once_on_another_server_and_keeps_the_uids(
    database, database_url, tmp_path
):
    sky_years.store(database, list(range(date.today().year - 3, date.today().year + 13)))
    apps = [create_app(Settings(home=tmp_path, database_url=database_url)) for _ in range(2)]
    headers = {"Authorization": f"Bearer {apps[0].state.lichun.token.decode()}"}
    one, other = TestClient(apps[0], headers=headers), TestClient(apps[1])
    first = saved(one, PEOPLE[:1])
    before, etag = fetched(other, first["url"]), other.get(first["url"]).headers["etag"]
    assert other.get(first["url"], headers={"If-None-Match": etag}).status_code == 304

    person = first["people"][0] | {"title": "할머니", "day": 16, "occasion": "memorial"}
    second = edited(one, first, people=[person], calendar="korea", lang="ko")
    answer = other.get(first["url"], headers={"If-None-Match": etag})
    assert (answer.status_code, answer.headers["cache-control"]) == (200, "private, no-cache")
    after = fetched(other, first["url"])
    assert (second["url"], second["version"], after.keys()) == (first["url"], 2, before.keys())
    for uid, event in after.items():
        assert re.fullmatch(rf"family-\d{{4}}-{person['id']}@lists\.lichun", uid)
        assert event.summary.value.startswith("할머니 기일")
        assert int(event.sequence.value) == int(before[uid].sequence.value) + 1

    third = one.post(f"/api/lists/{first['id']}/secret").json()
    assert other.get(first["url"]).status_code == 404
    assert fetched(other, third["url"]).keys() == before.keys()
    assert one.delete(f"/api/lists/{first['id']}").status_code == 204
    assert (
        other.get(third["url"]).status_code == other.get("/feeds/lists/%00.ics").status_code == 404
    )
    assert one.get("/api/lists").json() == []


def test_edits_at_once_are_all_kept(database):
    made = family_lists.create(database, {"count": 0})

    def add_one(_):
        family_lists.edit(database, made.id, lambda old: {"count": old.contents["count"] + 1})

    with ThreadPoolExecutor(4) as pool:
        list(pool.map(add_one, range(20)))
    found = family_lists.get(database, made.id)
    assert (found.contents, found.version) == ({"count": 20}, 21)


def test_people_sent_without_ids_keep_theirs(client):
    first = saved(client, [*PEOPLE, "other,1,1,,Us", "other,2,2,,Gone"])
    people = ["other,3,3,,New", "other,1,1,,We", "memorial,7,1,,Ông nội", PEOPLE[0]]
    old, new = (
        [p["id"] for p in x["people"]] for x in (first, edited(client, first, people=people))
    )
    assert new[1:] == old[2::-1] and new[0] not in old


def test_an_edit_of_an_older_version_is_refused_and_no_change_is_no_edit(client):
    first = saved(client)
    assert edited(client, first) == first
    second = edited(client, first, name="Ours")
    assert client.put(f"/api/lists/{first['id']}", json=first).status_code == 409
    assert client.get(f"/api/lists/{first['id']}").json() == second
    assert "X-WR-CALNAME:Ours\r\n" in client.get(first["url"] + "?name=Theirs").text


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"people": [PEOPLE[0], "birthday,8,31,,A"]}, "Person 2: No lunar month has a day 31"),
        ({"people": [{"id": "x", "occasion": "other", "month": 1, "day": 1, "title": "A"}]}, "'x'"),
        ({"people": [{"occasion": "party", "month": 1, "day": 1, "title": "A"}]}, "occasion"),
        ({"calendar": "local"}, "needs a time zone"),
        ({"calender": "korea"}, "calender"),
        ({"alarm": "31d"}, "at most 30d"),
    ],
)
def test_a_refused_edit_changes_nothing(client, changes, cause):
    first = saved(client)
    response = client.put(f"/api/lists/{first['id']}", json=first | changes)
    assert (response.status_code, cause in response.json()["error"]["message"]) == (400, True)
    assert client.get(f"/api/lists/{first['id']}").json() == first


def test_a_list_holds_from_no_one_to_five_hundred(client):
    people = [f"birthday,{n % 12 + 1},{n % 30 + 1},1950,{n} {'가' * 20}" for n in range(501)]
    assert "at most 500" in client.post("/api/lists", json={"people": people}).text
    full = saved(client, people[:500])
    feed = client.get(edited(client, full, name="All")["url"]).content
    assert len(feed) < 1_000_000
    assert len(set(re.findall(rb"UID:family-\d+-(\w+)", feed))) == 500
    assert "BEGIN:VTIMEZONE" in client.get(saved(client, [])["url"]).text


def test_every_route_but_the_feed_needs_the_token(client, served):
    first = saved(client)
    one = f"/api/lists/{first['id']}"
    calls = [("GET", "/api/lists"), ("POST", "/api/lists"), ("POST", f"{one}/secret")]
    for method, path in [*calls, ("GET", one), ("PUT", one), ("DELETE", one)]:
        answer = client.request(method, path, json=first, headers={"Authorization": "Bearer no"})
        assert answer.status_code == 401
    assert served.get(first["url"].removeprefix(served.url)).status_code == 200
    assert served.get(f"/feeds/lists/{first['id']}.ics").status_code == 404


def test_the_secret_stays_out_of_logs_and_deleting_leaves_no_trace(client, served):
    first = saved(client, ["birthday,8,15,1950,Zebulon-7"])
    secret = re.search(r"/([0-9a-f]{32})\.ics", first["url"])[1]
    assert "Zebulon-7" in client.get(first["url"]).text

    def stored():
        return b"".join(path.read_bytes() for path in served.settings["home"].glob("lichun.db*"))

    assert b"Zebulon-7" in stored()
    client.delete(f"/api/lists/{first['id']}").raise_for_status()
    assert client.delete(f"/api/lists/{first['id']}").status_code == 404
    traces = stored() + served.log.read_bytes() + client.get("/metrics").content
    assert [word for word in ("Zebulon-7", secret) if word.encode() in traces] == []
