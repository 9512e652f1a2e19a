"""Which encoding a text file is in."""

import codecs
import io
import re
import unicodedata
from pathlib import Path
from typing import NamedTuple

from lichun.errors import InputError, quoted
from lichun.sheets.options import NeedsOption
from lichun.sheets.readers.code_pages import CODE_PAGES, rank_code_pages
from lichun.texts import text

BAD_BYTE = "\ufdd0"
"""A noncharacter that stands for undecodable bytes until their row has been marked."""

_BOMS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
    ("\ufeff".encode("gb18030"), "gb18030"),
)
# What people mean by these names is the larger set that Windows writes.
_SUPERSETS = {"gb2312": "gb18030", "gbk": "gb18030", "big5": "cp950", "euc_kr": "cp949"}
_SUPERSETS |= {"shift_jis": "cp932", "iso8859-1": "cp1252", "utf-8-sig": "utf-8"}
_CHOICES = ("utf-8", *CODE_PAGES)
_SAMPLE_LINES = 300
_BLOCK_BYTES = 1 << 20

codecs.register_error("lichun.mark", lambda error: (BAD_BYTE, error.end))


class Encoding(NamedTuple):
    name: str
    guessed: bool = False

    @property
    def notes(self) -> list[str]:
        note = text(
            "files.guessed_encoding",
            "The encoding {encoding} is a guess: if names look wrong, give --encoding.",
            encoding=self.name,
        )
        return [note] if self.guessed else []


def open_text(path: Path, encoding: str) -> io.TextIOWrapper:
    """The file past its byte-order mark, with its line ends as they are."""
    file = path.open(encoding=encoding, errors="lichun.mark", newline="")
    if file.read(1) != "\ufeff":
        file.seek(0)
    return file


def marked_encoding(head: bytes) -> str | None:
    """The encoding that a file's first bytes leave no doubt of."""
    marked = (name for mark, name in _BOMS if head.startswith(mark))
    return next(marked, None) or _wide_encoding(head)


def detect_encoding(path: Path, given: str | None) -> Encoding:
    name = _known(given) if given else None
    with path.open("rb") as file:
        head = file.read(4096)
    if marked := marked_encoding(head):
        return Encoding(marked)
    if name and name.startswith(("utf-16", "utf-32")):
        raise _not_in(name)
    if len(re.findall(rb"[\x00-\x08\x0e-\x19]", head)) * 20 > len(head):
        raise InputError(
            text(
                "files.not_text",
                "The file is not text or a workbook: save it as CSV, xlsx, JSON Lines or Parquet.",
            )
        )
    lines = _lines_beyond_ascii(path)
    if name:
        # A stray byte or two refuse only their rows.
        if 2 * _readable(lines, name) + 2 < len(lines):
            raise _not_in(name)
        return Encoding(name)
    # Other encodings are seldom valid UTF-8 by chance, so the rest are damaged rows.
    if 5 * _readable(lines, "utf-8") < 4 * len(lines):
        ranked = rank_code_pages(lines, "utf-8")
    elif not _is_utf8_by_chance(lines) or not (ranked := rank_code_pages(lines)).clear:
        return Encoding("utf-8")
    if not ranked.clear:
        raise NeedsOption(
            text(
                "files.which_encoding",
                "The file is not UTF-8, and its text does not show which encoding it is in: "
                "name it, such as --encoding {encoding}, or save the file as UTF-8.",
                encoding=ranked.names[0],
            ),
            "encoding",
            (*ranked.names, "cp1250", "cp1251"),
            plain=text(
                "files.which_encoding_plain",
                "The file is not UTF-8, and its text does not show which encoding it is in: "
                "choose one, or save the file as UTF-8.",
            ),
        )
    return Encoding(ranked.names[0], not ranked.by_words)


def _is_utf8_by_chance(lines: list[bytes]) -> bool:
    """Whether the text is junk as UTF-8, as GB18030's 女 (Ů) and 鲁迅 (³Ѹ) are."""
    words = set(re.split(r'[,;\t|"\n ]', b"\n".join(lines).decode("utf-8", "replace")))
    words = {word for word in words if not word.isascii()}
    two_byte_junk = "(?=.*[^\xa1-\xff])[\xa1-\u07ff]+"
    if not words or not all(re.fullmatch(two_byte_junk, word) for word in words):
        return False
    return "Ů" in words or all(
        len({unicodedata.name(letter, "").partition(" ")[0] for letter in word}) > 1
        for word in words
    )


def _known(given: str) -> str:
    try:
        name = codecs.lookup(given.strip().lower().replace("windows-", "cp")).name
        b"a".decode(name, "lichun.mark")
    except (LookupError, ValueError):
        raise NeedsOption(
            text(
                "files.unknown_encoding",
                "Unknown encoding {encoding}: give --encoding one of {choices}.",
                encoding=quoted(given),
                choices=", ".join(_CHOICES),
            ),
            "encoding",
            _CHOICES,
            plain=text(
                "files.unknown_encoding_plain",
                "Unknown encoding {encoding}: choose another.",
                encoding=quoted(given),
            ),
        ) from None
    return _SUPERSETS.get(name, name)


def _not_in(name: str) -> NeedsOption:
    return NeedsOption(
        text(
            "files.wrong_encoding",
            "The file is not in the encoding {encoding}: leave out --encoding, or name another.",
            encoding=name,
        ),
        "encoding",
        _CHOICES,
        plain=text(
            "files.wrong_encoding_plain",
            "The file is not in the encoding {encoding}: choose another.",
            encoding=name,
        ),
    )


def _wide_encoding(head: bytes) -> str | None:
    """UTF-16 or UTF-32 with no mark: digits and separators put zeros at every other byte."""
    for name in ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be") if b"\0" in head else ():
        decoded = head.decode(name, "replace")
        if 3 * len(re.findall(r"[ -~\t\r\n]", decoded)) > len(decoded):
            return name
    return None


def _lines_beyond_ascii(path: Path) -> list[bytes]:
    """The first lines that are not plain ASCII, however late in the file they come."""
    lines: list[bytes] = []
    with path.open("rb") as file:
        while len(lines) < _SAMPLE_LINES and (block := file.read(_BLOCK_BYTES)):
            block += file.readline(_BLOCK_BYTES)
            if not block.isascii():
                lines += [line for line in block.splitlines() if not line.isascii()]
    return lines[:_SAMPLE_LINES]


def _readable(lines: list[bytes], name: str) -> int:
    return sum(BAD_BYTE not in line.decode(name, "lichun.mark") for line in lines)
