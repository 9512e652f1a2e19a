"""Which columns say where the birth was: a place, a time zone or a longitude."""

import re

from lichun.sheets.columns import comparisons
from lichun.sheets.columns import value_types as kinds
from lichun.sheets.columns.column import Column
from lichun.sheets.columns.context_words import RESIDENCE
from lichun.sheets.columns.families import is_a_childs
from lichun.sheets.columns.headers import Certainty
from lichun.sheets.columns.people import Person, nearest
from lichun.sheets.columns.sheet import Sheet
from lichun.sheets.layout import PLACE_ROLES

_PARTS = PLACE_ROLES[1:]
_LATITUDE = "lat|[纬緯]度|위도|vi do"
_OF_A_LATITUDE = r"\blat(?:itude)?\b|[纬緯]度|위도|\bvi do\b"
_EAST_OR_WEST = r"east\W*(?:or )?west"
_OFFSET_WORDS = "offset|utc|gmt"


def choose_place(sheet: Sheet, person: Person) -> None:
    if "place" in sheet.options.column and "place" not in sheet.roles:
        return
    given = sheet.is_given(*PLACE_ROLES)
    for role in PLACE_ROLES:
        named = [column for column in sheet.of(role) if column.heading.of_birth]
        if sheet.is_given(role) or (given and role == "place"):
            continue
        if column := _one_of(sheet, person, role, _named_best(named)):
            if column.heading.words == "place" and sheet.is_in_another_event(column):
                raise sheet.ask(role, [column], or_none=True)
            if is_a_childs(sheet, person.date, column):
                raise sheet.ask(role, [column], or_none=True)
            sheet.roles[role] = column
    follower = None if given else _place_after_time(sheet)
    if follower and not person.date.heading.of_birth:
        # Where a plain "Date" and "Time" are the birth's, so is the "Location" that ends them.
        sheet.take(*follower, on_a_guess=True)
    _add_neighbours(sheet, person)
    if sheet.roles.keys() >= {"place", "city"} and not sheet.is_given("place"):
        del sheet.roles["place"]
    if not sheet.roles.keys() & set(PLACE_ROLES):
        for role, column in possible_places(sheet):
            sheet.pass_over(role, [column], on_a_guess=(role, column) == follower)


def _place_after_time(sheet: Sheet) -> tuple[str, Column] | None:
    """A plain "City" right after the time, if nothing else says where the birth was."""
    if sheet.roles.keys() & set(PLACE_ROLES) or sheet.of("tz", "longitude"):
        return None
    times = [sheet.roles[role].index for role in ("time", "hour", "minute") if role in sheet.roles]
    return next((p for p in possible_places(sheet) if p[1].index - 1 in times), None)


def _named_best(columns: list[Column]) -> list[Column]:
    return [column for column in columns if column.heading.words != "place"] or columns


def possible_places(sheet: Sheet) -> list[tuple[str, Column]]:
    """Columns such as "City", which may as well be a home address. The narrowest is first."""
    return [
        (role, column)
        for role in ("city", "place", "district", "province", "country")
        for column in sheet.of(role)
        if column.heading.certainty is Certainty.LIKELY and not column.is_empty
    ]


def _add_neighbours(sheet: Sheet, person: Person) -> None:
    """A "State" and a "Country" that adjoin a "Birth city" complete it."""
    bare = {column.index: (role, column) for role, column in possible_places(sheet)}
    edge = [sheet.roles[role].index for role in PLACE_ROLES if role in sheet.roles]
    while edge:
        index = edge.pop()
        for role, column in (bare.pop(n) for n in (index - 1, index + 1) if n in bare):
            # A "City" beside a whole birthplace is more likely where the person lives.
            taken = role in sheet.roles or sheet.is_given(role)
            if role in _PARTS and not taken and ("place" not in sheet.roles or role == "country"):
                sheet.take(role, column, on_a_guess=not sheet.is_given(*PLACE_ROLES))
                edge.append(column.index)


def choose_zone(sheet: Sheet, person: Person) -> None:
    if sheet.is_given("tz"):
        return
    zones = sheet.of("tz")
    by_value = [
        c for c in sheet.unnamed() if c not in zones and c.sample.mostly(kinds.is_zone_name)
    ]
    # A zone in a few cells of a column of remarks is a remark.
    rows = comparisons.filled_rows(sheet.cells, person.date) if by_value else 0
    by_value = [c for c in by_value if 2 * comparisons.filled_rows(sheet.cells, c) > rows]
    found = person.own(zones) or [c for c in zones + by_value if not person.is_anothers(c)]
    found = [c for c in found if c.heading.certainty < Certainty.WEAK or _names_zones(c)]
    found = [column for column in found if column.heading.of_birth] or found
    # A zone's name tells of summer time, and an offset beside it does not.
    found = [column for column in found if column.sample.mostly(kinds.is_place_zone)] or found
    doubtful = [column for column in found if _may_be_another_zone(sheet, person, column)]
    if plain := [column for column in found if column not in doubtful]:
        if column := _agreed(sheet, "tz", plain):
            _take(sheet, person, "tz", column, zones)
    elif doubtful and not sheet.roles.keys() & set(PLACE_ROLES):
        named = any(
            column.heading.certainty < Certainty.WEAK and "tz" in column.heading.roles
            for column in doubtful
        )
        if len(doubtful) > 1 or (named and sheet.options.tz):
            raise sheet.ask("tz", doubtful, or_none=True)
        sheet.take("tz", doubtful[0], on_a_guess=bool(doubtful[0].header))
    elif doubtful:
        sheet.pass_over("tz", [c for c in doubtful if not c.heading.qualifier], on_a_guess=True)
    sheet.pass_over("tz", [c for c in sheet.free() if c.role == "tz" or c in by_value])


def _names_zones(column: Column) -> bool:
    return column.sample.mostly(kinds.is_zone_name)


def _may_be_another_zone(sheet: Sheet, person: Person, column: Column) -> bool:
    """As under "Team time zone", after a meeting's time, or as the numbers of delivery zones."""
    heading = column.heading
    if heading.of_birth or (
        heading.qualifier and heading.qualifier == person.date.heading.qualifier
    ):
        return False
    if heading.qualifier or "tz" not in heading.roles:
        return True
    if heading.words != "tz" and sheet.is_in_another_event(column):
        return True
    if heading.words != "tz" and _follows_residence(sheet, column):
        return True
    bare_numbers = column.sample.only(str.isdigit) and not re.search(_OFFSET_WORDS, heading.words)
    return heading.certainty is Certainty.LIKELY and bare_numbers


def _follows_residence(sheet: Sheet, column: Column) -> bool:
    """As in "Current city, Time zone" and "Address, Latitude, Longitude"."""
    earlier = reversed(sheet.all_columns[: column.index])
    before = next((c for c in earlier if not re.match(_LATITUDE, c.heading.words)), None)
    if before is None or before in sheet.roles.values() or before.heading.of_birth:
        return False
    return bool(re.search(RESIDENCE, before.heading.words))


def choose_longitude(sheet: Sheet, person: Person) -> None:
    if not sheet.is_given("longitude"):
        found = sheet.of("longitude")
        named = [column for column in found if column.heading.of_birth]
        if column := _agreed(sheet, "longitude", person.own(named or found)):
            said = column.heading.qualifier
            ours = bool(said) and said == person.date.heading.qualifier
            elsewhere = not (column.heading.of_birth or ours) and sheet.is_in_another_event(column)
            at_home = not (column.heading.of_birth or ours) and _follows_residence(sheet, column)
            if at_home or (elsewhere and column.heading.words != "longitude"):
                raise sheet.ask("longitude", [column], or_none=True)
            if column.heading.is_own or column.heading.of_birth or ours:
                _take(sheet, person, "longitude", column, found)
            elif not sheet.roles.keys() & set(PLACE_ROLES):
                sheet.take("longitude", column, on_a_guess=True)
        sheet.pass_over("longitude", [c for c in sheet.free() if c.role == "longitude"])
    if not (longitude := sheet.roles.get("longitude")):
        return
    if not sheet.is_given("arcminute"):
        minutes = [c for c in sheet.of("arcminute") if _are_minutes_of(sheet, longitude, c)]
        if minutes:
            sheet.roles["arcminute"] = nearest(minutes, longitude)
    if not sheet.is_given("east_west"):
        _choose_side(sheet, longitude)


def _are_minutes_of(sheet: Sheet, longitude: Column, column: Column) -> bool:
    """A plain "Arcminute" may be a latitude's, or another longitude's."""
    heading = column.heading
    if "longitude" in heading.roles:
        return True
    if re.search(_OF_A_LATITUDE, heading.words):
        return False
    if not heading.is_own:
        return heading.qualifier == longitude.heading.qualifier
    for before in reversed(sheet.all_columns[: column.index]):
        if before.role == "longitude" or re.search(_OF_A_LATITUDE, before.heading.words):
            return before is longitude
    return True


def _choose_side(sheet: Sheet, longitude: Column) -> None:
    named = [c for c in sheet.free() if re.fullmatch(_EAST_OR_WEST, c.heading.words)]
    if named := [column for column in named if column.sample.some(kinds.is_side)]:
        sheet.roles["east_west"] = nearest(named, longitude)
        return
    # Every cell must fit, since W is also German for a woman.
    if sides := [c for c in sheet.free() if c.role != "sex" and c.sample.only(kinds.is_side)]:
        side = nearest(sides, longitude)
        near = abs(side.index - longitude.index) <= 2
        if near or re.search(r"\be.?w\b|东西|東西|lon|hemi", side.heading.words):
            sheet.roles["east_west"] = side


def _one_of(sheet: Sheet, person: Person, role: str, columns: list[Column]) -> Column | None:
    found = person.own(columns)
    if shared := [column for column in found if person.is_shared(column, columns)]:
        if person.is_guest():
            return None
        raise sheet.ask(role, shared, or_none=True)
    return _agreed(sheet, role, [column for column in found if not column.is_empty])


def _agreed(sheet: Sheet, role: str, columns: list[Column]) -> Column | None:
    """The fullest of columns that say the same."""
    if len(columns) < 2:
        return next(iter(columns), None)
    best = max(columns, key=lambda c: (comparisons.filled_rows(sheet.cells, c), c.header))
    if all(c.is_empty or comparisons.is_within(sheet.cells, c, best) for c in columns):
        return best
    raise sheet.ask(role, columns, or_none=True)


def _take(sheet: Sheet, person: Person, role: str, column: Column, among: list[Column]) -> None:
    if person.is_shared(column, among):
        sheet.take(role, column, on_a_guess=True)
    sheet.roles[role] = column
