"""The runs of rows that are read apart from the rest, as under a title such as 农历."""

import numpy as np

from lichun.arrays import Bools, Ints
from lichun.parsing.dates import Reckoning
from lichun.sheets.layout import Span
from lichun.sheets.rows.chunk_cells import ChunkCells
from lichun.texts import text_table

_CAUSES = text_table(
    "rows.span",
    {
        "under_title": "A title above the row may change what its date or time means: "
        "put that in the row's own cells, or submit these rows apart.",
        "no_birth": "The row seems to be an example, a summary or another event: "
        "delete it, or submit it apart if it is a birth.",
        "stand_in": "The date seems to stand in for one that is not fully known: "
        "give the whole date of birth.",
        "merged": "The row's calendar or zone is empty, and may be that of the row above: "
        "fill it in.",
        "odd_offset": "The offset is not in hours, as the others are: write it as +HH:MM.",
        "months_from_zero": "The months seem to be counted from 0, as JavaScript counts them: "
        "write January as 1 and December as 12.",
    },
)


def rows_in(cells: ChunkCells, span: Span) -> Bools:
    edges = cells.layout.spans.get(span, [])
    return np.searchsorted(edges, cells.frame["row_no"].to_numpy(), "right") % 2 == 1


def refuse_spans(cells: ChunkCells) -> None:
    for span in cells.layout.spans:
        if span in _CAUSES:
            cells.refuse_where(rows_in(cells, Span(span)), "row", _CAUSES[span])


def with_section_calendars(cells: ChunkCells, reckoning: Ints) -> Ints:
    """A date's own mark outranks the title above it."""
    for span, said in ((Span.LUNAR, Reckoning.LUNAR), (Span.SOLAR, Reckoning.SOLAR)):
        if span in cells.layout.spans:
            unsaid = np.isin(reckoning, (Reckoning.UNSAID, Reckoning.DOUBTFUL))
            reckoning[rows_in(cells, span) & unsaid] = said
    return reckoning
