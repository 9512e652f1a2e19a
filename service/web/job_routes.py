"""/api/jobs: all of it needs the token."""

from collections.abc import Iterator
from dataclasses import fields
from tempfile import TemporaryFile
from typing import Annotated, Any, BinaryIO, Literal

from fastapi import APIRouter, Depends, Header, Query, Request, Response
from fastapi.concurrency import run_in_threadpool
from fastapi.responses import StreamingResponse
from pydantic import BaseModel, ConfigDict, Field
from starlette.datastructures import UploadFile
from typing_extensions import TypedDict

from lichun.errors import InputError, quoted
from lichun.jobs.export import Format, export
from lichun.jobs.options import JobOptions
from lichun.jobs.reader_process import reading
from lichun.jobs.submission import store_job
from lichun.pillars.spelling import parse_pillar
from lichun.sheets.export.columns import ResultRow
from lichun.store import jobs, results
from service.backend import Backend
from service.job_record import JobRecord, job_record
from service.web import uploads
from service.web.state import Shared, require_token

router = APIRouter(prefix="/api/jobs", tags=["Jobs"], dependencies=[Depends(require_token)])

_OPTIONS = [field.name for field in fields(JobOptions)]
_FORM = {
    "type": "object",
    "required": ["file"],
    "properties": {"file": {"type": "string", "format": "binary"}}
    | {name: {"type": "string"} for name in _OPTIONS},
}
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
    status: Literal["ok", "refused"] | None = None
    year_pillar: str | None = Field(None, description="Such as 甲子 or jiazi.")
    month_pillar: str | None = None
    day_pillar: str | None = None
    hour_pillar: str | None = None


class ResultPage(TypedDict):
    """`next_after` is null on the last page."""

    results: list[ResultRow]
    next_after: int | None


@router.post(
    "",
    status_code=202,
    openapi_extra={
        "requestBody": {"required": True, "content": {"multipart/form-data": {"schema": _FORM}}}
    },
)
async def submit(
    request: Request,
    response: Response,
    state: Shared,
    idempotency_key: Annotated[
        str | None,
        Header(max_length=200, description="Repeating a submit with its key gives the same job."),
    ] = None,
) -> JobRecord:
    """Store a file of births as a job. The other fields are the flags of `lichun jobs submit`."""
    # Read here, not declared as parameters: FastAPI would take the body before checking the token.
    async with request.form(max_files=1, max_fields=20, max_part_size=1024) as form:
        given: dict[str, Any] = dict(form)
        upload = given.pop("file", None)
        if not isinstance(upload, UploadFile):
            raise InputError("The request has no file: send it as the multipart field `file`.")
        if unknown := next((name for name in given if name not in _OPTIONS), None):
            raise InputError(f"Unknown field {quoted(unknown)}: use {', '.join(_OPTIONS)}.")
        options = {name: value or None for name, value in given.items()}
        job = await run_in_threadpool(_submit, state.backend, upload, options, idempotency_key)
    response.headers["Location"] = f"/api/jobs/{job.id}"
    return job_record(job)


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


@router.get("/{id}/results")
def result_page(id: str, query: Annotated[ResultQuery, Query()], state: Shared) -> ResultPage:
    """The rows stored so far, in input order. Until the job is done there may be gaps."""
    job = jobs.get(state.backend.database, id)
    equal = query.model_dump(exclude={"after", "limit"}, exclude_none=True)
    equal |= {name: str(parse_pillar(text)) for name, text in equal.items() if name != "status"}
    rows = results.page(state.backend.database, job.id, query.after, query.limit + 1, equal)
    more = len(rows) > query.limit
    return {"results": rows[: query.limit], "next_after": rows[-2]["row_no"] if more else None}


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
    lang: Annotated[str | None, Query(description="Of the details; default the job's.")] = None,
) -> StreamingResponse:
    """A finished job's results beside the file's own columns."""
    job = jobs.get(state.backend.database, id)
    # Through a file, so that a failure is an error and never a short download.
    spool = TemporaryFile()  # noqa: SIM115
    try:
        export(state.backend.database, job, format, spool, details, lang)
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


def _submit(
    backend: Backend, upload: UploadFile, given: dict[str, Any], key: str | None
) -> jobs.Job:
    name = (upload.filename or "upload")[-255:]
    with uploads.on_disk(backend.settings, upload.file) as path, reading(path, name, given) as read:
        job = store_job(backend.database, read(), name, JobOptions(**given), key or None)
    backend.wake_workers()
    return job


def _blocks(file: BinaryIO) -> Iterator[bytes]:
    with file:
        file.seek(0)
        while block := file.read(2**20):
            yield block
