"""`lichun jobs`: bulk charts."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Exit, Option, Typer

from service.cli import options, terminal_language
from service.cli.job_check import check
from service.cli.job_steps import (
    OUT,
    Details,
    Readable,
    finish,
    open_backend,
    open_database,
    save_export,
)
from service.cli.job_submit import submit
from service.cli.options import OutputFormat
from service.cli.output import aligned, say, show

if TYPE_CHECKING:
    from lichun.store.jobs import Job

app = Typer(help="Charts for whole files of births.", no_args_is_help=True)

JobId = Annotated[str, Argument(metavar="ID", help="As printed by `jobs submit`.")]

app.command()(check)
app.command()(submit)


@app.command("list")
def list_jobs(form: options.Format = OutputFormat.TABLE) -> None:
    """All jobs, newest first."""
    from lichun.store import jobs
    from service.job_record import job_record

    columns = ("id", "state", "rows", "computed", "refused", "created_at", "name")
    records = [dict(job_record(job)) for job in jobs.newest(open_database())]
    found = [{name: record[name] for name in columns} for record in records]
    show(found, form, lambda: aligned([columns, *(list(row.values()) for row in found)]))


@app.command("show")
def show_job(job_id: JobId, form: options.Format = OutputFormat.TABLE) -> None:
    """A job's state and counts."""
    from lichun.store import jobs

    _show(jobs.get(open_database(), job_id), form)


@app.command("wait")
def wait_job(
    job_id: JobId, form: options.Format = OutputFormat.TABLE, lang: options.Lang = "en"
) -> None:
    """Wait for a job to finish, then show it."""
    from lichun.locales.languages import parse_language
    from lichun.store import jobs

    parse_language(lang)
    backend = open_backend()
    job = finish(backend, jobs.get(backend.database, job_id))
    _show(job, form)
    raise Exit(3 if job.refused else 0)


@app.command()
def export(
    job_id: JobId,
    out: Annotated[Path, OUT],
    details: Details = False,
    readable: Readable = False,
    lang: Annotated[
        str | None,
        Option(help="Of the words; default the job's.", callback=terminal_language.choose),
    ] = None,
) -> None:
    """Save a finished job's results beside the file's own columns."""
    from lichun.jobs.saving import check_destination
    from lichun.store import jobs

    check_destination(out)
    database = open_database()
    save_export(database, jobs.get(database, job_id), out, details, lang, readable)


@app.command()
def cancel(job_id: JobId) -> None:
    """Stop a job. `retry` goes on from where it stopped."""
    from lichun.store import jobs

    job = jobs.cancel(open_database(), job_id)
    say(f"Cancelled job {job.id} after {job.computed + job.refused:,} of {job.rows:,} rows.")


@app.command()
def retry(job_id: JobId, wait: options.Wait = False) -> None:
    """Finish a failed or cancelled job."""
    from lichun.store import jobs

    backend = open_backend()
    job = jobs.retry(backend.database, job_id)
    backend.wake_workers()
    say(f"Job {job.id} is queued again.")
    if wait:
        raise Exit(3 if finish(backend, job).refused else 0)


@app.command()
def delete(job_id: JobId) -> None:
    """Remove a job with its inputs and results."""
    from lichun.store import jobs

    jobs.delete(open_database(), job_id)
    say(f"Deleted job {job_id}.")


def _show(job: "Job", form: OutputFormat) -> None:
    from service.job_record import job_record

    record = job_record(job)
    rows = [item for item in record.items() if isinstance(item[1], str | int)]
    show(record, form, lambda: aligned(rows))
