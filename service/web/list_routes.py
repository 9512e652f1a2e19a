"""/api/lists: saved families."""

from datetime import UTC, datetime
from typing import Any

from fastapi import APIRouter, Depends, HTTPException, Response
from pydantic import BaseModel, ConfigDict, Field, model_validator

from feeds.families.people import Occasion, Person, of_person
from feeds.families.saved import contents_of, people_of
from feeds.query import read_title
from lichun.calendars.anniversaries import Anniversary
from lichun.errors import InputError
from lichun.store import family_lists
from lichun.store.family_lists import Contents, FamilyList
from lichun.texts import text
from service.web.site import Site
from service.web.state import Shared, require_token


async def _never_stored(response: Response) -> None:
    response.headers["Cache-Control"] = "no-store"


router = APIRouter(
    prefix="/api/lists",
    tags=["Family lists"],
    dependencies=[Depends(require_token), Depends(_never_stored)],
)


class ListedPerson(BaseModel):
    """`month`, `day` and `year` are lunar. `leap` prefers the leap month, in years that have it."""

    model_config = ConfigDict(extra="forbid")

    id: str = Field("", description="Send it back with an edit, and the person's UIDs stay.")
    occasion: Occasion
    month: int
    leap: bool = False
    day: int
    year: int | None = None
    title: str


class _Parameters(BaseModel):
    name: str = ""
    calendar: str = "china"
    tz: str = ""
    lang: str = "en"
    alarm: str = "none"


class SavedList(_Parameters):
    id: str
    url: str = Field(description="The secret address to subscribe to.")
    people: list[ListedPerson]
    version: int
    created_at: datetime
    edited_at: datetime


class GivenList(_Parameters):
    """A person may also be a text, as in an address: `birthday,8,15,1950,Grandma`."""

    model_config = ConfigDict(extra="forbid")

    people: list[ListedPerson | str]
    version: int | None = Field(None, description="If given, an edit of another version gets 409.")

    @model_validator(mode="before")
    @classmethod
    def _as_it_was_fetched(cls, given: Any) -> Any:
        """A list can be sent back with the fields that only the server sets."""
        ours = SavedList.model_fields.keys() - cls.model_fields.keys()
        return {k: v for k, v in given.items() if k not in ours} if type(given) is dict else given

    def contents(self, known: tuple[Person, ...] = ()) -> Contents:
        people = [_person(number, each) for number, each in enumerate(self.people, 1)]
        parameters = {name: getattr(self, name) for name in _Parameters.model_fields}
        return contents_of(parameters, people, known, datetime.now(UTC).date())


@router.post("", status_code=201)
def create_list(given: GivenList, state: Shared, site: Site) -> SavedList:
    """Save a family. Its address stays the same through every edit."""
    return _shown(family_lists.create(state.backend.database, given.contents()), site)


@router.get("")
def every_list(state: Shared, site: Site) -> list[SavedList]:
    """Oldest first."""
    return [_shown(saved, site) for saved in family_lists.every(state.backend.database)]


@router.get("/{id}")
def get_list(id: str, state: Shared, site: Site) -> SavedList:
    return _shown(family_lists.get(state.backend.database, id), site)


@router.put("/{id}")
def edit_list(id: str, given: GivenList, state: Shared, site: Site) -> SavedList:
    """Replace the people and the options."""

    def change(saved: FamilyList) -> Contents:
        if given.version not in (None, saved.version):
            message = text(
                "feeds.edited_meanwhile",
                "Someone has edited this list since you opened it: open it again.",
            )
            raise HTTPException(409, message)
        return given.contents(people_of(saved))

    return _shown(family_lists.edit(state.backend.database, id, change), site)


@router.post("/{id}/secret")
def replace_secret(id: str, state: Shared, site: Site) -> SavedList:
    """Give the list a new address. The old one stops at once."""
    return _shown(family_lists.replace_secret(state.backend.database, id), site)


@router.delete("/{id}", status_code=204)
def delete_list(id: str, state: Shared) -> None:
    if not family_lists.delete(state.backend.database, id):
        raise no_such_list()


def no_such_list() -> HTTPException:
    message = text(
        "feeds.unknown_list",
        "There is no such list: it may have been deleted, or its address replaced.",
    )
    return HTTPException(404, message)


def _person(number: int, given: ListedPerson | str) -> Person:
    try:
        if isinstance(given, str):
            return Person.parse(given)
        yearly = Anniversary(given.month, given.day, given.leap, given.year)
        return Person(given.occasion, yearly, read_title(given.title), given.id)
    except InputError as error:
        raise of_person(number, error) from None


def _listed(person: Person) -> ListedPerson:
    yearly = person.yearly
    return ListedPerson(
        id=person.id,
        occasion=person.occasion,
        month=yearly.month,
        leap=yearly.prefer_leap,
        day=yearly.day,
        year=yearly.since,
        title=person.title,
    )


def _shown(saved: FamilyList | None, site: str) -> SavedList:
    if saved is None:
        raise no_such_list()
    return SavedList(
        id=saved.id,
        url=f"{site}/feeds/lists/{saved.secret}.ics",
        people=[_listed(person) for person in people_of(saved)],
        version=saved.version,
        created_at=saved.created_at,
        edited_at=saved.edited_at,
        **saved.contents["parameters"],
    )
