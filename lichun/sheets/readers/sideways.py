"""Tables whose headers run down the side: a person in each column, or a form that was filled in."""

import re
from collections.abc import Iterable, Iterator, Sequence

from lichun.sheets.columns.headers import header_score, meaning_of
from lichun.sheets.readers.row_kinds import Row, filled, holds_date, holds_values
from lichun.sheets.readers.wrapped_json import Unwrapped
from lichun.texts import text

_DATE_ROLES = ("born", "date", "year", "reckoned")
_ROWS_BELOW = 4

Pair = tuple[str, str]


def heads_values(rows: Sequence[Row]) -> bool:
    """Whether a header for dates stands over values, as in any ordinary table."""
    for position, row in enumerate(rows):
        below = rows[position + 1 : position + 1 + _ROWS_BELOW]
        for column, cell in enumerate(row):
            under = [other[column] for other in below if column < len(other)]
            has_value = re.search(r"[:：=】]\s*\S*\d", cell)
            if holds_values(under) and not has_value and header_score([cell]):
                return True
    return False


def labels_a_birth(label: str, value: str) -> bool:
    meaning = meaning_of(label.strip(" :：")) if holds_values([value]) else None
    if not meaning or meaning.role not in _DATE_ROLES:
        return False
    named = meaning.of_birth or meaning.role == "reckoned"
    return named and (meaning.role == "year" or holds_date(value))


def is_sideways(rows: Sequence[Row]) -> bool:
    if heads_values(rows) or not any(map(_has_birth, rows)):
        return False
    # In a list with no headers, Born may be a surname.
    labels = {cell for row in rows for cell in row if _is_label(cell.strip())}
    return len(labels) > 1 or sum(any(map(holds_date, row)) for row in rows) == 1


def turned(rows: Iterable[Row]) -> Unwrapped:
    """A record for each person."""
    kept = [[cell.strip() for cell in row] for row in rows if filled(row)]
    is_form = any(sum(map(_is_label, row)) > 1 and _has_birth(row) for row in kept)
    is_form = is_form or any(_has_birth(row) and not _has_birth(_cells(row)[:2]) for row in kept)
    found = _from_form(kept) if is_form else _from_columns(kept)
    note = text("files.sideways", "The headers run down the side, so each person is made a row.")
    return found._replace(notes=[note])


def records_of(pairs: Sequence[Pair], titles: Sequence[str]) -> Unwrapped:
    """A person starts where a label comes again. What stands before the first speaks of all."""
    keys = [key for key, _ in pairs]
    first_places: dict[str, int] = {}
    repeat = next((n for n, key in enumerate(keys) if first_places.setdefault(key, n) != n), None)
    several = sum(labels_a_birth(*pair) for pair in pairs[repeat:]) if repeat else 0
    start = first_places[keys[repeat]] if repeat and several else 0
    if any(labels_a_birth(*pair) or _is_personal(pair[0]) for pair in pairs[:start]):
        start = 0
    records: list[dict[str, str]] = [{}]
    for key, value in pairs[start:]:
        if key in records[-1]:
            records.append({})
        records[-1][key] = value
    return Unwrapped(records, titles=[*titles, *(": ".join(pair) for pair in pairs[:start])])


def _is_personal(label: str) -> bool:
    meaning = meaning_of(label)
    return bool(meaning and meaning.role in ("name", "sex", "time", "hour"))


def _cells(row: Row) -> list[str]:
    return [cell for cell in row if cell.strip()]


def _has_birth(row: Row) -> bool:
    cells = _cells(row)
    return any(map(labels_a_birth, cells, cells[1:]))


def _is_label(cell: str) -> bool:
    """Short names may be values: M is a month and a man. So may 农历 be."""
    meaning = len(cell.encode()) > 3 and meaning_of(cell.rstrip(":："))
    return cell.endswith((":", "：")) or bool(meaning and meaning.role != "reckoned")


def _from_form(rows: list[list[str]]) -> Unwrapped:
    pairs = [pair for row in rows for pair in _pairs(_cells(row))]
    titles = [key for key, value in pairs if not (value or _is_label(key))]
    return records_of([pair for pair in pairs if pair[1] or _is_label(pair[0])], titles)


def _pairs(cells: list[str]) -> Iterator[Pair]:
    while cells:
        label = cells.pop(0).rstrip(":： ")
        yield label, cells.pop(0) if cells and not _is_label(cells[0]) else ""


def _from_columns(rows: list[list[str]]) -> Unwrapped:
    dated = next(row for row in rows if _has_birth(row))
    left = dated.index(_cells(dated)[0])
    width = max(map(len, rows))
    rows = [[*row, *[""] * (width - len(row))] for row in rows]
    titles = [" ".join(row[:left]).strip() for row in rows if any(row[:left])]
    lone = [row for row in rows if filled(row) == 1 and row[left] and not _is_label(row[left])]
    titles += [row[left] for row in lone]
    rows = [row[left:] for row in rows if row not in lone and any(row[left:])]
    if sum(holds_values([cell]) for cell in dated[left + 1 :]) == 1:
        # Beside the one person of a form stand hints, such as (农历).
        value = dated.index(_cells(dated)[1]) - left
        pairs = [(_with_hints(row, value), row[value]) for row in rows]
        return records_of(pairs, titles)
    records = [
        record
        for column in range(1, width - left)
        for record in _blocks([(row[0].rstrip(":： "), row[column]) for row in rows])
        if any(record.values())
    ]
    return Unwrapped(records, titles=titles)


def _with_hints(row: list[str], value: int) -> str:
    hints = _cells([*row[1:value], *row[value + 1 :]])
    return " ".join([row[0].rstrip(":： "), *(f"({hint})" for hint in hints)])


def _blocks(pairs: list[Pair]) -> list[dict[str, str]]:
    """The first label starts each person. Any other that comes twice is a second column."""
    records: list[dict[str, str]] = []
    for key, value in pairs:
        if key == pairs[0][0]:
            records.append({})
        while key in records[-1]:
            key += " "
        records[-1][key] = value
    return records
