"""One lunar date, every year."""

import hashlib
import json
from collections.abc import Iterator
from typing import NamedTuple

from feeds.declaration import Declaration, Parameter
from feeds.event import Event
from feeds.query import Query, read_title, whole_number
from feeds.source import Source
from feeds.wording import Wording
from lichun.calendars.anniversaries import Anniversary, Occurrence, occurrences
from lichun.errors import InputError, quoted
from lichun.texts import text


class Titled(NamedTuple):
    yearly: Anniversary
    title: str


def read(query: Query) -> Titled:
    month, day = whole_number(query, "month", 8), whole_number(query, "day", 15)
    if month is None or day is None:
        raise InputError(
            text(
                "feeds.no_month_or_day",
                "An anniversary needs its lunar month and day: "
                "give both, such as month=8 and day=15.",
            )
        )
    leap = query.get("leap", "plain").lower()
    if leap not in ("plain", "prefer"):
        raise InputError(
            text(
                "feeds.unread_leap",
                "Cannot read leap={value}: "
                "use prefer to keep the day in a leap month when the year has it, or leave it out.",
                value=quoted(query["leap"]),
            )
        )
    yearly = Anniversary(month, day, leap == "prefer", whole_number(query, "since", 1950))
    return Titled(yearly, read_title(query.get("title", "")))


def events(source: Source, years: range) -> Iterator[Event]:
    (yearly, name), words = source.own, source.words
    key = digest(source.scope, yearly, name)
    for found in occurrences(source.almanac, source.calendar, yearly, years):
        title = words.aside(name, years_counted(words, found.count)) if found.count else name
        uid, lines = (
            source.uid(f"anniversary-{found.lunar.year}-{key}"),
            about(words, yearly, found),
        )
        yield source.event(uid, title, lines, found.day, found.lunar.uncertain)


def digest(scope: str, yearly: Anniversary, *texts: str) -> str:
    """Of all that defines it, for its UIDs. JSON keeps the fields apart, whatever a title holds."""
    fields = [scope, yearly.month, yearly.day, yearly.prefer_leap, yearly.since, *texts]
    return hashlib.sha256(json.dumps(fields).encode()).hexdigest()[:32]


def years_counted(words: Wording, count: int) -> str:
    return words.say("one_year" if count == 1 else "years", count=count)


def about(words: Wording, yearly: Anniversary, found: Occurrence) -> list[str]:
    lines = words.lunar_date(found.lunar)
    if found.lunar.day != yearly.day:
        lines.append(words.say("short_month"))
    if found.count:
        lines.append(words.say("since", year=yearly.since))
    return lines


def heading(source: Source) -> tuple[str, str]:
    (yearly, title), words = source.own, source.words
    month_day = words.names.month_day(yearly.month, yearly.day, yearly.prefer_leap)
    return title, words.say("lunar_date", calendar=words.calendar, month_day=month_day)


KIND = Declaration(
    key="anniversary",
    name=text("feeds.anniversary.name", "Anniversary"),
    hint=text("feeds.anniversary.hint", "One lunar date, every year"),
    events=events,
    events_a_year=1,
    event_bytes=550,
    years_ahead=20,
    parameters=(
        Parameter("month", "The lunar month."),
        Parameter("day", "The lunar day."),
        Parameter("title", "Its title."),
        Parameter("since", "The lunar year that the years are counted from."),
        Parameter("leap", "`prefer` keeps it in the leap month, in years that have it."),
    ),
    read=read,
    stands_alone=True,
    titles=lambda own: [own.title],
    begins=lambda own: own.yearly.since,
    heading=heading,
)
