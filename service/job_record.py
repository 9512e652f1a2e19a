"""A job as the command line and the HTTP API show it."""

from typing import Any

from typing_extensions import TypedDict

from lichun.civil import utc_text
from lichun.store.jobs import Job, State


class JobRecord(TypedDict):
    id: str
    state: State
    rows: int
    computed: int
    refused: int
    error: str | None
    name: str
    created_at: str
    finished_at: str | None
    options: dict[str, str | list[str] | None]
    layout: dict[str, Any]


def job_record(job: Job) -> JobRecord:
    finished_at = job.finished_at and job.finished_at.replace(microsecond=0)
    return {
        "id": job.id,
        "state": State(job.state),
        "rows": job.rows,
        "computed": job.computed,
        "refused": job.refused,
        "error": job.error,
        "name": job.name,
        "created_at": utc_text(job.created_at.replace(microsecond=0)),
        "finished_at": utc_text(finished_at) if finished_at else None,
        "options": job.options,
        "layout": job.layout,
    }
