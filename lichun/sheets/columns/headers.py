"""What a header says about its column, and which row holds the headers."""

import re
from collections.abc import Sequence
from enum import IntEnum
from functools import cache, lru_cache
from itertools import zip_longest
from typing import NamedTuple

from lichun.errors import InputError, quoted
from lichun.parsing.text import fold, take
from lichun.parsing.words import LUNAR, SOLAR
from lichun.sheets.columns.header_words import LIKELY, SURE
from lichun.sheets.table import storable

HEADER_SEARCH_ROWS = 100

MINGUO = r"民[國国]|minguo|\broc\b"
_BRACKETS = r"[(\[]([^()\[\]]*)[)\]]?"
_MASK = r"\b(?:[dmy]{1,4}[-/. ]?){2}[dmy]{1,4}\b(?: h+:?m+(?::?s+)?)?|\bh+:m+(?::s+)?\b|\b24 ?h\b"
# The halves of a bilingual header: split at a mark, or where the script changes.
_PART = r"[a-z][a-z ._]*|[^\x00-\x7f]+(?: [^\x00-\x7f]+)*"
_LUNAR_TITLE = (
    "The title speaks of the lunar calendar, but a date is lunar only if its header or row says so."
)
_BIRTH = (
    r"\b(?:(?:of )?birth|born|sinh|ra doi|geb(?:oren)?|(?:de )?(?:naissance|nacimiento))\b"
    r"|\bgeburts|出生的?|出世|[诞誕]生|生誕|生辰|生まれた?|태어난|출생|탄생"
)
_AFTER_DAY = r"(?<=sinh |ngay )\(?"
_LONGEST_HEADER = 120
_NAMED_WITHIN = ("born", "date", "time", "tz", "longitude", "sex")


class Certainty(IntEnum):
    SURE = 0
    WITHIN = 1
    """A sure name or a word for birth is part of the header, as in "Customer date of birth"."""
    LIKELY = 2


class Meaning(NamedTuple):
    certainty: Certainty
    rank: int
    role: str
    lunar: bool = False
    """Whether the header speaks of the lunar calendar."""


def _key(folded: str) -> str:
    return "".join(filter(str.isalnum, folded))


@cache
def _meanings() -> dict[str, Meaning]:
    return {
        _key(fold(name)): Meaning(certainty, rank, role)
        for certainty, roles in ((Certainty.LIKELY, LIKELY), (Certainty.SURE, SURE))
        for role, names in roles.items()
        for rank, name in enumerate(names.split(","))
    }


def hints(header: str) -> list[str]:
    """What stands in brackets, folded."""
    return re.findall(_BRACKETS, fold(header))


@lru_cache(maxsize=4096)
def meaning_of(header: str) -> Meaning | None:
    """The role that a header names. The role `reckoned` is for a bare 农历 or "solar"."""
    if len(header) > _LONGEST_HEADER:
        return None
    folded = fold(re.sub("(?<=[a-z])(?=[A-Z])", " ", header)).replace("_", " ")
    if known := _named(folded):
        return known
    if folded == "#":
        return Meaning(Certainty.SURE, len(_meanings()), "id")
    lunar, rest = take(f"{LUNAR}|{_AFTER_DAY}am(?:\\)|$)", folded)
    solar, rest = take(f"{SOLAR}|{_AFTER_DAY}duong(?:\\)|$)", rest)
    _, rest = take(f"{MINGUO}|西暦|西元|公元|{_MASK}", rest)
    bare = re.sub(_BRACKETS, " ", rest)
    if (lunar or solar) and _key(bare) in ("", "calendar"):
        role = "calendar" if lunar and solar else "reckoned"
        return Meaning(Certainty.LIKELY, 0, role, lunar and not solar)
    found = _named(bare) or _in_parts(rest) or _within(bare)
    return found and found._replace(lunar=lunar and not solar)


def _named(folded: str) -> Meaning | None:
    """A synonym, alone or beside a word for birth, as in "birth min" and 태어난 달."""
    known = _meanings().get(_key(folded))
    of_birth, rest = take(_BIRTH, folded)
    if not of_birth or (known and known.certainty is Certainty.SURE):
        return known
    if not known and (within := _within(folded)) and within.role != "born":
        return None
    known = known or _meanings().get(_key(rest))
    if not known or known.role == "id":
        return None
    return known._replace(certainty=Certainty.WITHIN)


def _in_parts(folded: str) -> Meaning | None:
    parts = [_meanings().get(_key(part)) for part in re.findall(_PART, folded)]
    known = [part for part in parts if part]
    if not known:
        return None
    best = min(known)
    if len(known) == len(parts):
        return best
    # "Death / Date" is no date of birth, but "Fødselsdato / Date of birth" is.
    return best._replace(certainty=Certainty.WITHIN) if best.certainty is Certainty.SURE else None


def _within(folded: str) -> Meaning | None:
    words = re.findall(r"[a-z]+|[^\W\da-z]", folded)
    # The longest run of words first, so that 出生日期时间 is not taken for 出生日期.
    for size in range(min(len(words), 8), 0, -1):
        for start in range(len(words) - size + 1):
            found = _meanings().get(name := "".join(words[start : start + size]))
            sure = found and found.certainty is Certainty.SURE
            if found and sure and found.role in _NAMED_WITHIN and name != "男女":
                return found._replace(certainty=Certainty.WITHIN)
    return None


def header_score(cells: Sequence[str]) -> int:
    """How much a row looks like the headers of births: 0 unless one may head the dates."""
    meanings = [meaning for cell in cells if cell and (meaning := meaning_of(cell))]
    roles = {meaning.role for meaning in meanings}
    if not roles & {"born", "date", "time", "reckoned", "day"}:
        return 0
    return sum(
        max(
            3 if meaning.certainty is Certainty.SURE else 2
            for meaning in meanings
            if meaning.role == role
        )
        for role in roles
    )


class HeaderRow(NamedTuple):
    position: int
    headers: list[str]
    score: int
    notes: list[str]


def find_headers(rows: Sequence[Sequence[str]]) -> HeaderRow | None:
    """The row that is most like headers; failing that, the first of the widest."""
    filled = [sum(bool(cell.strip()) for cell in row) for row in rows]
    if not any(filled):
        return None
    scores = []
    for row in rows:
        # A row with a date in it is data, though a remark in it may say "date of birth".
        dated = any(
            re.match(r"\s*\d{4}[-/.年]\d|\s*\d\d?[-/.]\d\d?[-/.]\d{4}", cell) for cell in row
        )
        scores.append(0 if dated else header_score(row))
    index = max(range(len(rows)), key=lambda n: (scores[n], filled[n], -n))
    headers = list(rows[index])
    for upper in (index, index - 1):
        if 0 <= upper < len(rows) - 1 and (merged := _merged(rows[upper], rows[upper + 1])):
            index, headers = upper + 1, merged
            break
    headers = [storable(cell).strip().strip("\ufeff") for cell in headers]
    title = " ".join(cell for row in rows[:index] for cell in row if cell)
    lunar = re.search(LUNAR, fold(title)) and not re.search(LUNAR, fold(" ".join(headers)))
    notes = [_LUNAR_TITLE] if lunar else []
    return HeaderRow(index, headers, header_score(headers) if max(scores) else 0, notes)


def _merged(upper: Sequence[str], lower: Sequence[str]) -> list[str] | None:
    """Headers in two rows, where a merged cell such as 出生日期 stands over 年, 月 and 日."""
    below = {meaning.role for cell in lower if (meaning := meaning_of(cell))}
    if not ({"year", "month", "day"} <= below or {"date", "time"} <= below):
        return None
    pairs = [
        (over.strip(), under.strip()) for over, under in zip_longest(upper, lower, fillvalue="")
    ]
    if sum(bool(over) for over, _ in pairs) < 2 or not any(a and not b for a, b in pairs):
        return None
    merged, group = [], ""
    for over, under in pairs:
        group = over or group
        meaning = meaning_of(group)
        lunar = under and meaning and meaning.lunar
        merged.append(f"{under} (lunar)" if lunar else under or over)
    return merged


def no_date_column(headers: Sequence[str]) -> InputError:
    named = [quoted(header, 40) for header in headers if header]
    listed = ", ".join(named[:30]) + (", …" if len(named) > 30 else "")
    return InputError(
        f"No date of birth column was found among the headers {listed or '(none)'}: "
        "head a column born or date, or three of them year, month and day."
    )
