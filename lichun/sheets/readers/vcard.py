"""An address book's contacts (RFC 6350, and its versions 2.1 and 3.0), one row for each card.

A card's TZ, GEO and ADR say where someone lives now, so they are not read.
"""

import quopri
import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cache
from pathlib import Path

from lichun.errors import InputError
from lichun.sheets import limits
from lichun.sheets.layout import Layout
from lichun.sheets.readers.encodings import detect_encoding, open_text
from lichun.sheets.readers.objects import Record, object_batches
from lichun.sheets.table import Table
from lichun.texts import text

_COLUMNS = ("name", "born", "sex", "place", "note", "remark")
_ROLES = {"FN": "name", "N": "parts", "BDAY": "born", "BIRTHPLACE": "place", "NOTE": "note"}
_ROLES |= {"GENDER": "sex", "X-GENDER": "sex", "X-WAB-GENDER": "sex", "X-BIRTHPLACE": "place"}
_WANTED = re.compile(
    rf"""(?is)(?:[\w-]+\.)?({"|".join(_ROLES)}|BEGIN|END|X-[\w-]*LUNAR[\w-]*)((?:;(?:[^:"]|"[^"]*")*)?):(.*)"""
)
_SEXES = {"M": "male", "F": "female", "O": "other", "N": "", "U": ""}
_OUTLOOK_SEXES = {"1": "female", "2": "male"}
_LUNAR_MARK = "The birthday is marked as lunar."
# Apple writes 1604 for a birthday with no year.
_NO_YEAR = r"(?:-|1604|0000|0001|0004)-?([0-9]{2})-?([0-9]{2})(?:T.*)?"


def read_vcards(path: Path, given: str | None, wide: str | None) -> Table:
    """`given` is the user's encoding, and `wide` the file's if it is UTF-16 or UTF-32."""
    legacy = cache(lambda: detect_encoding(path, given).name)
    used = {"name", "born"}
    dated = False
    for number, card in enumerate(_cards(path, wide, legacy), 1):
        limits.check_rows(number)
        used |= card.keys()
        dated = dated or "born" in card
    if not dated:
        raise InputError(
            text(
                "files.no_birthdays",
                "No contact in the file has a birthday: add them in the address book, "
                "and export it again.",
            )
        )
    headers = [name for name in _COLUMNS if name in used]
    cards = enumerate(_cards(path, wide, legacy), 1)
    records = (Record(number, card) for number, card in cards)
    return Table(Layout("vcard", headers), object_batches(records, [(name,) for name in headers]))


def _cards(path: Path, wide: str | None, legacy: Callable[[], str]) -> Iterator[dict[str, str]]:
    card: dict[str, str] = {}
    depth = 0
    for line in _unfolded(path, wide):
        if not (found := _WANTED.fullmatch(line)):
            continue
        name, parameters = found[1].upper(), found[2].upper().replace('"', "")
        if name == "BEGIN":
            # Version 2.1 nests an assistant's card. A card with a birthday just lacks its end.
            if depth and "born" in card:
                yield _finished(card)
                card, depth = {}, 0
            depth += 1
        elif name == "END":
            depth = max(depth - 1, 0)
            if not depth and card:
                yield _finished(card)
                card = {}
        elif depth == 1:
            value = _value(name, parameters, _decoded(found[3], parameters, legacy))
            if name == "BDAY" and "LUNAR" in parameters:
                card["remark"] = _LUNAR_MARK
            if "LUNAR" in name:
                # Phones differ on whether BDAY is then the lunar date, so the row is refused.
                if value.lower() not in ("", "0", "no", "false"):
                    card["remark"] = _LUNAR_MARK
            elif value:
                card.setdefault(_ROLES[name], value)
    if card:
        yield _finished(card)


def _finished(card: dict[str, str]) -> dict[str, str]:
    if parts := card.pop("parts", None):
        card.setdefault("name", parts)
    return card


def _unfolded(path: Path, wide: str | None) -> Iterator[str]:
    """Whole lines, with a character for each byte: a fold may cut a UTF-8 character in two."""
    pieces: list[str] = []
    with open_text(path, wide or "latin-1") as file:
        while line := file.readline(limits.MAX_LINE_CHARACTERS + 2):
            limits.check_line(line)
            line = (line.encode().decode("latin-1") if wide else line).rstrip("\r\n")
            quoted = pieces and "QUOTED-PRINTABLE" in pieces[0].partition(":")[0].upper()
            if quoted and pieces[-1].endswith("=") and line.upper() != "END:VCARD":
                pieces[-1:] = pieces[-1][:-1], line
            elif pieces and line.startswith((" ", "\t")):
                pieces.append(line[1:])
            else:
                yield "".join(pieces)
                pieces = [line.removeprefix("\xef\xbb\xbf")]
    yield "".join(pieces)


def _decoded(value: str, parameters: str, legacy: Callable[[], str]) -> str:
    content = value.encode("latin-1")
    if "QUOTED-PRINTABLE" in parameters:
        content = quopri.decodestring(content)
    for encoding in (*re.findall(r"CHARSET=([\w-]+)", parameters), "utf-8"):
        with suppress(LookupError, ValueError):
            return content.decode(encoding)
    return content.decode(legacy(), "replace")


def _value(name: str, parameters: str, value: str) -> str:
    if name == "BDAY":
        return _birthday(value.strip(), parameters)
    parts = [
        re.sub(r"\\(.)", lambda escape: "\n" if escape[1] in "nN" else escape[1], part).strip()
        for part in re.split(r"(?<!\\);", value)
    ]
    if name == "N":
        family, first = [*parts, ""][:2]
        in_hanzi_or_hangul = re.fullmatch("[\u3040-\ud7af]+", family + first)
        return family + first if in_hanzi_or_hangul else f"{first} {family}".strip()
    if name == "X-WAB-GENDER":
        return _OUTLOOK_SEXES.get(parts[0], "")
    if _ROLES.get(name) == "sex":
        return _SEXES.get(parts[0].upper(), parts[0])
    return ", ".join(filter(None, parts))


def _birthday(value: str, parameters: str) -> str:
    if omitted := re.search("OMIT-YEAR=([0-9]{4})", parameters):
        value = re.sub(f"^{omitted[1]}", "-", value)
    if no_year := re.fullmatch(_NO_YEAR, value):
        return f"--{no_year[1]}-{no_year[2]}"
    # Address books that keep a date as a timestamp add a midnight, which is no time of birth.
    value = re.sub(r"T00:?00:?00(?:\.0+)?Z?$", "", value).replace("\\,", ",")
    value = re.sub(r"^([0-9]{4})([0-9]{2})([0-9]{2})(?![0-9])", r"\1-\2-\3", value)
    value = re.sub(
        r"(?<=[0-9]T)([0-9]{2})([0-9]{2})?([0-9]{2})?(?![0-9:])",
        lambda clock: f"{clock[1]}:{clock[2] or '00'}:{clock[3] or '00'}",
        value,
    )
    scale = re.search(r"CALSCALE=([\w-]+)", parameters)
    if not value or not scale or scale[1] == "GREGORIAN":
        return value
    marks = {"CHINESE": "农历", "DANGI": "음력"}
    return f"{marks.get(scale[1], scale[1].lower())} {value}"
