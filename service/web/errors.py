"""Every error has one JSON shape."""

import json
import logging
from collections.abc import Mapping
from http import HTTPStatus
from typing import Any, NotRequired

from fastapi import FastAPI, Request
from fastapi.exceptions import RequestValidationError
from fastapi.responses import Response
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect
from typing_extensions import TypedDict

from lichun.errors import InputError, LichunError, NotReadyError
from lichun.locales.catalogues import translate
from lichun.locales.languages import Language
from lichun.sheets.options import NeedsOption
from lichun.store.database import DatabaseError
from lichun.store.jobs import ConflictError, UnknownJobError
from lichun.texts import Text, text
from service.web.gate import BusyError
from service.web.languages import choose_language

log = logging.getLogger(__name__)


class Error(TypedDict):
    """`code` follows the status, and `message` is in English.

    `reason` and `parameters` say the same for programs, and `translation` says it in the language
    of `Accept-Language`. `option` and `choices` come when that field would settle the matter.
    """

    code: str
    message: str
    reason: NotRequired[str]
    parameters: NotRequired[dict[str, Any]]
    translation: NotRequired[str]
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
_COMPACT: dict[str, Any] = {"ensure_ascii": False, "separators": (",", ":"), "default": str}


def status_of(error: Exception) -> int:
    if isinstance(error, HTTPException):
        return error.status_code
    return next((status for kind, status in _STATUSES.items() if isinstance(error, kind)), 500)


def error_response(
    status: int,
    message: str,
    headers: Mapping[str, str] | None = None,
    language: Language = Language.EN,
    **more: Any,
) -> Response:
    code = _CODES.get(status, HTTPStatus(status).name.lower())
    retry = {"Retry-After": "5"} if status == 503 else {}
    if isinstance(message, Text):
        more |= {"reason": message.code, "parameters": message.parameters}
        if language is not Language.EN:
            more["translation"] = translate(message, language)
    body = json.dumps({"error": {"code": code, "message": message, **more}}, **_COMPACT)
    # A user's text can hold a lone surrogate.
    content = body.encode(errors="replace")
    return Response(content, status, {**retry, **(headers or {})}, "application/json")


def handle_errors(app: FastAPI) -> None:
    for kind in (HTTPException, RequestValidationError, ClientDisconnect, LichunError, Exception):
        app.add_exception_handler(kind, _respond)


async def _respond(request: Request, error: Exception) -> Response:
    language = choose_language("", request.headers.get("accept-language", ""))
    headers = error.headers if isinstance(error, HTTPException) else None
    more: dict[str, Any] = {}
    if isinstance(error, NeedsOption):
        more = {"option": error.option, "choices": error.choices}
    return error_response(status_of(error), _message(error), headers, language, **more)


def _message(error: Exception) -> str:
    if isinstance(error, HTTPException):
        return error.detail
    if isinstance(error, RequestValidationError):
        fault = error.errors()[0]
        field = next((part for part in reversed(fault["loc"]) if isinstance(part, str)), "request")
        return text("http.field", "Check `{field}`: {fault}.", field=field[:60], fault=fault["msg"])
    if isinstance(error, DatabaseError):
        # Its words can name hosts and users, which are not for strangers.
        log.warning("%s", error)
        return text("http.no_database", "The database is not available: try again shortly.")
    if isinstance(error, LichunError):
        return error.text
    if isinstance(error, ClientDisconnect):
        return str(error)
    return text("http.failed", "The server failed: its log has the details.")
