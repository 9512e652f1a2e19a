"""`lichun jobs submit`."""

from pathlib import Path
from typing import Annotated, Any

from typer import Exit

from lichun.texts import text
from service.cli import job_flags as flags
from service.cli import options
from service.cli.job_check import say_layout
from service.cli.job_steps import OUT, Details, Readable, finish, open_backend, save_export
from service.cli.output import say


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
    out: Annotated[Path | None, OUT] = None,
    details: Details = False,
    readable: Readable = False,
) -> None:
    """Store a file of births as a job, and print the job's id. -o implies --wait."""
    from lichun.jobs.reader_process import reading

    given: dict[str, Any] = {"tz": tz, "date_order": date_order, "encoding": encoding}
    given |= {"sheet": sheet, "column": column, "header_row": header_row, "sex_codes": sex_codes}
    given |= {"short_years": short_years, "time_basis": time_basis, "late_zi": late_zi}
    given |= {"calendar": calendar, "lang": lang}
    with flags.input_file(file, **given) as source, reading(source) as read:
        # These take as long to load as a million rows take to read.
        from lichun.jobs.submission import store_job

        form = None
        if out:
            from lichun.jobs.saving import check_destination

            form = check_destination(out, file)
        backend = open_backend()
        intake, checked = read()
        if form:
            form.check_rows(intake.rows)
        say_layout(intake.layout, intake.rows)
        job = store_job(backend.database, intake, source.name, checked)
    print(job.id, flush=True)
    if not (wait or out):
        backend.wake_workers()
        say(text("jobs.queued", "Queued. Follow it with: lichun jobs wait {id}", id=job.id))
        return
    job = finish(backend, job)
    if out:
        save_export(backend.database, job, out, details, readable=readable)
    raise Exit(3 if job.refused else 0)
