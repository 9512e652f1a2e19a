"""Every error has one JSON shape."""

import logging
from collections.abc import Mapping
from http import HTTPStatus
from typing import Any, NotRequired

from fastapi import FastAPI, Request
from fastapi.exceptions import RequestValidationError
from fastapi.responses import JSONResponse
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect
from typing_extensions import TypedDict

from lichun.errors import InputError, LichunError, NotReadyError
from lichun.sheets.options import NeedsOption
from lichun.store.database import DatabaseError
from lichun.store.jobs import ConflictError, UnknownJobError
from service.web.gate import BusyError

log = logging.getLogger(__name__)


class Error(TypedDict):
    """`option` and `choices` come when sending that field would settle the matter."""

    code: str
    message: str
    option: NotRequired[str]
    choices: NotRequired[list[str]]
    parts: NotRequired[dict[str, str]]


class ErrorBody(TypedDict):
    error: Error


RESPONSES: dict[int | str, dict[str, Any]] = {
    "4XX": {"model": ErrorBody, "description": "The request was refused."},
    "5XX": {"model": ErrorBody, "description": "Try again; a 503 has `Retry-After`."},
}

_STATUSES: dict[type[Exception], int] = {
    UnknownJobError: 404,
    ConflictError: 409,
    InputError: 400,
    RequestValidationError: 400,
    ClientDisconnect: 400,
    NotReadyError: 503,
    BusyError: 503,
    DatabaseError: 503,
}
# Python has renamed this status between releases.
_CODES = {413: "too_large"}


def status_of(error: Exception) -> int:
    if isinstance(error, HTTPException):
        return error.status_code
    return next((status for kind, status in _STATUSES.items() if isinstance(error, kind)), 500)


def error_response(
    status: int, message: str, headers: Mapping[str, str] | None = None, **more: Any
) -> JSONResponse:
    code = _CODES.get(status, HTTPStatus(status).name.lower())
    retry = {"Retry-After": "5"} if status == 503 else {}
    body = {"error": {"code": code, "message": message.encode(errors="replace").decode(), **more}}
    return JSONResponse(body, status, {**retry, **(headers or {})})


def handle_errors(app: FastAPI) -> None:
    for kind in (HTTPException, RequestValidationError, ClientDisconnect, LichunError, Exception):
        app.add_exception_handler(kind, _respond)


async def _respond(_request: Request, error: Exception) -> JSONResponse:
    status = status_of(error)
    if isinstance(error, HTTPException):
        return error_response(status, error.detail, error.headers)
    if isinstance(error, RequestValidationError):
        fault = error.errors()[0]
        field = next((part for part in reversed(fault["loc"]) if isinstance(part, str)), "request")
        return error_response(status, f"Check `{field[:60]}`: {fault['msg']}.")
    if isinstance(error, NeedsOption):
        return error_response(status, str(error), option=error.option, choices=error.choices)
    if isinstance(error, DatabaseError):
        # Its words can name hosts and users, which are not for strangers.
        log.warning("%s", error)
        return error_response(status, "The database is not available: try again shortly.")
    if isinstance(error, LichunError | ClientDisconnect):
        return error_response(status, str(error))
    return error_response(status, "The server failed: its log has the details.")
