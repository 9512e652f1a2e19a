import httpx
import pytest


def post(served, birth, **options):
    return httpx.post(served.url + "/api/chart", json=birth, trust_env=False, **options)


def test_a_chart_says_what_its_place_was_understood_as(served):
    chart = post(served, {"born": "1990-01-12 13:30", "place": "成都"}).json()
    assert (chart["place_tz"], chart["hour_pillar"][1]) == ("Asia/Shanghai", "午")
    assert "Chengdu" in chart["place_name"]
    assert chart["place_longitude"] == pytest.approx(104.07, abs=0.1)


def test_a_refusal_comes_in_english_and_in_the_readers_language(served):
    birth = {"born": "1990-02-30 13:30", "tz": "8"}
    answer = post(served, birth, headers={"Accept-Language": "ko"})
    assert answer.is_client_error
    assert "February 1990 has 28 days" in answer.text
    assert "1990년 2월은 28일까지" in answer.text


def test_a_request_covers_250_years_and_no_more(served):
    assert len(served.get("/api/terms?from=1900&to=2149&longitude=0").json()) == 250
    assert "at most 250 years" in served.get("/api/terms?from=1900&to=2150&longitude=0").text
