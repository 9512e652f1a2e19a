"""The thread that beats for a worker, and the beats that it leaves behind."""

import threading
from datetime import timedelta
from types import SimpleNamespace

import pytest
from sqlalchemy import select

from lichun.store import heartbeats
from lichun.store.database import DatabaseError
from lichun.store.tables import work


@pytest.mark.parametrize(("lease_s", "pause_s"), [(60, 0.5), (4, 0.5), (1, 0.25), (0.01, 0.05)])
def test_it_beats_twice_a_second_or_four_times_a_lease_even_after_a_missed_beat(
    monkeypatch, lease_s, pause_s
):
    steps, threads = [], []

    class Stop(threading.Event):
        def wait(self, seconds):
            steps.append(seconds)
            return len(steps) > 4

    def thread(**arguments):
        threads.append(threading.Thread(**arguments))
        return threads[0]

    def miss_a_beat(*_):
        steps.append("beat")
        raise DatabaseError("Down.")

    monkeypatch.setattr(heartbeats, "threading", SimpleNamespace(Event=Stop, Thread=thread))
    monkeypatch.setattr(heartbeats, "beat", miss_a_beat)
    with heartbeats.beating(None, "a 1 a", timedelta(seconds=lease_s)):
        threads[0].join()
    assert steps == [pause_s, "beat", pause_s, "beat", pause_s]
    assert threads[0].daemon, "A beat that waits for the database must not hold up an exit."


def test_only_the_beats_that_have_run_out_are_forgotten(database):
    heartbeats.beat(database, "gone 1 a", timedelta(seconds=-1))
    heartbeats.beat(database, "alive 1 a", timedelta(hours=1))
    heartbeats.forget_old(database)
    with database.read() as connection:
        assert connection.scalars(select(work.heartbeats.c.holder)).all() == ["alive 1 a"]
