from types import SimpleNamespace

import pytest

from service.cli import waiting
from service.cli.waiting import _pause_s


def test_a_job_is_looked_at_seldom_in_its_middle_and_often_at_its_start_and_end():
    start, middle, end = _pause_s(0.02, 0, 6), _pause_s(60, 500, 1000), _pause_s(2, 999, 1000)
    assert 0 < max(start, end) < 0.02 < middle <= 0.25


@pytest.mark.parametrize(
    ("broker", "rows", "moves_at_s", "wakes"),
    [
        *((None, 50, 0.3, 0), (None, 50, 1, 1), (None, 50, 3, 2)),
        *(("redis://", 99_999, 0.3, 1), ("redis://", 100_000, 0.3, 0), ("redis://", 100_000, 1, 1)),
    ],
)
def test_workers_are_woken_only_while_nothing_moves(monkeypatch, broker, rows, moves_at_s, wakes):
    passed_s, woken = [], []
    clock = SimpleNamespace(monotonic=lambda: sum(passed_s), sleep=passed_s.append)
    monkeypatch.setattr(waiting, "time", clock)
    monkeypatch.setattr(waiting, "any_running", lambda _settings: True)
    settings = SimpleNamespace(broker_url=broker)
    backend = SimpleNamespace(settings=settings, wake_workers=lambda: woken.append(True))

    def look():
        done = max(0, int((sum(passed_s) - moves_at_s) * 10) + 1) * (sum(passed_s) >= moves_at_s)
        return done, done >= 50

    waiting._wait(backend, "Rows", rows, look)
    assert len(woken) == wakes
