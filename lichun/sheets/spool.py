"""A file that was read, as chunks in a temporary file. Storing them needs no Polars."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import IO, Self

from lichun.sheets.layout import Layout


@dataclass(frozen=True)
class Chunk:
    rows: int
    first_row_no: int
    last_row_no: int
    payload: bytes


@dataclass(frozen=True)
class Intake:
    """A file that was accepted. Leaving its `with` block frees the spool."""

    layout: Layout
    _spool: IO[bytes]
    index: list[tuple[int, int, int, int, int]]
    """For each chunk its rows, first and last row numbers, and its payload's place and size."""

    @property
    def rows(self) -> int:
        return sum(entry[0] for entry in self.index)

    def chunks(self) -> Iterator[Chunk]:
        for rows, first_row_no, last_row_no, start, size in self.index:
            self._spool.seek(start)
            yield Chunk(rows, first_row_no, last_row_no, self._spool.read(size))

    def close(self) -> None:
        self._spool.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()
