"""Finding a job's rows by name, id, status, warnings or pillars."""

import unicodedata
from collections import defaultdict
from collections.abc import Mapping
from functools import cache
from typing import Any

import polars as pl

from lichun.jobs.people import labels
from lichun.sheets.layout import Layout
from lichun.sheets.table import storable
from lichun.store import leases, results
from lichun.store.database import Database
from lichun.store.jobs import Job

_LISTED_IN_SQL = 1_000


def find_rows(
    database: Database,
    job: Job,
    after: int,
    limit: int,
    equal: Mapping[str, str],
    part: str = "",
    warned: bool | None = None,
) -> list[dict[str, Any]]:
    """The first rows past row number `after` that pass every filter. Each `error` is a `Text`.

    `equal` gives a `status` or pillars, and `part` a part of the name or of the id.
    """
    pattern, layout = _pattern(part), Layout.from_json(job.layout)
    found: list[int] = []
    # A chunk at a time, so that no plan of the database's can sort the whole job for one page.
    for seq, first, last in leases.spans(database, job):
        if last <= after or len(found) >= limit:
            continue
        span = max(first, after + 1), last
        if not pattern:
            found += results.row_numbers(database, job, span, equal, warned, limit=limit)
        elif hits := _hits(layout, leases.payload(database, job, seq), pattern):
            among = hits if len(hits) <= _LISTED_IN_SQL else None
            passing = results.row_numbers(database, job, span, equal, warned, among=among)
            found += sorted(hits.intersection(passing))
    return results.rows(database, job, found[:limit])


def _hits(layout: Layout, payload: bytes | None, pattern: str) -> set[int]:
    """Polars searches the stored cells many times as fast as either database searches its rows."""
    if not payload:
        return set()
    matches = pl.any_horizontal(pl.col("person_name", "id").str.contains(pattern))
    return set(labels(layout, payload).filter(matches)["row_no"].to_list())


def _pattern(part: str) -> str:
    """It matches whatever the case, and whether accents are composed, apart or left out."""
    chars = unicodedata.normalize("NFC", storable(part).strip())
    forms = (_letter_forms().get(_bare(char)) for char in chars)
    return "".join(
        rf"[{letter}][\u0300-\u036f]*" if letter else rf"\x{{{ord(char):x}}}"
        for char, letter in zip(chars, forms, strict=True)
    )


def _bare(char: str) -> str:
    return unicodedata.normalize("NFD", char)[0].lower().replace("đ", "d")


@cache
def _letter_forms() -> dict[str, str]:
    """For each bare Latin, Greek or Cyrillic letter, all its forms."""
    forms: dict[str, str] = defaultdict(str)
    for char in filter(str.isalpha, map(chr, (*range(0x530), *range(0x1E00, 0x1F00)))):
        forms[_bare(char)] += char
    return dict(forms)
