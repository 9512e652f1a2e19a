"""What a row says about its person: the name, the birth as written and the user's own columns."""

from io import BytesIO

import polars as pl

from lichun.sheets.columns.old_results import old_results
from lichun.sheets.layout import PLACE_ROLES, WHOLE_DATE_ROLES, Layout
from lichun.sheets.rows import words
from lichun.sheets.rows.chunk_cells import ChunkCells
from lichun.sheets.table import storable

_BIRTH_ROLES = (
    *(*WHOLE_DATE_ROLES, "era", "year", "lunar_year", "month", "day"),
    *("period", "time", "hour", "minute", "second", "double_hour"),
)


def stored_columns(layout: Layout, payload: bytes) -> list[pl.Series]:
    """`person_name` and `extra` for a chunk's rows, each only if the file has cells for it."""
    named = {layout.columns[role] for role in ("name", "surname") if role in layout.columns}
    carried = _carried(layout)
    wanted = [f"c{place}" for place in (*named, *carried)]
    if not wanted:
        return []
    # A database's text cannot hold NUL, and neither can Postgres's JSON.
    cells = pl.read_parquet(BytesIO(payload), columns=wanted).select(
        pl.all().str.replace_all("\0", "\ufffd", literal=True)
    )
    columns = [_names(layout, cells)] if named else []
    fields = [
        cells[f"c{place}"].alias(key)
        for place, key in carried.items()
        if layout.headers[place] or cells[f"c{place}"].count()
    ]
    if fields:
        columns.append(pl.DataFrame(fields).to_struct("extra").struct.json_encode())
    return columns


def as_written(layout: Layout, cells: pl.DataFrame) -> pl.DataFrame:
    """For each row of a payload, its `row_no`, `person_name`, `born` and `place`."""
    return cells.select(
        "row_no",
        _names(layout, cells),
        born=_joined(layout, _BIRTH_ROLES),
        place=_joined(layout, PLACE_ROLES),
    )


def labels(layout: Layout, payload: bytes) -> pl.DataFrame:
    """For each row of a chunk, its `row_no`, `person_name` and `id`."""
    places = {layout.columns[role] for role in ("name", "surname", "id") if role in layout.columns}
    cells = pl.read_parquet(BytesIO(payload), columns=["row_no", *(f"c{n}" for n in places)])
    return cells.select("row_no", _names(layout, cells), id=_joined(layout, ("id",)))


def _names(layout: Layout, cells: pl.DataFrame) -> pl.Series:
    return words.names(ChunkCells(cells, layout)).replace("", None).alias("person_name")


def _joined(layout: Layout, roles: tuple[str, ...]) -> pl.Expr:
    places = dict.fromkeys(layout.columns[role] for role in roles if role in layout.columns)
    if not places:
        return pl.lit(None, pl.String)
    parts = [pl.col(f"c{place}").str.strip_chars() for place in places]
    return pl.concat_str(parts, separator=" ", ignore_nulls=True).replace("", None)


def _carried(layout: Layout) -> dict[int, str]:
    """The key in `extra` of each column that has no role and is no result of an earlier job."""
    used = {*layout.columns.values(), *old_results(layout.headers)[0]}
    keys: dict[int, str] = {}
    for place, header in enumerate(layout.headers):
        if place not in used:
            key = storable(header) or f"column_{place + 1}"
            while key in keys.values() or (key != header and key in layout.headers):
                key = f"{key}_{place + 1}"
            keys[place] = key
    return keys
