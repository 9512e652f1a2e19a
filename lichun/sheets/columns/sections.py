"""Rows of one cell among the births: a title over some of them, or a footnote to them all."""

import re
from itertools import pairwise

import polars as pl

from lichun.parsing.periods import take_period
from lichun.parsing.text import fold, pattern
from lichun.sheets.columns.asides import NOTE
from lichun.sheets.columns.calendar_marks import Mark, mark_of
from lichun.sheets.columns.column import Column
from lichun.sheets.columns.context_words import DATED_EVENT
from lichun.sheets.columns.headers import ERAS
from lichun.sheets.columns.sheet import Sheet
from lichun.sheets.layout import Span
from lichun.sheets.rows import remark_words, zone_words
from lichun.texts import text

_A_DATE = r"\d{4}\W|\d{5}|\d\D{1,3}\d+\D{1,3}\d|年.{1,4}月|^\W*\d+\W*$"
_ABOVE = r"\babove\b|以上|上[记記述]|위의?\b|\btren\b"
_MOST_TITLES = 1000
_END = 1 << 40
_MARKS = {Mark.LUNAR: Span.LUNAR, Mark.SOLAR: Span.SOLAR, Mark.UNCLEAR: Span.UNDER_TITLE}


def read_sections(sheet: Sheet, date: Column, lunar: bool, end: int | None) -> list[str]:
    """Sets apart the rows under titles, up to the row `end`, and gives the footnotes."""
    lone, last_dated = _lone_cells(sheet, date, end or _END)
    titles = {n: words for n, words in lone.items() if n < last_dated and not _is_footnote(words)}
    span = None
    for start, stop in pairwise([*titles, end or _END]):
        said = _span_under(sheet, titles[start], lunar)
        if said is None and span and _is_title(titles[start]):
            # Nothing tells whether "Sales" ends the lunar dates or is a part of them.
            said = (
                span if start - 1 in titles else Span.UNDER_TITLE if _changes(span, lunar) else None
            )
        elif said is None:
            said = span
        span = said
        if span and _changes(span, lunar):
            sheet.set_apart(span, start + 1, stop)
            if span is not Span.UNDER_TITLE:
                note = text(
                    "columns.section",
                    "The title in row {row} gives the calendar of the dates under it.",
                    row=start,
                )
                sheet.notes.append(note)
    return [words for n, words in lone.items() if n not in titles]


def _changes(span: Span, lunar: bool) -> bool:
    return span is not (Span.LUNAR if lunar else Span.SOLAR)


def _is_title(words: str) -> bool:
    return not pattern(NOTE).search(fold(words))


def _is_footnote(words: str) -> bool:
    return bool(re.search(_ABOVE, fold(words))) and not re.search("以下|below", fold(words))


def _span_under(sheet: Sheet, title: str, lunar: bool) -> Span | None:
    folded = fold(re.sub(r"\bAl\b", "", title))
    if pattern(DATED_EVENT).search(folded) and not pattern("birth|生日|생일|sinh").search(folded):
        return Span.UNDER_TITLE
    if sheet.roles.keys() & {"time", "hour", "born"} and _speaks_of_clocks(sheet, title):
        return Span.UNDER_TITLE
    if re.search(rf"(?:{ERAS})(?! ?[0-9元])|\b(?:dd?\Wmm?|mm?\Wdd?)\Wyy", folded):
        return Span.UNDER_TITLE
    if sheet.is_given("lunar"):
        return None
    if pattern("birthdays|^生日|^誕生日|^생일|^sinh nhat").search(folded):
        return _MARKS.get(mark_of(folded), Span.LUNAR if lunar else Span.SOLAR)
    return _MARKS.get(mark_of(folded))


def _speaks_of_clocks(sheet: Sheet, title: str) -> bool:
    period = remark_words.period_said(title) and take_period(fold(title))[0]
    if period and period.hours.get(6) != 6 and not sheet.is_given("period"):
        return True
    if sheet.is_given("tz") or sheet.roles.keys() & {"tz", "place", "city"}:
        return False
    zone = zone_words.zone_named(title) or zone_words.zone_of_birth(title)
    if not zone:
        return zone_words.says_born_abroad(title)
    return not (sheet.given_zone and zone_words.agree(zone, sheet.given_zone))


def _lone_cells(sheet: Sheet, date: Column, end: int) -> tuple[dict[int, str], int]:
    """The text of each row that has one cell and no date, and the last row that has a date."""
    names = [f"c{n}" for n in range(len(sheet.headers))]
    dated = pl.col(f"c{date.index}").str.contains(_A_DATE).fill_null(False)
    words = pl.concat_str(names, separator=" ", ignore_nulls=True)
    filled = pl.sum_horizontal(pl.col(names).is_not_null())
    labelled = (filled == 2) & pl.coalesce(names).str.contains(
        r"(?i)(?:[:：]|^[备備]?[注註*※]|^notes?)\s*$"
    )
    lone: dict[int, str] = {}
    last_dated = 0
    for frame in sheet.cells.frames(*range(len(names))):
        frame = frame.filter(pl.col("row_no") < end)
        last_dated = frame.select(pl.col("row_no").filter(dated).max()).item() or last_dated
        found = frame.filter(~dated).filter((filled == 1) | labelled).select("row_no", words)
        lone |= {n: said.strip()[:500] for n, said in found.head(_MOST_TITLES - len(lone)).rows()}
    return lone, last_dated
