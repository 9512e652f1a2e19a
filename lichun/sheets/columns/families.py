"""Rows that tell of a parent and a child."""

import re

from lichun.parsing.text import any_of, pattern
from lichun.sheets.columns.column import Column
from lichun.sheets.columns.context_words import CHILD, NEWBORNS, SUBJECT
from lichun.sheets.columns.sheet import Sheet

_DELIVERY = any_of(
    "deliver* gave_birth ngay_de gio_de sinh_(?:con|be)", "分娩 生[产產] 出産 분만 출산"
)
_OF_GOODS = "deliver|生[产產]"
_MOTHER = any_of(
    "mother* mum mom maternal gravida parity gestation* san_phu me",
    "[产產産孕妊][妇婦] 母 [妈媽] 孕[周週] 산모 임신",
)


def is_delivery(column: Column) -> bool:
    return bool(pattern(_DELIVERY).search(column.heading.words))


def deliveries(sheet: Sheet, date: Column) -> list[Column]:
    """The dates on which the person of `date` gave birth, in a maternity ward's table."""
    if re.search(CHILD, date.heading.words):
        return []
    found = [c for c in sheet.free() if c.holds_dates and is_delivery(c)]
    others = (c.heading.words for c in sheet.columns if c not in found)
    of_a_ward = any(pattern(f"{_MOTHER}|{CHILD}|{NEWBORNS}").search(words) for words in others)
    return [
        c
        for c in found
        if c is not date and (of_a_ward or not re.search(_OF_GOODS, c.heading.words))
    ]


def is_a_childs(sheet: Sheet, date: Column, column: Column) -> bool:
    """Whether a header names a child, and the date of birth may be an adult's."""
    if not re.search(CHILD, column.heading.words) or re.search(CHILD, date.heading.words):
        return False
    if is_delivery(date):
        return False
    # The date is that of the last name before it, or else of the first one after it.
    names = [
        c
        for c in sheet.columns
        if _holds_names(c) or c.heading.names_person or re.fullmatch(CHILD, c.heading.words)
    ]
    nearest = [c for c in names if c.index < date.index][-1:] or names[:1]
    return not (nearest and re.search(CHILD, nearest[0].heading.words))


def is_mother_and_child(sheet: Sheet, dates: list[Column]) -> bool:
    """Whether these are the two dates, and no birth weight says that the table is the babies'."""
    said = [date.heading.words for date in dates]
    both = len(said) == 2 and all(re.search(words, " ".join(said)) for words in (_MOTHER, CHILD))
    return both and not any(re.search(NEWBORNS, c.heading.words) for c in sheet.columns)


def _holds_names(column: Column) -> bool:
    return column.role == "name" or bool(re.fullmatch(SUBJECT, column.heading.words))


def has_own_person(sheet: Sheet) -> bool:
    """Whether the row is about someone other than the relative whose date of birth it gives."""
    return any(
        (_holds_names(column) and column.heading.is_own) or re.search(CHILD, column.heading.words)
        for column in sheet.free()
    )
