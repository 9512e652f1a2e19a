"""GET /feeds/{kinds}.ics, and the feeds of saved lists."""

import re
from collections.abc import Awaitable, Callable
from datetime import UTC, date, datetime
from functools import lru_cache
from typing import Any

from fastapi import APIRouter, FastAPI, Request, Response
from fastapi.responses import PlainTextResponse
from starlette.datastructures import QueryParams
from starlette.routing import Route

from feeds import FeedOptions
from feeds.families.saved import options_of
from feeds.options import KINDS_HELP, PARAMETERS
from lichun.store import family_lists
from service.web.errors import status_of
from service.web.feed_cache import Rendered
from service.web.list_routes import no_such_list
from service.web.state import State, shared

router = APIRouter(tags=["Feeds"])

_PATH = "/feeds/{kinds}.ics"
# The handler reads the query itself: `FeedOptions` does the checking.
_TEXT = {"type": "string"}
_DESCRIBED = [
    {"name": "kinds", "in": "path", "required": True, "description": KINDS_HELP, "schema": _TEXT},
    *(
        {"name": each.name, "in": "query", "required": False, "description": each.help}
        | {"schema": {"type": "array", "items": _TEXT} if each.repeats else _TEXT}
        for each in PARAMETERS
    ),
]
_GZIP = re.compile(r"\bgzip\b(?!\s*;\s*q=0(?:\.0*)?\s*(?:,|$))", re.IGNORECASE)
_MAX_REMEMBERED = 512
_RESPONSES: dict[int | str, dict[str, Any]] = {
    200: {"content": {"text/calendar": {}}},
    304: {"description": "Not modified."},
}
_PUBLIC = {"Cache-Control": "public, max-age=3600"}
_PERSONAL = {"Cache-Control": "private, max-age=3600", "X-Robots-Tag": "noindex"}
_SAVED = _PERSONAL | {"Cache-Control": "private, no-cache"}


def add_fast_route(app: FastAPI) -> None:
    """Answer GET and HEAD ahead of FastAPI's own route, which is left only to describe them.

    Its handling of parameters would take a quarter of a cached feed's time.
    """
    app.router.routes.insert(0, Route(_PATH, feed))


@router.get(
    _PATH, response_class=Response, responses=_RESPONSES, openapi_extra={"parameters": _DESCRIBED}
)
async def feed(request: Request) -> Response:
    """An iCalendar subscription. Unknown parameters are ignored."""
    return await _counted(request, _feed_of_address)


@router.get("/feeds/lists/{secret}.ics", response_class=Response, responses=_RESPONSES)
async def list_feed(secret: str, request: Request) -> Response:
    """A saved family. Its options are saved with it, so parameters are ignored."""
    return await _counted(request, _feed_of_list)


@router.get("/robots.txt", include_in_schema=False)
async def robots() -> PlainTextResponse:
    """Google Calendar obeys this when it fetches a subscription."""
    return PlainTextResponse("User-agent: *\nAllow: /feeds/\nDisallow: /api/\n")


async def _counted(
    request: Request, respond: Callable[[Request, State], Awaitable[Response]]
) -> Response:
    state = await shared(request)
    try:
        response = await respond(request, state)
    except Exception as error:
        state.metrics.count_feed(status_of(error))
        raise
    state.metrics.count_feed(response.status_code)
    return response


async def _feed_of_address(request: Request, state: State) -> Response:
    kinds, query = request.path_params["kinds"], request.scope["query_string"]
    parse = _options if len(kinds) + len(query) <= _MAX_REMEMBERED else _options.__wrapped__
    options = parse(kinds, query, datetime.now(UTC).date())
    is_personal = options.windows[0].kind.declared.stands_alone
    return _response(request, await state.feeds.get(options), _PERSONAL if is_personal else _PUBLIC)


async def _feed_of_list(request: Request, state: State) -> Response:
    """Every fetch reads the list, so an edit through any web server shows at once."""

    def read() -> FeedOptions:
        saved = family_lists.with_secret(state.backend.database, request.path_params["secret"])
        if saved is None:
            raise no_such_list()
        return options_of(saved, datetime.now(UTC).date())

    return _response(request, await state.feeds.get(await state.feeds.gate.run(read)), _SAVED)


def _response(request: Request, rendered: Rendered, caching: dict[str, str]) -> Response:
    use_gzip = _GZIP.search(request.headers.get("accept-encoding", ""))
    headers = {
        "ETag": f'"{rendered.digest}-gzip"' if use_gzip else f'"{rendered.digest}"',
        "Vary": "Accept-Encoding",
        **caching,
    }
    known = request.headers.get("if-none-match", "")
    if rendered.digest in known or known == "*":
        return Response(status_code=304, headers=headers)
    headers["X-Content-Type-Options"] = "nosniff"
    if use_gzip:
        headers["Content-Encoding"] = "gzip"
    body = rendered.gzipped if use_gzip else rendered.plain
    return Response(body, headers=headers, media_type="text/calendar; charset=utf-8")


@lru_cache(maxsize=4096)
def _options(kinds: str, query: bytes, today: date) -> FeedOptions:
    return FeedOptions.parse(kinds, QueryParams(query), today)
