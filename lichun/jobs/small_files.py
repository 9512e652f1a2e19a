"""Which files are sure to be quick to read and to take little memory.

Size alone does not tell. Parquet and ods can repeat a value a million times in a few bytes, an xlsx
sheet takes memory up to its farthest cell, and short rows are padded to the headers' width.
"""

import re
from io import BytesIO
from zipfile import ZipFile

SMALL_BYTES = 256 << 10
SMALL_ROWS = 5_000

_PACKED = (b"PAR1", b"\xd0\xcf\x11\xe0")
_FAR_CELL = re.compile(rb"""["':](?:[A-Za-z]{3,}[0-9]+|[A-Za-z]*[0-9]{4,})["':]""")
_CELL_ADDRESS = re.compile(rb"""\s(?:r|ref)\s*=\s*(["'][^"']*["'])""")
# In Excel's default theme a gradient has r="50000", for its right edge.
_THEME_RECTANGLE = re.compile(rb"<a:\w+Rect\s[^<>]*>")
_LONG_TEXT_BYTES = 2_000


def is_small(content: bytes) -> bool:
    """`content` is the file, or at least `SMALL_BYTES` + 1 of it."""
    if len(content) > SMALL_BYTES or content.startswith(_PACKED):
        return False
    if content.startswith(b"PK\x03\x04"):
        return _is_small_xlsx(content)
    # Without the NULs of UTF-16. A web page's `rowspan` and `colspan` repeat cells.
    plain = content.replace(b"\0", b"").lower()
    lines = max(plain.count(b"\n"), plain.count(b"\r"))
    return max(lines, plain.count(b"{"), plain.count(b"["), plain.count(b"<")) <= SMALL_ROWS and (
        b"rowspan" not in plain and b"colspan" not in plain and b"<?xml" not in plain
    )


def _is_small_xlsx(content: bytes) -> bool:
    try:
        with ZipFile(BytesIO(content)) as archive:
            members = archive.infolist()
            if sum(member.file_size for member in members) > SMALL_BYTES:
                return False
            # A part that is longer than it claims fails its checksum here.
            parts = {m.filename: archive.open(m).read(SMALL_BYTES) for m in members}
    except Exception:
        # Damage takes many forms, and the reader process will name it.
        return False
    searched = (_THEME_RECTANGLE.sub(b"", part) for part in parts.values())
    addresses = (found for part in searched for found in _CELL_ADDRESS.findall(part))
    # Each cell that shares a text gets its own copy.
    texts = parts.get("xl/sharedStrings.xml", b"").split(b"</si>")
    return (
        "xl/workbook.xml" in parts
        and not any(map(_FAR_CELL.search, addresses))
        and max(map(len, texts)) <= _LONG_TEXT_BYTES
    )
