"""The columns of a job's results."""

from typing import Literal

from typing_extensions import TypedDict


class ResultRow(TypedDict):
    """A refused row has no warnings, and nulls from `born_utc` on."""

    row_no: int
    id: str | None
    status: Literal["ok", "refused"]
    error: str | None
    error_column: str | None
    error_value: str | None
    warnings: str
    born_utc: str | None
    solar_clock: str | None
    year_pillar: str | None
    month_pillar: str | None
    day_pillar: str | None
    hour_pillar: str | None
    is_late_zi: bool | None
    time_basis: str | None
    late_zi: str | None
    calendar: str | None
    lunar_year: int | None
    lunar_month: int | None
    lunar_leap: bool | None
    lunar_day: int | None
    luck_direction: str | None
    luck_start_age: float | None


RESULT_COLUMNS = tuple(ResultRow.__annotations__)
