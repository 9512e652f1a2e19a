import json
import sys
import time

import pytest

from lichun.errors import InputError
from lichun.settings import Settings
from lichun.store import jobs
from lichun.store.database import Database, DatabaseError
from lichun.store.schema import ensure_current
from tests.support.servers import free_port
from worker import submissions
from worker.broker import Broker
from worker.held_messages import HeldMessages
from worker.submissions import Submissions

ROWS = [{"born": "1990-05-12 14:30", "tz": "Asia/Seoul"}]


@pytest.fixture
def stored(tmp_path):
    return ensure_current(Database.of(Settings(home=tmp_path)))


@pytest.fixture
def embedded(tmp_path):
    return Broker(Settings(home=tmp_path))


@pytest.fixture(params=["embedded", "redis"])
def broker(request, embedded):
    if request.param == "embedded":
        return embedded
    return Broker(Settings(broker_url=request.getfixturevalue("redis_server").url))


@pytest.fixture
def wait(monkeypatch):
    def wait(seconds):
        later = time.time() + seconds
        monkeypatch.setattr("worker.held_messages.time.time", lambda: later)

    wait(0)
    return wait


def receive(database, broker, *args, job_id="a-1", **kwargs):
    return Submissions(database, broker).receive(job_id, args, kwargs, lambda: True)


def test_a_message_delivered_twice_makes_one_job_and_leaves_no_copy(stored, broker):
    for _ in range(2):
        receive(stored, broker, rows=ROWS, options={"late_zi": "split"})
    [job] = jobs.newest(stored)
    assert (job.id, job.state, job.rows, job.options["late_zi"]) == ("a-1", "queued", 1, "split")
    assert HeldMessages(broker).labels() == []


def test_the_arguments_may_be_positional(stored, embedded):
    assert receive(stored, embedded, ROWS, {"late_zi": "split"}).options["late_zi"] == "split"


@pytest.mark.parametrize(
    ("args", "kwargs", "cause"),
    [
        ((), {}, "rows"),
        ((), {"rows": "1990-05-12"}, "rows"),
        ((), {"rows": ROWS, "options": {"late_zi": "sometimes"}}, "sometimes"),
        ((), {"rows": ROWS, "late_zi": "split"}, "only the arguments rows and options"),
        ((ROWS, {}, 1), {}, "only the arguments rows and options"),
    ],
)
def test_what_cannot_be_read_makes_a_failed_job(stored, embedded, args, kwargs, cause):
    receive(stored, embedded, *args, **kwargs)
    job = jobs.get(stored, "a-1")
    assert job.state == "failed" and cause in job.error


def test_an_id_that_no_job_can_have_is_refused_and_not_held(stored, embedded):
    with pytest.raises(InputError):
        receive(stored, embedded, job_id="a b", rows=ROWS)
    assert HeldMessages(embedded).labels() == []


def test_the_size_limit(stored, embedded, monkeypatch):
    monkeypatch.setattr(submissions, "store_rows", lambda *_: "stored")
    room = 16 * 2**20 - len(json.dumps({"rows": ""}))
    assert receive(stored, embedded, rows="x" * room) == "stored"
    assert "limit is 16,777,216" in receive(stored, embedded, rows="x" * (room + 1)).error


def test_a_message_outlasts_any_outage_of_the_database(stored, broker, wait):
    down = Database(f"postgresql://nobody@127.0.0.1:{free_port()}/none")
    with pytest.raises(DatabaseError):
        receive(down, broker, rows=ROWS)
    wait(4.9)
    assert Submissions(stored, broker).store_held() == 0
    wait(0.2)
    for _ in range(6):
        with pytest.raises(DatabaseError):
            Submissions(down, broker).store_held()
    assert Submissions(stored, broker).store_held() == 1
    assert (jobs.get(stored, "a-1").state, HeldMessages(broker).labels()) == ("queued", [])


@pytest.mark.parametrize(("deaths", "state"), [(4, "queued"), (5, "failed")])
def test_a_message_outlasts_four_workers_that_die_with_it(stored, embedded, wait, deaths, state):
    with pytest.MonkeyPatch.context() as dying:
        dying.setattr(submissions, "store_rows", lambda *_: sys.exit())
        with pytest.raises(SystemExit):
            receive(stored, embedded, rows=ROWS)
        for _ in range(deaths - 1):
            wait(6)
            with pytest.raises(SystemExit):
                Submissions(stored, embedded).store_held()
    wait(6)
    Submissions(stored, embedded).store_held()
    assert jobs.get(stored, "a-1").state == state


def test_with_the_broker_down_too_the_worker_keeps_trying(stored, redis_server, monkeypatch):
    redis_server.stop()

    def fail(*_):
        raise DatabaseError

    outcomes = [submissions.store_rows, fail]
    monkeypatch.setattr(submissions, "store_rows", lambda *given: outcomes.pop()(*given))
    monkeypatch.setattr("time.sleep", lambda _: None)
    assert receive(stored, Broker(Settings(broker_url=redis_server.url)), rows=ROWS).rows == 1
