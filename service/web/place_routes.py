"""/api/places: open, and answered in this process, so also with the database down."""

from typing import Annotated

from fastapi import APIRouter, Query

from lichun.locales.languages import parse_language
from lichun.places.describing import PlaceRecord, place_record
from lichun.places.finding import LONGEST_TEXT
from lichun.places.searching import suggest_places
from service.web.state import Shared

router = APIRouter(prefix="/api", tags=["Calendars and charts"])


class Candidate(PlaceRecord):
    """`text`, given as a birth's `place`, is read as exactly this place."""

    text: str


@router.get("/places")
async def places(
    state: Shared,
    q: Annotated[str, Query(max_length=LONGEST_TEXT, description="A place, or its start.")],
    lang: Annotated[str, Query(max_length=20, description="For the country in `name`.")] = "en",
) -> list[Candidate]:
    """Up to ten candidates for a search box, the likeliest first."""
    language = parse_language(lang)
    found = await state.gate.run(lambda: suggest_places(q))
    return [Candidate(**place_record(place, language), text=text) for text, place in found]
