"""The gazetteer as the bytes that `lichun.places.index` describes."""

import json
import struct
from collections import defaultdict
from zlib import crc32

from lichun.places.building.gazetteer import Draft, Gazetteer
from lichun.places.index import HEADER, MAGIC, UNIT
from lichun.places.units import Level, Naming

_NOTABLE_WEIGHT = 1e5


def packed(gazetteer: Gazetteer, digest: bytes) -> bytes:
    drafts = sorted((d for d in gazetteer.drafts if not d.is_merged), key=lambda d: -d.weight)
    numbers = {draft: number for number, draft in enumerate(drafts, 1)}
    zones = _numbered({draft.tz for draft in drafts})
    regions = _numbered({draft.region for draft in drafts} | {""})
    units, labels = bytearray(), bytearray()
    for draft in drafts:
        units += UNIT.pack(
            *(len(labels), round(draft.latitude * 100), round(draft.longitude * 100)),
            *(zones[draft.tz], draft.country.encode(), draft.level, draft.weight),
            *(regions[draft.region], numbers[draft.parent] if draft.parent else 0),
            *(min(255, round(draft.radius * 20)), draft.is_area, draft.is_large),
        )
        labels += f"{draft.name}\t{draft.native_name}\n".encode()
    keys = _lines(drafts, skip=None)
    notable = [draft for draft in drafts if draft.weight >= _NOTABLE_WEIGHT]
    sections = {
        "units": bytes(units),
        "labels": bytes(labels),
        "keys": b"\n" + b"".join(keys),
        "notable": b"\n" + b"".join(_lines(notable, skip=Naming.ALTERNATE)),
        "slots": _slots(keys),
    }
    tables = {
        "sections": {name: len(section) for name, section in sections.items()},
        "forms": "".join(map(chr, gazetteer.characters)),
        "simplified": "".join(gazetteer.characters.values()),
        "zones": list(zones),
        "countries": {
            draft.country: draft.name for draft in drafts if draft.level == Level.COUNTRY
        },
        "provinces": [(regions[key], numbers[each]) for key, each in gazetteer.provinces.items()],
        "former_regions": [(regions[a], regions[b]) for a, b in gazetteer.former_regions.items()],
    }
    head = json.dumps(tables, ensure_ascii=False).encode()
    return b"".join([HEADER.pack(MAGIC, digest, len(head)), head, *sections.values()])


def _numbered(names: set[str]) -> dict[str, int]:
    return {name: number for number, name in enumerate(sorted(names))}


def _lines(drafts: list[Draft], skip: Naming | None) -> list[bytes]:
    entries = defaultdict(list)
    for number, draft in enumerate(drafts, 1):
        for key, naming in draft.keys.items():
            if key and naming != skip:
                entries[key].append(f"{number * 4 + naming:x}")
    return sorted(f"{key}\t{' '.join(listed)}\n".encode() for key, listed in entries.items())


def _slots(lines: list[bytes]) -> bytes:
    slots, offset = [0] * (2 * len(lines) + 1), 1
    for line in lines:
        slot = crc32(line[: line.index(b"\t") + 1]) % len(slots)
        while slots[slot]:
            slot = (slot + 1) % len(slots)
        slots[slot] = offset
        offset += len(line)
    return struct.pack(f"<{len(slots)}I", *slots)
