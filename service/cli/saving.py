"""Saving an export under the user's file name: all of it, or nothing."""

import os
from pathlib import Path

from lichun.errors import InputError, quoted
from lichun.jobs.export import Format, export
from lichun.store.database import Database
from lichun.store.jobs import Job
from service.cli.output import say


def check_destination(out: Path, source: Path | None = None) -> Format:
    form = Format.of_file(out)
    if out.is_dir() or not out.parent.is_dir() or not os.access(out.parent, os.W_OK):
        raise InputError(
            f"Cannot write {quoted(out)}: name a file in a folder that you can write to."
        )
    if source and out.exists() and source.exists() and out.samefile(source):
        raise InputError("The export would replace the file of births: give -o another name.")
    return form


def save(database: Database, job: Job, out: Path, details: bool, lang: str | None = None) -> None:
    partial = out.with_name(f".{out.name}.{os.getpid()}.partial")
    try:
        with partial.open("wb") as file:
            export(database, job, Format.of_file(out), file, details, lang)
        partial.replace(out)
    finally:
        partial.unlink(missing_ok=True)
    say(f"Saved {job.rows:,} rows to {out}.")
