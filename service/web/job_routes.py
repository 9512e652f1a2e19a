"""/api/jobs: all of it needs the token."""

from collections.abc import Iterator
from tempfile import TemporaryFile
from typing import Annotated, BinaryIO, Literal

from fastapi import APIRouter, Depends, Header, HTTPException, Path, Query, Request, Response
from fastapi.responses import StreamingResponse
from pydantic import BaseModel, ConfigDict, Field
from typing_extensions import TypedDict

from lichun.jobs.export import Format, export
from lichun.jobs.preview import preview
from lichun.jobs.reader_process import InputFile, reading
from lichun.jobs.search import find_rows
from lichun.jobs.stored_rows import UnknownRowError, row_chart, with_people
from lichun.jobs.submission import store_job
from lichun.locales.languages import Language
from lichun.locales.names import names
from lichun.pillars.spelling import parse_pillar
from lichun.sheets.layout import Layout
from lichun.store import jobs
from service.job_record import JobRecord, job_record
from service.records import ChartRecord, chart_record
from service.row_record import PreviewRecord, ResultRow, plain_notes, preview_record, row_record
from service.web.languages import choose_language
from service.web.state import Shared, require_token
from service.web.submissions import OPENAPI, with_input

router = APIRouter(prefix="/api/jobs", tags=["Jobs"], dependencies=[Depends(require_token)])

_MEDIA_TYPES = {
    Format.CSV: "text/csv",
    Format.XLSX: "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    Format.JSONL: "application/jsonl",
    Format.PARQUET: "application/vnd.apache.parquet",
}
_MAX_INTEGER = 2**31 - 1


class ResultQuery(BaseModel):
    model_config = ConfigDict(extra="forbid", str_max_length=40)

    after: int = Field(0, ge=0, le=_MAX_INTEGER, description="The page before's `next_after`.")
    limit: int = Field(100, ge=1, le=10_000)
    q: str = Field("", max_length=100, description="A part of the name or of the id.")
    warned: bool | None = Field(None, description="Only charts with a warning, or only without.")
    status: Literal["ok", "refused"] | None = None
    year_pillar: str | None = Field(None, description="Such as 甲子 or jiazi.")
    month_pillar: str | None = None
    day_pillar: str | None = None
    hour_pillar: str | None = None


class ResultPage(TypedDict):
    """`next_after` is null on the last page."""

    results: list[ResultRow]
    next_after: int | None


async def _language(request: Request) -> Language:
    return choose_language("", request.headers.get("accept-language", ""))


ReadersLanguage = Annotated[Language, Depends(_language)]


@router.post("", status_code=202, openapi_extra=OPENAPI)
async def submit(
    request: Request,
    response: Response,
    state: Shared,
    idempotency_key: Annotated[
        str | None,
        Header(max_length=200, description="Repeating a submit with its key gives the same job."),
    ] = None,
) -> JobRecord:
    """Store a file or JSON rows as a job. The options are the flags of `lichun jobs submit`."""
    backend = state.backend

    def store(file: InputFile) -> jobs.Job:
        with reading(file) as read:
            intake, options = read()
            job = store_job(backend.database, intake, file.name, options, idempotency_key or None)
        backend.wake_workers()
        return job

    job = await with_input(request, backend.settings, store)
    response.headers["Location"] = f"/api/jobs/{job.id}"
    return job_record(job)


@router.post("/check", openapi_extra=OPENAPI)
async def check(request: Request, state: Shared, language: ReadersLanguage) -> PreviewRecord:
    """How a submit would be read, with its first charts; or its question. Nothing is stored."""
    return preview_record(await with_input(request, state.backend.settings, preview), language)


@router.get("")
def list_jobs(
    state: Shared,
    limit: Annotated[int, Query(ge=1, le=1000)] = 100,
    offset: Annotated[int, Query(ge=0, le=_MAX_INTEGER)] = 0,
) -> list[JobRecord]:
    """Newest first."""
    return [job_record(job) for job in jobs.newest(state.backend.database, limit, offset)]


@router.get("/{id}")
def show(id: str, state: Shared) -> JobRecord:
    """A job's state and counts, and in `layout` how its file was understood."""
    return job_record(jobs.get(state.backend.database, id))


@router.get("/{id}/notes")
def notes(id: str, state: Shared, language: ReadersLanguage) -> list[str]:
    """The notes of a job's `layout`, in the language of `Accept-Language` and naming no flag."""
    return plain_notes(Layout.from_json(jobs.get(state.backend.database, id).layout), language)


@router.get("/{id}/results")
def result_page(
    id: str, query: Annotated[ResultQuery, Query()], state: Shared, language: ReadersLanguage
) -> ResultPage:
    """The rows stored so far, in input order. Until the job is done there may be gaps."""
    database = state.backend.database
    job = jobs.get(database, id)
    equal = query.model_dump(exclude={"after", "limit", "q", "warned"}, exclude_none=True)
    equal |= {name: str(parse_pillar(text)) for name, text in equal.items() if name != "status"}
    rows = find_rows(database, job, query.after, query.limit + 1, equal, query.q, query.warned)
    shown = with_people(database, job, rows[: query.limit])
    return {
        "results": [row_record(row, language) for row in shown],
        "next_after": shown[-1]["row_no"] if len(rows) > query.limit else None,
    }


@router.get("/{id}/results/{row_no}/chart")
def chart_of_row(
    id: str,
    row_no: Annotated[int, Path(ge=0, le=_MAX_INTEGER)],
    state: Shared,
    lang: Annotated[str | None, Query(description="Of the names; default the job's.")] = None,
) -> ChartRecord:
    """One row's whole chart, as `POST /api/chart` gives it. A refused row gets a 400."""
    job = jobs.get(state.backend.database, id)
    words = names(lang or job.options.get("lang") or "en")
    try:
        return chart_record(row_chart(state.backend.database, job, row_no), words)
    except UnknownRowError as error:
        raise HTTPException(404, error.text) from None


@router.get(
    "/{id}/export",
    response_class=StreamingResponse,
    responses={200: {"content": {media_type: {} for media_type in _MEDIA_TYPES.values()}}},
)
def export_file(
    id: str,
    state: Shared,
    format: Format = Format.CSV,
    details: Annotated[bool, Query(description="Add ten gods, luck pillars and so on.")] = False,
    lang: Annotated[str | None, Query(description="Of the words; default the job's.")] = None,
    readable: Annotated[
        bool, Query(description="Headers, warnings and causes in words, for people.")
    ] = False,
) -> StreamingResponse:
    """A finished job's results beside the file's own columns."""
    job = jobs.get(state.backend.database, id)
    # Through a file, so that a failure is an error and never a short download.
    spool = TemporaryFile()  # noqa: SIM115
    try:
        export(state.backend.database, job, format, spool, details, lang, readable)
    except BaseException:
        spool.close()
        raise
    headers = {
        "Content-Length": str(spool.seek(0, 2)),
        "Content-Disposition": f'attachment; filename="lichun-{job.id}.{format}"',
    }
    return StreamingResponse(_blocks(spool), headers=headers, media_type=_MEDIA_TYPES[format])


@router.post("/{id}/cancel")
def cancel(id: str, state: Shared) -> JobRecord:
    """Stop a job. `retry` goes on from where it stopped."""
    return job_record(jobs.cancel(state.backend.database, id))


@router.post("/{id}/retry")
def retry(id: str, state: Shared) -> JobRecord:
    """Finish a failed or cancelled job."""
    job = jobs.retry(state.backend.database, id)
    state.backend.wake_workers()
    return job_record(job)


@router.delete("/{id}", status_code=204)
def delete(id: str, state: Shared) -> None:
    """Remove a job with its inputs and results."""
    jobs.delete(state.backend.database, id)


def _blocks(file: BinaryIO) -> Iterator[bytes]:
    with file:
        file.seek(0)
        while block := file.read(2**20):
            yield block
