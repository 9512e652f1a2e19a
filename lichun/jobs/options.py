"""A job's options, as they are given and as they are stored with it."""

from collections.abc import Mapping
from dataclasses import dataclass, fields
from typing import Any, Self

from lichun.choices import CalendarName, DateOrder, LateZiSchool, TimeBasis
from lichun.errors import InputError, quoted
from lichun.locales.languages import parse_language
from lichun.parsing.text import fold
from lichun.sheets.layout import ROLES
from lichun.sheets.options import NO_HEADER_ROW, SHORT_YEARS, ReadOptions, RowDefaults
from lichun.texts import text
from lichun.zones.zone import parse_zone

_RELEASED = ("tz", "date_order", "encoding", "sheet", "time_basis", "late_zi", "calendar", "lang")


@dataclass(frozen=True)
class JobOptions:
    """Each option as the command line spells it."""

    tz: str | None = None
    date_order: str | None = None
    encoding: str | None = None
    sheet: str | None = None
    time_basis: str | None = None
    late_zi: str | None = None
    calendar: str | None = None
    lang: str | None = None
    column: list[str] | None = None
    """Each is ROLE=HEADER."""
    header_row: str | None = None
    sex_codes: str | None = None
    short_years: str | None = None

    @classmethod
    def of(cls, given: Mapping[str, Any]) -> Self:
        """Checked options, from a form's strings or from Python's and JSON's own values.

        `column={"date": "DOB", "time": None}`, `header_row=2` and `sex_codes=(1, 2)` all serve.
        """
        names = [item.name for item in fields(cls)]
        for name in given:
            if name not in names:
                raise InputError(
                    text(
                        "columns.unknown_option",
                        "Unknown option {name}: use one of {options}.",
                        name=quoted(name),
                        options=", ".join(names),
                    )
                )
        spelt: dict[str, Any] = {
            name: _assignments(value) if name == "column" else _spelt(name, value)
            for name, value in given.items()
            if value is not None
        }
        options = cls(**spelt)
        options.for_reading()
        return options

    def to_json(self) -> dict[str, Any]:
        """A later option is left out unless it is given, so that old fingerprints still match."""
        return {k: v for k, v in vars(self).items() if k in _RELEASED or v is not None}

    def for_reading(self) -> ReadOptions:
        """Also refuses any option that workers or the export could not use."""
        parse_language(self.lang or "en")
        return ReadOptions(
            tz=self.for_rows().tz,
            date_order=DateOrder.parse(self.date_order) if self.date_order else None,
            encoding=self.encoding or None,
            sheet=self.sheet or None,
            column=_columns(self.column or []),
            header_row=_header_row(self.header_row) if self.header_row else None,
            sex_codes=_sex_codes(self.sex_codes) if self.sex_codes else None,
            short_years=_short_years(self.short_years) if self.short_years else None,
        )

    def for_rows(self) -> RowDefaults:
        return RowDefaults(
            tz=parse_zone(self.tz).spelling if self.tz else None,
            time_basis=TimeBasis.parse(self.time_basis) if self.time_basis else None,
            late_zi=LateZiSchool.parse(self.late_zi) if self.late_zi else None,
            calendar=CalendarName.parse(self.calendar) if self.calendar else None,
        )


def _spelt(name: str, value: object) -> str:
    if name == "sex_codes" and isinstance(value, list | tuple):
        return ",".join(map(str, value))
    return "none" if name == "header_row" and value is False else str(value)


def _assignments(value: object) -> list[str] | None:
    if isinstance(value, Mapping):
        value = [f"{role}={'' if header is None else header}" for role, header in value.items()]
    entries = value if isinstance(value, list | tuple) else [value]
    return [str(entry) for entry in entries if entry != ""] or None


def _columns(assignments: list[str]) -> dict[str, str]:
    columns: dict[str, str] = {}
    for assignment in assignments:
        role, equals, header = assignment.partition("=")
        role, header = role.strip().lower().replace("-", "_"), header.strip()
        if not equals or role not in ROLES:
            raise InputError(
                text(
                    "columns.bad_assignment",
                    "Cannot read the column option {value}: write ROLE=HEADER, "
                    "where the role is one of {roles}.",
                    value=quoted(assignment),
                    roles=", ".join(ROLES),
                )
            )
        if columns.setdefault(role, header) != header:
            raise InputError(
                text(
                    "columns.role_twice",
                    "Two columns are given for the role {role}: keep one.",
                    role=role,
                )
            )
    return columns


def _header_row(value: str) -> int:
    word = value.strip().lower()
    if word == "none":
        return NO_HEADER_ROW
    if word.isascii() and word.isdigit() and len(word) < 9 and int(word):
        return int(word)
    raise InputError(
        text(
            "columns.bad_header_row",
            "Cannot read the header row {value}: give a row's number from 1, or none.",
            value=quoted(value),
        )
    )


def _sex_codes(value: str) -> tuple[str, str]:
    codes = fold(value).split(",")
    male, female = codes[0].strip(), codes[-1].strip()
    if len(codes) == 2 and male and female and male != female:
        return male, female
    raise InputError(
        text(
            "columns.bad_sex_codes",
            "Cannot read the sex codes {value}: give the male's and then the female's, as 1,2.",
            value=quoted(value),
        )
    )


def _short_years(value: str) -> str:
    if (word := value.strip().lower()) in SHORT_YEARS:
        return word
    raise InputError(
        text(
            "columns.bad_short_years",
            "Cannot read short years as {value}: use one of {choices}.",
            value=quoted(value),
            choices=", ".join(SHORT_YEARS),
        )
    )
