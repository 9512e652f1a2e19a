"""The dates that a table holds, whether in one column or in several."""

import re
import unicodedata
from dataclasses import dataclass
from statistics import median

from lichun.sheets.columns import value_types as kinds
from lichun.sheets.columns.calendar_marks import Mark
from lichun.sheets.columns.column import Column
from lichun.sheets.columns.headers import Certainty, Heading
from lichun.sheets.columns.people import nearest
from lichun.sheets.columns.sheet import Sheet

_SEXES = {
    "male_date": r"\b(?:male|men|boys?|nam)\b|男(?!方)|남(?!편)",
    "female_date": r"\b(?:female|women|girls?|nữ|nu)\b|女(?!方)|여(?!부)",
}


@dataclass(frozen=True, eq=False)
class Date:
    roles: dict[str, Column]
    """The whole date, or its year, comes first."""

    @property
    def role(self) -> str:
        return next(iter(self.roles))

    @property
    def columns(self) -> list[Column]:
        return list(self.roles.values())

    @property
    def first(self) -> Column:
        return self.columns[0]

    @property
    def heading(self) -> Heading:
        return self.first.heading

    @property
    def is_lunar(self) -> bool:
        return any(column.heading.mark is Mark.LUNAR for column in self.columns)

    @property
    def of_birth(self) -> bool:
        reckoned = self.heading.roles == ("reckoned",)
        return reckoned or any(column.heading.of_birth for column in self.columns)

    @property
    def is_readable(self) -> bool:
        if len(self.roles) > 1:
            return not self.first.is_empty
        return self.role != "year" and self.first.sample.some(kinds.is_date)

    @property
    def sex_role(self) -> str | None:
        """`male_date` or `female_date`, if the header names one sex. Năm, a year, is not nam."""
        header = unicodedata.normalize("NFC", self.first.header).lower().replace("_", " ")
        found = [role for role, words in _SEXES.items() if re.search(words, header)]
        return found[0] if len(found) == 1 == len(self.roles) else None

    @property
    def usual_year(self) -> float | None:
        texts = self.first.sample.values
        years = [int(year[0]) for t in texts if (year := re.search(r"(?:1[6-9]|20)\d\d", t))]
        return median(years) if years else None


def dates_in(sheet: Sheet) -> list[Date]:
    """Each date that a header names and does not give to another event. A year may stand alone."""
    wholes = [] if sheet.is_given("born", "date") else sheet.of("born", "date", "dated time")
    years = [] if sheet.is_given("year") else sheet.of("year")
    dates = [with_its_parts(sheet, year) for year in years]
    used = [column for date in dates for column in date.columns]
    dates += [with_its_day(sheet, column) for column in wholes if column not in used]
    return [date for date in dates if date.role != "year" or len(date.roles) > 1 or date.of_birth]


def whole(column: Column) -> Date:
    return Date({"date" if column.role == "date" else "born": column})


def with_its_day(sheet: Sheet, column: Column) -> Date:
    """A whole date, or a year and month in one column with their day in another."""
    if column.sample.mostly(kinds.is_year_and_month) and (day := part_beside(sheet, column, "day")):
        return Date({"year": column, "day": day})
    return whole(column)


def with_its_parts(sheet: Sheet, year: Column) -> Date:
    """A year with its month and day, or with a birthday that lacks one, or else alone."""
    month, day = (part_beside(sheet, year, role) for role in ("month", "day"))
    if month and day:
        return Date({"year": year, "month": month, "day": day})
    if day and _holds_the_month(sheet, year):
        return Date({"year": year, "day": day})
    birthdays = [
        column
        for column in _same_date(sheet.of("born", "date"), year)
        if column.sample.mostly(kinds.is_date_without_year)
    ]
    solar = [column for column in birthdays if column.heading.mark is not Mark.LUNAR]
    if birthdays:
        return Date({"year": year, "date": nearest(solar or birthdays, year)})
    return Date({"year": year})


def _holds_the_month(sheet: Sheet, year: Column) -> bool:
    """As 1990年5月 does. 2010-11 may be a school year, so it counts only in a column given."""
    spelt = year.sample.mostly(lambda cell: bool(re.search("[月월]", cell)))
    return year.sample.mostly(kinds.is_year_and_month) and (spelt or sheet.is_given("year"))


def part_beside(sheet: Sheet, anchor: Column, role: str) -> Column | None:
    """The month or the day that goes with another part of a date."""
    if sheet.is_given(role):
        return sheet.roles.get(role)
    found = _same_date(sheet.of(role), anchor)
    marked = [column for column in found if column.heading.mark is anchor.heading.mark]
    unmarked = [column for column in found if column.heading.mark is Mark.NONE]
    found = marked or unmarked or (found if anchor.heading.mark is Mark.NONE else [])
    if any(column.heading.of_birth for column in found) and anchor.heading.of_birth:
        found = [column for column in found if column.heading.of_birth]
    # Where there are as many months as years, the second month goes with the second year.
    anchors = [c for c in _same_date(sheet.columns, anchor) if c.role == anchor.role]
    if anchor in anchors and len(anchors) == len(found) > 1:
        return found[anchors.index(anchor)]
    # A plain "Month" after a "Visit year" is the visit's.
    events = [c for c in sheet.columns if c.role == anchor.role and c.heading.other_event]
    found = [c for c in found if c.heading.of_birth or nearest([anchor, *events], c) is anchor]
    return nearest(found, anchor) if found else None


def _same_date(columns: list[Column], anchor: Column) -> list[Column]:
    named = [c for c in columns if c.heading.qualifier == anchor.heading.qualifier]
    plain = [c for c in columns if c.heading.is_own and c.heading.certainty < Certainty.WEAK]
    return named or plain
