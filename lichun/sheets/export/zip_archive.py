"""A zip archive whose parts were compressed in pieces, on several cores.

`zipfile` compresses on one core, and takes no data that is compressed already. The records are
those of PKWARE's APPNOTE, sections 4.3 and 4.5.3.
"""

import zlib
from collections.abc import Iterable
from shutil import copyfileobj
from struct import pack
from tempfile import TemporaryFile
from typing import BinaryIO, NamedTuple

ZIP64_FROM_BYTES = 0xFFFFFFFF
"""Older spreadsheets cannot open ZIP64, so only a part that needs it gets it."""
_IN_ZIP64 = 0xFFFFFFFF
_DEFLATE = 8
_1980_01_01 = 0x21
_LAST_BLOCK = b"\x03\x00"


class Piece(NamedTuple):
    plain: bytes | memoryview
    packed: bytes


def piece(plain: bytes | memoryview) -> Piece:
    """Deflate blocks that end on a whole byte, so that those of the next piece can follow."""
    packer = zlib.compressobj(level=1, wbits=-zlib.MAX_WBITS)
    return Piece(plain, packer.compress(plain) + packer.flush(zlib.Z_SYNC_FLUSH))


class ZipArchive:
    """Never seeks in `out`, which may be a pipe."""

    def __init__(self, out: BinaryIO) -> None:
        self._out = out
        self._place = 0
        self._directory: list[bytes] = []

    def add(self, name: str, pieces: Iterable[Piece]) -> None:
        crc = size = 0
        # The pieces wait on disk, since their size comes before them.
        with TemporaryFile() as held:
            for plain, packed in pieces:
                crc, size = zlib.crc32(plain, crc), size + len(plain)
                held.write(packed)
            held.write(_LAST_BLOCK)
            packed_size = held.tell()
            large = max(size, packed_size) >= ZIP64_FROM_BYTES
            extra = pack("<HHQQ", 1, 16, size, packed_size) if large else b""
            sizes = (_IN_ZIP64, _IN_ZIP64) if large else (packed_size, size)
            version, label = 45 if large else 20, name.encode("ascii")
            facts = pack("<5H3I", version, 0, _DEFLATE, 0, _1980_01_01, crc, *sizes)
            facts += pack("<HH", len(label), len(extra))
            header = b"PK\x03\x04" + facts + label + extra
            self._out.write(header)
            held.seek(0)
            copyfileobj(held, self._out)
        far = self._place >= ZIP64_FROM_BYTES
        if far:  # This entry's place follows its sizes, in one extra field.
            numbers = extra[4:] + pack("<Q", self._place)
            extra = pack("<HH", 1, len(numbers)) + numbers
        place = pack("<3HII", 0, 0, 0, 0, _IN_ZIP64 if far else self._place)
        entry = pack("<H", version) + facts[:-2] + pack("<H", len(extra)) + place
        self._directory.append(b"PK\x01\x02" + entry + label + extra)
        self._place += len(header) + packed_size

    def finish(self) -> None:
        directory, count = b"".join(self._directory), len(self._directory)
        self._out.write(directory)
        if far := self._place >= ZIP64_FROM_BYTES:
            record = (44, 45, 45, 0, 0, count, count, len(directory), self._place)
            self._out.write(b"PK\x06\x06" + pack("<QHHII4Q", *record))
            self._out.write(b"PK\x06\x07" + pack("<IQI", 0, self._place + len(directory), 1))
        place = _IN_ZIP64 if far else self._place
        self._out.write(
            b"PK\x05\x06" + pack("<4HIIH", 0, 0, count, count, len(directory), place, 0)
        )
