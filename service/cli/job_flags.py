"""The flags that say how to read a file of births, and the file itself."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import NamedTemporaryFile
from typing import TYPE_CHECKING, Annotated, Any

from typer import Argument, Option

from lichun.errors import InputError
from lichun.sheets import limits
from lichun.texts import text

if TYPE_CHECKING:
    from lichun.jobs.reader_process import InputFile

File = Annotated[
    Path, Argument(help="CSV, TSV, xlsx, xls, ods, JSON, Parquet or vCard; - for standard input.")
]
Tz = Annotated[str | None, Option(metavar="ZONE", help="For rows that name none.")]
DateOrder = Annotated[
    str | None, Option(metavar="dmy|mdy|ymd", help="When the file does not show it.")
]
Encoding = Annotated[str | None, Option(help="When it cannot be detected.")]
Sheet = Annotated[str | None, Option(help="A workbook's sheet.")]
Column = Annotated[
    list[str] | None,
    Option(
        metavar="ROLE=HEADER",
        help="Give a column its role, by header or by number from 1; ROLE= for none. Repeatable.",
    ),
]
HeaderRow = Annotated[str | None, Option(metavar="N|none", help="The row that holds the headers.")]
SexCodes = Annotated[str | None, Option(metavar="MALE,FEMALE", help="Such as 1,2.")]
ShortYears = Annotated[
    str | None,
    Option(metavar="1900s|2000s|recent|minguo", help="What years of two or three digits mean."),
]


@contextmanager
def input_file(path: Path, **options: Any) -> Iterator["InputFile"]:
    """Standard input is copied to a file, since the readers go through it more than once."""
    from lichun.jobs.reader_process import InputFile

    if str(path) != "-":
        yield InputFile(path, path.name, options)
        return
    if not sys.stdin or sys.stdin.isatty():
        raise InputError(
            text(
                "jobs.no_input", "Nothing is piped to standard input: pipe a table, or name a file."
            )
        )
    with NamedTemporaryFile(prefix="lichun-") as copy:
        # Just past the limit is enough for the reader to refuse it.
        while copy.tell() <= limits.MAX_FILE_BYTES and (block := sys.stdin.buffer.read(2**20)):
            copy.write(block)
        copy.flush()
        yield InputFile(Path(copy.name), "standard input", options)
