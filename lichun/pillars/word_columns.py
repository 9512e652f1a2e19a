"""Columns of words, each distinct one read once, and the faults found in them."""

from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np

from lichun.arrays import Bools, Ints, looked_up
from lichun.choices import UNSET
from lichun.errors import InputError, Refusal


@dataclass(frozen=True, eq=False)
class Words:
    """A column as its distinct values, and each birth's index into them (or one index for all)."""

    values: Sequence[Any]
    index: Ints

    @classmethod
    def same(cls, value: Any) -> "Words":
        return cls([value], np.array(0))


NO_WORDS = Words.same(None)


class Faults:
    """The first fault of each birth, by its position."""

    def __init__(self, size: int, earlier: Mapping[int, Refusal]) -> None:
        self._size = size
        self.refusals = dict(earlier)

    def refuse(self, rows: Bools, field: str, cause: str | Callable[[int], str]) -> None:
        if np.any(rows):
            for row in np.flatnonzero(np.broadcast_to(rows, self._size)).tolist():
                if row not in self.refusals:
                    self.refusals[row] = Refusal(field, cause(row) if callable(cause) else cause)

    def refuse_words(self, causes: Sequence[str | None], index: Ints, field: str) -> None:
        """Refuse each birth whose distinct value has a cause."""
        if any(causes):
            each = np.broadcast_to(index, self._size)
            has_cause = np.array([bool(cause) for cause in causes])
            self.refuse(has_cause[index], field, lambda row: causes[each[row]] or "")

    def read(self, column: Words, field: str, parse: Callable[..., Any], *more: Hashable) -> Any:
        """What each distinct value means; None where it is refused."""
        outcomes = [outcome(parse, value or "", *more) for value in column.values]
        self.refuse_words([cause for _, cause in outcomes], column.index, field)
        return [meaning for meaning, _ in outcomes]

    def codes(self, column: Words, field: str, parse: Callable[..., int], *more: Hashable) -> Ints:
        """Each birth's code, or one for all; `UNSET` where its word is blank or refused."""
        meanings = self.read(column, field, parse, *more)
        return spread([UNSET if code is None else code for code in meanings], column.index, "i1")


def spread(table: Sequence[Any], index: Ints, dtype: str) -> Any:
    """`table[index]`; a single value if the table holds no other, which costs nothing later."""
    values = np.array(table, dtype)
    is_one = len(values) and (values == values[0]).all()
    return values[0] if is_one else looked_up(values, index)


@lru_cache(maxsize=32_768)
def outcome(parse: Callable[..., Any], *arguments: Hashable) -> tuple[Any, str | None]:
    """A meaning, or the cause of its refusal. Each chunk of a job asks for the same words."""
    try:
        return parse(*arguments), None
    except InputError as error:
        return None, error.text
