"""A person's yearly day, and the form that it has in an address."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum
from typing import Self

from feeds.query import one_line, read_title
from lichun.calendars.anniversaries import Anniversary
from lichun.errors import InputError, quoted
from lichun.texts import text

MAX_PEOPLE = 500

_NUMBERS = re.compile(r"([0-9]{1,2})(l?),([0-9]{1,2}),([0-9]{0,4})")


class Occasion(StrEnum):
    BIRTHDAY = "birthday"
    MEMORIAL = "memorial"
    OTHER = "other"


@dataclass(frozen=True)
class Person:
    occasion: Occasion
    yearly: Anniversary
    title: str
    id: str = ""
    """In a saved list, what keeps the person's UIDs through an edit."""

    @classmethod
    def parse(cls, written: str) -> Self:
        """Read birthday,8,15,1950,Grandma or memorial,6L,30,,Ông nội."""
        *fields, title = written.split(",", 4)
        fields = [unicodedata.normalize("NFKC", field).strip().lower() for field in fields]
        numbers = _NUMBERS.fullmatch(",".join(fields[1:]))
        if not numbers or fields[0] not in tuple(Occasion) or not one_line(title):
            raise InputError(
                text(
                    "feeds.unread_person",
                    "Cannot read {value}: give the occasion (birthday, memorial or other), the "
                    "lunar month, the day, the lunar year or nothing, and a title, "
                    "such as birthday,8,15,1950,Grandma.",
                    value=quoted(written),
                )
            )
        month, leap, day, year = numbers.groups()
        yearly = Anniversary(int(month), int(day), bool(leap), int(year) if year else None)
        return cls(Occasion(fields[0]), yearly, read_title(title))

    def __str__(self) -> str:
        yearly = self.yearly
        month = f"{yearly.month}{'L' * yearly.prefer_leap}"
        return f"{self.occasion},{month},{yearly.day},{yearly.since or ''},{self.title}"


def read_people(written: Sequence[str]) -> tuple[Person, ...]:
    """Someone who is given twice counts once."""
    check_count(len(written))
    people = []
    for number, each in enumerate(written, 1):
        try:
            people.append(Person.parse(each))
        except InputError as error:
            raise of_person(number, error) from None
    return tuple(dict.fromkeys(people))


def check_count(count: int) -> None:
    if count > MAX_PEOPLE:
        raise InputError(
            text(
                "feeds.many_people",
                "There are {count} people, and a feed holds at most {limit}: split them in two.",
                count=count,
                limit=MAX_PEOPLE,
            )
        )


def of_person(number: int, error: InputError) -> InputError:
    return InputError(
        text("feeds.of_person", "Person {number}: {cause}", number=number, cause=error.text)
    )
