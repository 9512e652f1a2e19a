"""Whether the day or the month comes first."""

import re
from collections.abc import Sequence

import polars as pl

from lichun.choices import DateOrder
from lichun.errors import quoted
from lichun.parsing.text import fold
from lichun.sheets.columns.date_forms import DateForms
from lichun.sheets.columns.questions import question
from lichun.sheets.columns.sheet import Sheet
from lichun.sheets.layout import Guess, Layout
from lichun.sheets.options import NeedsOption
from lichun.texts import Text, text

_TYPOS_ONE_IN = 20
"""One date in this many may contradict the order of the others, and only its row is refused."""
_THIN_ONE_IN = 5
"""Most days are past 12. With fewer such dates than one to this many others, those are warned."""
_TOO_MANY_FOR_ONE = 8
"""One date alone does not settle the order of this many different ones."""
_MASKS = {
    DateOrder.DMY: r"(?<![a-z])[dtj]+\W?m+\W?[yja]+(?![a-z])"
    r"|day\W+month\W+year|ngay/thang/nam|日\W?月\W?年",
    DateOrder.MDY: r"(?<![a-z])m+\W?d+\W?y+(?![a-z])|month\W+day\W+year|月\W?日\W?年",
    DateOrder.YMD: r"(?<![a-z])y+\W?m+\W?d+(?![a-z])",
}
_YEAR_DAY_MONTH = (
    r"(?<![a-z])y{4}\W?d+\W?m+(?![a-z])|year\W+day\W+month|nam\W+ngay\W+thang"
    r"|[年년]\W?[日일]\W?[月월]"
)
_FROM_HEADER = text("columns.order_from_header", "The date order follows from the header.")
_LATE_LAST = r"^\D*\d{4}(?:\D{1,2}\d\d?\D{1,2}|\d\d)(?:1[3-9]|[23]\d)"
_YEAR_LAST = (DateOrder.DMY, DateOrder.MDY)


def choose_order(sheet: Sheet, forms: DateForms, layout: Layout) -> DateOrder | None:
    if sheet.options.date_order:
        return sheet.options.date_order
    said = [forms.column.heading.words, *map(fold, sheet.asides)]
    stated = next(
        (o for words in said for o, mask in _MASKS.items() if re.search(mask, words)), None
    )
    order = _of_long_years(sheet, forms, stated if stated in _YEAR_LAST else None)
    if not order and layout.short_years and any(forms.counts[f"short {o}"] for o in DateOrder):
        return _of_short_years(forms, stated, layout.short_years)
    return order or (DateOrder.YMD if forms.counts["year first"] else None)


def is_year_day_month(sheet: Sheet, forms: DateForms, in_workbook: bool) -> bool:
    """Whether the header says so, and no date such as 1990-05-25 shows the header to be a slip."""
    column = forms.column
    if sheet.options.date_order or not re.search(_YEAR_DAY_MONTH, column.heading.words):
        return False
    late = pl.col(f"c{column.index}").str.contains(_LATE_LAST)
    for frame in sheet.cells.frames(column.index):
        if (found := frame.filter(late)).height:
            sheet.assume(_follows_from(quoted(found.item(0, 1))))
            return False
    # A workbook's date cell comes with the month first, whatever it shows.
    sheet.assume(_FROM_HEADER) if in_workbook else sheet.notes.append(_FROM_HEADER)
    return True


def _follows_from(example: str) -> Text:
    return text("columns.order", "The date order follows from {example}.", example=example)


def _of_long_years(sheet: Sheet, forms: DateForms, stated: DateOrder | None) -> DateOrder | None:
    counts, examples = forms.counts, forms.examples
    most, least = sorted(_YEAR_LAST, key=lambda order: -counts[order])
    if counts[least] * _TYPOS_ONE_IN > counts[most] + counts[least]:
        raise _ask(
            text(
                "columns.ask_mixed_orders",
                "The day comes first in {first} but second in {second}: which order is right?",
                first=examples["dmy"],
                second=examples["mdy"],
            )
        )
    # Vietnamese puts the day first, though a spreadsheet set to English may not.
    unusual = most is DateOrder.MDY and re.search(r"\b(?:ngay|sinh)\b", forms.column.heading.words)
    lone = counts[most] == 1 and (stated or unusual or len(forms.ambiguous) >= _TOO_MANY_FOR_ONE)
    if counts[most] and stated is not most and counts["either"] and lone:
        raise _ask(
            text(
                "columns.ask_lone_order",
                "Only {example} tells the day from the month, and it may be a slip: "
                "which comes first in the other dates?",
                example=examples[most],
            )
        )
    if counts[most]:
        _note_evidence(sheet, forms, most, least, stated)
        return most
    if not counts["either"]:
        return None
    if stated:
        sheet.notes.append(_FROM_HEADER)
        return stated
    raise _ask(_nothing_tells(examples["either"]))


def _note_evidence(
    sheet: Sheet, forms: DateForms, most: DateOrder, least: DateOrder, stated: DateOrder | None
) -> None:
    counts, examples = forms.counts, forms.examples
    note = _follows_from(examples[most])
    thin = not stated and counts[most] * _THIN_ONE_IN <= counts["either"]
    if thin or stated is least:
        sheet.assume(note, Guess.DAY_OR_MONTH, forms.column.index)
    else:
        sheet.notes.append(note)
    if counts[least]:
        sheet.notes.append(
            text(
                "columns.other_order",
                "Dates in the other order, such as {example}, are refused.",
                example=examples[least],
            )
        )
    if counts["year first"] > 2 and not counts["late day"] and not counts["either"]:
        note = text(
            "columns.swapped",
            "Only the dates with a day past 12 are text, so a spreadsheet may have "
            "swapped day and month in the others: check them.",
        )
        sheet.assume(note, Guess.SWAPPED, forms.column.index)


def _of_short_years(forms: DateForms, stated: DateOrder | None, century: str) -> DateOrder:
    counts = forms.counts
    best = max(counts[f"short {order}"] for order in DateOrder)
    fitting = [o for o in DateOrder if (best - counts[f"short {o}"]) * _TYPOS_ONE_IN <= best]
    if stated in fitting:
        return stated
    # YYMMDD, Minguo years, and the countries that write 年 or 년, all put the year first.
    east_asian = re.search("[一-鿿가-힣]", forms.column.header)
    if DateOrder.YMD in fitting and (counts["six digits"] or century == "minguo" or east_asian):
        return DateOrder.YMD
    if len(fitting) == 1:
        return fitting[0]
    raise _ask(_nothing_tells(quoted(forms.short_example)), fitting)


def _nothing_tells(example: str) -> Text:
    return text(
        "columns.ask_order",
        "Nothing in the file tells the day from the month in dates such as {example}: "
        "which comes first?",
        example=example,
    )


def _ask(plain: Text, orders: Sequence[DateOrder] = _YEAR_LAST) -> NeedsOption:
    return question(plain, "date_order", orders, "date")
