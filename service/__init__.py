"""The front doors: command line, HTTP API, pages and process supervision."""

import os

# Before NumPy loads. No matrix here is large, and OpenBLAS's idle threads spin on the other cores.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
