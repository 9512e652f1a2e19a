"""Saving an export under the user's file name: all of it, or nothing."""

import os
import secrets
from pathlib import Path

from lichun.errors import InputError, quoted
from lichun.jobs.export import Format, export
from lichun.store.database import Database
from lichun.store.jobs import Job
from lichun.texts import text


def check_destination(out: Path, source: Path | None = None) -> Format:
    form = Format.of_file(out)
    if out.is_dir() or not out.parent.is_dir() or not os.access(out.parent, os.W_OK):
        raise InputError(
            text(
                "jobs.cannot_write",
                "Cannot write {name}: name a file in a folder that you can write to.",
                name=quoted(out),
            )
        )
    if source and out.exists() and source.exists() and out.samefile(source):
        raise InputError(
            text(
                "jobs.would_replace",
                "The export would replace the file of births: give -o another name.",
            )
        )
    return form


def save(
    database: Database,
    job: Job,
    out: Path,
    details: bool,
    lang: str | None = None,
    readable: bool = False,
) -> None:
    form = check_destination(out)
    partial = out.with_name(f".{out.name}.{secrets.token_hex(4)}.partial")
    try:
        with partial.open("wb") as file:
            export(database, job, form, file, details, lang, readable)
        partial.replace(out)
    finally:
        partial.unlink(missing_ok=True)
