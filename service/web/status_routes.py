"""Health, readiness and metrics."""

from fastapi import APIRouter, Depends, Response
from fastapi.responses import JSONResponse, PlainTextResponse
from typing_extensions import TypedDict

from service.web.errors import error_response
from service.web.state import Shared, require_token

router = APIRouter(tags=["Status"])


class Health(TypedDict):
    status: str


class Ready(Health):
    parts: dict[str, str]


@router.get("/healthz")
async def healthz() -> Health:
    """The web server is running."""
    return {"status": "ok"}


@router.get("/readyz", response_model=Ready)
async def readyz(state: Shared) -> Response:
    """The database and the broker answer. If not, a 503 names the part."""
    parts = await state.readiness.parts()
    if faults := [f"The {part} is {how}." for part, how in parts.items() if how != "ok"]:
        return error_response(503, " ".join(faults), parts=parts)
    return JSONResponse({"status": "ok", "parts": parts})


@router.get("/metrics", response_class=PlainTextResponse, dependencies=[Depends(require_token)])
def metrics(state: Shared) -> Response:
    """In Prometheus's text format."""
    return Response(state.metrics.text(), media_type="text/plain; version=0.0.4; charset=utf-8")
