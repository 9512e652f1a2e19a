"""The columns of words: sexes, flags, zones, places and names."""

import re
from functools import lru_cache

import numpy as np
import polars as pl

from lichun.parsing.text import fold
from lichun.pillars.word_columns import NO_WORDS, Words
from lichun.sheets.layout import FLAG_ROLES, PLACE_ROLES
from lichun.sheets.rows.cell_values import JOINER
from lichun.sheets.rows.chunk_cells import ChunkCells
from lichun.sheets.rows.dates_and_times import joined
from lichun.sheets.rows.distinct_values import as_words
from lichun.sheets.rows.moments import is_male_date
from lichun.zones.zone import offset_text

_EAST_ASIAN = "[\u3040-\u30ff\u3400-\u9fff\uac00-\ud7a3]"


def words_of(cells: ChunkCells, role: str, only: np.ndarray | None = None) -> Words:
    """A column, with each code replaced by its word. Rows that are not in `only` are empty."""
    if not cells.has(role):
        return NO_WORDS
    words = as_words(cells[role] if only is None else cells[role].set(pl.Series(~only), None))
    codes = cells.layout.codes.get(role, {})
    if cells.layout.cross_is_no and role in FLAG_ROLES:
        codes = {"x": "no"} | codes
    if not codes:
        return words
    values = [codes.get(fold(value).removesuffix(".0"), value) for value in words.values]
    return Words(values, words.index)


def sexes(cells: ChunkCells) -> Words:
    if cells.has("male_date", "female_date") and not cells.has("sex"):
        return Words(["female", "male"], is_male_date(cells).astype(np.int8))
    return words_of(cells, "sex")


def zones(cells: ChunkCells) -> Words:
    words, unit_s = words_of(cells, "tz"), cells.layout.offset_unit_s
    if not unit_s:
        return words
    return Words([_as_offset(value or "", unit_s) for value in words.values], words.index)


def _as_offset(cell: str, unit_s: int) -> str:
    number = re.fullmatch(r"[-+]?[0-9]{1,6}(?:\.[0-9]+)?", fold(cell))
    return offset_text(round(float(number[0]) * unit_s)) if number else cell


def places(cells: ChunkCells) -> Words:
    roles = [role for role in PLACE_ROLES if cells.has(role)]
    if cells.layout.stated_place:
        return Words.same(cells.layout.stated_place)
    if roles in ([], ["place"]):
        return words_of(cells, "place")
    words = as_words(joined(*map(cells.get, PLACE_ROLES)))
    return Words(list(map(_place_in_parts, words.values)), words.index)


@lru_cache(maxsize=32_768)
def _place_in_parts(cell: str) -> tuple[str, str, str]:
    """A country, a province and a city."""
    place, country, province, city, district = (part.strip() for part in cell.split(JOINER, 4))
    city = city or place
    if city and district and district != city:
        city = city + district if re.search(_EAST_ASIAN, city) else f"{district}, {city}"
    return country, province, city or district


def label(cells: pl.Series) -> pl.Series:
    cells = cells.str.strip_chars()
    has_nul = "\0" in cells.str.join("").item()
    return cells.str.replace_all("\0", "\ufffd", literal=True) if has_nul else cells


def names(cells: ChunkCells) -> pl.Series:
    """A name and a surname are joined in the order of their columns."""
    if not (cells.has("name") and cells.has("surname")):
        return label(cells["surname" if cells.has("surname") else "name"])
    roles = sorted(("name", "surname"), key=cells.layout.columns.__getitem__)
    first, second = (label(cells[role]).fill_null("") for role in roles)
    whole = (first + second).zip_with(first.str.contains(_EAST_ASIAN), first + " " + second)
    return whole.str.strip_chars().replace("", None)
