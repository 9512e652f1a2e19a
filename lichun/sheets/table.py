"""What the reader of each format hands over."""

from collections.abc import Generator
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from lichun.sheets.layout import Layout

if TYPE_CHECKING:
    import polars as pl


@dataclass(frozen=True)
class Table:
    layout: Layout
    """As far as the reader knows it: no roles yet."""
    batches: Generator["pl.DataFrame", None, None]
    """The rows below the headers, in the form of a payload, in batches of any size."""
    zones: dict[int, str] = field(default_factory=dict)
    """The zones that typed columns carry."""
    header_parts: list[tuple[str, ...]] = field(default_factory=list)
    """Each header from the outside in, as ("Birth", "Date"). Empty if none has several parts."""
    titles: list[str] = field(default_factory=list)
    """The text of each row above the headers."""
    hidden_times: frozenset[int] = frozenset()
    """The columns in which a cell holds a time of day that its format does not show."""

    def parts(self, index: int) -> tuple[str, ...]:
        return self.header_parts[index] if self.header_parts else (self.layout.headers[index],)


def storable(text: str) -> str:
    """Without NUL and lone surrogates, which a database's text cannot hold."""
    return text.replace("\0", "\ufffd").encode(errors="replace").decode()
