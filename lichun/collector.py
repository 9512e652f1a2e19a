"""Python's cycle collector, set for processes that import much and make few cycles."""

import atexit
import gc


def tune_collector() -> None:
    """By default it takes a fifth of start-up, and walks every module once more at exit."""
    gc.set_threshold(50_000)
    atexit.register(gc.freeze)
