"""What a header says about its column, before any cell is looked at."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import IntEnum
from functools import cache, lru_cache
from typing import NamedTuple

from lichun.parsing.text import fold, pattern, take
from lichun.sheets.columns import context_words as context
from lichun.sheets.columns.calendar_marks import Mark, mark_of, without_marks
from lichun.sheets.columns.header_words import LIKELY, SURE

MINGUO = r"民[國国]|minguo|\broc\b"
_BRACKETS = r"[(\[]([^()\[\]]*)[)\]]?"
_MASK = r"\b(?:[dmy]{1,4}[-/. ]?){2}[dmy]{1,4}\b(?: h+:?m+(?::?s+)?)?|\bh+:m+(?::s+)?\b|\b24 ?h\b"
_ERAS = f"{MINGUO}|西暦|西元|公元"
_WORD = r"[a-z]+|[0-9]+|[^\W\da-z]"
_LONGEST_HEADER = 120
_LONGEST_NAME_WORDS = 8
_PARTS = ("second", "minute", "hour", "day", "month", "year")
_PLACE_PARTS = ("district", "city", "province", "country")
# Where a header holds several names, as "Birthplace time zone" does, the earlier role is meant.
_NARROWEST_FIRST = (
    *("tz", "longitude", *_PLACE_PARTS, "place", "sex", "period"),
    *("era", *_PARTS, "leap", "time", "born", "date", "lunar", "solar", "calendar"),
    *("time_basis", "late_zi", "surname", "name", "id"),
)
_NAMES_OF_THE_BIRTH = ("born", "date", "time", "place", *_PARTS)
# Names that are ordinary words too, and so count only where a header has no other.
_SLIGHT = ("utc", "gmt", "when", "where", "data", "long", "no", "男女", "nam")


class Certainty(IntEnum):
    SURE = 0
    """The header is a name that means nothing else: "Date of birth", "Time zone"."""
    WITHIN = 1
    """Such a name, or a word for birth, is part of the header: "Wife's date of birth"."""
    LIKELY = 2
    """A name that suits any event: "Date"."""
    WEAK = 3
    """Such a name among other words: "b_date"."""


@dataclass(frozen=True)
class Heading:
    words: str
    """The header, folded."""
    roles: tuple[str, ...] = ()
    """The likeliest first. `reckoned` is for a calendar's name alone, such as 农历."""
    certainty: Certainty = Certainty.WEAK
    rank: int = 0
    mark: Mark = Mark.NONE
    of_birth: bool = False
    other_event: bool = False
    qualifier: frozenset[str] = frozenset()
    """The words that are left over, which tell one person's columns from another's."""
    is_own: bool = True
    """Whether the qualifier is empty, or a word such as "customer"."""
    is_relative: bool = False
    names_person: bool = False

    @property
    def role(self) -> str | None:
        return self.roles[0] if self.roles else None


class _Name(NamedTuple):
    role: str
    certainty: Certainty
    rank: int
    key: str


def hints(header: str) -> list[str]:
    """What stands in brackets, folded."""
    return re.findall(_BRACKETS, fold(header))


@lru_cache(maxsize=4096)
def heading_of(header: str) -> Heading:
    if len(header) > _LONGEST_HEADER:
        return Heading("")
    words = " ".join(fold(re.sub("(?<=[a-z])(?=[A-Z])", " ", header)).replace("_", " ").split())
    if words == "#":
        return Heading(words, ("id",), Certainty.SURE, len(_names()))
    if name := _names().get(_key(words)):
        return _named(Heading(words), [name], bool(pattern(context.BIRTH).search(words)))
    heading = Heading(words, mark=mark_of(words))
    said_era, rest = take(_ERAS, take(_MASK, without_marks(words))[1])
    asides = [aside.strip() for aside in re.findall(_BRACKETS, rest)]
    people = f"{context.RELATIVE}|{context.ONE_OF_A_COUPLE}"
    owners = [a for a in asides if pattern(f"{people}|[男女남여0-9ab]|(?:fe)?male").fullmatch(a)]
    bare = " ".join([re.sub(_BRACKETS, " ", rest), *owners])
    bare = re.sub(r"\b(birth|geburts)(?=[a-z]{2})", r"\1 ", bare)
    # People go first, so that 学生年级 (a student's grade) does not yield 生年 (year of birth).
    persons = " ".join(pattern(people).findall(bare))
    subjects = " ".join(pattern(context.SUBJECT).findall(bare))
    bare = take(f"{people}|{context.SUBJECT}", bare)[1]
    names, left = _names_in(bare)
    if not names or names[0].role in ("born", "date", "time", "place"):
        names += [n for a in asides if (n := _names().get(_key(a))) and _fits_aside(n, names)]
    of_birth = bool(pattern(context.BIRTH).search(" ".join([bare, *asides])))
    others = frozenset(re.findall(_WORD, f"{left} {persons}"))
    heading = replace(
        heading,
        qualifier=others | frozenset(re.findall(_WORD, subjects)),
        is_own=not others,
        is_relative=bool(pattern(context.RELATIVE).search(persons)),
        names_person=bool(persons),
    )
    if names:
        heading = _named(heading, names, of_birth)
    elif heading.mark is not Mark.NONE and not others:
        role = "calendar" if heading.mark is Mark.EITHER else "reckoned"
        heading = replace(heading, roles=(role,), certainty=Certainty.LIKELY)
    elif (said_era or (of_birth and " " in words)) and not others:
        roles = ("year",) if said_era else ("born",)
        heading = _named(heading, [_Name(roles[0], Certainty.LIKELY, 0, "")], of_birth)
    return replace(heading, other_event=_is_other_event(heading, names, bare, asides))


def meaning_of(header: str) -> Heading | None:
    """The heading, if it is one that a table of births may well have."""
    heading = heading_of(header)
    if not heading.roles or heading.certainty is Certainty.WEAK or heading.other_event:
        return None
    named_within = heading.of_birth or heading.roles[0] in ("tz", "longitude", "sex")
    return heading if heading.is_own or named_within else None


def header_score(cells: Sequence[str]) -> int:
    """How much a row looks like the headers of births: 0 unless one may head the dates."""
    scores: dict[str, int] = {}
    for heading in filter(None, map(meaning_of, filter(None, cells))):
        role = heading.roles[0]
        # A name beside a "Date" does not make births of a change log.
        if heading.of_birth or role not in ("name", "surname", "place", *_PLACE_PARTS):
            score = 3 if heading.certainty is Certainty.SURE else 2
            scores[role] = max(score, scores.get(role, 0))
    dated = scores.keys() & {"born", "date", "time", "reckoned", "day"}
    return sum(scores.values()) if dated else 0


def _key(folded: str) -> str:
    return "".join(filter(str.isalnum, folded))


@cache
def _names() -> dict[str, _Name]:
    return {
        (key := _key(fold(name))): _Name(role, certainty, rank, key)
        for certainty, roles in ((Certainty.LIKELY, LIKELY), (Certainty.SURE, SURE))
        for role, names in roles.items()
        for rank, name in enumerate(names.split(","))
    }


def _names_in(folded: str) -> tuple[list[_Name], str]:
    """The names in a header, and the words that are neither names nor filler."""
    words = re.findall(_WORD, folded)
    found: list[tuple[_Name, range]] = []
    taken: set[int] = set()
    # The longest first, so that 出生日期时间 is not taken for 出生日期.
    for size in range(min(len(words), _LONGEST_NAME_WORDS), 0, -1):
        for start in range(len(words) - size, -1, -1):
            run = range(start, start + size)
            name = _names().get("".join(words[start : start + size]))
            if name and taken.isdisjoint(run):
                found.append((name, run))
                taken.update(run)

    def left_by(kept: list[tuple[_Name, range]]) -> str:
        used = {place for _, run in kept for place in run}
        rest = (" " if n in used else f" {w} " if w.isascii() else w for n, w in enumerate(words))
        return take(
            f"{context.BIRTH}|{context.FILLER}|^(?:utc|gmt)$", " ".join("".join(rest).split())
        )[1]

    solid = [(name, run) for name, run in found if name.key not in _SLIGHT] or found
    # One character or letter is a name only if it leaves nothing unexplained.
    if left_by(found):
        solid = [(name, run) for name, run in solid if len(name.key) > 1] or solid
    # Nor are 구 (district) and 분 (minute) what 구분 (kind) means.
    if len({name.role for name, _ in solid}) > 1 and all(len(name.key) == 1 for name, _ in solid):
        solid = []
    slight = [(name, run) for name, run in found if name.key in _SLIGHT]
    return [name for name, _ in solid], left_by(solid + slight)


def _fits_aside(name: _Name, names: list[_Name]) -> bool:
    """Whether a name in brackets gives the role, as in "Fødselsdato (DOB)" and 生日(年)."""
    if not names:
        return name.certainty is Certainty.SURE
    if names[0].role == "place":
        return name.role in _PLACE_PARTS
    return name.role in _PARTS and name.key not in _SLIGHT and name.key not in ("m", "h")


def _named(heading: Heading, names: list[_Name], birth_word: bool) -> Heading:
    names = sorted(names, key=lambda name: _NARROWEST_FIRST.index(name.role))
    sure = [name for name in names if name.certainty is Certainty.SURE]
    of_birth = birth_word or any(name.role in _NAMES_OF_THE_BIRTH for name in sure)
    if heading.qualifier and [name.key for name in sure] == ["place"]:
        of_birth, sure = birth_word, []
    if names[0] in sure:
        certainty = Certainty.WITHIN if heading.qualifier else Certainty.SURE
    elif of_birth:
        certainty = Certainty.WITHIN
    else:
        certainty = Certainty.WEAK if heading.qualifier else Certainty.LIKELY
    roles = tuple(dict.fromkeys(name.role for name in names))
    return replace(heading, roles=roles, certainty=certainty, rank=names[0].rank, of_birth=of_birth)


def _is_other_event(heading: Heading, names: list[_Name], bare: str, asides: list[str]) -> bool:
    if not heading.is_own and pattern(context.NEVER_THE_BIRTH).search(bare):
        return True
    if heading.of_birth:
        # "Date of birth as registered" is the birth's, but "Birth registration date" is not.
        whole = any(name.certainty is Certainty.SURE for name in names)
        misread = pattern("[发發発]生|발생|phat sinh").search(bare)
        events = pattern(f"(?:{context.BIRTH}).*(?:{context.OTHER_EVENT})").search(bare)
        return bool(misread or (not whole and not heading.is_own and events))
    said = " ".join([*asides, "" if heading.is_own else bare])
    return bool(pattern(f"{context.OTHER_EVENT}|{context.NEVER_THE_BIRTH}").search(said))
