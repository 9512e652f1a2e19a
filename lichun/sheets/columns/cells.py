"""All the cells of a table, as they pass on their way to the spool, and again when asked for."""

import re
from collections.abc import Callable, Iterator, Sequence

import polars as pl

from lichun.sheets.columns.headers import Certainty, heading_of
from lichun.sheets.columns.sample import Sample
from lichun.sheets.rows.guesses import LUNAR_REMARK
from lichun.sheets.table import storable

SHOWN_ROWS = 5
DIGITS = "^[0-9]+$"
YEAR_FIRST = "^[0-9]{4}[-/.年년]"
_SHOWN_CHARACTERS = 100
# Whatever a column with a sure name for one of these holds, it has that role.
_SETTLED_BY_HEADER = ("id", "name", "surname")
_NO_REMARKS = ("id", "born", "date", "time", "tz", "longitude", "sex", "place")

Reread = Callable[[list[str]], Iterator[pl.DataFrame]]


class Cells:
    def __init__(self, headers: Sequence[str], later_frames: Reread) -> None:
        """`later_frames` gives some columns of each frame after the first."""
        self.samples = [Sample() for _ in headers]
        self.lunar_remarks: set[int] = set()
        """The columns in which some cell speaks of the lunar calendar."""
        self.rows = 0
        self._always = {(0, DIGITS), *((n, YEAR_FIRST) for n in range(len(headers)))}
        self._later_frames = later_frames
        self._first = pl.DataFrame()
        sure = [
            heading.roles[0] if heading.certainty is Certainty.SURE else None
            for heading in map(heading_of, headers)
        ]
        self._sampled = [n for n, role in enumerate(sure) if role not in _SETTLED_BY_HEADER]
        self._searched = [n for n, role in enumerate(sure) if role not in _NO_REMARKS]

    def add(self, frame: pl.DataFrame) -> pl.DataFrame:
        """Takes its evidence from a frame, and passes it on."""
        if self._first.is_empty():
            self._first = frame
        for index in self._sampled:
            self.samples[index].add(frame[f"c{index}"])
        if left := [n for n in self._searched if n not in self.lunar_remarks]:
            found = frame.select(pl.col(f"c{n}" for n in left).str.contains(LUNAR_REMARK).any())
            self.lunar_remarks.update(n for n, said in zip(left, found.row(0), strict=True) if said)
        self.rows += frame.height
        self._always = {(n, form) for n, form in self._always if _all_fit(frame[f"c{n}"], form)}
        return frame

    def is_always(self, index: int, form: str) -> bool:
        """With no second reading: whether all cells are `YEAR_FIRST`, or in column 0 `DIGITS`."""
        return (index, form) in self._always

    def frames(self, *indexes: int) -> Iterator[pl.DataFrame]:
        """`row_no` and the given columns, a chunk at a time."""
        names = ["row_no", *dict.fromkeys(f"c{index}" for index in indexes)]
        yield self._first[names]
        yield from self._later_frames(names)

    def first_rows(self) -> list[list[str]]:
        rows = self._first.head(SHOWN_ROWS).rows()
        return [[storable(cell or "")[:_SHOWN_CHARACTERS] for cell in row[1:-1]] for row in rows]


def _all_fit(cells: pl.Series, form: str) -> bool:
    if cells.has_nulls() or not re.search(form, cells[0]):
        return False
    if form == DIGITS and not cells.cast(pl.UInt64, strict=False).has_nulls():
        return True  # In a third of the time.
    return bool(cells.str.contains(form).all())
