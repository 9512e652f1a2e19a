"""What is said when a file has several sheets, tables or lists."""

from collections.abc import Sequence
from itertools import chain

from lichun.errors import quoted
from lichun.sheets.options import NeedsOption
from lichun.sheets.table import storable
from lichun.texts import text


def named_sheet(names: Sequence[str], wanted: str) -> str:
    """The sheet with that name in any letter case, or else with that number."""
    if wanted in names:
        return wanted
    for number, name in chain(((None, name) for name in names), enumerate(names, 1)):
        if wanted.strip().casefold() == (str(number) if number else name.strip().casefold()):
            return name
    raise NeedsOption(
        text(
            "files.no_such_sheet",
            "The workbook has no sheet {sheet}: give --sheet one of {sheets}.",
            sheet=quoted(wanted),
            sheets=_listed(names),
        ),
        "sheet",
        map(storable, names),
        plain=text(
            "files.no_such_sheet_plain",
            "The workbook has no sheet {sheet}: choose another.",
            sheet=quoted(wanted),
        ),
    )


def several_sheets(names: Sequence[str]) -> NeedsOption:
    return NeedsOption(
        text(
            "files.which_sheet",
            "The sheets {sheets} all seem to hold births: choose one with --sheet.",
            sheets=_listed(names),
        ),
        "sheet",
        map(storable, names),
        plain=text(
            "files.which_sheet_plain",
            "The sheets {sheets} all seem to hold births: choose one.",
            sheets=_listed(names),
        ),
    )


def unread_sheets(names: Sequence[str]) -> list[str]:
    if not names:
        return []
    return [
        text("files.unread_sheets", "Sheets that were not read: {sheets}.", sheets=_listed(names))
    ]


def _listed(names: Sequence[str]) -> str:
    return ", ".join(map(quoted, names))
