"""Facts from the `tzdata` package. The host's zone files are never read, so all workers agree."""

import calendar
import re
import struct
from datetime import date
from functools import cache
from io import BytesIO
from pathlib import Path
from typing import NamedTuple
from zoneinfo import ZoneInfo

import numpy as np
import tzdata

from lichun.arrays import Ints
from lichun.civil import DAY_S, day_number
from lichun.zones import backzone

VERSION: str = tzdata.IANA_VERSION

_ROOT = Path(tzdata.__file__).parent
_MONTHS = (
    *("january", "february", "march", "april", "may", "june"),
    *("july", "august", "september", "october", "november", "december"),
)
_WEEKDAYS = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")


class ZoneLine(NamedTuple):
    """One era of a zone. `clock` says how `until_s` is read: w(all), s(tandard) or u(niversal)."""

    standard_s: int
    until_s: int | None
    clock: str
    label: str

    @property
    def is_mean_time(self) -> bool:
        return self.label == "LMT"


@cache
def _text(name: str) -> str:
    return (_ROOT / "zoneinfo" / name).read_text(encoding="utf-8")


@cache
def names() -> dict[str, str]:
    """Every IANA name, keyed by its lower case."""
    listed = (_ROOT / "zones").read_text(encoding="utf-8").split()
    return {name.lower(): name for name in [*listed, *backzone.LINES] if name != "Factory"}


@cache
def _links() -> dict[str, str]:
    pairs = re.findall(r"\nL (\S+) (\S+)", _text("tzdata.zi"))
    return {link: target for target, link in pairs if link not in backzone.LINES}


def resolve(name: str) -> str:
    """The zone whose rules `name` uses."""
    return _links().get(name, name)


@cache
def places() -> list[str]:
    """One name for each region of each country, without old aliases."""
    return sorted(line.split("\t")[2] for line in _text("zone.tab").splitlines() if line[0] != "#")


def is_merged(name: str) -> bool:
    """Whether this is a real place whose history before 1970 tzdb replaced with another's."""
    return name in _links() and name in places()


@cache
def zone_info(name: str) -> ZoneInfo:
    return ZoneInfo.from_file(BytesIO(_tzif(name)), key=name)


@cache
def rule_info(rule: bytes) -> ZoneInfo:
    """A zone that has always followed one yearly rule."""
    return ZoneInfo.from_file(BytesIO(_packed([], [(0, "UTC")], rule)))


def _tzif(name: str) -> bytes:
    if name not in backzone.LINES:
        return (_ROOT / "zoneinfo" / name).read_bytes()
    lines = zone_lines(name)
    changes_s = [line.until_s - line.standard_s for line in lines if line.until_s is not None]
    return _packed(changes_s, [(line.standard_s, line.label) for line in lines], b"")


def _packed(changes_s: list[int], eras: list[tuple[int, str]], rule: bytes) -> bytes:
    """A TZif file (RFC 9636) with an empty first version, from each era's offset and label."""
    labels, types = b"", b""
    for offset_s, label in eras:
        types += struct.pack(">lBB", offset_s, 0, len(labels))
        labels += label.encode() + b"\0"
    header, count = struct.Struct(">5s15x6l"), len(changes_s)
    return (
        header.pack(b"TZif2", 0, 0, 0, 0, 0, 0)
        + header.pack(b"TZif2", 0, 0, 0, count, len(eras), len(labels))
        + struct.pack(f">{count}q{count}B", *changes_s, *range(1, count + 1))
        + b"\n".join([types + labels, rule, b""])
    )


def transitions(name: str) -> tuple[Ints, bytes]:
    """The transitions that a TZif file lists (RFC 9636), and the yearly rule after them, if any.

    `zoneinfo` answers for one instant at a time, and does not expose these.
    """
    data = _tzif(name)
    header = struct.Struct(">20x6l")
    is_ut, is_std, leaps, times, types, chars = header.unpack_from(data)
    second_header = header.size + times * 5 + types * 6 + chars + leaps * 8 + is_std + is_ut
    count = header.unpack_from(data, second_header)[3]
    listed = np.frombuffer(data, ">i8", count, second_header + header.size)
    rule = data.rsplit(b"\n", 2)[1]
    return listed.astype(np.int64), rule if b"," in rule else b""


@cache
def zone_lines(name: str) -> list[ZoneLine]:
    """A zone's eras from `tzdata.zi`, the only place that states its standard time."""
    lines = []
    for line in backzone.LINES.get(name) or _zone_texts()[resolve(name)].splitlines():
        standard, _rules, label, *until = line.split()
        if not until:
            lines.append(ZoneLine(_seconds(standard), None, "u", label))
            break
        lines.append(ZoneLine(_seconds(standard), *_until(*until), label))
    return lines


@cache
def _zone_texts() -> dict[str, str]:
    parts = (part.partition(" ") for part in _text("tzdata.zi").split("\nZ ")[1:])
    return {name: rest for name, _, rest in parts}


def _seconds(text: str) -> int:
    parts = zip(text.lstrip("-").split(":"), (3600, 60, 1), strict=False)
    return (-1 if text.startswith("-") else 1) * sum(int(part) * unit for part, unit in parts)


def _until(year: str, month: str = "Ja", day: str = "1", time: str = "0") -> tuple[int, str]:
    first = date(int(year), _by_prefix(_MONTHS, month) + 1, 1)
    if day.isdigit():
        day_of_month = int(day)
    else:
        if day.startswith("last"):
            weekday, earliest = day[4:], calendar.monthrange(first.year, first.month)[1] - 6
        else:
            weekday, relation, bound = re.split("([<>]=)", day)
            earliest = int(bound) - (6 if relation == "<=" else 0)
        wait = (_by_prefix(_WEEKDAYS, weekday) - first.weekday() - (earliest - 1)) % 7
        day_of_month = earliest + wait
    clock = time[-1] if time[-1].isalpha() else "w"
    return (day_number(first) + day_of_month - 1) * DAY_S + _seconds(time.rstrip("wsu")), clock


def _by_prefix(words: tuple[str, ...], prefix: str) -> int:
    return next(index for index, word in enumerate(words) if word.startswith(prefix.lower()))
