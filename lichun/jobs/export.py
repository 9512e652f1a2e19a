"""The export formats, and whether a job fits one."""

from pathlib import Path
from typing import BinaryIO

from lichun.choices import Choice
from lichun.errors import InputError, quoted
from lichun.jobs.result_frames import job_frames
from lichun.locales.names import names
from lichun.sheets.export import writers
from lichun.store.database import Database
from lichun.store.jobs import ConflictError, Job, State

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
                f"Cannot tell a format from the name {quoted(path.name)}: "
                "end it in .csv, .xlsx, .jsonl or .parquet."
            ) from None

    def check_rows(self, rows: int) -> None:
        if self is Format.XLSX and rows > XLSX_MAX_ROWS:
            raise InputError(
                f"An xlsx sheet holds {XLSX_MAX_ROWS:,} rows and this job has {rows:,}: "
                "export to .csv or .parquet."
            )


_WRITERS = {
    Format.CSV: writers.write_csv,
    Format.XLSX: writers.write_xlsx,
    Format.JSONL: writers.write_jsonl,
    Format.PARQUET: writers.write_parquet,
}


def _check_exportable(job: Job, form: Format) -> None:
    if job.state != State.DONE:
        raise ConflictError(
            f"Job {job.id} is {job.state}, with {job.computed + job.refused:,} of {job.rows:,} "
            f"rows finished: {'wait for' if job.is_active else 'retry'} it, then export."
        )
    form.check_rows(job.rows)


def export(
    database: Database,
    job: Job,
    form: Format,
    out: BinaryIO,
    details: bool = False,
    lang: str | None = None,
) -> None:
    """`details` adds all that follows from the pillars, in `lang` or else the job's language."""
    _check_exportable(job, form)
    vocabulary = names(lang or job.options.get("lang") or "en")
    _WRITERS[form](job_frames(database, job, vocabulary if details else None), out)
