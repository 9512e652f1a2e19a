"""What a date or a time means when it is a plain number. Most of the column decides."""

import re
from collections import Counter

from lichun.parsing.style import TimeStyle
from lichun.sheets.columns.column import Column
from lichun.sheets.columns.date_forms import DateForms
from lichun.sheets.columns.sheet import Sheet
from lichun.sheets.layout import Guess, Layout
from lichun.sheets.rows.guesses import tidy
from lichun.texts import text

_TIME_KINDS = {
    "hh": r"^[0-9]{1,2}(?:\.0)?$",
    "hhmm": r"^[0-9]{3,4}(?:\.0)?$",
    "hhmmss": r"^[0-9]{5,6}(?:\.0)?$",
    "fraction": "^0[.,](?:[1-9]|[27]5|[0-9]{3,})$",
    "dotted": "^0?[1-9][0-9]?[.,][0-9]*[1-9]|^[0-9]+[.,][1-5]0$",
    "minutes": "^[0-9]+[.,](?:[1-4]|[0-5][0-46-9]|[0134]5)$",
    "past sixty": "^[1-9][0-9]?[.,][6-9][0-9]?$",
    "three quarters": "^[1-9][0-9]?[.,]75$",
    "long decimals": "^[1-9][0-9]?[.,][0-9]{3,}$",
}
_OTHER_EPOCH = r"19[67]0|\b(?:sas|stata|unix|epoch)\b"
_EXAMPLES = {
    TimeStyle.HHMMSS: "2000 = 00:20:00",
    TimeStyle.HHMM: "605 = 06:05, 20 = 00:20",
    TimeStyle.HOURS: "14.5 = 14:30",
    TimeStyle.DOTTED: "14.3 = 14:30",
    TimeStyle.FRACTION: "0.5 = 12:00",
}


def serial_base(sheet: Sheet, forms: DateForms, layout: Layout) -> int | None:
    counts = forms.counts
    # 050312, a date with a two-digit year, loses its zero and looks like a day count.
    short_years = counts["ymmdd"] == counts["five digits"] and (
        counts["ymmdd"] > 1 or counts["six digits"] or layout.short_years
    )
    if re.search(_OTHER_EPOCH, forms.column.heading.words):
        return None
    if not counts["serial"] or short_years or counts["six digits"] > counts["serial"]:
        return None
    base = layout.serial_base or 1900
    note = text(
        "columns.day_counts",
        "Dates that are plain numbers are read as a spreadsheet's days since {year}.",
        year=base,
    )
    if 2 * counts["serial"] <= counts["filled"]:
        sheet.assume(note, Guess.DAY_COUNT, forms.column.index)
    else:
        sheet.notes.append(note)
    return base


def time_style(sheet: Sheet, column: Column) -> TimeStyle:
    counts: Counter[str] = Counter()
    for frame in sheet.cells.frames(column.index):
        cells = frame[f"c{column.index}"].alias("cell").value_counts()
        cells = cells.filter(cells["cell"].str.contains(r"^[^\w:/-]*\d[^\pL:/-]*$"))
        if cells.height:
            numbers = tidy(cells["cell"])
            for kind, form in _TIME_KINDS.items():
                counts[kind] += int(cells["count"].filter(numbers.str.contains(form)).sum())
    if re.search("decimal|十[进進]|小[数數]|소수|thap phan", column.heading.words):
        return TimeStyle.HOURS
    style = _most_likely(counts)
    if style is not TimeStyle.PLAIN:
        note = text(
            "columns.time_numbers",
            "Times that are plain numbers are read in this way: {examples}.",
            examples=_EXAMPLES[style],
        )
        if style in (TimeStyle.HHMM, TimeStyle.HHMMSS) and counts["hh"]:
            sheet.assume(note, Guess.HOUR_OR_MINUTE, column.index)
        elif style is TimeStyle.HOURS and counts["long decimals"] + counts["three quarters"] < 2:
            sheet.assume(note)
        else:
            sheet.notes.append(note)
    return style


def _most_likely(counts: Counter[str]) -> TimeStyle:
    if counts["hhmmss"] > counts["hhmm"] + counts["hh"] + counts["dotted"]:
        return TimeStyle.HHMMSS
    if counts["hhmm"] > counts["hh"] + counts["dotted"] + counts["fraction"]:
        return TimeStyle.HHMM
    # 14.3 may be 14.30 or 14:18, but 14.083333 and 14.75 are hours.
    hours = counts["long decimals"] + counts["three quarters"]
    if hours > counts["minutes"] or (hours > 1 and hours * 2 > counts["minutes"]):
        return TimeStyle.HOURS
    if counts["dotted"] and counts["minutes"] > 4 * counts["past sixty"]:
        return TimeStyle.DOTTED
    if counts["fraction"] > 4 * counts["dotted"] and counts["fraction"] >= counts["hh"]:
        return TimeStyle.FRACTION
    return TimeStyle.PLAIN
