"""Which cell of a pasted line is the name, the date, the occasion and the calendar."""

import csv
import io
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from itertools import zip_longest
from typing import NamedTuple

from feeds.families import pasted_words as words
from feeds.families.pasted_dates import looks_like_a_date, readings
from feeds.families.pasted_words import Role
from feeds.families.people import Occasion, check_count
from feeds.families.rows import Reckoning
from lichun.errors import InputError
from lichun.parsing.dates import MONTHS
from lichun.parsing.text import fold_value
from lichun.parsing.words import parse_flag

_MAX_CELLS = 30
_MAX_CELL_CHARACTERS = 200
_PARTS = {Role.YEAR: "年", Role.MONTH: "月", Role.DAY: "日"}
_NUMBER = "[0-9]{1,4}l?"


@dataclass(frozen=True)
class Entry:
    """One person's day, with its date still as it was written."""

    title: str
    occasion: Occasion
    reckoning: Reckoning
    date: str


class _Cell(NamedTuple):
    text: str
    folded: str
    header: str
    role: Role


def entries(pasted: str) -> list[Entry]:
    lines = _lines(pasted)
    headers = [fold_value(cell) for cell in lines.pop(0)] if lines and _is_header(lines[0]) else []
    check_count(len(lines))
    roles = [words.role_of(header) for header in headers]
    if Role.MONTH not in roles:  # Alone, "day" and "ngày" head a whole date.
        roles = [Role.DATE if role is Role.DAY else role for role in roles]
    found: list[Entry] = []
    for line in lines:
        cells = [
            _Cell(text, fold_value(text), header or "", role or Role.OTHER)
            for text, header, role in zip_longest(line, headers, roles)
            if text
        ]
        found += _of_line(cells)
    check_count(len(found))
    return found


def _lines(pasted: str) -> list[list[str]]:
    pasted = pasted.replace("\0", "")
    if "\t" not in pasted:
        pasted = pasted.replace("，", ",")
    mark = "\t" if "\t" in pasted else max(",;", key=pasted.count)
    # A quotation mark that is never closed must not swallow the lines after it.
    try:
        lines = list(csv.reader(io.StringIO(pasted, newline=""), delimiter=mark, strict=True))
    except csv.Error:
        lines = [line.split(mark) for line in pasted.splitlines()]
    trimmed = ([c.strip()[:_MAX_CELL_CHARACTERS] for c in line[:_MAX_CELLS]] for line in lines)
    # A typed line has only a space before its date.
    return [
        re.split(r"\s+(?=\S*[0-9月])", line[0], maxsplit=1) if len(line) == 1 else line
        for line in trimmed
        if any(line)
    ]


def _is_header(line: list[str]) -> bool:
    cells = [fold_value(cell) for cell in line if cell]
    if any(re.fullmatch(_NUMBER, cell) or looks_like_a_date(cell) for cell in cells):
        return False
    return any(words.role_of(cell) not in (Role.OTHER, Role.DATE) for cell in cells)


def _of_line(cells: list[_Cell]) -> Iterator[Entry]:
    title = " ".join(cell.text for cell in cells if cell.role is Role.TITLE)
    cells = [cell for cell in cells if cell.role is not Role.TITLE]
    occasion, reckoning = _occasion(cells), _reckoning(cells)
    dates = _dates(cells)
    title = title or next((cell.text for cell in cells if _may_be_a_name(cell)), "")
    by_occasion: dict[Occasion, list[_Cell]] = {}
    for cell in dates or [_Cell("", "", "", Role.DATE)]:
        named = occasion or words.occasion_within(cell.header)
        named = named or words.occasion_within(fold_value(title)) or Occasion.BIRTHDAY
        by_occasion.setdefault(named, []).append(cell)
    for named, of_occasion in by_occasion.items():
        # Of one day in both calendars, the lunar date is the one that is kept.
        lunar = [c for c in of_occasion if words.reckoning_within(c.header) is Reckoning.LUNAR]
        chosen = lunar or of_occasion
        of_header = words.reckoning_within(chosen[0].header)
        # Beside a Gregorian column, "lunar" may only say how the day is celebrated.
        differ = (
            of_header
            and reckoning
            and (of_header is Reckoning.GREGORIAN) != (reckoning is Reckoning.GREGORIAN)
        )
        said = Reckoning.UNSAID if differ else reckoning or of_header
        yield Entry(title, named, said, " ; ".join(cell.text for cell in chosen))


def _may_be_a_name(cell: _Cell) -> bool:
    folded = cell.folded
    is_word = words.occasion_named(folded) or words.reckoning_named(folded)
    is_number = re.fullmatch(_NUMBER, folded) or looks_like_a_date(folded)
    return cell.role is Role.OTHER and not (is_word or is_number)


def _occasion(cells: list[_Cell]) -> Occasion | None:
    named = next(filter(None, (words.occasion_named(cell.folded) for cell in cells)), None)
    for cell in cells:
        if cell.role is Role.OCCASION and not words.reckoning_named(cell.folded):
            return named or words.occasion_within(cell.folded) or Occasion.OTHER
    return named


def _reckoning(cells: list[_Cell]) -> Reckoning:
    said = {words.reckoning_named(cell.folded) for cell in cells}
    for cell in cells:
        of_header = words.reckoning_within(cell.header)
        if cell.role is Role.LEAP or (cell.role is Role.DATE and of_header):
            with suppress(InputError):
                is_yes = parse_flag(cell.text)
                if cell.role is Role.LEAP:
                    said.add(Reckoning.LEAP if is_yes else Reckoning.UNSAID)
                else:
                    is_lunar = is_yes == (of_header is Reckoning.LUNAR)
                    said.add(Reckoning.LUNAR if is_lunar else Reckoning.GREGORIAN)
    said -= {Reckoning.UNSAID, Reckoning.LUNAR} if Reckoning.LEAP in said else {Reckoning.UNSAID}
    return said.pop() if len(said) == 1 else Reckoning.UNSAID


def _dates(cells: list[_Cell]) -> list[_Cell]:
    parts = {cell.role: cell for cell in cells if cell.role in _PARTS}
    if Role.MONTH in parts and Role.DAY in parts:
        joined = "".join(
            str(MONTHS.get(parts[role].folded, parts[role].text)).rstrip("年月日년월일") + mark
            for role, mark in _PARTS.items()
            if role in parts
        )
        return [parts[Role.MONTH]._replace(text=joined)]
    found = [cell for cell in cells if looks_like_a_date(cell.folded)]
    found = [cell for cell in found if cell.role is Role.DATE] or found
    numbers = [cell for cell in cells if re.fullmatch(_NUMBER, cell.folded)]
    if not found and len(numbers) > 1:
        return [numbers[0]._replace(text="/".join(cell.folded for cell in numbers))]
    years = [
        cell.folded
        for cell in numbers
        if cell.role is Role.YEAR or (not cell.header and len(cell.folded) == 4)
    ]
    unread = [c for c in cells if c.role is Role.DATE and re.search("[0-9]{2}", c.folded)]
    return [_with_year(cell, years[0]) if years else cell for cell in found] or unread


def _with_year(cell: _Cell, year: str) -> _Cell:
    if any(date.year for date in readings(cell.text).values()):
        return cell
    is_cjk = re.search("[月월]", cell.text)
    return cell._replace(text=f"{year}年{cell.text}" if is_cjk else f"{cell.text} {year}")
