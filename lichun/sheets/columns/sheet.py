"""A table's columns as evidence, and what has been decided about them so far."""

import shlex
from collections.abc import Sequence
from dataclasses import replace

from lichun.errors import InputError
from lichun.parsing.text import fold, pattern
from lichun.sheets.columns import questions
from lichun.sheets.columns.cells import Cells
from lichun.sheets.columns.column import Column
from lichun.sheets.columns.headers import Certainty, Heading, heading_of
from lichun.sheets.columns.old_results import old_results
from lichun.sheets.columns.value_types import is_reckoning
from lichun.sheets.layout import Guess, Span
from lichun.sheets.options import NeedsOption, ReadOptions
from lichun.sheets.table import Table
from lichun.texts import Text, text
from lichun.zones.zone import parse_zone

MOST_LISTED_ROWS = 10_000
"""A layout is stored with its job. Where more rows are in doubt, every row is warned."""

_LUNAR_INITIALS, _SOLAR_INITIALS = set("农農阴陰旧舊"), set("国國公阳陽新")


def _is_initial(header: str) -> bool:
    """As 國 and 農 are, for the two calendars."""
    return header.rpartition(" / ")[2] in _LUNAR_INITIALS | _SOLAR_INITIALS


class Sheet:
    def __init__(self, table: Table, cells: Cells, options: ReadOptions) -> None:
        self.table, self.cells, self.options = table, cells, options
        self.headers = table.layout.headers
        self.notes: list[str] = []
        self.guesses: dict[str, list[int]] = {}
        self.codes: dict[str, dict[str, str]] = {}
        self.lunar_parts: list[Column] = []
        self.asides: list[str] = []
        """The words outside the rows, such as titles and footnotes."""
        self.calendar_is_open = False
        """Whether no header or flag has said that the dates are lunar, or that they are not."""
        self.spans: dict[str, list[int]] = {}
        self.given_zone = parse_zone(options.tz) if options.tz else None
        results, restored = old_results(self.headers)
        self.all_columns = [
            Column(n, header, self._heading(n, restored.get(n, header)), cells.samples[n])
            for n, header in enumerate(self.headers)
        ]
        # We never write 农历 or "lunar" as a calendar, so those are the user's words.
        self.columns = [
            column
            for column in self.all_columns
            if column.index not in results
            or (column.role == "calendar" and column.sample.some(is_reckoning))
        ]
        """Without the results of an earlier export."""
        self.old_results = [c for c in self.all_columns if c not in self.columns]
        if results:
            self.notes.append(
                text(
                    "columns.old_results",
                    "The file is an export, so its old results are carried through and not read.",
                )
            )
        given = options.column.items()
        self.roles = {role: self._named(role, header) for role, header in given if header}
        """The columns that have a role. Those that the user gave are here from the start."""
        for role, column in self.roles.items():
            if any(column is other for name, other in self.roles.items() if name != role):
                raise InputError(
                    text(
                        "columns.column_twice",
                        "The column {column} is given two roles: keep one.",
                        column=column.name,
                    )
                )

    def is_given(self, *roles: str) -> bool:
        """Whether the user has named a column for any of these, or has said that there is none."""
        return any(role in self.options.column for role in roles)

    def free(self) -> list[Column]:
        return [column for column in self.columns if column not in self.roles.values()]

    def of(self, *roles: str) -> list[Column]:
        """The free columns that seem to have one of these roles, and to be about the birth."""
        return [c for c in self.free() if not c.heading.other_event and c.role in roles]

    def unnamed(self) -> list[Column]:
        """The free columns whose headers say nothing for or against a role."""
        return [
            column
            for column in self.free()
            if not (column.heading.other_event or column.heading.names_person)
            and (column.role is None or column.heading.certainty is Certainty.WEAK)
        ]

    def is_in_another_event(self, column: Column) -> bool:
        """Whether it comes right after another event's date or time, as in "Visit date, Zone"."""
        for before in reversed(self.all_columns[: column.index]):
            if before in self.roles.values() or before.heading.of_birth:
                return False
            if before.holds_dates or (before.heading.other_event and before.role == "time"):
                return before in self.columns
            if before.role not in ("time", "hour", "minute", "period"):
                return False
        return False

    def has_header_like(self, words: str) -> bool:
        """Whether a column with no role of its own has a header that matches a pattern."""
        return any(
            pattern(words).search(c.heading.words) for c in self.free() if not c.heading.of_birth
        )

    def assume(self, note: Text, guess: Guess = Guess.EVERY_ROW, column: int = 0) -> None:
        """Read on a guess: the note names it, and the rows that it bears on carry a warning."""
        self.notes.append(note)
        self.guesses.setdefault(guess.value, []).append(column)

    def assume_of_rows(self, note: Text, rows: Sequence[int]) -> None:
        """The same for rows that are known by their numbers, if there are any."""
        if len(rows) > MOST_LISTED_ROWS:
            self.assume(note)
        elif rows:
            self.notes.append(note)
            self.guesses.setdefault(Guess.LISTED_ROWS.value, []).extend(rows)

    def set_apart(self, span: Span, start: int, stop: int) -> None:
        """Adds a run of rows. It must not start before an earlier one of its kind has ended."""
        edges = self.spans.setdefault(span.value, [])
        if edges[-1:] == [start]:
            edges[-1] = stop
        else:
            edges += [start, stop]

    def set_rows_apart(self, span: Span, rows: Sequence[int]) -> None:
        """The same for single rows, in any order."""
        if not rows:
            return
        edges = self.spans.pop(span.value, [])
        earlier = (range(*edges[n : n + 2]) for n in range(0, len(edges), 2))
        for row in sorted(set(rows).union(*earlier)):
            self.set_apart(span, row, row + 1)
        if len(self.spans[span]) > 2 * MOST_LISTED_ROWS:
            del self.spans[span]
            self.assume(
                text(
                    "columns.many_doubts",
                    "Too many rows to list, from row {row} on, seem to hold no true birth, "
                    "so every row carries a warning.",
                    row=min(rows),
                )
            )

    def take(self, role: str, column: Column, on_a_guess: bool = False) -> None:
        """Give a role that the header does not plainly name, and say so."""
        self.roles[role] = column
        self.note_taken(role, column, on_a_guess)

    def note_taken(self, role: str, column: Column, on_a_guess: bool) -> None:
        note = text(
            "columns.taken",
            "{column} is read as {subject}: if it is not, add {flag}.",
            column=column.name,
            subject=questions.subject(role),
            flag=f"--column {role}=",
        )
        self.assume(note) if on_a_guess else self.notes.append(note)

    def pass_over(self, role: str, columns: Sequence[Column], on_a_guess: bool = False) -> None:
        """Say that columns which might have had a role do not."""
        for column in columns:
            note = text(
                "columns.passed_over",
                "{column} is not read as {subject}: if it is, add {flag}.",
                column=column.name,
                subject=questions.subject(role),
                flag=f"--column {shlex.quote(questions.assignment(role, column, self.headers))}",
            )
            if not column.is_empty:
                self.assume(note) if on_a_guess else self.notes.append(note)

    def ask(self, role: str, columns: Sequence[Column], or_none: bool = False) -> NeedsOption:
        return questions.which_column([(role, c) for c in columns], self.headers, or_none)

    def _heading(self, index: int, header: str) -> Heading:
        heading = heading_of(header)
        if heading.words == "mm" and "mm" in map(fold, self.headers[:index]):
            return replace(heading, roles=("minute",))  # as in yyyy, mm, dd, hh, mm
        if _is_initial(header):
            lunar = (h for h in self.headers if _is_initial(h) and h[-1] in _LUNAR_INITIALS)
            paired = sum(map(_is_initial, self.headers)) > 1
            if any(paired or h[-1] in "农農" for h in lunar):
                return heading_of(f"{header}曆")
        after_hour = index > 0 and heading_of(self.headers[index - 1]).role == "hour"
        if after_hour and heading.role == "month" and heading.words.split()[-1] in ("m", "mm"):
            return replace(heading, roles=("minute",))
        return heading

    def _named(self, role: str, wanted: str) -> Column:
        columns = self.all_columns
        if wanted.isascii() and wanted.isdigit() and 1 <= int(wanted[:9]) <= len(columns):
            return columns[int(wanted) - 1]
        found = (
            [c for c in columns if c.header == wanted]
            or [c for c in columns if fold(c.header) == fold(wanted)]
            or [c for c in columns if fold(self.table.parts(c.index)[-1]) == fold(wanted)]
        )
        if len(found) != 1:
            raise questions.no_such_column(role, wanted, columns)
        return found[0]
