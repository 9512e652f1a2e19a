"""What the user can say about a file, and the refusal that asks for it."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, Literal

from lichun.choices import CalendarName, DateOrder, LateZiSchool, TimeBasis
from lichun.errors import InputError

OptionName = Literal["date_order", "encoding", "sheet", "tz"]


@dataclass(frozen=True)
class ReadOptions:
    tz: str | None = None
    date_order: DateOrder | None = None
    encoding: str | None = None
    sheet: str | None = None


@dataclass(frozen=True)
class RowDefaults:
    """The job's options, for rows with no cell of their own."""

    tz: str | None = None
    time_basis: TimeBasis | None = None
    late_zi: LateZiSchool | None = None
    calendar: CalendarName | None = None


class NeedsOption(InputError):
    """The file was refused, and would be read if `option` were given."""

    def __init__(self, message: str, option: OptionName, choices: Iterable[str]) -> None:
        super().__init__(message)
        self.option = option
        self.choices = [str(choice) for choice in choices]

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (str(self), self.option, self.choices)
