"""Cells that stand for something else: sexes as 1 and 2, calendars as L and S, offsets as 540."""

import re
from collections.abc import Iterable

from lichun.errors import InputError
from lichun.parsing import parse_flag, parse_sex
from lichun.parsing.eras import ERA
from lichun.parsing.text import fold
from lichun.parsing.words import read_reckoning
from lichun.sheets.columns import questions
from lichun.sheets.columns import value_types as kinds
from lichun.sheets.columns.column import IS_ONE_SEX, Column
from lichun.sheets.columns.sheet import Sheet
from lichun.texts import text

_GAP = r"(?:[ =:.)(>-]|代表|表示|[为為是は]|\b(?:is|for|la)\b)*"
_WORD = r"[^\W\d]+(?: lich)?"
_LETTERS = {
    **dict.fromkeys(("l", "-", "(-)", "a", "ta"), "lunar"),
    **dict.fromkeys(("s", "g", "+", "(+)", "d", "tay"), "solar"),
}
_MINUTES = r"\bmin(?:ute)?s?\b|分|분|\bphut\b"
_WESTWARD = (
    r"get ?time ?zone ?offset|\b(?:behind|west of|west.?positive|bias)\b|以西|西[为為]正|서쪽"
)
_AS_IN_JAVASCRIPT = "(?:time ?zone|tz) offset"
_USUAL_WESTWARD = (-540, -480, -420, 240, 300)
"""What JavaScript gives for East Asia and New York."""
_SECONDS = r"\bsec(?:ond)?s?\b|秒|초|\bgiay\b"


def sex_codes(sheet: Sheet, column: Column) -> dict[str, str]:
    """From the user, or from a legend in the header or the titles. Bare codes are a question."""
    if given := sheet.options.sex_codes:
        return {given[0]: "male", given[1]: "female"}
    if (said := re.fullmatch(IS_ONE_SEX, column.heading.words)) and column.role == "sex":
        yes, no = ("male", "female") if said[1] in ("male", "男") else ("female", "male")
        cells = column.sample.values
        return {fold(cell).removesuffix(".0"): yes if parse_flag(cell) else no for cell in cells}
    numbers = sorted(
        {v.removesuffix(".0") for v in map(fold, column.sample.values) if kinds.is_number(v)}
    )
    if column.sample.only(lambda cell: fold(cell) in ("true", "false")):
        raise questions.which_sex_codes(column, ["true", "false"])
    if not numbers:
        # A cell may carry its own legend, as 1-男 does.
        found = (re.fullmatch(r"[0-9]+\W*(\w+)\W*", fold(v)) for v in column.sample.values)
        return {cell[0]: sex for cell in found if cell and (sex := _sex(cell[1]))}
    for words in (column.header, *sheet.asides):
        for legend in _legends(words):
            codes = {code: _sex(word) for code, word in legend.items()}
            if {"male", "female"} <= set(codes.values()):
                return codes
    if not column.sample.mostly(kinds.is_number):
        return {}
    pair = ["1", "0"] if "0" in numbers and "2" not in numbers else ["1", "2"]
    raise questions.which_sex_codes(
        column, pair if set(pair) & set(numbers) else [*numbers, "1"][:2]
    )


def calendar_codes(column: Column) -> dict[str, str]:
    """From a legend in the header, or else the initials and signs that people use."""
    for legend in _legends(column.header):
        said = {code: found for code, word in legend.items() if (found := read_reckoning(word))}
        if len({lunar for lunar, _ in said.values()}) == 2:
            return {
                code: "lunar leap" if leap else "lunar" if lunar else "solar"
                for code, (lunar, leap) in said.items()
            }
    cells = column.sample.with_blanks
    # Alone, a dash is an empty cell.
    signed = cells & {"+", "(+)", "(-)"} or "+" in column.header
    letters = {cell: _LETTERS[cell] for cell in cells if cell in _LETTERS}
    if cells & {"western", "gregorian", "solar"}:
        letters |= dict.fromkeys(cells & {"chinese", "korean", "vietnamese"}, "lunar")
    if "v" in cells:  # a tick, as it is typed in Taiwan
        letters["v"] = "yes"
    return {cell: word for cell, word in letters.items() if cell != "-" or signed}


def era_codes(column: Column) -> dict[str, str]:
    """From a legend in the header, such as 3:昭和 4:平成."""
    for legend in _legends(column.header):
        if codes := {code: word for code, word in legend.items() if re.fullmatch(ERA, word)}:
            return codes
    return {}


def offset_unit_s(sheet: Sheet, column: Column) -> int | None:
    """The unit of a zone that is a plain number, if it is not the hour."""
    numbers = [float(v.replace(",", ".")) for v in column.sample.values if kinds.is_number(v)]
    large = [abs(number) for number in numbers if abs(number) > 14]
    padded = column.sample.some(lambda value: bool(re.match(r"[-+]?0\d{3}$", value)))
    if re.search(_WESTWARD, column.heading.words):
        return -60 if large else -3600
    if not large:
        return None
    if re.search(_MINUTES, column.heading.words):
        return 60
    if re.search(_SECONDS, column.heading.words) or all(n >= 3600 and not n % 900 for n in large):
        return 1
    if padded or 2 * len(large) <= sum(map(bool, numbers)):
        return None
    # 300 may also be +03:00, and JavaScript counts its minutes westward.
    minutes = all(not n % 15 and n <= 840 for n in large)
    scripted = re.fullmatch(_AS_IN_JAVASCRIPT, column.heading.words) and not sheet.is_given("tz")
    if minutes and scripted and all(number in _USUAL_WESTWARD for number in numbers):
        raise questions.which_sign(column, sheet.headers)
    if minutes:
        note = text(
            "columns.offsets_in_minutes",
            "The numbers in {column} are read as minutes east of UTC.",
            column=column.name,
        )
    else:
        note = text(
            "columns.offsets_in_hours",
            "The numbers in {column} are read as hours and minutes: 800 is +08:00.",
            column=column.name,
        )
    sheet.assume(note)
    return 60 if minutes else None


def _legends(said: str) -> Iterable[dict[str, str]]:
    """The ways to read 1男2女, "1=M, 2=F" or "male: 1, female: 2" as codes with their words."""
    folded = re.sub("(?<=[^ -~])([男女])", r" \1", fold(said[:500]))
    code_first = re.findall(rf"(?<![0-9])([0-9]){_GAP}({_WORD})", folded)
    word_first = re.findall(rf"({_WORD}?){_GAP}([0-9])(?![0-9])", folded)
    return dict(code_first), {code: word for word, code in word_first}


def _sex(word: str) -> str:
    """A code for "other" or "unknown" stands for an empty cell."""
    try:
        return str(parse_sex(word))
    except InputError:
        return ""
