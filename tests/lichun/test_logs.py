import subprocess
import sys

SCRIPT = """
import logging
from lichun import logs
logs.configure("worker")
born = "1990-05-12"
with logs.tagged(job="abc"), logs.tagged(task="def"):
    try:
        int(born)
    except ValueError:
        logging.getLogger("worker").exception("It failed.")
"""


def test_a_traceback_keeps_its_ids_and_its_kind_but_not_its_values():
    log = subprocess.run([sys.executable, "-c", SCRIPT], capture_output=True, text=True).stderr
    assert "job=abc task=def It failed." in log
    assert log.endswith("ValueError\n")
    assert "1990" not in log
