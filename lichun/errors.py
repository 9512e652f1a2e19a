"""Errors whose message is fit to show to a user: one sentence with the cause and the fix."""

from dataclasses import dataclass


class LichunError(Exception):
    """Something failed for a reason that the user can act on."""

    @property
    def text(self) -> str:
        """The message as it was raised: a `lichun.texts.Text` keeps its code and parameters."""
        return self.args[0] if self.args else ""


class InputError(LichunError, ValueError):
    """The input or the call was refused."""


class NotReadyError(LichunError):
    """The answer needs years that the workers have not stored yet."""


@dataclass(frozen=True)
class Refusal:
    """Why one birth of many has no chart.

    `field` is the part at fault: date, time, tz, longitude, sex, lunar, leap, time_basis,
    late_zi or calendar; or row, when the row as a whole is malformed.
    """

    field: str
    cause: str


def quoted(value: object, limit: int = 60) -> str:
    """Quote a user's value for a message: on one line, and cut short if it is long."""
    text = str(value)
    return repr(text if len(text) <= limit else text[:limit] + "…")
