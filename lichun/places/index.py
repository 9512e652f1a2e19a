"""The index of places: one file, mapped into memory, of which a lookup touches a few pages.

After `HEADER` come a JSON object of small tables, and the sections whose sizes it lists:

    units    a `UNIT` record each
    labels   lines of "name<TAB>native name"
    keys     sorted lines of "key<TAB>entry entry…", each entry `number * 4 + naming` in hex
    notable  the same for large places only, so that a short prefix finds them
    slots    a hash table of offsets into `keys`, by CRC-32 with linear probing; 0 is empty
"""

import json
import mmap
import struct
from bisect import bisect_left
from functools import cache, lru_cache
from pathlib import Path
from zlib import crc32

from lichun.errors import LichunError
from lichun.places.units import Unit

PATH = Path(__file__).with_name("index.bin")
MAGIC = b"LCPLACE1"
HEADER = struct.Struct("<8s32sI")
"""`MAGIC`, a digest of the code and tables that built the file, and the length of the JSON."""
UNIT = struct.Struct("<IhhH2sBfHIB??")
SLOT = struct.Struct("<I")

Entry = tuple[int, int]
"""A unit's number, and a `Naming`."""


class Index:
    def __init__(self, path: Path) -> None:
        try:
            with path.open("rb") as file:
                self._data = mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ)
            magic, _, length = HEADER.unpack_from(self._data)
            tables = json.loads(self._data[HEADER.size : HEADER.size + length])
            end = HEADER.size + length
            self._sections: dict[str, range] = {}
            for section, size in tables["sections"].items():
                self._sections[section] = range(end, end := end + size)
            if magic != MAGIC or end != len(self._data):
                raise ValueError("another format, or cut short")
        except (OSError, ValueError, struct.error) as error:
            raise LichunError(
                "The index of places is missing or damaged: install Lichun again "
                "(in a clone, run `pip install -e .`)."
            ) from error
        self.characters = dict(zip(map(ord, tables["forms"]), tables["simplified"], strict=True))
        self.countries: dict[str, str] = tables["countries"]
        self.provinces: dict[int, int] = dict(tables["provinces"])
        """By region: the number of the unit that names it."""
        self.former_regions: dict[int, int] = dict(tables["former_regions"])
        """By region: the one that it was split from."""
        self._zones: list[str] = tables["zones"]
        self._units, self._labels, self._keys, self._slots = (
            self._sections[section].start for section in ("units", "labels", "keys", "slots")
        )
        self._slot_count = len(self._sections["slots"]) // SLOT.size
        self.size = len(self._sections["units"]) // UNIT.size
        self.unit = lru_cache(maxsize=4096)(self._read_unit)

    def entries(self, key: str) -> list[Entry]:
        data, start = self._data, key.encode() + b"\t"
        slot = crc32(start) % self._slot_count
        while offset := SLOT.unpack_from(data, self._slots + slot * 4)[0]:
            offset += self._keys
            if data[offset : (end := offset + len(start))] == start:
                return _entries(data[end : data.find(b"\n", end)])
            slot = (slot + 1) % self._slot_count
        return []

    def entries_from(self, prefix: str) -> list[Entry]:
        """Of keys that start so, heaviest first. A short prefix gets only some small places."""
        wanted, found = prefix.encode(), set[Entry]()
        for section, most_bytes in (("notable", 100_000), ("keys", 6_000)):
            offsets = self._sections[section][1:]
            first = offsets.start + bisect_left(offsets, wanted, key=self._line_at)
            lines = self._data[first : min(first + most_bytes, offsets.stop)].split(b"\n")
            for line in lines[:-1]:
                if not line.startswith(wanted):
                    break
                found.update(_entries(line.partition(b"\t")[2]))
        return sorted(found)

    def _line_at(self, offset: int) -> bytes:
        start = self._data.rfind(b"\n", 0, offset) + 1
        return self._data[start : self._data.find(b"\t", start)]

    def _read_unit(self, number: int) -> Unit:
        record = UNIT.unpack_from(self._data, self._units + (number - 1) * UNIT.size)
        label, north, east, zone, country, level, weight, region, parent, radius, *sizes = record
        label += self._labels
        name, native_name = self._data[label : self._data.find(b"\n", label)].decode().split("\t")
        return Unit(
            *(number, name, native_name, north / 100, east / 100, self._zones[zone]),
            *(country.decode(), level, weight, region, parent, radius / 20, sizes[0], sizes[1]),
        )


def _entries(listed: bytes) -> list[Entry]:
    return [divmod(int(entry, 16), 4) for entry in listed.split()]


@cache
def open_index() -> Index:
    return Index(PATH)
