"""The open routes behind the table of people, given what no form should send."""

import json

import pytest
from fastapi.testclient import TestClient
from starlette.datastructures import QueryParams

from feeds.query import Query
from lichun.settings import Settings
from service.web.app import create_app
from service.web.gate import BusyError

HALF_AN_EMOJI = "Bà \ud83c"
ROW = {"title": "Bà", "reckoning": "lunar", "month": "8", "day": "15"}


@pytest.fixture(scope="module")
def client(tmp_path_factory):
    return TestClient(create_app(Settings(home=tmp_path_factory.mktemp("home"))))


def post(client, part, body):
    headers = {"Content-Type": "application/json"}
    return client.post(f"/parts/family{part}", content=json.dumps(body), headers=headers)


def test_half_an_emoji_becomes_the_replacement_character(client):
    pasted = post(client, "/paste", {"text": f"{HALF_AN_EMOJI}\t1950-08-15", "reckoning": "lunar"})
    assert pasted.json()["rows"][0]["title"] == "Bà \ufffd"
    named = post(client, "", {"rows": [ROW], "name": HALF_AN_EMOJI})
    assert "name=B%C3%A0%20%EF%BF%BD" in named.json()["links"]
    noted = post(client, "", {"rows": [{"title": "Bà", "note": HALF_AN_EMOJI}]})
    assert noted.json()["rows"] == [{"fault": "Bà \ufffd"}]


def test_an_address_is_not_searched_once_for_each_of_its_names(monkeypatch):
    monkeypatch.setattr(QueryParams, "getlist", lambda *_: pytest.fail("searched"))
    query = Query(QueryParams("person=a&lang=ko&person=+b+&lang=vi&tz=UTC&tz="))
    assert (dict(query), query.every("person")) == ({"person": "b", "lang": "vi"}, ["a", "b"])


def test_opening_an_address_and_searching_places_wait_in_the_open_routes_line(client, monkeypatch):
    async def full(_work):
        raise BusyError

    monkeypatch.setattr(client.app.state.lichun.gate, "run", full)
    assert post(client, "/address", {"text": "family.ics?person=other,1,1,,A"}).status_code == 503
    assert client.get("/api/places?q=Busan").status_code == 503
