import pytest
from fastapi.testclient import TestClient

from lichun.settings import Settings
from service.web.app import create_app


@pytest.fixture(scope="module")
def ask(tmp_path_factory):
    """With no token, no tables and no workers."""
    client = TestClient(create_app(Settings(home=tmp_path_factory.mktemp("home"))))
    return lambda query: client.get(f"/api/almanac?{query}")


def test_a_day_in_a_calendar_and_a_language(ask):
    [day] = ask("from=2026-03-17&calendar=japan&lang=ja").json()
    assert (day["date"], day["rokuyo"], day["pentad"]) == ("2026-03-17", "大安", "菜虫化蝶")
    [day] = ask("from=2026-02-03&calendar=local&tz=Europe/Paris").json()
    assert day["month_pillar"] == "庚寅"
    assert len(ask("").json()) == 1


def test_a_request_covers_at_most_400_days(ask):
    assert len(ask("from=2025-01-01&to=2026-02-04").json()) == 400
    refused = ask("from=2025-01-01&to=2026-02-05")
    assert refused.status_code == 400 and "at most 400 days" in refused.text


@pytest.mark.parametrize(
    "query",
    ["from=soon", "from=2026-03-02&to=2026-03-01", "from=0001-01-01", "lang=xx", "form=2026-01-01"],
)
def test_refusals(ask, query):
    assert ask(query).status_code in (400, 422)
