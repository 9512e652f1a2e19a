"""The columns of an export of ours that hold its results, when it is submitted again."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from functools import cache

from lichun.locales.catalogues import translate
from lichun.locales.languages import Language
from lichun.sheets.result_columns import COLUMNS, INPUT_PREFIX, NEW_PREFIX

# Columns that no other program is likely to write. Pillars are common, but not with our names.
_OURS_ALONE = ("born_utc", "solar_clock", "is_late_zi", "error_column", "error_value")
_OURS_BY_NAME = ("year_pillar", "month_pillar", "day_pillar", "hour_pillar", "luck_start_age")
_LATER = frozenset(column.name for column in COLUMNS if not column.keeps_name)
_FEWEST_COLUMNS = 6


def old_results(headers: Sequence[str]) -> tuple[set[int], dict[int, str]]:
    """The indexes of the results, and the headers that an export gave the prefix `input_`.

    Each round of export and submission adds one more copy of each result. A copy beyond that number
    is the user's own column.
    """
    names = _english() if _seems_english(headers) else _in_every_language(headers)
    copies: dict[str, list[int]] = defaultdict(list)
    for index, header in enumerate(headers):
        if name := names.get(_bare(header).casefold()):
            copies[name].append(index)
    telling = [name for name in _OURS_ALONE if name in copies]
    by_name = [name for name in _OURS_BY_NAME if name in map(str.casefold, headers)]
    if len(telling) < 2 and not (
        by_name and (telling or "row_no" in headers or "late_zi" in copies)
    ):
        return set(), {}
    rounds = Counter(len(copies[name]) for name in telling + by_name).most_common(1)[0][0]
    first = min(copies[name][0] for name in telling + by_name)
    results, restored = set(), {}
    for name, indexes in copies.items():
        own = [n for n in indexes if not headers[n].startswith(NEW_PREFIX)]
        renamed = [n for n in own if headers[n] == INPUT_PREFIX + _bare(headers[n])]
        # An export of the first release lacks the later columns, so those before its own are not.
        early = [n for n in own if name in _LATER and n < first and headers[n] == _bare(headers[n])]
        if name == "id" or early or (own and len(indexes) > rounds) or (renamed and rounds == 1):
            kept = (early or renamed or own or indexes)[0]
            restored[kept] = _bare(headers[kept])
            indexes = [n for n in indexes if n != kept]
        results.update(indexes)
    return results, restored


def _bare(header: str) -> str:
    while header.startswith((INPUT_PREFIX, NEW_PREFIX)):
        header = header.removeprefix(INPUT_PREFIX).removeprefix(NEW_PREFIX)
    return header


def _seems_english(headers: Sequence[str]) -> bool:
    return all(map(str.isascii, headers))


@cache
def _english() -> dict[str, str]:
    return {c.title.casefold(): c.name for c in COLUMNS} | {c.name: c.name for c in COLUMNS}


def _in_every_language(headers: Sequence[str]) -> dict[str, str]:
    """The catalogues are slow to load, so only where a title such as "Birth (UTC)" may be."""
    if len(headers) < _FEWEST_COLUMNS or not any("UTC" in header for header in headers):
        return _english()
    return _translated() | _english()


@cache
def _translated() -> dict[str, str]:
    return {
        translate(column.title, language).casefold(): column.name
        for language in Language
        for column in COLUMNS
    }
