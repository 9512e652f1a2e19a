"""A limit on every request's body, which holds whether or not the length is declared."""

from starlette.datastructures import Headers
from starlette.exceptions import HTTPException
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from lichun.sheets.limits import MAX_FILE_BYTES
from lichun.texts import text

SMALL_BODY_BYTES = 16 * 2**10
LIST_BYTES = 2**20
JSON_ROWS_BYTES = 16 * 2**20
UPLOAD_BYTES = MAX_FILE_BYTES + 2**16


class BodyLimit:
    """Acts only when a route reads the body, so the token is checked first."""

    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        received = 0

        async def limited() -> Message:
            nonlocal received
            headers = Headers(scope=scope)
            limit = _limit(scope["path"], headers)
            _check(int(headers.get("content-length", 0)), limit)
            message = await receive()
            received += len(message.get("body", b""))
            _check(received, limit)
            return message

        has_body = scope.get("method") in ("POST", "PUT", "PATCH")
        await self._app(scope, limited if has_body else receive, send)


def is_json(headers: Headers) -> bool:
    return headers.get("content-type", "").partition(";")[0].strip().lower() == "application/json"


def _limit(path: str, headers: Headers) -> int:
    if path.endswith(("/api/jobs", "/api/jobs/check")):
        return JSON_ROWS_BYTES if is_json(headers) else UPLOAD_BYTES
    return LIST_BYTES if "/api/lists" in path or "/parts/family" in path else SMALL_BODY_BYTES


def _check(size: int, limit: int) -> None:
    if size <= limit:
        return
    fixes = {
        UPLOAD_BYTES: text("jobs.split_the_file", "split the file"),
        JSON_ROWS_BYTES: text("jobs.send_a_file", "send the rows as a file"),
    }
    fix = fixes.get(limit) or text("jobs.send_less", "send less")
    raise HTTPException(
        413,
        text(
            "jobs.too_large",
            "The request's body is over {limit:,} bytes: {fix}.",
            limit=limit,
            fix=fix,
        ),
    )
