"""`make mutants`: plant one-line bugs one at a time, and list those that no test catches.

    python -m tests.mutation --mutate 'lichun/store/*.py' tests/lichun/store

The arguments are pytest's, and those in plugin.py. A run skips the mutants that an earlier one
killed, until the folder mutants/ is deleted. Tests on Postgres or of other processes do not count.

`mutmut run` starts pytest anew for each mutant, and leaves out constants and decorated functions.
This takes only mutmut's operators, and forks one session in which the tests are already collected.
"""

import os
import sys

import pytest

TESTS = (
    *("tests/lichun/sky", "tests/lichun/zones", "tests/lichun/calendars", "tests/lichun/pillars"),
    *("tests/lichun/store", "tests/lichun/jobs", "tests/feeds", "tests/service/test_tokens.py"),
    *("tests/service/web/test_*.py", "tests/worker/test_work_loop.py"),
    "tests/worker/test_sweeper.py",
)

os.environ.update(OPENBLAS_NUM_THREADS="1", POLARS_MAX_THREADS="1")
options = ["-qs", "-p", "tests.mutation.plugin", "-p", "no:xdist", "-m", "not slow"]
sys.exit(pytest.main([*options, "-o", f"testpaths={' '.join(TESTS)}", *sys.argv[1:]]))
