"""Many people's birthdays, memorial days and other yearly days."""

from collections.abc import Iterator

from feeds.declaration import Declaration, Parameter
from feeds.event import Event
from feeds.families.people import Person, read_people
from feeds.families.titles import title_of
from feeds.kinds.anniversary import about, digest
from feeds.query import Query
from feeds.source import Source
from lichun.errors import InputError
from lichun.texts import text

_NAME = text("feeds.family.name", "Family days")


def read(query: Query) -> tuple[Person, ...]:
    # An address that was cut short must not pass for an empty family: apps would delete them all.
    if not query.every("person"):
        raise InputError(
            text(
                "feeds.no_people",
                "A family needs at least one person: "
                "give one, such as person=birthday,8,15,1950,Grandma.",
            )
        )
    return read_people(query.every("person"))


def events(source: Source, years: range) -> Iterator[Event]:
    words, months = source.words, source.lunar_months(years)
    person: Person
    for person in source.own:
        key = digest(source.scope, person.yearly, person.title, person.occasion)
        for found in person.yearly.in_months(months):
            if found.day.year not in years:
                continue
            what = f"family-{found.lunar.year}"
            # A saved list's calendar can be edited too, so it is no part of these UIDs.
            uid = f"{what}-{person.id}@lists.lichun" if person.id else source.uid(f"{what}-{key}")
            title, lines = title_of(person, found.count, words), about(words, person.yearly, found)
            yield source.event(uid, title, lines, found.day, found.lunar.uncertain)


KIND = Declaration(
    key="family",
    name=_NAME,
    hint=text("feeds.family.hint", "Lunar birthdays and memorial days"),
    events=events,
    events_a_year=1,
    event_bytes=580,
    years_ahead=10,
    parameters=(
        Parameter(
            "person",
            "Occasion (birthday, memorial or other), lunar month (6L prefers the leap month), day, "
            "lunar year or nothing, and title: birthday,8,15,1950,Grandma. Give one for each.",
            repeats=True,
        ),
    ),
    read=read,
    stands_alone=True,
    titles=lambda people: [person.title for person in people],
    heading=lambda source: (source.words.phrase(_NAME), source.words.calendar),
)
