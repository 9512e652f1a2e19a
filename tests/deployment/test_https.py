"""The Caddyfile, run by a real Caddy."""

import pytest

from tests.support.jobs import INTAKE
from tests.support.other_servers import Caddy
from tests.support.servers import free_port, until

PRIVATE = ("/feeds/terms.ics?title=Grandma", "/feeds/lists/s3cret.ics")


def ask_in_private(client):
    referer = {"Referer": "https://localhost/?title=Grandma"}
    return [client.get(path, headers=referer).status_code for path in PRIVATE]


def assert_nothing_private(log):
    assert "Grandma" not in log and "s3cret" not in log


@pytest.mark.parametrize("megabytes", [12, pytest.param(300, marks=pytest.mark.slow)])
def test_a_feed_a_large_upload_and_a_redirect_pass(served, megabytes):
    header, row, *_ = (INTAKE / "clean.csv").read_text().splitlines()
    large = f"{header},notes\n" + f"{row},{'x' * 2**14}\n" * 64 * megabytes
    token = {"Authorization": f"Bearer {served.token}"}
    with Caddy(served.port) as caddy, caddy.client(headers=token, timeout=300) as client:
        assert client.get(PRIVATE[0]).content == served.get(PRIVATE[0]).content
        assert ask_in_private(client) == [200, 404]
        moved = client.get("/healthz/", follow_redirects=True)
        assert moved.url == f"{caddy.url}/healthz"
        job = client.post("/api/jobs", files={"file": large.encode()})
        assert job.json()["rows"] == 64 * megabytes
        client.delete(job.headers["location"])
        assert_nothing_private(caddy.log.read_text() + served.log.read_text())


def test_its_error_lines_hold_no_query_and_no_secret():
    with Caddy(upstream_port=free_port()) as caddy, caddy.client() as client:
        assert ask_in_private(client) == [502, 502]
        until(lambda: caddy.log.read_text().count('"status":502') == 3, what="the error lines")
        assert_nothing_private(caddy.log.read_text())
