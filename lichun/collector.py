"""Python's cycle collector and the C library's allocator, set for Lichun's processes."""

import atexit
import gc


def tune_collector() -> None:
    """By default it takes a fifth of start-up, and walks every module once more at exit."""
    # More objects than a command's imports make.
    gc.set_threshold(200_000)
    atexit.register(gc.freeze)
    # Once glibc has freed a block of this size, it keeps smaller ones for reuse. Otherwise each
    # megabyte of text goes back to the system, and is faulted in again a page at a time.
    bytes(16 << 20)
