import numpy as np
import pytest

import lichun

BORN = "1990-01-12 13:30"


def test_a_place_gives_the_zone_and_the_longitude():
    """Chengdu is 16° west of China's meridian, so 13:30 is 12:26 by the Sun."""
    chart = lichun.chart(BORN, place="四川成都")
    assert (chart.zone.name, chart.time_basis, str(chart.hour_pillar)[1]) == (
        "Asia/Shanghai",
        "mean",
        "午",
    )
    assert chart.longitude == chart.place.longitude == pytest.approx(104.07, abs=0.1)
    assert (chart.place.country, chart.warnings) == ("CN", [])


def test_a_births_own_zone_and_longitude_outrank_its_place():
    zoned = lichun.chart(BORN, "+7", place="成都")
    assert (zoned.zone.name, round(zoned.longitude)) == ("+07:00", 104)
    measured = lichun.chart(BORN, place="成都", longitude=110)
    assert (measured.zone.name, measured.longitude) == ("Asia/Shanghai", 110)
    assert (zoned.place.tz, round(measured.place.longitude)) == ("Asia/Shanghai", 104)


def test_an_unread_place_refuses_only_a_birth_with_no_zone():
    with pytest.raises(lichun.InputError, match="Qqqxz"):
        lichun.chart(BORN, place="Qqqxz")
    for chart in (
        lichun.chart(BORN, 8, place="Qqqxz"),
        lichun.chart(f"{BORN}+08:00", place="Qqqxz"),
    ):
        assert (chart.place, chart.longitude, chart.warnings) == (None, None, ["place_unread"])
    assert lichun.chart(BORN, 8, place="unknown").warnings == []


def test_an_ambiguous_place_is_refused_with_its_candidates_unless_the_zone_settles_it():
    with pytest.raises(lichun.InputError, match="Oregon") as refusal:
        lichun.chart(BORN, place="Portland")
    assert any("Maine" in candidate for candidate in refusal.value.candidates)
    assert round(lichun.chart(BORN, "America/Los_Angeles", place="Portland").longitude) == -123


def test_a_places_warnings_are_the_charts():
    assert lichun.chart(BORN, place="四川省").warnings == ["place_region"]


def test_many_births_each_keep_their_place():
    places = np.array(["Busan", "", "成都", "Busan", "Qqqxz"])
    charts = lichun.charts([BORN] * 5, [None, 9, None, 8, 7], place=places)
    countries = [charts.places[n].country if n >= 0 else None for n in charts.place]
    assert countries == ["KR", None, "CN", "KR", None]
    assert (charts.clock_offset_s // 3600).tolist() == [9, 9, 8, 8, 7]
    assert list(map(lichun.warning_codes, charts.warnings)) == [[], [], [], [], ["place_unread"]]


def test_one_name_is_two_places_under_two_zones():
    charts = lichun.charts([BORN] * 2, ["America/Toronto", "Europe/London"], place="London")
    assert [charts.places[n].country for n in charts.place] == ["CA", "GB"]


def test_among_many_births_an_unread_place_is_named():
    with pytest.raises(lichun.InputError, match=r"Birth 1: .*Qqqxz"):
        lichun.charts([BORN] * 2, place=["Busan", "Qqqxz"])
