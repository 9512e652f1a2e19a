import pytest
from starlette.applications import Starlette
from starlette.middleware import Middleware
from starlette.responses import Response
from starlette.routing import Route
from starlette.testclient import TestClient

from service.web import body_limit


@pytest.mark.parametrize(
    ("verb", "path", "kind", "limit"),
    [
        ("POST", "/api/chart", "application/json", 16 * 2**10),
        ("POST", "/api/jobs", "application/json; charset=utf-8", 16 * 2**20),
        ("POST", "/api/jobs", "multipart/form-data; boundary=x", 2**30 + 2**16),
        ("POST", "/api/jobs/check", "multipart/form-data; boundary=x", 2**30 + 2**16),
        ("PUT", "/api/lists/x", "application/json", 2**20),
    ],
)
def test_the_limits_of_bodies(verb, path, kind, limit):

    async def echo(request):
        return Response(await request.body())

    routes = [Route(path, echo, methods=[verb])]
    client = TestClient(Starlette(routes=routes, middleware=[Middleware(body_limit.BodyLimit)]))
    for size, status in ((limit, 200), (limit + 1, 413)):
        declared = {"Content-Type": kind, "Content-Length": str(size)}
        assert client.request(verb, path, headers=declared).status_code == status
        if limit < 2**20:
            assert client.request(verb, path, content=iter([b" " * size])).status_code == status
