"""A last check of the chosen columns: whether the ones before them make them someone else's."""

import re

from lichun.parsing.text import any_of
from lichun.sheets.columns.column import Column
from lichun.sheets.columns.lunar_dates import marks_some_lunar
from lichun.sheets.columns.people import Person
from lichun.sheets.columns.sheet import Sheet
from lichun.sheets.layout import PLACE_ROLES

_OF_A_DATE = ("lunar", "solar", "calendar", "leap")
_OF_A_PERSON = ("time", "hour", "tz", "longitude", "sex", *PLACE_ROLES)
_KEPT_BY_THE_MOON = any_of(
    "death died dod wedding marri* anniversar* mat gio cuoi",
    "忌 [殁歿没卒] 去世 逝 往生 命日 婚 기일 제사 사망 별세 결혼",
)


def check_neighbours(sheet: Sheet, person: Person) -> None:
    for role, column in sheet.roles.items():
        if sheet.is_given(role) or column.is_empty or role not in (*_OF_A_DATE, *_OF_A_PERSON):
            continue
        if _follows_another_date(sheet, person, role, column) or _names_another(
            sheet, person, column
        ):
            raise sheet.ask(role, [column], or_none=True)


def _follows_another_date(sheet: Sheet, person: Person, role: str, column: Column) -> bool:
    """As 历法 does in "生日, 忌日, 历法", and "Birthplace" in "DOB, Spouse DOB, Birthplace"."""
    if column.heading.qualifier or not column.index or column.index + 1 == person.date.index:
        return False
    before = sheet.all_columns[column.index - 1]
    if before in sheet.roles.values() or before in sheet.old_results:
        return False
    is_anothers = (
        before.heading.names_person
        and before.heading.of_birth
        and before.heading.qualifier != person.date.heading.qualifier
    )
    if role in _OF_A_PERSON:
        return is_anothers and column.index > person.date.index
    event = before.holds_dates and re.search(_KEPT_BY_THE_MOON, before.heading.words)
    return bool(
        is_anothers or (event and not (before.heading.of_birth or column.heading.of_birth))
    ) and marks_some_lunar(role, column)


def _names_another(sheet: Sheet, person: Person, column: Column) -> bool:
    """As "Sponsor birthplace" does beside a column of sponsors, unless the date is theirs too."""
    said, ours = column.heading.qualifier, person.date.heading.qualifier
    if not said or said <= ours or (ours and ours <= said) or (column.heading.is_own and not ours):
        return False
    if not column.heading.roles:  # it was chosen for its cells
        return False
    names = [
        other
        for other in sheet.free()
        if other.role in (None, "name") and other.heading.qualifier == said and not other.is_empty
    ]
    if not names or ours:
        return bool(names)
    # A plain date is that of the name before it.
    before = [c for c in sheet.all_columns[: person.date.index] if c.role != "id"]
    plain_name = any(c.role == "name" and not c.heading.qualifier for c in before)
    return plain_name or (bool(before) and not any(name in before for name in names))
