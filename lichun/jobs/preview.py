"""How a file would be read, with its first charts. Nothing is stored."""

from dataclasses import dataclass, field
from typing import Any

from lichun.jobs.computed_results import computed_rows
from lichun.jobs.people import as_written
from lichun.jobs.reader_process import InputFile, reading
from lichun.jobs.result_frames import with_results
from lichun.sheets.chunks import pack, unpack
from lichun.sheets.layout import Layout
from lichun.sheets.options import NeedsOption
from lichun.sheets.result_columns import RESULT_COLUMNS
from lichun.store.results import with_coded_error

PREVIEW_ROWS = 5


@dataclass(frozen=True)
class Preview:
    """Either `layout` or `question` is there."""

    headers: list[str]
    first_rows: list[list[str]]
    columns: dict[str, int]
    layout: Layout | None = None
    rows: int | None = None
    results: list[dict[str, Any]] = field(default_factory=list)
    question: NeedsOption | None = None


def preview(file: InputFile) -> Preview:
    """The whole file is read, since even its last row can raise a question."""
    with reading(file) as read:
        try:
            intake, options = read()
        except NeedsOption as asked:
            return Preview(asked.headers, asked.first_rows, asked.columns, question=asked)
        cells = unpack(next(intake.chunks()).payload).head(PREVIEW_ROWS)
    layout = intake.layout
    charts = with_results(computed_rows(pack(cells).payload, layout, options))
    rows = charts.select(RESULT_COLUMNS).join(as_written(layout, cells), "row_no").sort("row_no")
    results = list(map(with_coded_error, rows.to_dicts(), charts["coded_error"]))
    texts = cells.select(f"c{place}" for place in range(len(layout.headers))).fill_null("")
    first_rows = list(map(list, texts.rows()))
    return Preview(layout.headers, first_rows, layout.columns, layout, intake.rows, results)
