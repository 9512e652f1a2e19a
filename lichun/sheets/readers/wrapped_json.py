"""Finding the rows in a JSON document, as under "people" in {"count": 2, "people": […]}."""

from collections.abc import Iterator, Sequence
from itertools import islice
from typing import Any, NamedTuple

from lichun.sheets.columns.headers import header_score, meaning_of
from lichun.sheets.readers.header_rows import BIRTHS_SCORE
from lichun.sheets.readers.objects import MAX_DEPTH, Record, header_parts, key_paths
from lichun.sheets.readers.row_kinds import holds_values
from lichun.sheets.readers.sheet_choice import named_sheet, several_sheets, unread_sheets
from lichun.sheets.table import storable

_SAMPLE_ROWS = 100
_ABOUT_THE_ROWS = ("meta", "metadata", "defaults", "options")


class Unwrapped(NamedTuple):
    rows: list[Any]
    name: str | None = None
    """The keys that lead to the rows, which serve as a sheet's name."""
    titles: Sequence[str] = ()
    """The wrapper's other values, which may speak of all the rows."""
    notes: Sequence[str] = ()


def unwrap(document: Any, wanted: str | None) -> Unwrapped:
    if isinstance(document, list):
        return Unwrapped(_from_arrays(document) or document)
    if not isinstance(document, dict):
        return Unwrapped([document])
    lists = dict(_lists(document, ()))
    if "" in lists:
        return Unwrapped(lists[""])
    plain = [key for key, value in document.items() if not isinstance(value, dict | list)]
    is_person = any(header_score([key]) >= BIRTHS_SCORE for key in plain)
    if not lists or (is_person and not wanted):
        return Unwrapped([document])
    if wanted:
        name = named_sheet(list(lists), wanted)
    else:
        scores = {name: _score(rows) for name, rows in lists.items()}
        if len(rivals := [name for name in lists if scores[name] >= BIRTHS_SCORE]) > 1:
            raise several_sheets(rivals)
        name = max(lists, key=lambda name: (scores[name], len(lists[name])))
        if scores[name] < BIRTHS_SCORE and _score([document]) > scores[name]:
            return Unwrapped([document])
    notes = unread_sheets([other for other in lists if other != name])
    shared = _shared(document, name)
    rows = [
        row | {key: value for key, value in shared.items() if key not in row}
        if isinstance(row, dict)
        else row
        for row in lists[name]
    ]
    return Unwrapped(rows, storable(name), list(_remarks(document, shared, MAX_DEPTH)), notes)


def _remarks(wrapper: dict[str, Any], shared: dict[str, Any], depth: int) -> Iterator[str]:
    """The words around the rows, as under "meta"."""
    for key, value in islice(wrapper.items(), _SAMPLE_ROWS):
        if isinstance(value, dict):
            if depth and not (_from_columns(value) or _from_keyed(value)):
                yield from (f"{key} {said}" for said in _remarks(value, shared, depth - 1))
        elif isinstance(value, list):
            yield from (item for item in value[:_SAMPLE_ROWS] if isinstance(item, str))
        elif key not in shared and (value is True or isinstance(value, str)):
            yield key if value is True else f"{key}: {value}"


def _shared(document: dict[str, Any], name: str) -> dict[str, Any]:
    """What the wrappers say of every row, such as "timezone" or "calendar"."""
    shared: dict[str, Any] = {}
    wrapper = document
    for step in name.split("."):
        for key, value in wrapper.items():
            meaning = None if isinstance(value, dict | list) else meaning_of(key)
            if meaning and meaning.role in ("tz", "calendar", "lunar", "solar", "reckoned"):
                shared[key] = value
        for group in map(wrapper.get, _ABOUT_THE_ROWS):
            # A zone there may be that of the export, so it is only a remark.
            if isinstance(group, dict) and "calendar" in group:
                shared.setdefault("calendar", group["calendar"])
        if not isinstance(inner := wrapper.get(step), dict):
            break
        wrapper = inner
    return shared


def _lists(value: Any, keys: tuple[str, ...]) -> Iterator[tuple[str, list[Any]]]:
    if isinstance(value, list):
        if rows := _from_arrays(value) or (any(isinstance(row, dict) for row in value) and value):
            yield ".".join(keys), rows
    elif isinstance(value, dict) and len(keys) < MAX_DEPTH:
        if rows := _from_split(value) or _from_columns(value) or _from_keyed(value):
            yield ".".join(keys), rows
        else:
            for key, inner in value.items():
                yield from _lists(inner, (*keys, key))


def _score(rows: list[Any]) -> int:
    sample = (Record(0, row) for row in islice(rows, _SAMPLE_ROWS))
    parts = header_parts(key_paths(sample))
    return max(header_score([joiner(names) for names in parts]) for joiner in (".".join, _last))


def _last(names: tuple[str, ...]) -> str:
    return names[-1]


def _from_arrays(rows: list[Any]) -> list[Any]:
    """[["name", "born"], ["Ann", "1990-05-12"]]"""
    if not rows or not all(isinstance(row, list) for row in rows):
        return []
    if all(isinstance(cell, str) for cell in rows[0]) and not holds_values(rows[0]):
        return _zipped(rows[0], rows[1:])
    return _zipped([f"column {n}" for n in range(1, max(map(len, rows)) + 1)], rows)


def _from_split(value: dict[str, Any]) -> list[Any]:
    """{"columns": ["name", "born"], "data": [["Ann", "1990-05-12"]]}"""
    names = value.get("columns") or value.get("headers") or value.get("fields")
    rows = value.get("data") or value.get("rows") or value.get("values")
    if not (isinstance(names, list) and isinstance(rows, list)):
        return []
    named = all(isinstance(name, str) for name in names)
    return _zipped(names, rows) if named and all(isinstance(row, list) for row in rows) else []


def _zipped(names: list[str], rows: list[list[Any]]) -> list[Any]:
    keys: dict[str, None] = {}
    for name in names:
        # A header loses its spaces later, so two of one name both stay.
        while name in keys:
            name += " "
        keys[name] = None
    return [dict(zip(keys, row, strict=False)) if len(row) <= len(keys) else row for row in rows]


def _from_columns(value: dict[str, Any]) -> list[Any]:
    """{"born": ["1990-05-12"]}, or {"born": {"0": "1990-05-12"}} as pandas writes."""
    columns = [dict(enumerate(c)) if isinstance(c, list) else c for c in value.values()]
    if not columns or not all(
        isinstance(c, dict) and c.keys() == columns[0].keys() for c in columns
    ):
        return []
    nested = any(isinstance(cell, dict | list) for cell in columns[0].values())
    if nested or header_score(list(value)) <= header_score(list(map(str, islice(columns[0], 99)))):
        return []
    return [{name: c[row] for name, c in zip(value, columns, strict=True)} for row in columns[0]]


def _from_keyed(value: dict[str, Any]) -> list[Any]:
    """{"a1": {"born": "1990-05-12"}, "a2": {"born": "1985-01-25"}}"""
    rows = list(value.values())
    if len(rows) < 2 or not all(isinstance(row, dict) for row in rows):
        return []
    if header_score(list(islice(value, 99))) >= BIRTHS_SCORE or not rows[0].keys() & rows[1].keys():
        return []
    plain = [key for row in rows[:2] for key, cell in row.items() if not isinstance(cell, list)]
    if not header_score(plain) or (any(map(meaning_of, islice(value, 2))) and len(rows) < 4):
        return []
    return [{"key": key} | row for key, row in value.items()]
