import pytest
from fastapi.testclient import TestClient

from lichun.places import find_place
from lichun.settings import Settings
from service.web.app import create_app


@pytest.fixture(scope="module")
def search(tmp_path_factory):
    client = TestClient(create_app(Settings(home=tmp_path_factory.mktemp("home"))))
    return lambda q, **more: client.get("/api/places", params={"q": q, **more})


@pytest.mark.parametrize(
    ("typed", "first"),
    [
        ("cheng", "Chengdu"),
        ("四川成", "Chengdu"),
        ("Portland, Ma", "Maine"),
        ("hà n", "Hà Nội"),
        ("해운", "Haeundae"),
        ("北京协和医院", "Beijing"),
    ],
)
def test_an_unfinished_name_is_completed(search, typed, first):
    assert first in search(typed).json()[0]["name"]


@pytest.mark.parametrize("typed", ["s", "Springfield", "中"])
def test_each_of_ten_candidates_reads_back(search, typed):
    found = search(typed).json()
    assert len({each["text"] for each in found}) == 10
    for each in found:
        place = find_place(each["text"])
        assert [each["name"], each["tz"], each["longitude"], each["warnings"]] == [
            *(place.name, place.tz, place.longitude, list(place.warnings))
        ]


def test_the_country_is_translated(search):
    assert search("Busan", lang="ja").json()[0]["name"].endswith("韓国")


def test_nothing_found_is_an_empty_list_and_too_long_is_refused(search):
    assert search("").json() == search("q" * 300).json() == []
    assert search("q" * 301).status_code == 400
