"""What holds for every route: HEAD works as GET does, and redirects keep to the public address."""

from urllib.parse import urlsplit

from starlette.datastructures import Headers, MutableHeaders
from starlette.types import ASGIApp, Message, Receive, Scope, Send


class HeadAsGet:
    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope.get("method") != "HEAD":
            return await self._app(scope, receive, send)

        async def without_body(message: Message) -> None:
            is_body = message["type"] == "http.response.body"
            await send({**message, "body": b""} if is_body else message)

        return await self._app({**scope, "method": "GET"}, receive, without_body)


class PublicRedirects:
    """Starlette builds a redirect from the request, which behind a proxy has a private address."""

    def __init__(self, app: ASGIApp, public_url: str | None) -> None:
        self._app = app
        self._public_url = public_url or ""

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def redirected(message: Message) -> None:
            if 300 <= message.get("status", 0) < 400:
                headers = MutableHeaders(scope=message)
                if location := headers.get("location"):
                    headers["location"] = self._public(location, scope)
            await send(message)

        await self._app(scope, receive, redirected)

    def _public(self, location: str, scope: Scope) -> str:
        """With no public address, a path alone, which the client joins to the one that it used."""
        parts = urlsplit(location)
        own_hosts = ("", Headers(scope=scope).get("host"), "{}:{}".format(*scope["server"]))
        if parts.netloc not in own_hosts or not (parts.netloc or parts.path.startswith("/")):
            return location
        # A path that began with two slashes would name another host.
        path = "/" + parts.path.lstrip("/\\")
        return self._public_url + parts._replace(scheme="", netloc="", path=path).geturl()
