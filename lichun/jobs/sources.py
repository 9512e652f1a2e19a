"""Reading what a program hands over: a path, dicts, a frame, or a JSON message."""

import json
import os
from pathlib import Path
from typing import IO, Any

from lichun.errors import InputError, quoted
from lichun.jobs.options import JobOptions
from lichun.sheets.intake import read_file, read_records
from lichun.sheets.spool import Intake
from lichun.texts import text


def read_source(source: Any, options: JobOptions) -> Intake:
    if isinstance(source, str | os.PathLike):
        return read_file(Path(source), options.for_reading())
    return read_records(source, options.for_reading())


def read_message(
    rows: Any, options: Any, spool: IO[bytes] | None = None
) -> tuple[Intake, JobOptions]:
    """Both may be any JSON value. Text in place of the rows is never taken for a path."""
    if not isinstance(rows, list | tuple):
        raise InputError(
            text("jobs.rows_not_a_list", "`rows` must be a list with one object for each birth.")
        )
    if not isinstance(options, dict | None):
        raise InputError(
            text("jobs.options_not_an_object", "`options` must be an object of names and values.")
        )
    checked = JobOptions.of(options or {})
    return read_records(rows, checked.for_reading(), spool=spool), checked


def parse_message(body: bytes) -> tuple[Any, Any]:
    """The rows and the options of `{"rows": [...], "options": {...}}`."""
    try:
        message = json.loads(body)
    except (ValueError, RecursionError):
        message = None
    if not isinstance(message, dict):
        raise InputError(
            text(
                "jobs.not_json",
                "The body is not a JSON object: send one with `rows`, and any `options`.",
            )
        )
    for name in message.keys() - {"rows", "options"}:
        raise InputError(unknown_field(name, "rows, options"))
    return message.get("rows"), message.get("options")


def unknown_field(name: str, known: str) -> str:
    return text(
        "jobs.unknown_field", "Unknown field {name}: use {known}.", name=quoted(name), known=known
    )
