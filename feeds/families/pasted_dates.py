"""A pasted date, which may lack its year, read with the day first and with the month first."""

import re
from typing import NamedTuple

from feeds.families.rows import Reckoning
from lichun.choices import DateOrder
from lichun.errors import InputError
from lichun.parsing import dates
from lichun.parsing.style import DateStyle
from lichun.parsing.text import fold_value
from lichun.parsing.when import read_when

ORDERS = (DateOrder.DMY, DateOrder.MDY)

_STAND_IN_YEAR = 2000
_NUMBER = "[0-9]+|[〇零一二三四五六七八九十廿卅]+"


class PastedDate(NamedTuple):
    year: int | None
    month: int
    day: int
    reckoning: Reckoning


def looks_like_a_date(folded: str) -> bool:
    return bool(re.search(f"[0-9].*[-/.].*[0-9]|[月월].*(?:{_NUMBER})", folded) or readings(folded))


def readings(written: str) -> dict[DateOrder, PastedDate]:
    found = {}
    for order in ORDERS:
        try:
            found[order] = read_date(written, order)
        except InputError:
            continue
    return found


def read_date(written: str, order: DateOrder | None) -> PastedDate:
    # An address writes a leap month as 6L.
    words = re.sub(r"(.*[0-9])[Ll]\b(.*)", r"leap \1\2", written)
    try:
        day = read_when(words, DateStyle(order))[0]
    except InputError as error:
        return _without_year(fold_value(words), order, error)
    return PastedDate(day.year, day.month, day.day, _reckoning(day))


def _without_year(folded: str, order: DateOrder | None, refusal: InputError) -> PastedDate:
    if len(re.findall(_NUMBER, folded)) > 2 or re.search("[0-9]{3}", folded):
        raise refusal
    is_cjk = re.search("[月월]", folded)
    whole = f"{_STAND_IN_YEAR}年{folded}" if is_cjk else f"{folded} {_STAND_IN_YEAR}"
    try:
        day = read_when(whole, DateStyle(order))[0]
    except InputError:
        raise refusal from None
    return PastedDate(None, day.month, day.day, _reckoning(day))


def _reckoning(day: dates.Day) -> Reckoning:
    if day.reckoning is dates.Reckoning.LUNAR:
        return Reckoning.LEAP if day.leap else Reckoning.LUNAR
    return Reckoning.GREGORIAN if day.reckoning is dates.Reckoning.SOLAR else Reckoning.UNSAID
