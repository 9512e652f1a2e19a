"""What the user can say about a file, and the refusal that asks for it."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, Literal, Self

from lichun import texts
from lichun.choices import CalendarName, DateOrder, LateZiSchool, TimeBasis
from lichun.errors import InputError

OptionName = Literal[
    "date_order", "encoding", "sheet", "tz", "column", "header_row", "sex_codes", "short_years"
]
SHORT_YEARS = ("1900s", "2000s", "recent", "minguo")
NO_HEADER_ROW = 0


@dataclass(frozen=True)
class ReadOptions:
    tz: str | None = None
    date_order: DateOrder | None = None
    encoding: str | None = None
    sheet: str | None = None
    column: Mapping[str, str] = field(default_factory=dict)
    """For a role, a header, a column's number from 1, or "" for no column."""
    header_row: int | None = None
    """A row's number from 1, or `NO_HEADER_ROW`."""
    sex_codes: tuple[str, str] | None = None
    """The cells that mean male and female."""
    short_years: str | None = None
    """One of `SHORT_YEARS`."""


@dataclass(frozen=True)
class RowDefaults:
    """The job's options, for rows with no cell of their own."""

    tz: str | None = None
    time_basis: TimeBasis | None = None
    late_zi: LateZiSchool | None = None
    calendar: CalendarName | None = None


class NeedsOption(InputError):
    """A question: the file was refused, and would be read if `option` were given.

    Each of `choices` is a value for that option. `plain` asks the same without naming a flag.
    `headers`, `first_rows` and `columns` are empty if the question came before there was a table.
    """

    def __init__(
        self,
        message: str,
        option: OptionName,
        choices: Iterable[str],
        *,
        role: str | None = None,
        plain: str | None = None,
    ) -> None:
        super().__init__(message)
        self.option = option
        self.choices = [str(choice) for choice in choices]
        self.role = role
        self.plain = plain or message
        self.headers: list[str] = []
        self.first_rows: list[list[str]] = []
        self.columns: dict[str, int] = {}
        """The roles that were settled before the question, as indexes into `headers`."""

    def to_json(self) -> dict[str, Any]:
        coded = {"message": texts.to_json(self.text), "plain": texts.to_json(self.plain)}
        return vars(self) | coded

    @classmethod
    def from_json(cls, stored: Mapping[str, Any]) -> Self:
        question = cls(
            texts.from_json(stored["message"]),
            stored["option"],
            stored["choices"],
            role=stored["role"],
            plain=texts.from_json(stored["plain"]),
        )
        question.headers, question.first_rows = stored["headers"], stored["first_rows"]
        question.columns = stored["columns"]
        return question

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self).from_json, (self.to_json(),)
