"""Headers of several rows, as where 出生日期 stands over 年, 月 and 日."""

import re
from collections import Counter
from collections.abc import Sequence

from lichun.sheets.columns.headers import Certainty, header_score, meaning_of
from lichun.sheets.readers.merged_cells import Merge
from lichun.sheets.readers.row_kinds import Row, filled, holds_values

MAX_HEADER_ROWS = 4
_REMARK = r"[:：]|\d{4}"
"""As in "Filled in by: Ann" and "Class of 2024", which stand above headers and are none."""
_HINT = r"(?i)[(（\[].*[)）\]]|[ymd]+[-/.][ymd]+[-/.][ymd]+|h+:m+(?::s+)?"


def stacked(
    rows: Sequence[Row], position: int, merges: Sequence[Merge], translations: bool
) -> tuple[int, int, list[tuple[str, ...]]]:
    """The first and last of the header rows around `position`, and each column's parts.

    `translations` lets in a row that only repeats the headers in other words, or adds hints.
    """
    reach = range(max(0, position - MAX_HEADER_ROWS), min(len(rows), position + MAX_HEADER_ROWS))
    stack = _Stack({n: rows[n] for n in reach}, merges)
    first = last = position
    while last + 1 in reach and (
        stack.splits_below(last) or (translations and stack.glosses(last))
    ):
        last += 1
    while first - 1 in reach and last - first + 1 < MAX_HEADER_ROWS:
        if not (stack.groups_above(first - 1) or (translations and stack.translates(first - 1))):
            break
        first -= 1
    if first == last:
        return first, last, [(cell,) for cell in rows[position]]
    width = max(len(row) for row in rows[first : last + 1])
    layers = [stack.spread(n, first, last)[:width] for n in range(first, last + 1)]
    columns = zip(*layers, strict=True)
    return first, last, [tuple(dict.fromkeys(filter(None, parts))) or ("",) for parts in columns]


class _Stack:
    """A few rows of one width. Each test is of the row `upper` and the one below it."""

    def __init__(self, rows: dict[int, Row], merges: Sequence[Merge]) -> None:
        self.width = max(map(len, rows.values()))
        self.rows = {
            n: [cell.strip() for cell in row] + [""] * (self.width - len(row))
            for n, row in rows.items()
        }
        self.merges = [
            merge
            for merge in merges
            if merge.top in rows and 0 <= merge.left < self.width
            if self.rows[merge.top][merge.left]
        ]

    def splits_below(self, upper: int) -> bool:
        """Whether the lower row names the parts of headers that span several columns."""
        lower = self.rows[upper + 1]
        if not filled(lower) or holds_values(lower):
            return False
        if self._joined(upper):
            return True
        grouped = {column for group in self._groups(upper) for column in group}
        named = {column for column, cell in enumerate(lower) if cell}
        return bool(grouped) and (named <= grouped or self._repeats(lower, grouped))

    def groups_above(self, upper: int) -> bool:
        """Whether the upper row gathers the headers into groups, and is not their title."""
        over, under = self.rows[upper], self.rows[upper + 1]
        if not filled(over) or holds_values(over):
            return False
        if self._joined(upper):
            return True
        if (filled(over) == 1 and over[0]) or any(re.search(_REMARK, cell) for cell in over):
            return False
        groups = self._groups(upper)
        if not groups or (len(groups) == 1 and len(groups[0]) == filled(under) == self.width):
            return False
        return (
            self._repeats(under, {column for group in groups for column in group})
            or any(a and not b for a, b in zip(over, under, strict=True))
            or (filled(over) > 1 and bool(self._across(upper)))
            or any(meaning_of(over[group[0]]) and _is_part(under[group[0]]) for group in groups)
            or (filled(over) > 1 and any(_is_part(under[group[0]]) for group in groups))
        )

    def translates(self, upper: int) -> bool:
        """Whether both rows are whole headers, as in a form in two languages."""
        over, under = self.rows[upper], self.rows[upper + 1]
        return (
            filled(over) > 1
            and [bool(cell) for cell in over] == [bool(cell) for cell in under]
            and all(not holds_values(row) and header_score(row) for row in (over, under))
            and any(
                header_score([a]) and header_score([b]) for a, b in zip(over, under, strict=True)
            )
        )

    def glosses(self, upper: int) -> bool:
        """Whether the lower row translates the headers, or has only hints such as (农历)."""
        over, under = self.rows[upper], self.rows[upper + 1]
        if over == under or not filled(under) or holds_values(under):
            return False
        hints = all(re.fullmatch(_HINT, cell) or header_score([cell]) for cell in under if cell)
        return (hints and not under[0]) or self.translates(upper)

    def spread(self, position: int, first: int, last: int) -> list[str]:
        """A row of the headers, with each group's name over all of its columns."""
        row = list(self.rows[position])
        if position == last:
            groups = self._across(position)
        else:
            # Under a cell that spans three rows, the parts may be named only in the last.
            below = zip(*(self.rows[n] for n in range(position + 1, last + 1)), strict=True)
            under = [next(filter(None, cells), "") for cells in below]
            edges = {
                n
                for above in range(first, position)
                for n in range(self.width)
                if self.rows[above][n]
            }
            groups = self._across(position) or _runs(row, under, edges)
        for group in groups:
            row[group.start : group.stop] = [row[n] or row[group.start] for n in group]
        return row

    def _joined(self, upper: int) -> bool:
        return any(merge.top <= upper < merge.bottom for merge in self.merges)

    def _across(self, position: int) -> list[range]:
        return [
            range(merge.left, min(merge.right + 1, self.width))
            for merge in self.merges
            if merge.top == position and merge.right > merge.left
        ]

    def _groups(self, upper: int) -> list[range]:
        under, third = self.rows[upper + 1], self.rows.get(upper + 2)
        # The middle of three rows has gaps of its own, where its groups go on.
        if third and not holds_values(third):
            under = list(under)
            for run in _runs(under, third, set()):
                under[run.start : run.stop] = [under[run.start]] * len(run)
        spans = self._across(upper) or _runs(self.rows[upper], under, set())
        return [span for span in spans if sum(bool(under[column]) for column in span) > 1]

    @staticmethod
    def _repeats(row: list[str], columns: set[int]) -> bool:
        """Whether a known header occurs twice, so that only the row above tells them apart."""
        counts = Counter(row)
        return any(counts[row[n]] > 1 and row[n] and meaning_of(row[n]) for n in columns)


def _runs(over: list[str], under: list[str], edges: set[int]) -> list[range]:
    """The spans that merged cells had before the sheet was saved as CSV."""
    counts = Counter(under)
    runs, start = [], None
    for column, (name, part) in enumerate(zip([*over, ""], [*under, ""], strict=True)):
        if start is not None and part and column not in edges:
            # 性别 after 年, 月 and 日 is no part of 出生日期, unless each group has a 性别.
            apart = counts[part] == 1 and _is_sure(part) and not _is_sure(under[start])
            if name == over[start] or not (name or apart):
                continue
        if start is not None and column - start > 1:
            runs.append(range(start, column))
        start = column if name and part else None
    return runs


def _is_sure(header: str) -> bool:
    meaning = meaning_of(header)
    return bool(meaning and meaning.certainty is Certainty.SURE and meaning.role != "leap")


def _is_part(header: str) -> bool:
    """Whether a header such as "Date" or 年 leaves open whose date or year it is."""
    meaning = meaning_of(header)
    return bool(meaning and meaning.certainty is Certainty.LIKELY)
