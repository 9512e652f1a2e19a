"""What all requests share, and the token check."""

import secrets
from typing import Annotated

from fastapi import Depends, HTTPException, Request
from fastapi.security import HTTPAuthorizationCredentials, HTTPBearer

from lichun.settings import Settings
from lichun.store.almanac import StoredAlmanac
from lichun.texts import text
from service.backend import Backend
from service.tokens import api_token
from service.web.feed_cache import FeedCache
from service.web.gate import Gate
from service.web.metrics import Metrics
from service.web.readiness import Readiness

_bearer = HTTPBearer(auto_error=False, description="`lichun token` shows it.")


class State:
    def __init__(self, settings: Settings) -> None:
        self.backend = Backend.of(settings)
        # Loaded now, so that no request waits for it.
        self.broker = self.backend.broker
        self.token = api_token(settings).encode()
        self.gate = Gate()
        # With a gate of their own, feeds that wait for the database hold up nothing else.
        self.feeds = FeedCache(StoredAlmanac(self.backend.database), Gate())
        self.metrics = Metrics(self.backend)
        self.readiness = Readiness(self.backend)


async def shared(request: Request) -> State:
    return request.app.state.lichun


Shared = Annotated[State, Depends(shared)]


async def require_token(
    state: Shared, given: Annotated[HTTPAuthorizationCredentials | None, Depends(_bearer)]
) -> None:
    # Starlette reads headers as Latin-1, so this gives back the bytes that were sent.
    if not given or not secrets.compare_digest(given.credentials.encode("latin-1"), state.token):
        raise HTTPException(
            401,
            text(
                "http.no_token",
                "This needs the header `Authorization: Bearer TOKEN`: "
                "`lichun token` shows the token.",
            ),
            {"WWW-Authenticate": "Bearer"},
        )
