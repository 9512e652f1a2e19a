"""Deciding which place a text means, or refusing it."""

from functools import lru_cache

from lichun.errors import InputError, quoted
from lichun.places.chains import TooManyReadingsError
from lichun.places.labels import label, label_with_position, unit_with_position
from lichun.places.mentions import Part
from lichun.places.place import AmbiguousPlaceError, Place
from lichun.places.units import Level, Naming, Unit
from lichun.places.weighing import Reading, are_rivals, read
from lichun.texts import text as message

LONGEST_TEXT = 300
MOST_CANDIDATES = 8
REFUSE_UNDER = 20
WARN_UNDER = 200

# A row with the first of these zones may be from anywhere in the second.
_ALSO_COVERS = {"Asia/Ho_Chi_Minh": "Asia/Hanoi", "Asia/Urumqi": "Asia/Shanghai"}


def find_place(text: str, zone: str | None = None) -> Place:
    """The zone and longitude of a birthplace, such as "四川成都" or "Portland, OR".

    `zone` is the birth's own time zone, if known: it settles a name that several places share.
    Raises `InputError`, which has `candidates` if the text is ambiguous.
    """
    return _answer(((_checked(text), None),), zone)


def find_place_in_parts(
    country: str | None, province: str | None, city: str | None, zone: str | None = None
) -> Place:
    """The same for a place in three columns, of which any may be empty."""
    given = ((country, Level.COUNTRY), (province, Level.PROVINCE), (city, None))
    parts = [(name, level) for part, level in given if (name := _checked(part or ""))]
    if parts and _is_latin(parts[-1][0]):
        parts.reverse()
    return _answer(tuple(parts), zone)


def text_for(unit: Unit) -> str:
    """The shortest label that `find_place` reads as this unit, without a doubt."""
    name = label(unit)
    try:
        readings = read([(name, None)])
    except TooManyReadingsError:
        readings = []
    if readings:
        best, lead = _choose(readings)
        is_sure = lead >= WARN_UNDER and not (best.is_partial or best.is_doubtful)
        if is_sure and best.unit == unit and best.is_area == unit.is_area:
            return name
    return label_with_position(unit)


def place_of(reading: Reading) -> Place:
    unit = reading.unit
    warnings = (
        ("place_assumed",) * reading.is_doubtful
        + ("place_partial",) * reading.is_partial
        + ("place_region",) * reading.is_area
    )
    return Place(label(unit), unit.country, unit.tz, unit.longitude, warnings)


def distinct(readings: list[Reading], most: int) -> list[Reading]:
    """Without those that are in effect the same place as an earlier one."""
    kept: list[Reading] = []
    for reading in readings:
        unit = reading.unit
        if not any(
            not are_rivals(unit, other.unit) and abs(unit.latitude - other.unit.latitude) < 0.25
            for other in kept
        ):
            kept.append(reading)
        if len(kept) == most:
            break
    return kept


def _checked(text: str) -> str:
    if not isinstance(text, str):
        raise InputError(
            message("places.not_text", "A place is a text, not {value}.", value=quoted(text))
        )
    if len(text := text.strip()) > LONGEST_TEXT:
        raise InputError(
            message(
                "places.too_long",
                "The place is longer than {limit} characters: give only its town, province and "
                "country.",
                limit=LONGEST_TEXT,
            )
        )
    return text


def _is_latin(text: str) -> bool:
    return next((letter for letter in text if letter.isalpha()), "a") < "\u2e80"


def _answer(parts: tuple[Part, ...], zone: str | None) -> Place:
    answer = _remembered(parts, zone)
    if isinstance(answer, Place):
        return answer
    # A new error each time, since one that is raised again keeps every traceback.
    refusal, candidates = answer
    raise AmbiguousPlaceError(refusal, candidates) if candidates else InputError(refusal)


@lru_cache(maxsize=16_384)
def _remembered(parts: tuple[Part, ...], zone: str | None) -> Place | tuple[str, tuple[str, ...]]:
    try:
        if parts and (unit := unit_with_position(parts[0][0]) or unit_with_position(parts[-1][0])):
            readings = [Reading(unit, 1, is_area=unit.is_area)]
        else:
            readings = read(parts)
    except TooManyReadingsError:
        readings = []
    if zone and len(readings) > 1:
        readings = _in_zone(readings, zone) or readings
    if not readings:
        return _unknown(_shown(parts)), ()
    best, lead = _choose(readings)
    if lead < REFUSE_UNDER:
        likely = [each for each in readings if each.weight * WARN_UNDER > readings[0].weight]
        usable = [each for each in likely if each.unit.tz]
        candidates = tuple(text_for(each.unit) for each in distinct(usable, MOST_CANDIDATES))
        if candidates:
            return _ambiguous(_shown(parts), candidates), candidates
    if best.is_partial and best.unit.is_large:
        return _unknown_inside(_shown(parts), label(best.unit)), ()
    if not best.unit.tz:
        return _several_zones(label(best.unit)), ()
    return place_of(best._replace(is_doubtful=True) if lead < WARN_UNDER else best)


def _choose(readings: list[Reading]) -> tuple[Reading, float]:
    """The best reading, and how many times likelier it is than its first rival."""
    best = top = readings[0]
    rivals = [each for each in readings[1:] if are_rivals(each.unit, top.unit)]
    if top.is_area and top.unit.level >= Level.PREFECTURE:
        # 大理 is the city as much as the prefecture around it.
        towns = (each for each in readings if not each.is_area and each not in rivals)
        best = next((each for each in towns if each.weight * 100 >= top.weight), top)
    if best.naming == Naming.ALTERNATE and any(each.naming == Naming.OWN for each in rivals):
        best = best._replace(is_doubtful=True)
    return best, top.weight / rivals[0].weight if rivals and rivals[0].weight else float("inf")


def _in_zone(readings: list[Reading], zone: str) -> list[Reading]:
    from lichun.zones.tzdb import resolve

    zones = {zone, resolve(zone), _ALSO_COVERS.get(resolve(zone))}
    return [each for each in readings if each.unit.tz in zones]


def _shown(parts: tuple[Part, ...]) -> str:
    return quoted(", ".join(part for part, _ in parts))


def _unknown(place: str) -> str:
    return message(
        "places.unknown",
        "The place {place} is not known: give the nearest town with its province or country, "
        "or a time zone and a longitude.",
        place=place,
    )


def _unknown_inside(place: str, area: str) -> str:
    return message(
        "places.unknown_inside",
        "Of the place {place}, only {area} is known: check the spelling, or give the nearest town.",
        place=place,
        area=area,
    )


def _several_zones(area: str) -> str:
    return message(
        "places.several_zones", "{area} has several time zones: give the town too.", area=area
    )


def _ambiguous(place: str, candidates: tuple[str, ...]) -> str:
    return message(
        "places.ambiguous",
        "{place} could be several places: add the province or country, or write one of these: "
        "{candidates}.",
        place=place,
        candidates="; ".join(candidates),
    )
