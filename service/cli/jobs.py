"""`lichun jobs`: bulk charts."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Exit, Option, Typer

from lichun.errors import LichunError
from service.cli import options
from service.cli.options import OutputFormat
from service.cli.output import aligned, say, show

if TYPE_CHECKING:
    from lichun.store.jobs import Job
    from service.backend import Backend

app = Typer(help="Charts for whole files of births.", no_args_is_help=True)

JobId = Annotated[str, Argument(metavar="ID", help="As printed by `jobs submit`.")]
Details = Annotated[bool, Option("--details", help="Add ten gods, luck pillars and the rest.")]
_OUT = Option("-o", "--output", metavar="OUT", help="A .csv, .xlsx, .jsonl or .parquet file.")
_SHOWN_REFUSALS = 5


@app.command()
def submit(
    file: Annotated[Path, Argument(help="CSV, TSV, xlsx, xls, ods, JSON Lines or Parquet.")],
    tz: Annotated[str | None, Option(metavar="ZONE", help="For rows that name none.")] = None,
    date_order: Annotated[
        str | None, Option(metavar="dmy|mdy|ymd", help="When the file does not show it.")
    ] = None,
    encoding: Annotated[str | None, Option(help="When it cannot be detected.")] = None,
    sheet: Annotated[str | None, Option(help="A workbook's sheet.")] = None,
    time_basis: options.TimeBasisFlag = None,
    late_zi: options.LateZi = None,
    calendar: options.CalendarFlag = None,
    lang: options.Lang = "en",
    wait: options.Wait = False,
    out: Annotated[Path | None, _OUT] = None,
    details: Details = False,
) -> None:
    """Store a file of births as a job, and print the job's id. -o implies --wait."""
    from lichun.jobs.reader_process import reading

    given = {"tz": tz, "date_order": date_order, "encoding": encoding, "sheet": sheet}
    given |= {"time_basis": time_basis, "late_zi": late_zi, "calendar": calendar, "lang": lang}
    with reading(file, file.name, given) as read:
        # These take as long to load as a million rows take to read.
        from lichun.jobs.options import JobOptions
        from lichun.jobs.submission import store_job
        from service.cli.saving import check_destination, save

        form = check_destination(out, file) if out else None
        backend = _backend()
        intake = read()
        if form:
            form.check_rows(intake.rows)
        for line in (*intake.layout.describe(), f"Rows: {intake.rows:,}"):
            say(line)
        job = store_job(backend.database, intake, file.name, JobOptions(**given))
    print(job.id, flush=True)
    backend.wake_workers()
    if not (wait or out):
        say(f"Queued. Follow it with: lichun jobs wait {job.id}")
        return
    job = _finish(backend, job)
    if out:
        save(backend.database, job, out, details)
    raise Exit(3 if job.refused else 0)


@app.command("list")
def list_jobs(form: options.Format = OutputFormat.TABLE) -> None:
    """All jobs, newest first."""
    from lichun.store import jobs
    from service.job_record import job_record

    columns = ("id", "state", "rows", "computed", "refused", "created_at", "name")
    records = [dict(job_record(job)) for job in jobs.newest(_backend().database)]
    found = [{name: record[name] for name in columns} for record in records]
    show(found, form, lambda: aligned([columns, *(list(row.values()) for row in found)]))


@app.command("show")
def show_job(job_id: JobId, form: options.Format = OutputFormat.TABLE) -> None:
    """A job's state and counts."""
    from lichun.store import jobs

    _show(jobs.get(_backend().database, job_id), form)


@app.command("wait")
def wait_job(job_id: JobId, form: options.Format = OutputFormat.TABLE) -> None:
    """Wait for a job to finish, then show it."""
    from lichun.store import jobs

    backend = _backend()
    job = _finish(backend, jobs.get(backend.database, job_id))
    _show(job, form)
    raise Exit(3 if job.refused else 0)


@app.command()
def export(
    job_id: JobId,
    out: Annotated[Path, _OUT],
    details: Details = False,
    lang: Annotated[str | None, Option(help="Of the details; default the job's.")] = None,
) -> None:
    """Save a finished job's results beside the file's own columns."""
    from lichun.store import jobs
    from service.cli.saving import check_destination, save

    check_destination(out)
    database = _backend().database
    save(database, jobs.get(database, job_id), out, details, lang)


@app.command()
def cancel(job_id: JobId) -> None:
    """Stop a job. `retry` goes on from where it stopped."""
    from lichun.store import jobs

    job = jobs.cancel(_backend().database, job_id)
    say(f"Cancelled job {job.id} after {job.computed + job.refused:,} of {job.rows:,} rows.")


@app.command()
def retry(job_id: JobId, wait: options.Wait = False) -> None:
    """Finish a failed or cancelled job."""
    from lichun.store import jobs

    backend = _backend()
    job = jobs.retry(backend.database, job_id)
    backend.wake_workers()
    say(f"Job {job.id} is queued again.")
    if wait:
        raise Exit(3 if _finish(backend, job).refused else 0)


@app.command()
def delete(job_id: JobId) -> None:
    """Remove a job with its inputs and results."""
    from lichun.store import jobs

    jobs.delete(_backend().database, job_id)
    say(f"Deleted job {job_id}.")


def _backend() -> "Backend":
    from service.backend import Backend

    return Backend.open()


def _show(job: "Job", form: OutputFormat) -> None:
    from service.job_record import job_record

    record = job_record(job)
    rows = [item for item in record.items() if isinstance(item[1], str | int)]
    show(record, form, lambda: aligned(rows))


def _finish(backend: "Backend", job: "Job") -> "Job":
    """Wait, and report how the job ended."""
    from lichun.store import jobs, results
    from service.cli.waiting import wait_for_job

    job = wait_for_job(backend, job)
    if job.state != jobs.State.DONE:
        cause = f" {job.error}" if job.error else ""
        raise LichunError(
            f"Job {job.id} is {job.state}.{cause}\nGo on with: lichun jobs retry {job.id}"
        )
    say(f"Done: {job.computed:,} charts, {job.refused:,} rows refused.")
    if job.refused:
        refused = {"status": "refused"}
        for row in results.page(backend.database, job.id, 0, _SHOWN_REFUSALS, refused):
            say(f"  Row {row['row_no']}: {row['error']}")
        if job.refused > _SHOWN_REFUSALS:
            say("  The export lists the others.")
    return job
