import re

import httpx
import pytest
from starlette.applications import Starlette
from starlette.responses import RedirectResponse
from starlette.routing import Route
from starlette.testclient import TestClient

from lichun.settings import Settings
from service.web.app import create_app
from service.web.middleware import PublicRedirects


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
    moved = TestClient(app, "http://web:8000").get("/healthz/?a=%2F", follow_redirects=False)
    assert moved.headers["location"] == f"{public_url or ''}/healthz?a=%2F"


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
    moved = TestClient(app, "http://web:8000").get("/", follow_redirects=False)
    assert moved.headers["location"] == sent
