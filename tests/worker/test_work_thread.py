import threading
from types import SimpleNamespace

import pytest

from worker import work_thread
from worker.work_thread import WorkThread


@pytest.fixture
def started():
    stop, threads = threading.Event(), []

    def start(run):
        threads.append(WorkThread(SimpleNamespace(run=run), lambda: not stop.is_set()))
        threads[0].start()
        return threads[0]

    yield start
    stop.set()
    threads[0].wake()
    threads[0].join()


def test_a_wake_up_starts_the_work_at_once(started, monkeypatch):
    monkeypatch.setattr(work_thread, "LOOK_EVERY_S", 600)
    runs = []
    thread = started(runs.append)
    assert thread.idle.wait(30)
    thread.wake()
    assert thread.idle.wait(30) and len(runs) == 2


def test_it_looks_by_itself_and_outlives_a_panic(started, caplog):
    runs, born = threading.Semaphore(0), "1990-05-12"

    def panic(_):
        runs.release()
        raise BaseException(born)

    started(panic)
    assert runs.acquire(timeout=30) and runs.acquire(timeout=30)
    assert "The work failed" in caplog.text and born not in caplog.text
