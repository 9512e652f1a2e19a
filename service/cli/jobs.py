"""`lichun jobs`: bulk charts."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from typer import Argument, Exit, Option, Typer

from lichun.errors import LichunError
from lichun.texts import text
from service.cli import job_flags as flags
from service.cli import options, terminal_language
from service.cli.job_check import check, say_layout
from service.cli.options import OutputFormat
from service.cli.output import aligned, say, show

if TYPE_CHECKING:
    from lichun.store.jobs import Job
    from service.backend import Backend

app = Typer(help="Charts for whole files of births.", no_args_is_help=True)

JobId = Annotated[str, Argument(metavar="ID", help="As printed by `jobs submit`.")]
Details = Annotated[bool, Option("--details", help="Add ten gods, luck pillars and the rest.")]
Readable = Annotated[
    bool,
    Option("--readable", help="Headers, warnings and causes in words, in the language of --lang."),
]
_OUT = Option("-o", "--output", metavar="OUT", help="A .csv, .xlsx, .jsonl or .parquet file.")
_SHOWN_REFUSALS = 5


app.command()(check)


@app.command()
def submit(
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
    wait: options.Wait = False,
    out: Annotated[Path | None, _OUT] = None,
    details: Details = False,
) -> None:
    """Store a file of births as a job, and print the job's id. -o implies --wait."""
    from lichun.jobs.reader_process import reading

    given: dict[str, Any] = {"tz": tz, "date_order": date_order, "encoding": encoding}
    given |= {"sheet": sheet, "column": column, "header_row": header_row, "sex_codes": sex_codes}
    given |= {"short_years": short_years, "time_basis": time_basis, "late_zi": late_zi}
    given |= {"calendar": calendar, "lang": lang}
    with flags.input_file(file, **given) as source, reading(source) as read:
        # These take as long to load as a million rows take to read.
        from lichun.jobs.saving import check_destination
        from lichun.jobs.submission import store_job

        form = check_destination(out, file) if out else None
        backend = _backend()
        intake, checked = read()
        if form:
            form.check_rows(intake.rows)
        say_layout(intake.layout, intake.rows)
        job = store_job(backend.database, intake, source.name, checked)
    print(job.id, flush=True)
    backend.wake_workers()
    if not (wait or out):
        say(text("jobs.queued", "Queued. Follow it with: lichun jobs wait {id}", id=job.id))
        return
    job = _finish(backend, job)
    if out:
        _save(backend, job, out, details)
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
def wait_job(
    job_id: JobId, form: options.Format = OutputFormat.TABLE, lang: options.Lang = "en"
) -> None:
    """Wait for a job to finish, then show it."""
    from lichun.locales.languages import parse_language
    from lichun.store import jobs

    parse_language(lang)
    backend = _backend()
    job = _finish(backend, jobs.get(backend.database, job_id))
    _show(job, form)
    raise Exit(3 if job.refused else 0)


@app.command()
def export(
    job_id: JobId,
    out: Annotated[Path, _OUT],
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
    backend = _backend()
    _save(backend, jobs.get(backend.database, job_id), out, details, lang, readable)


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


def _save(
    backend: "Backend",
    job: "Job",
    out: Path,
    details: bool,
    lang: str | None = None,
    readable: bool = False,
) -> None:
    from lichun.jobs.saving import save

    save(backend.database, job, out, details, lang, readable)
    say(text("jobs.saved", "Saved {rows:,} rows to {path}.", rows=job.rows, path=out))


def _finish(backend: "Backend", job: "Job") -> "Job":
    """Wait, and report how the job ended."""
    from lichun.jobs.client import how_it_stopped
    from lichun.store import jobs, results
    from service.cli.waiting import wait_for_job

    job = wait_for_job(backend, job)
    if job.state != jobs.State.DONE:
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
