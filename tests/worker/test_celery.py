"""Celery's own commands, and a client that knows only the broker's address."""

import base64
import json
import sys
from contextlib import ExitStack
from pathlib import Path

import httpx
import pytest
import redis
from celery import Celery

from lichun.settings import Settings
from lichun.store import jobs
from tests.support.needs import need, program
from tests.support.servers import Postgres, Redis, until
from tests.support.site import Site
from worker.broker import Broker

CELERY = Path(sys.executable).with_name("celery")
NAME = "Kim Private"
ROWS = [{"name": NAME, "born": "1990-05-12 14:30", "tz": "Asia/Shanghai"}]
THEIRS = {"CELERY_LOADER": "their.Loader", "CELERY_RESULT_BACKEND": "their.Backend"}


@pytest.fixture(scope="module")
def running(tmp_path_factory):
    """A plain worker at its most talkative, with Flower, and with no scheduler."""
    need(program("redis-server"), "Redis")
    with ExitStack() as stack:
        url = stack.enter_context(Redis()).url
        site = stack.enter_context(Site(tmp_path_factory.mktemp("celery"), CELERY, broker_url=url))
        site.events = stack.enter_context(redis.from_url(url).pubsub())
        site.events.psubscribe("*")
        site.store_sky().start("-A", "worker", "worker", "-l", "debug", "-E", **THEIRS)
        flags = ("--address=127.0.0.1", f"--port={site.port}")
        site.start("-A", "worker", "flower", *flags, FLOWER_UNAUTHENTICATED_API="true")
        site.sender = stack.enter_context(Celery(broker=url, set_as_current=False))

        def seen_by_flower():
            return site.get("/api/workers?status=1").json()

        until(seen_by_flower, what="Flower to see the worker", ignoring=httpx.TransportError)
        yield site


def send(site, name="lichun.submit", **options):
    return site.sender.send_task(name, queue="lichun", **{"kwargs": {"rows": ROWS}} | options).id


def finished(site, job_id):
    def look():
        job = jobs.get(site.database, job_id)
        return not job.is_active and job

    return until(look, what="the job", ignoring=jobs.UnknownJobError)


def test_a_task_becomes_a_job_that_flower_lists(running):
    task_id = send(running)
    assert finished(running, task_id).state == "done"
    pillars = "SELECT year_pillar, day_pillar FROM chart_results WHERE job_id = :id"
    assert running.sql(pillars, id=task_id) == [("庚午", "丁丑")]

    def listed():
        return running.get("/api/tasks?state=SUCCESS").json().get(task_id)

    assert until(listed, what="Flower's list")["name"] == "lichun.submit"


def test_inspect_ping(running):
    assert "pong" in running.run("-A", "worker", "inspect", "ping", "-t", 2, **THEIRS).stdout


def test_no_birth_reaches_a_log_an_event_or_inspect(running):
    send(running, "lichun.sumbit")
    send(running, serializer="yaml")
    send(running, kwargs={"rows": ROWS, NAME: 1})
    send(running, kwargs={"rows": NAME, "options": {"tz": NAME}})
    send(running, task_id="no such id")
    later = send(running, countdown=600)
    with running.sender.producer_or_acquire() as producer:
        to_us = {"routing_key": "lichun", "exchange": ""}
        producer.publish(ROWS, **to_us)
        producer.publish({"task": "lichun.submit", "id": "old", "kwargs": {"rows": ROWS}}, **to_us)
        as_json = {"content_type": "application/json", "content_encoding": "utf-8"}
        producer.publish(json.dumps(ROWS)[:-1], **to_us, **as_json)
    assert finished(running, send(running, kwargs={}, args=[ROWS])).state == "done"
    assert finished(running, "old").state == "done"
    waiting = running.sender.control.inspect(timeout=30, limit=1).scheduled()
    published = [m["data"] for m in iter(running.events.get_message, None) if m["pattern"]]
    bodies = str([base64.b64decode(json.loads(data)["body"]) for data in published if data])
    assert later in str(waiting) and later in bodies
    log = running.log.read_text()
    assert log.count("Discarded a message") == 4
    for text in (log, str(waiting), bodies):
        assert NAME not in text and "1990-05" not in text


@pytest.mark.slow
def test_on_the_embedded_broker_a_worker_migrates_answers_pings_and_stops_cleanly(tmp_path):
    with Site(tmp_path, CELERY) as site:
        worker = site.start("-A", "worker", "worker")
        app = Broker(Settings(**site.settings)).app
        [answer] = until(lambda: app.control.ping(limit=1), what="a pong")
        assert list(answer.values()) == [{"ok": "pong"}]
        assert site.sql("SELECT count(*) > 1000 FROM sky_years") == [(1,)]
        worker.terminate()
        assert worker.wait(60) == 0


@pytest.mark.slow
def test_a_message_taken_while_postgres_is_down_outlives_its_worker(tmp_path, redis_server):
    with Postgres() as postgres:
        urls = {"database_url": postgres.new_database(), "broker_url": redis_server.url}
        with Site(tmp_path, CELERY, **urls) as site:
            site.sender = Celery(broker=redis_server.url, set_as_current=False)
            worker = site.store_sky().start("-A", "worker", "worker")
            assert finished(site, send(site)).state == "done"
            postgres.stop()
            task_id = send(site)
            until(lambda: "The message is held" in site.log.read_text(), what="the failure")
            worker.kill()
            postgres.start()
            site.start("-A", "worker", "worker")
            assert finished(site, task_id).state == "done"
            assert NAME not in site.log.read_text()
