"""What the benchmark's sections share. Each file and service is made when it is first needed."""

from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from functools import cached_property
from pathlib import Path
from tempfile import mkdtemp
from typing import Any, TypeVar

import polars as pl
from httpx import TransportError

from benchmarks.births import births, write_clean
from benchmarks.peers import Sxtwl
from tests.support.deployments import Embedded
from tests.support.servers import until

T = TypeVar("T")


class Bench(ExitStack):
    def __init__(self, folder: Path, rows: int, rounds: int) -> None:
        super().__init__()
        self.folder = folder
        self.rows = rows
        self.rounds = rounds

    @cached_property
    def births(self) -> pl.DataFrame:
        return births(self.rows)

    @cached_property
    def sxtwl(self) -> Sxtwl:
        return Sxtwl(self.births["born"])

    @cached_property
    def embedded(self) -> Any:
        """`lichun serve` with two workers, on SQLite."""
        return self.enter_context(self.deployment(Embedded))

    @contextmanager
    def deployment(self, kind: Any) -> Iterator[Any]:
        """A new service whose two workers are idle, with every year stored."""
        with kind(self.new_folder()) as deployment:
            deployment.wait_for_both_workers()
            if kind is Embedded:
                until(lambda: deployment.site.get("/healthz").is_success, ignoring=TransportError)
            yield deployment

    def new_folder(self) -> Path:
        return Path(mkdtemp(dir=self.folder))

    def file(
        self, write: Callable[[pl.DataFrame, Path], Path] = write_clean, rows: int = 0
    ) -> Path:
        path = self.folder / f"{write.__name__}-{rows or self.rows}.csv"
        if not path.exists():
            write(births(rows) if rows else self.births, path)
        return path

    def in_turns(self, **measures: Callable[[], T]) -> dict[str, list[T]]:
        """Each measure's result in each round. They take turns, since a machine's speed drifts."""
        results: dict[str, list[T]] = {name: [] for name in measures}
        for _ in range(self.rounds):
            for name, measure in measures.items():
                results[name].append(measure())
        return results
