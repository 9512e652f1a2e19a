"""A limit on every request's body, which holds whether or not the length is declared."""

from starlette.datastructures import Headers
from starlette.exceptions import HTTPException
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from lichun.sheets.limits import MAX_FILE_BYTES

SMALL_BODY_BYTES = 16 * 2**10
UPLOAD_BYTES = MAX_FILE_BYTES + 2**16


class BodyLimit:
    """Acts only when a route reads the body, so the token is checked first."""

    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        received = 0

        async def limited() -> Message:
            nonlocal received
            limit = UPLOAD_BYTES if scope["path"].endswith("/api/jobs") else SMALL_BODY_BYTES
            _check(int(Headers(scope=scope).get("content-length", 0)), limit)
            message = await receive()
            received += len(message.get("body", b""))
            _check(received, limit)
            return message

        await self._app(scope, limited if scope.get("method") == "POST" else receive, send)


def _check(size: int, limit: int) -> None:
    if size > limit:
        fix = "send less" if limit == SMALL_BODY_BYTES else "split the file"
        raise HTTPException(413, f"The request's body is over {limit:,} bytes: {fix}.")
