import hashlib
from datetime import date

import pytest
from lunar_python import Lunar

from lichun.errors import InputError
from tests.feeds.support import events_of, options_of

PEOPLE = ["birthday,8,15,1950,Grandma", "memorial,6L,30,,Ông nội, Hà Nội", "other,1,1,2000,Us"]


def family(*people, year=2026, **parameters):
    return events_of("family", year, person=list(people), **parameters)


@pytest.mark.parametrize(
    ("language", "titles"),
    [
        ("en", "A’s birthday (age 76)|A’s memorial day (1 year)|A’s memorial day (2 years)"),
        ("zh-Hans", "A生日（76周岁）|A忌日（1周年）|A忌日（2周年）"),
        ("zh-Hant", "A生日（76歲）|A忌日（1週年）|A忌日（2週年）"),
        ("vi", "Sinh nhật A (76 tuổi)|Ngày giỗ A (giỗ đầu)|Ngày giỗ A (lần thứ 2)"),
        ("ko", "A 생신 (만 76세)|A 기일 (1주기)|A 기일 (2주기)"),
        ("ja", "Aの誕生日（76歳）|Aの命日（一周忌）|Aの命日（3回忌）"),
    ],
)
def test_each_language_words_and_counts_an_occasion_its_own_way(language, titles):
    people = ("birthday,1,1,1950,A", "memorial,2,1,2025,A", "memorial,3,1,2024,A")
    assert [event.title for event in family(*people, lang=language)] == titles.split("|")


@pytest.mark.parametrize(
    ("person", "language", "title"),
    [
        ("birthday,1,1,2019,민수 생일", "ko", "민수 생일 (만 7세)"),
        ("memorial,1,1,,Giỗ cụ", "vi", "Giỗ cụ"),
        ("birthday,1,1,2026,Baby", "en", "Baby’s birthday"),
        ("other,1,1,2025,Wedding", "en", "Wedding (1 year)"),
        ("other,1,1,2000,{title}, {0}", "en", "{title}, {0} (26 years)"),
    ],
)
def test_a_title_gets_only_what_it_lacks(person, language, title):
    assert [event.title for event in family(person, lang=language)] == [title]


def test_day_30_and_leap_months_follow_the_anniversarys_rules():
    """In 2025 month 6 has 30 days, and leap month 6 has 29."""
    found = family("other,6,30,,plain", "other,6L,30,,leap", "other,6,1,2026,later", year=2025)
    assert [(event.title, event.day.isoformat()) for event in found] == [
        ("plain", Lunar.fromYmd(2025, 6, 30).getSolar().toYmd()),
        ("leap", Lunar.fromYmd(2025, -6, 29).getSolar().toYmd()),
    ]
    assert ["no day 30" in event.description for event in found] == [False, True]


def test_uids_never_change():
    digest = hashlib.sha256(b'["china", 8, 15, false, 1950, "Grandma", "birthday"]').hexdigest()
    (event,) = family(PEOPLE[0], lang="ko", alarm="1d", name="Ours", tz="9")
    assert (event.uid, event.day) == (f"family-2026-{digest[:32]}@china.lichun", date(2026, 9, 25))


def test_no_ones_uids_depend_on_the_others_and_a_double_counts_once():
    alone = [event.uid for person in PEOPLE for event in family(person)]
    assert sorted(event.uid for event in family(*PEOPLE[::-1], PEOPLE[0])) == sorted(alone)


def test_every_field_is_in_the_uid():
    changed = ["memorial,8,15,1950,A", "birthday,8L,15,1950,A", "birthday,8,15,,A"]
    changed += ["birthday,8,15,1950,A", "birthday,8,15,1950,B", "birthday,8,14,1950,A"]
    assert len({event.uid for event in family(*changed)}) == len(changed)


@pytest.mark.parametrize(
    ("person", "cause"),
    [
        ("party,8,15,,A", "birthday, memorial or other"),
        *[(cut, "such as birthday,8") for cut in ("birthday,8,15,1950", "birthday,8,15,,", "x")],
        ("birthday,13,1,,A", "1 to 12"),
        ("birthday,0,1,,A", "1 to 12"),
        ("birthday,12,31,,A", "1 to 30"),
        ("birthday,12,30,2600,A", "1 to 2599"),
        ("birthday,1,1,," + "x" * 121, "shorten it to 120"),
    ],
)
def test_a_refusal_says_which_person_and_why(person, cause):
    with pytest.raises(InputError, match=f"^Person 2: .*{cause}"):
        family("Birthday, 12l ,30,2599," + "x" * 120, person)


def test_there_are_one_to_five_hundred_people():
    people = [f"other,1,1,,{number}" for number in range(501)]
    assert len(family(*people[:500])) == 500
    with pytest.raises(InputError, match="at most 500"):
        family(*people)
    with pytest.raises(InputError, match="at least one person"):
        options_of("family", person="")
