import signal
import subprocess
import time

import pytest

from service.processes.supervisor import Child, Supervisor


@pytest.mark.parametrize(("ending", "starts"), [(f"kill -{signal.SIGKILL} $$", 3), ("exit 1", 1)])
def test_a_killed_child_is_replaced_at_once_and_a_failing_one_after_a_wait(
    monkeypatch, ending, starts
):
    started = []

    def start(child):
        child.process, child.started_s = subprocess.Popen(["sh", "-c", ending]), time.monotonic()
        started.append(child.process.wait())

    monkeypatch.setattr(Child, "start", start)
    monkeypatch.setattr("service.processes.supervisor.time.monotonic", lambda: 100.0)
    with Supervisor([Child("worker")]) as supervisor:
        supervisor.tend()
        supervisor.tend()
    assert len(started) == starts
