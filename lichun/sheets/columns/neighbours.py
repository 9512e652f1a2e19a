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
    """As "Sponsor birthplace" does, where a column of sponsors follows the date of birth."""
    said = column.heading.qualifier
    if column.heading.is_own or not said or said <= person.date.heading.qualifier:
        return False
    before = sheet.all_columns[: person.date.index]
    if all(other.role == "id" for other in before):  # the date has no other name to go with
        return False
    return any(
        other.role in (None, "name") and other.heading.qualifier == said and not other.is_empty
        for other in sheet.all_columns[person.date.index + 1 : column.index]
    )
