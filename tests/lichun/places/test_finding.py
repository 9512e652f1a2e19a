import itertools
import pickle
import random

import pytest

from lichun.errors import InputError
from lichun.places import AmbiguousPlaceError, find_place, find_place_in_parts, finding
from lichun.places.building.geonames import zone_of
from lichun.places.index import open_index
from lichun.places.weighing import Reading
from tests.lichun.places import fuzz


def refusal(text):
    with pytest.raises(InputError) as caught:
        find_place(text)
    return caught.value


@pytest.mark.parametrize(
    ("text", "warnings"),
    [
        ("四川成都", ()),
        ("北京", ()),
        ("Singapore", ()),
        ("Springfield, IL 62701", ()),
        ("London", ("place_assumed",)),
        ("甘孜", ("place_assumed", "place_region")),
        ("吉林", ("place_assumed",)),
        ("Soldeu", ("place_assumed",)),
        ("北京协和医院", ("place_partial",)),
        ("四川省", ("place_region",)),
        ("Ontario, Canada", ("place_region",)),
        ("Japan", ("place_region",)),
    ],
)
def test_a_guess_is_warned_of(text, warnings):
    assert find_place(text).warnings == warnings


@pytest.mark.parametrize(
    ("text", "code"),
    [
        *((text, "unknown") for text in ("", "LA", "None", "Qwxzv")),
        *((text, "several_zones") for text in ("美国", "Texas, USA", "Vietnam")),
        *((text, "unknown_inside") for text in ("四川省某某县", "Qwxzv, Washington")),
        ("Springfield", "ambiguous"),
        ("Busan".center(301, "."), "too_long"),
        (104.07, "not_text"),
    ],
)
def test_a_refusal_names_its_cause(text, code):
    assert refusal(text).text.code == f"places.{code}"


def test_the_longest_text_is_read():
    assert find_place("Busan".center(300, ".")) == find_place("Busan")


@pytest.mark.parametrize(
    ("weight", "degrees", "zone", "outcome"),
    [
        (19.9, 0.26, "Asia/Seoul", "refused"),
        (20, 0.26, "Asia/Seoul", ("place_assumed",)),
        (199, 0.26, "Asia/Seoul", ("place_assumed",)),
        (200, 0.26, "Asia/Seoul", ()),
        (1, 0.24, "Asia/Seoul", ()),
        (1, 0, "Asia/Tokyo", "refused"),
    ],
)
def test_a_rival_is_weighed(monkeypatch, weight, degrees, zone, outcome):
    first = open_index().unit(open_index().entries("busan")[0][0])
    rival = first._replace(longitude=first.longitude + degrees, tz=zone)
    monkeypatch.setattr(finding, "read", lambda _: [Reading(first, weight), Reading(rival, 1)])
    answer = finding._remembered.__wrapped__((("any", None),), None)
    assert getattr(answer, "warnings", "refused") == outcome


@pytest.mark.parametrize("text", ["Springfield", "朝阳", "중구", "府中", "Châu Thành", "San Jose"])
def test_candidates_can_be_typed_back(text):
    error = pickle.loads(pickle.dumps(refusal(text)))
    assert isinstance(error, AmbiguousPlaceError)
    assert 2 <= len({find_place(each) for each in error.candidates}) == len(error.candidates) <= 8
    assert all(each in str(error) for each in error.candidates)


def test_the_births_own_zone_settles_a_name():
    assert find_place("Birmingham", "America/Chicago").longitude == pytest.approx(-86.8, abs=0.1)
    assert find_place("Birmingham", "GB").country == "GB"
    assert find_place("London", "+08:00") == find_place("London")


@pytest.mark.parametrize(
    ("parts", "longitude"),
    [
        (("CA", None, "Richmond"), -123.14),
        (("US", "CA", "Richmond"), -122.35),
        (("Jamaica", "", ""), -76.8),
        (("", "吉林", ""), 125.3),
        (("China", "辽宁", "朝阳"), 120.45),
        (("中国", "北京市", "市辖区"), 116.4),
        (("Australia", "WA", "Perth"), 115.86),
        (("JP", "N/A", "札幌市立病院"), 141.35),
    ],
)
def test_columns_form_one_place(parts, longitude):
    assert find_place_in_parts(*parts).longitude == pytest.approx(longitude, abs=0.1)


def test_vietnam_is_divided_at_the_seventeenth_parallel():
    zones = [zone_of("VN", latitude, "Asia/Bangkok") for latitude in (16.99, 17)]
    assert zones == ["Asia/Ho_Chi_Minh", "Asia/Hanoi"]


def test_any_unit_reads_back_from_its_text():
    index, chance = open_index(), random.Random(1)
    numbers = [*chance.sample(range(1, 9000), 400), *chance.sample(range(1, index.size + 1), 400)]
    for unit in filter(lambda each: each.tz, map(index.unit, numbers)):
        place = find_place(text := finding.text_for(unit))
        assert (place.tz, place.longitude) == (unit.tz, unit.longitude), text
        assert set(place.warnings) <= {"place_region"}, text


def test_case_width_and_spacing_change_nothing():
    chance = random.Random(2)
    wide = {code: code + 0xFEE0 for code in range(0x21, 0x7F)}
    changes = [str.upper, str.lower, lambda t: t.translate(wide), lambda t: f" {t}. "]
    for text in ("Portland, Maine", "Hội An, Quảng Nam", "경기도 광주시", "Suzhou, Jiangsu") * 10:
        first, second = chance.sample(changes, 2)
        assert find_place(first(second(text))) == find_place(text)


def test_odd_texts_are_answered_or_refused():
    for text in itertools.islice(fuzz.texts(3), 40):
        fuzz.slowest_call(text)
        try:
            assert -180 <= find_place(text).longitude <= 180
        except InputError as error:
            assert error.text.code.startswith("places.")
