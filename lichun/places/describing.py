"""A place as the command and the HTTP API give it."""

from typing_extensions import TypedDict

from lichun.locales.languages import Language
from lichun.places.labels import in_language
from lichun.places.place import Place
from lichun.texts import text_table

HEADINGS = text_table(
    "places.heading",
    {"name": "Place", "tz": "Time zone", "longitude": "Longitude", "warning": "Warning"},
)
WARNINGS = text_table(
    "places.warning",
    {
        "place_assumed": "Another place may be meant: add the province or country.",
        "place_partial": "Part of the text was not recognised, so a larger place was used.",
        "place_region": "This is a whole region, so its main town's longitude was used.",
    },
)


class PlaceRecord(TypedDict):
    name: str
    country: str
    tz: str
    longitude: float
    warnings: list[str]


def place_record(place: Place, language: Language) -> PlaceRecord:
    return PlaceRecord(
        name=in_language(place.name, place.country, language),
        country=place.country,
        tz=place.tz,
        longitude=place.longitude,
        warnings=list(place.warnings),
    )
