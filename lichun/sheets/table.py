"""What the reader of each format hands over."""

from collections.abc import Generator
from dataclasses import dataclass, field

import polars as pl

from lichun.sheets.layout import Layout


@dataclass(frozen=True)
class Table:
    layout: Layout
    """As far as the reader knows it: no roles yet."""
    batches: Generator[pl.DataFrame, None, None]
    """The rows below the headers, in the form of a payload, in batches of any size."""
    zones: dict[int, str] = field(default_factory=dict)
    """The zones that typed columns carry."""


def storable(text: str) -> str:
    """Without NUL and lone surrogates, which a database's text cannot hold."""
    return text.replace("\0", "\ufffd").encode(errors="replace").decode()
