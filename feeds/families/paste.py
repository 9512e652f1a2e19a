"""From cells pasted out of a spreadsheet to rows of people. What the cells leave open is asked."""

from dataclasses import dataclass, field, replace

from feeds.families.pasted_cells import Entry, entries
from feeds.families.pasted_dates import ORDERS, read_date, readings
from feeds.families.rows import Reckoning, Row
from lichun.choices import DateOrder
from lichun.errors import InputError, quoted
from lichun.texts import text, text_table

_ORDERS = text_table("feeds.paste.order", {"dmy": "Day first", "mdy": "Month first"})
_RECKONINGS = text_table(
    "feeds.paste.reckoning",
    {
        "lunar": "Lunar",
        "gregorian": "Gregorian",
        "each": "Some of each: I will choose in the table",
    },
)


@dataclass(frozen=True)
class Question:
    option: str
    message: str
    choices: dict[str, str]


@dataclass(frozen=True)
class Paste:
    rows: list[Row] = field(default_factory=list)
    """Empty while there is a question."""
    question: Question | None = None
    notice: str = ""


def read_paste(pasted: str, order: str = "", reckoning: str = "") -> Paste:
    """`order` and `reckoning` are answers to earlier questions. They fill only what is open."""
    found, notice = entries(pasted), ""
    read = [(entry.date, readings(entry.date)) for entry in found]
    doubtful = next((date for date, ways in read if len(set(ways.values())) > 1), None)
    proofs = {next(iter(ways)): date for date, ways in read if len(ways) == 1}
    if doubtful and order not in ORDERS:
        if len(proofs) != 1:
            message = text(
                "feeds.paste.which_order",
                "In {date}, does the day or the month come first?",
                date=quoted(doubtful),
            )
            return Paste(question=Question("order", message, dict(_ORDERS)))
        ((order, proof),) = proofs.items()
        notice = text(
            "feeds.paste.order_taken",
            "{order}: all dates were read that way, as {date} must be.",
            order=_ORDERS[order],
            date=quoted(proof),
        )
    rows = [_row(entry, DateOrder(order) if order in ORDERS else None) for entry in found]
    unsaid = [e.date for e, row in zip(found, rows, strict=True) if row.day and not row.reckoning]
    if unsaid and reckoning not in _RECKONINGS:
        message = text(
            "feeds.paste.which_reckoning",
            "Are dates such as {date} lunar or Gregorian?",
            date=quoted(unsaid[0]),
        )
        return Paste(question=Question("reckoning", message, dict(_RECKONINGS)))
    if reckoning in (Reckoning.LUNAR, Reckoning.GREGORIAN):
        rows = [replace(row, reckoning=row.reckoning or Reckoning(reckoning)) for row in rows]
    return Paste(rows, notice=notice)


def _row(entry: Entry, order: DateOrder | None) -> Row:
    row = Row(entry.title, entry.occasion, entry.reckoning)
    if not entry.date:
        return row
    try:
        year, month, day, of_date = read_date(entry.date, order)
    except InputError as error:
        return replace(row, note=error.text)
    # The date's own mark is the nearer word, but it need not repeat that the month is leap.
    is_leap = (of_date, entry.reckoning) == (Reckoning.LUNAR, Reckoning.LEAP)
    reckoning = entry.reckoning if is_leap else of_date or entry.reckoning
    return replace(row, reckoning=reckoning, year=str(year or ""), month=str(month), day=str(day))
