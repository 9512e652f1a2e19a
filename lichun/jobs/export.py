"""The export formats, and whether a job fits one."""

from pathlib import Path
from typing import BinaryIO

from lichun.choices import Choice
from lichun.errors import InputError, quoted
from lichun.jobs.result_frames import Contents, job_frames, trusted_headers
from lichun.locales.names import names
from lichun.sheets.export import writers
from lichun.store.database import Database
from lichun.store.jobs import STATE_NAMES, ConflictError, Job, State
from lichun.texts import text

XLSX_MAX_ROWS = 1_048_575


class Format(Choice):
    CSV = "csv"
    XLSX = "xlsx"
    JSONL = "jsonl"
    PARQUET = "parquet"

    @classmethod
    def of_file(cls, path: Path) -> "Format":
        try:
            return cls.parse(path.suffix[1:])
        except InputError:
            raise InputError(
                text(
                    "jobs.unknown_ending",
                    "Cannot tell a format from the name {name}: "
                    "end it in .csv, .xlsx, .jsonl or .parquet.",
                    name=quoted(path.name),
                )
            ) from None

    def check_rows(self, rows: int) -> None:
        if self is Format.XLSX and rows > XLSX_MAX_ROWS:
            raise InputError(
                text(
                    "jobs.too_long_for_xlsx",
                    "An xlsx sheet holds {limit:,} rows and this job has {rows:,}: "
                    "export to .csv or .parquet.",
                    limit=XLSX_MAX_ROWS,
                    rows=rows,
                )
            )


_WRITERS = {
    Format.XLSX: writers.write_xlsx,
    Format.JSONL: writers.write_jsonl,
    Format.PARQUET: writers.write_parquet,
}


def check_done(job: Job) -> None:
    if job.state == State.DONE:
        return
    fix = (
        text("jobs.wait_first", "wait for it")
        if job.is_active
        else text("jobs.retry_first", "retry it")
    )
    raise ConflictError(
        text(
            "jobs.not_done",
            "Job {id} is {state}, with {finished:,} of {rows:,} rows finished: {fix}, then export.",
            id=job.id,
            state=STATE_NAMES[job.state],
            finished=job.computed + job.refused,
            rows=job.rows,
            fix=fix,
        )
    )


def contents_of(job: Job, details: bool, lang: str | None, readable: bool) -> Contents:
    """In `lang`, or else in the job's language."""
    return Contents(names(lang or job.options.get("lang") or "en"), details, readable)


def export(
    database: Database,
    job: Job,
    form: Format,
    out: BinaryIO,
    details: bool = False,
    lang: str | None = None,
    readable: bool = False,
) -> None:
    check_done(job)
    form.check_rows(job.rows)
    contents = contents_of(job, details, lang, readable)
    frames = job_frames(database, job, contents)
    if form is Format.CSV:
        writers.write_csv(frames, out, trusted_headers(job, contents))
    else:
        _WRITERS[form](frames, out)
