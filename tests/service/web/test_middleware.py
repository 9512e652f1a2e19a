import asyncio
import re
from concurrent.futures import ThreadPoolExecutor

import httpx
import pytest
from starlette.applications import Starlette
from starlette.responses import RedirectResponse
from starlette.routing import Route

from lichun.settings import Settings
from service.web.app import create_app
from service.web.middleware import PublicRedirects


def in_a_loop(coroutine):
    """On a thread, since a browser test may have left an event loop running on this one."""
    with ThreadPoolExecutor() as pool:
        return pool.submit(asyncio.run, coroutine).result()


def location(app, path):
    client = httpx.AsyncClient(transport=httpx.ASGITransport(app), base_url="http://web:8000")
    return in_a_loop(client.get(path)).headers["location"]


def test_head_answers_as_get_does_on_every_route(served):
    with served.client() as api:
        described = api.get("/openapi.json").json()["paths"]
        paths = [re.sub(r"{.*?}", "terms", path) for path in described if "get" in described[path]]
        assert {"/metrics", "/api/jobs"} < set(paths)
        for path in [*paths, "/", "/docs", "/robots.txt", "/no-such-page"]:
            get, head = api.get(path), api.head(path)
            assert (head.status_code, head.content) == (get.status_code, b""), path
            assert head.headers["content-type"] == get.headers["content-type"], path
        feed = "/feeds/terms.ics"
        assert api.head(feed).headers["content-length"] == api.get(feed).headers["content-length"]
    assert httpx.head(f"{served.url}/api/jobs", trust_env=False).status_code == 401


@pytest.mark.parametrize("public_url", [None, "https://calendar.example"])
def test_a_redirect_names_no_private_address(tmp_path, public_url):
    app = create_app(Settings(home=tmp_path, public_url=public_url))
    assert location(app, "/healthz/?a=%2F") == f"{public_url or ''}/healthz?a=%2F"


@pytest.mark.parametrize(
    ("target", "sent"),
    [
        ("http://web:8000//other.example/", "/other.example/"),
        ("https://other.example/a", "https://other.example/a"),
        ("next?a=1", "next?a=1"),
    ],
)
def test_a_redirect_goes_to_no_host_but_the_one_meant(target, sent):
    app = PublicRedirects(Starlette(routes=[Route("/", RedirectResponse(target))]), None)
    assert location(app, "/") == sent
