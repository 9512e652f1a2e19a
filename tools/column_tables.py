"""Write the manual's tables of result columns from their declaration."""

import re
from collections import defaultdict
from pathlib import Path

from lichun.sheets.result_columns import COLUMNS

PAGE = Path(__file__).parents[1] / "docs" / "bulk-charts.md"
_HEAD = "| column | value |\n|---|---|\n"


def with_tables(page: str) -> str:
    """The page's first table of columns holds the results, and its second the details."""
    tables = iter([_table(is_detail=False), _table(is_detail=True)])
    return re.sub(re.escape(_HEAD) + r"(?:\|.*\n)*", lambda _: next(tables), page)


def _table(is_detail: bool) -> str:
    names = defaultdict(list)
    for column in COLUMNS:
        if column.is_detail == is_detail:
            names[column.meaning].append(f"`{column.name}`")
    return _HEAD + "".join(f"| {', '.join(names[meaning])} | {meaning} |\n" for meaning in names)


if __name__ == "__main__":
    PAGE.write_text(with_tables(PAGE.read_text("utf-8")), "utf-8")
