"""Whose column it is, where a row tells of more than one person."""

from collections.abc import Sequence
from dataclasses import dataclass

from lichun.sheets.columns.column import Column
from lichun.sheets.columns.headers import Certainty


@dataclass(frozen=True)
class Person:
    """The one whose charts are wanted, known by the header over the date of birth."""

    date: Column
    others: Sequence[Column] = ()
    """The dates of birth of the other people in the row."""

    def own(self, columns: Sequence[Column]) -> list[Column]:
        """Those that suit this person best: by name, or else by naming nobody else."""
        ours = self.date.heading.qualifier
        filled = [column for column in columns if not column.is_empty]
        columns = [column for column in filled or columns if not self.is_anothers(column)]
        named = [column for column in columns if ours and self._is_named(column)]
        firm = [column for column in columns if column.heading.certainty < Certainty.WEAK]
        plain = [column for column in firm if column.heading.is_own]
        vague = all(column.heading.certainty is Certainty.LIKELY for column in plain)
        of_birth = [c for c in firm if c.heading.of_birth] if vague else []
        found = named or of_birth or plain or firm
        # Under headers that repeat, the second time goes with the second date.
        dates = sorted([self.date, *self._namesakes()], key=lambda column: column.index)
        return [found[dates.index(self.date)]] if 1 < len(dates) == len(found) else found

    def is_anothers(self, column: Column) -> bool:
        said = column.heading.qualifier
        ours = self.date.heading.qualifier
        fit = len(ours) if ours <= said else 0
        theirs = (other.heading.qualifier for other in self.others)
        if any(qualifier <= said and len(qualifier) > fit for qualifier in theirs):
            return True
        return column.heading.names_person and not fit

    def is_shared(self, column: Column, among: Sequence[Column]) -> bool:
        """Whether nothing says which of the people a column is for."""
        if self._namesakes():
            return len(among) <= len(self._namesakes())
        if self._is_named(column) or self.date.heading.is_own:
            return False
        return (self.date.heading.is_relative and bool(self.others)) or any(
            not other.heading.is_relative for other in self.others
        )

    def is_guest(self) -> bool:
        """Whether the columns that name nobody are another's: "Spouse DOB" beside "DOB"."""
        return not self.date.heading.is_own and any(o.heading.is_own for o in self.others)

    def _is_named(self, column: Column) -> bool:
        ours, said = self.date.heading.qualifier, column.heading.qualifier
        return (
            ours == said
            if column.heading.certainty is Certainty.WEAK
            else bool(ours) and ours <= said
        )

    def _namesakes(self) -> list[Column]:
        return [o for o in self.others if o.heading.qualifier == self.date.heading.qualifier]


def nearest(columns: Sequence[Column], anchor: Column) -> Column:
    """The one closest to `anchor`, and of two as close the one after it."""
    return min(columns, key=lambda column: abs(column.index - anchor.index - 0.25))
