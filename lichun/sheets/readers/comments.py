"""The comments that are attached to a workbook's cells."""

from collections.abc import Iterator, Mapping

from lichun.sheets.rows.remark_words import bears_on_a_chart
from lichun.sheets.table import storable

HEADER = "Comments"
_LONGEST_COMMENT = 500


def telling_comments(comments: Mapping[int, str]) -> dict[int, str]:
    """Those that speak of a calendar, a zone or a time, by their row's position."""
    short = {row: " ".join(words.split())[:_LONGEST_COMMENT] for row, words in comments.items()}
    return {row: storable(words) for row, words in short.items() if bears_on_a_chart(words)}


def with_comments(
    rows: Iterator[list[str]], comments: Mapping[int, str], start: int
) -> Iterator[list[str]]:
    """The rows from position `start`, each with its comments in one more cell."""
    for position, cells in enumerate(rows, start):
        yield [*cells, comments.get(position, "")]
