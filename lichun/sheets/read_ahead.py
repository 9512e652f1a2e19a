"""`map` on a second core, for work that releases the GIL, as Polars and the databases do."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from typing import TypeVar

_THREADS = 2

T = TypeVar("T")
U = TypeVar("U")


def read_ahead(work: Callable[[T], U], parts: Iterable[T]) -> Iterator[U]:
    """Keeps only a few parts in hand, where `Executor.map` would take them all at once."""
    with ThreadPoolExecutor(_THREADS) as pool:
        ahead: deque[Future[U]] = deque()
        for part in parts:
            ahead.append(pool.submit(work, part))
            if len(ahead) > _THREADS:
                yield ahead.popleft().result()
        while ahead:
            yield ahead.popleft().result()
