from dataclasses import dataclass
from pathlib import Path

import numpy as np
import polars as pl
import pytest

from lichun.choices import UNSET, Sex
from lichun.parsing.precision import Precision
from lichun.sheets.chunks import read_cells
from lichun.sheets.intake import read_file
from lichun.sheets.layout import Layout
from lichun.sheets.options import ReadOptions, RowDefaults
from lichun.sheets.rows.births import parse_chunk


@dataclass
class Read:
    """A file as the workers would see it."""

    layout: Layout
    cells: pl.DataFrame
    rows: list[dict]

    def __getitem__(self, key):
        return [row.get(key) for row in self.rows]

    @property
    def notes(self):
        return " ".join(self.layout.notes)


def _row(parsed, n):
    row = {"row_no": parsed.row_no[n], "id": parsed.ids[n]}
    if refusal := parsed.refusals.get(n):
        return row | {
            "field": refusal.field,
            "cause": refusal.cause,
            "source": parsed.source(n, refusal.field),
        }
    births = parsed.births
    born = f"{births.year[n]}-{births.month[n]:02}-{births.day[n]:02}"
    if births.precision[n] != Precision.NO_TIME:
        minutes, second = divmod(births.second[n], 60)
        born += f" {minutes // 60:02}:{minutes % 60:02}" + (f":{second:02}" if second else "")
    return row | {
        "born": born,
        "tz": None if births.zone[n] == UNSET else births.zones[births.zone[n]].name,
        "offset_s": None if np.isnan(births.offset_s[n]) else births.offset_s[n],
        "longitude": None if np.isnan(births.longitude[n]) else births.longitude[n],
        "sex": None if births.sex[n] == UNSET else Sex.from_code(births.sex[n]),
        **{
            name: getattr(births, name)[n]
            for name in ("lunar", "leap", "calendar", "time_basis", "late_zi", "warnings")
        },
    }


@pytest.fixture
def read(tmp_path):
    """Read a path, or text or bytes as a file with no telling name. The zone defaults to UTC."""

    def read(content, tz="UTC", chunk_rows=20_000, defaults=None, **options):
        path = content
        if not isinstance(content, Path):
            path = tmp_path / "upload"
            path.write_bytes(content.encode() if isinstance(content, str) else content)
        with read_file(path, ReadOptions(tz=tz, **options), chunk_rows=chunk_rows) as intake:
            layout = Layout.from_json(intake.layout.to_json())
            assert layout == intake.layout
            chunks = list(intake.chunks())
            assert sum(chunk.rows for chunk in chunks) == intake.rows
        rows = []
        for chunk in chunks:
            parsed = parse_chunk(chunk.payload, layout, defaults or RowDefaults(tz))
            assert (chunk.first_row_no, chunk.last_row_no) == tuple(parsed.row_no[[0, -1]])
            rows += [_row(parsed, n) for n in range(chunk.rows)]
        cells = pl.concat(read_cells(chunk.payload) for chunk in chunks)
        assert cells.columns == ["row_no", *(f"c{n}" for n in range(len(layout.headers)))]
        return Read(layout, cells, rows)

    return read


@pytest.fixture
def cases():
    return Path(__file__).parents[2] / "cases" / "intake"
