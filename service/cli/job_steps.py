"""What several `lichun jobs` commands share: waiting for a job, and saving its export."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Option

from lichun.errors import LichunError
from lichun.texts import text
from service.cli.output import say

if TYPE_CHECKING:
    from lichun.store.database import Database
    from lichun.store.jobs import Job
    from service.backend import Backend

Details = Annotated[bool, Option("--details", help="Add ten gods, luck pillars and the rest.")]
Readable = Annotated[
    bool,
    Option("--readable", help="Headers, warnings and causes in words, in the language of --lang."),
]
OUT = Option("-o", "--output", metavar="OUT", help="A .csv, .xlsx, .jsonl or .parquet file.")
_SHOWN_REFUSALS = 5


def open_backend() -> "Backend":
    from service.backend import Backend

    return Backend.open()


def open_database() -> "Database":
    return open_backend().database


def save_export(
    database: "Database",
    job: "Job",
    out: Path,
    details: bool,
    lang: str | None = None,
    readable: bool = False,
) -> None:
    from lichun.jobs.saving import save

    save(database, job, out, details, lang, readable)
    say(text("jobs.saved", "Saved {rows:,} rows to {path}.", rows=job.rows, path=out))


def finish(backend: "Backend", job: "Job") -> "Job":
    """Wait, and report how the job ended."""
    from lichun.store import jobs
    from service.cli.waiting import wait_for_job

    job = wait_for_job(backend, job)
    if job.state != jobs.State.DONE:
        # Here and below: these load Polars.
        from lichun.jobs.client import how_it_stopped

        stopped = how_it_stopped(job)
        go_on = text(
            "jobs.go_on",
            "{stopped}\nGo on with: lichun jobs retry {id}",
            stopped=stopped,
            id=job.id,
        )
        raise LichunError(go_on if job.rows else stopped)
    counts = {"computed": job.computed, "refused": job.refused}
    say(text("jobs.done", "Done: {computed:,} charts, {refused:,} rows refused.", **counts))
    if job.refused:
        from lichun.store import results

        refused = {"status": "refused"}
        for row in results.page(backend.database, job.id, 0, _SHOWN_REFUSALS, refused):
            say(
                text(
                    "jobs.row_refused",
                    "  Row {row}: {cause}",
                    row=row["row_no"],
                    cause=row["error"],
                )
            )
        if job.refused > _SHOWN_REFUSALS:
            say(text("jobs.more_refused", "  The export lists the others."))
    return job
