"""`lichun jobs check`: how a file would be read."""

from typing import TYPE_CHECKING, Any

from lichun.texts import text
from service.cli import job_flags as flags
from service.cli import options
from service.cli.options import OutputFormat
from service.cli.output import aligned, say, show
from service.cli.terminal_language import translated

if TYPE_CHECKING:
    from lichun.jobs.preview import Preview
    from lichun.sheets.layout import Layout


def check(
    file: flags.File,
    tz: flags.Tz = None,
    date_order: flags.DateOrder = None,
    encoding: flags.Encoding = None,
    sheet: flags.Sheet = None,
    column: flags.Column = None,
    header_row: flags.HeaderRow = None,
    sex_codes: flags.SexCodes = None,
    short_years: flags.ShortYears = None,
    time_basis: options.TimeBasisFlag = None,
    late_zi: options.LateZi = None,
    calendar: options.CalendarFlag = None,
    lang: options.Lang = "en",
    form: options.Format = OutputFormat.TABLE,
) -> None:
    """Show how a file would be read, and its first charts. Nothing is stored."""
    from lichun.jobs.preview import preview
    from lichun.locales.languages import parse_language
    from service.row_record import preview_record

    given: dict[str, Any] = {"tz": tz, "date_order": date_order, "encoding": encoding}
    given |= {"sheet": sheet, "column": column, "header_row": header_row, "sex_codes": sex_codes}
    given |= {"short_years": short_years, "time_basis": time_basis, "late_zi": late_zi}
    with flags.input_file(file, **given, calendar=calendar, lang=lang) as source:
        found = preview(source)
    record = preview_record(found, parse_language(lang))
    if found.layout:
        say_layout(found.layout, found.rows or 0)
    if found.headers or form is OutputFormat.JSON:
        shown = record["results"] if form is OutputFormat.CSV else record
        show(shown, form, lambda: _cells(found) if found.question else _charts(found))
    if found.question:
        raise found.question


def say_layout(layout: "Layout", rows: int) -> None:
    for line in (*layout.describe(), text("jobs.rows", "Rows: {rows:,}", rows=rows)):
        say(line)


def _cells(found: "Preview") -> str:
    numbered = [f"{number}: {header}" for number, header in enumerate(found.headers, 1)]
    padded = ([*row, *[""] * len(numbered)][: len(numbered)] for row in found.first_rows)
    return aligned([numbered, *padded])


def _charts(found: "Preview") -> str:
    from lichun.pillars.details import POSITIONS
    from lichun.sheets.result_columns import COLUMNS

    titles = {column.name: column.title for column in COLUMNS}
    headers = {
        "row_no": titles["row_no"],
        "id": titles["id"],
        "person_name": text("jobs.name", "Name"),
        "born": text("jobs.born", "Born"),
        "place_name": titles["place_name"],
        "pillars": text("jobs.pillars", "Pillars"),
        "warnings": titles["warnings"],
        "error": titles["error"],
    }
    rows = [
        row
        | {"pillars": " ".join(filter(None, (row[f"{p}_pillar"] for p in POSITIONS)))}
        | {"error": row["error"] and translated(row["error"])}
        for row in found.results
    ]
    used = [name for name in headers if any(row[name] for row in rows)]
    return aligned(
        [[translated(headers[n]) for n in used], *([row[n] for n in used] for row in rows)]
    )
