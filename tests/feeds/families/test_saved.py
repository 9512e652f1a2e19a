from dataclasses import replace
from datetime import UTC, datetime

from feeds import events
from feeds.families.people import Person
from feeds.families.rows import Row
from feeds.families.saved import contents_of, options_of
from lichun.calendars.almanac import COMPUTED
from lichun.store.family_lists import FamilyList
from tests.feeds.support import TODAY

GRANDMA = Person.parse("birthday,8,15,1950,Grandma")


def test_a_lists_options_are_stored_as_they_were_understood():
    given = {"name": " Ours ", "calendar": "Korea", "tz": "asia/seoul", "lang": "ko", "alarm": "1D"}
    assert [contents_of(each, [GRANDMA], [], TODAY)["parameters"] for each in (given, {})] == [
        {"name": "Ours", "calendar": "korea", "tz": "Asia/Seoul", "lang": "ko", "alarm": "1d"},
        {"name": "", "calendar": "china", "tz": "", "lang": "en", "alarm": "none"},
    ]


def test_a_person_keeps_their_id_when_one_thing_about_them_changes():
    def id_of(written):
        known = [replace(GRANDMA, id="known")]
        return contents_of({}, [Person.parse(written)], known, TODAY)["people"][0][0]

    alike = ("birthday,8,16,1950,Grandma", "birthday,8,15,1950,Bà", "other,8,15,1950,Grandma")
    assert [id_of(written) for written in alike] == ["known"] * 3
    assert id_of("birthday,8,16,1950,Bà") != "known"


def test_a_person_fills_a_row_of_the_table():
    rows = [Row.of(person) for person in (GRANDMA, Person.parse("memorial,6L,30,,Ông"))]
    assert [(row.reckoning, row.year, row.month, row.day) for row in rows] == [
        ("lunar", "1950", "8", "15"),
        ("leap", "", "6", "30"),
    ]


def test_a_new_list_has_had_no_edits():
    made = datetime(2026, 6, 1, 12, 0, 0, 5, tzinfo=UTC)
    contents = contents_of({}, [GRANDMA], [], TODAY)
    options = [options_of(FamilyList("", "", contents, n, made, made), TODAY) for n in (1, 3)]
    assert [each.edits for each in options] == [0, 2]
    assert options[0].edited == datetime(2026, 6, 1, 12, tzinfo=UTC)


def test_a_saved_persons_uid_is_their_id_in_any_calendar():
    made = datetime(2026, 6, 1, tzinfo=UTC)
    contents = contents_of({"calendar": "korea"}, [GRANDMA], [], TODAY)
    [[key, _]] = contents["people"]
    found = events(options_of(FamilyList("", "", contents, 1, made, made), TODAY), COMPUTED)
    assert [event.uid for event in found] == [
        f"family-{year}-{key}@lists.lichun" for year in range(2025, 2037)
    ]
