import httpx
import pytest

from tests.support.readings import WORKED


def post(served, body, route="", **options):
    return httpx.post(served.url + "/api/chart" + route, json=body, trust_env=False, **options)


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


def test_a_chart_comes_with_its_reading(served):
    chart = post(served, WORKED | {"lang": "zh-Hans"}).json()
    assert chart["relations"][0]["text"] == "巳午未三会火（月+年+时）"
    assert [star["label"] for star in chart["pillars"]["day"]["stars"]] == [
        "天乙贵人（年干）",
        "白虎",
    ]
    assert (chart["luck_start_date"], chart["seasonal_strength"]["fire"]["name"]) == (
        "1998-08-02",
        "旺",
    )
    first = chart["luck_pillars"][0]
    assert (first["ten_god"], first["relations"][0]["pillars"]) == ("正官", ["day", "luck"])


def test_a_year_of_luck_comes_with_its_months(served):
    question = {"pillars": "庚午 辛巳 丁丑", "from": 2026, "solar_year": 1990, "tz": "Asia/Seoul"}
    (year,) = post(served, question, "/luck").json()
    assert (year["pillar"], year["nominal_age"]) == ("丙午", 37)
    assert year["start"]["local"] == "2026-02-04T05:02:08+09:00"
    assert [month["pillar"] for month in year["months"][::11]] == ["庚寅", "辛丑"]
    assert len(post(served, question | {"to": 2035}, "/luck").json()) == 10
    for pillars in ("庚午 辛巳", "庚午 辛巳 丁丑 丁未 丁未", "庚午 辛巳 丁子"):
        refused = post(served, question | {"pillars": pillars}, "/luck")
        assert refused.status_code == 400 and "pillar" in refused.text


def test_two_peoples_relations(served):
    other = {"born": "1992-09-11", "tz": "+08:00"}
    match = post(served, {"first": WORKED, "second": other, "lang": "ko"}, "/match").json()
    assert match["relations"][0]["text"] == "丁壬 천간합 목(A 일+B 연)"
    assert match["day_stems"] == {"first": "정재", "second": "정관"}
    refused = post(served, {"first": WORKED, "second": other | {"tz": "Mars"}}, "/match")
    assert "The second person: Unknown time zone" in refused.text
