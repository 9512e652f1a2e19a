"""The signals that ask a process to stop."""

import signal
import threading
from collections.abc import Callable


def on_stop_signals(action: Callable[[int], object]) -> None:
    """Ctrl-C, SIGTERM, and a closed terminal unless under nohup."""
    for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
        if number != signal.SIGHUP or signal.getsignal(number) != signal.SIG_IGN:
            signal.signal(number, lambda received, _frame: action(received))


def stop_event() -> threading.Event:
    stop = threading.Event()
    # From a thread: the interrupted code may hold the event's lock.
    on_stop_signals(lambda _: threading.Thread(target=stop.set).start())
    return stop
