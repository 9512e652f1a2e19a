"""Cells that span several rows or columns."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple


class Merge(NamedTuple):
    """A range's first and last row and column, counted from 0. Its first cell has the text."""

    top: int
    left: int
    bottom: int
    right: int


def filled_down(
    rows: Iterable[list[str]], merges: Sequence[Merge], start: int
) -> Iterator[list[str]]:
    """The rows from position `start`, with a merged cell's text in each row that it spans.

    Text is not repeated across: a 5 that spans the month and the day is not the 5th of May.
    """
    starting: dict[int, list[Merge]] = {}
    for merge in merges:
        if merge.bottom > merge.top:
            starting.setdefault(merge.top, []).append(merge)
    spanning: dict[int, tuple[int, str]] = {}
    for position, cells in enumerate(rows, start):
        # A row with nothing of its own is the lower half of a tall row, not a second birth.
        if spanning and any(cells):
            spanning = {left: span for left, span in spanning.items() if span[0] >= position}
            for left, (_, text) in spanning.items():
                cells[left] = cells[left] or text
        for merge in starting.get(position, ()):
            if 0 <= merge.left < len(cells):
                spanning[merge.left] = merge.bottom, cells[merge.left]
        yield cells
