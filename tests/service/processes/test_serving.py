import os
import signal
import socket

import httpx
import pytest

from lichun.settings import Settings
from service.processes.workers import workers
from tests.support.servers import until
from tests.support.site import children, is_alive

FEED = "/feeds/terms-months.ics?tz=America/New_York"


@pytest.mark.parametrize("stop", ["ctrl-c", pytest.param("sigterm", marks=pytest.mark.slow)])
def test_it_prints_the_address_and_stops_leaving_no_process(site, stop):
    serve = site.store_sky().serve("--concurrency", 1)
    until(lambda: f"{site.url}/feeds/terms-months.ics" in site.log.read_text(), what="the address")
    family = serve.children(recursive=True)
    assert all(children(serve, role) for role in ("web", "worker", "scheduler"))
    if stop == "ctrl-c":
        os.killpg(serve.pid, signal.SIGINT)
    else:
        serve.terminate()
    assert serve.wait(30) == 0
    assert not any(map(is_alive, family))
    assert not {"WARNING", "ERROR", "Traceback"} & set(site.log.read_text().split())
    # The one file holds it all, for its owner alone.
    files = [(path.name, path.stat().st_mode & 0o777) for path in site.folder.glob("home/lichun*")]
    assert files == [("lichun.db", 0o600)]


@pytest.mark.slow
def test_a_feed_has_the_same_bytes_after_a_restart_in_another_host_zone(site):
    serve = site.store_sky().serve("--no-worker", TZ="Pacific/Kiritimati")
    before = site.get(FEED)
    serve.terminate()
    serve.wait()
    site.serve("--no-worker", TZ="America/Adak")
    after = site.get(FEED)
    assert (after.content, after.headers["etag"]) == (before.content, before.headers["etag"])
    printed = site.run("feed", "terms-months", "--tz", "America/New_York").stdout
    assert printed == after.text.replace("\r\n", "\n")


@pytest.mark.slow
def test_a_child_that_dies_is_replaced(site):
    serve = site.store_sky().serve("--concurrency", 1)
    for role in ("web", "scheduler"):
        (victim,) = children(serve, role)
        victim.kill()
        until(lambda role=role, old=victim: children(serve, role) not in ([], [old]), what=role)
    assert until(lambda: site.get(FEED), ignoring=httpx.TransportError).status_code == 200


def test_without_workers_a_feed_is_refused_until_its_years_are_stored(site):
    site.serve("--no-worker", ready="/healthz")
    early = site.get("/feeds/terms.ics?from=2026&to=2026")
    assert (early.status_code, early.headers["retry-after"]) == (503, "5")
    site.run("compute", 2026, 2026, "--wait")
    assert site.get("/feeds/terms.ics?from=2026&to=2026").text.count("BEGIN:VEVENT") == 24


def test_a_port_in_use_gets_a_plain_message(site):
    with socket.create_server(("127.0.0.1", site.port)):
        done = site.run("serve", "--port", site.port, status=1)
    assert done.stderr.startswith(f"Port {site.port} is already in use")


@pytest.mark.parametrize(("cores", "asked", "count"), [(3, None, 3), (5, None, 4), (1, 6, 6)])
def test_there_is_a_worker_for_each_core_up_to_four(tmp_path, monkeypatch, cores, asked, count):
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: range(cores), raising=False)
    with workers(Settings(home=tmp_path), asked) as started:
        assert len(started) == count
