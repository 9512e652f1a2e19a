import subprocess
import sys

import psutil

from benchmarks.jobs import with_peak_megabytes


def holding(megabytes, then):
    code = f"import sys, time; held = b'x' * {megabytes} * 10**6; print(flush=True); {then}"
    return [sys.executable, "-S", "-c", code]


def test_peak_memory_counts_a_new_command_and_not_another_service():
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with (
        psutil.Popen(holding(1, "sys.stdin.read()"), **pipes) as serving,
        psutil.Popen(holding(120, "sys.stdin.read()"), **pipes) as other,
    ):
        other.stdout.readline()
        command = holding(50, "time.sleep(1)")
        printed, peak = with_peak_megabytes(serving, lambda: subprocess.check_output(command))
    assert printed == b"\n" and 50 < peak < 120
