"""The address at which the world reaches this server."""

from typing import Annotated

from fastapi import Depends, Request

from service.web.state import Shared


async def _site(request: Request, state: Shared) -> str:
    return state.backend.settings.public_url or str(request.base_url).rstrip("/")


Site = Annotated[str, Depends(_site)]
