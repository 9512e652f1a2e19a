"""A saved list's contents, and the feed that they make."""

import secrets
from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import replace
from datetime import date

from feeds.families.people import Person, check_count
from feeds.kinds import Kind
from feeds.options import FeedOptions
from feeds.query import Query
from lichun.errors import InputError, quoted
from lichun.store.family_lists import Contents, FamilyList
from lichun.texts import text

# From the closest likeness to the loosest.
_LIKENESSES: tuple[Callable[[Person], Hashable], ...] = (
    str,
    lambda person: (person.occasion, person.title),
    lambda person: (person.occasion, person.yearly),
    lambda person: (person.title, person.yearly),
)


def contents_of(
    parameters: Mapping[str, str], people: Sequence[Person], known: Sequence[Person], today: date
) -> Contents:
    """What to store. `known` are the list's people before this edit."""
    check_count(len(people))
    options = FeedOptions.of({Kind.FAMILY: tuple(people)}, Query(parameters), today)
    checked = {
        "name": options.name,
        "calendar": options.calendar.name.value,
        "tz": options.zone.name if parameters.get("tz", "").strip() else "",
        "lang": options.language.value,
        "alarm": parameters.get("alarm", "").strip().lower() or "none",
    }
    identified = [[person.id, str(person)] for person in _with_ids(people, known)]
    return {"parameters": checked, "people": identified}


def people_of(saved: FamilyList) -> tuple[Person, ...]:
    return tuple(replace(Person.parse(words), id=key) for key, words in saved.contents["people"])


def options_of(saved: FamilyList, today: date) -> FeedOptions:
    query = Query(saved.contents["parameters"])
    options = FeedOptions.of({Kind.FAMILY: people_of(saved)}, query, today)
    return replace(options, edits=saved.version - 1, edited=saved.edited_at.replace(microsecond=0))


def _with_ids(people: Sequence[Person], known: Sequence[Person]) -> list[Person]:
    """Whoever comes without an id takes that of a known person like them, or else a new one."""
    free = {person.id: person for person in known}
    for person in people:
        if person.id and not free.pop(person.id, None):
            raise InputError(
                text(
                    "feeds.unknown_person",
                    "The id {value} is given twice, or is not of this list: "
                    "leave it out for a new person.",
                    value=quoted(person.id),
                )
            )
    ids = [person.id for person in people]
    for likeness in _LIKENESSES:
        alike = {likeness(person): key for key, person in reversed(free.items())}
        for place, person in enumerate(people):
            if not ids[place] and (key := alike.pop(likeness(person), None)):
                ids[place] = free.pop(key).id
    return [replace(p, id=key or secrets.token_hex(12)) for p, key in zip(people, ids, strict=True)]
