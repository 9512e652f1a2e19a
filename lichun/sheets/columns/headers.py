"""What a header says about its column, before any cell is looked at."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

from lichun.parsing.text import fold, pattern, take
from lichun.parsing.words import LUNAR, SOLAR
from lichun.sheets.columns import context_words as context
from lichun.sheets.columns.calendar_marks import Mark, mark_of, without_marks
from lichun.sheets.columns.header_names import (
    SLIGHT,
    WORD,
    Certainty,
    Name,
    all_names,
    key_of,
    name_of,
    names_in,
    runs_of_names,
)

__all__ = [
    "ERAS",
    "MINGUO",
    "Certainty",
    "Heading",
    "header_score",
    "heading_of",
    "hints",
    "meaning_of",
]

MINGUO = r"民[國国]|minguo|\broc\b"
ERAS = f"{MINGUO}|明治|大正|昭和|平成|令和|和暦|元号"
_BRACKETS = r"[(\[]([^()\[\]]*)[)\]]?"
_MASK = r"\b(?:[dmy]{1,4}[-/. ]?){2}[dmy]{1,4}\b(?: h+:?m+(?::?s+)?)?|\bh+:m+(?::s+)?\b|\b24 ?h\b"
_ERAS = f"{MINGUO}|西暦|西元|公元"
_NUMBERING = r"^q?[0-9]{1,2} ?[.,):](?= ?[^0-9])"
_EXAMPLE = r"(?:\b(?:e\.?g|ex|example|vd|vi du)\b|例如?|예시?(?= ?[:)]))[^()]*"
# Readers try every cell of the first rows, and whole lines with the wrong separator.
_NO_HEADER = r"[^(（\[:：]*?(?:[0-9]{4}|[0-9]:[0-9]|[,;\t|][^(（\[]*[,;\t|])|[\W0-9]*$(?<!#)"
_IN_OR_OUT = "(?:time|date)[- ](?:in|out)|(?:in|out)[- ](?:time|date)"
# Words that hold "birth" or "mother" and mean neither, with what they do mean.
_FALSE_FRIENDS = {
    r"\bsinh (?:hoat|song|ly|san)\b|\b(?:tuyen|ve|hy|an) sinh\b"
    r"|(?<=ngay )khai sinh": "event",
    "母子(?:健康)?手[帳册冊]の?|[妈媽]{2}手[册冊]|산모 ?수첩": "",
    "(?:母[亲親]?|[妈媽]{2})(?:口述|回[忆憶])的?": "",
}
_HOSPITAL = "hospital|[医醫病]院|병원"
_LONGEST_HEADER = 120
_PARTS = ("second", "minute", "hour", "day", "month", "year")
_PLACE_PARTS = ("district", "city", "province", "country")
# Where a header holds several names, as "Birthplace time zone" does, the earlier role is meant.
_NARROWEST_FIRST = (
    *("tz", "longitude", "arcminute", *_PLACE_PARTS, "place", "sex", "period"),
    *("era", *_PARTS, "leap", "time", "born", "date", "lunar", "solar", "calendar"),
    *("time_basis", "late_zi", "surname", "name", "id"),
)
_NAMES_OF_THE_BIRTH = ("born", "date", "time", "place", *_PARTS)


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
    is_whole_name: bool = False
    """Whether it holds a name such as "birth time", and not only the two words apart."""

    @property
    def role(self) -> str | None:
        return self.roles[0] if self.roles else None


def hints(header: str) -> list[str]:
    """What stands in brackets, folded."""
    return re.findall(_BRACKETS, fold(header))


@lru_cache(maxsize=4096)
def heading_of(header: str) -> Heading:
    if len(header) > _LONGEST_HEADER:
        return Heading("")
    words = _folded(header)
    if words == "#":
        return Heading(words, ("id",), Certainty.SURE, len(all_names()))
    if name := name_of(re.findall(WORD, words)):
        return _named(Heading(words), [name], bool(pattern(context.BIRTH).search(words)))
    heading = Heading(words, mark=mark_of(words))
    rest = take(f"{_NUMBERING}|{_EXAMPLE}|{_MASK}", without_marks(words))[1]
    said_era, rest = take(_ERAS, rest)
    asides = [aside.strip() for aside in re.findall(_BRACKETS, rest)]
    people = f"{context.RELATIVE}|{context.ONE_OF_A_COUPLE}"
    owners = [a for a in asides if pattern(f"{people}|[男女남여0-9ab]|(?:fe)?male").fullmatch(a)]
    bare = " ".join([re.sub(_BRACKETS, " ", rest), *owners])
    bare = re.sub(r"\b(birth|geburts)(?=[a-z]{2})", r"\1 ", bare)
    # People go first, so that 学生年级 (a student's grade) does not yield 生年 (year of birth).
    persons = " ".join(pattern(people).findall(bare))
    subjects = " ".join(pattern(context.SUBJECT).findall(bare))
    bare = take(f"{people}|{context.SUBJECT}", bare)[1]
    names, left = names_in(bare)
    if not names or names[0].role in ("born", "date", "time", "place"):
        names += [n for a in asides if (n := all_names().get(key_of(a))) and _fits_aside(n, names)]
    of_birth = bool(pattern(context.BIRTH).search(" ".join([bare, *asides])))
    others = frozenset(re.findall(WORD, f"{left} {persons}"))
    heading = replace(
        heading,
        qualifier=others | frozenset(re.findall(WORD, subjects)),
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
        heading = _named(heading, [Name(roles[0], Certainty.LIKELY, 0, "")], of_birth)
    return replace(heading, other_event=_is_other_event(heading, names, bare, asides))


def names_lunar_births(words: str) -> bool:
    # Most end here, before the many patterns of a heading are compiled.
    if mark_of(_folded(words)) is Mark.NONE:
        return False
    named = heading_of(words)
    return named.of_birth and named.certainty is Certainty.SURE and named.mark is Mark.LUNAR


def meaning_of(header: str) -> Heading | None:
    """The heading, if it is one that a table of births may well have."""
    if pattern(_NO_HEADER).match(header) or not _has_name(header):
        return None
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


@lru_cache(maxsize=4096)
def _has_name(header: str) -> bool:
    """A quick test that most cells of data fail."""
    if len(header) > _LONGEST_HEADER:
        return False
    folded = _folded(header)
    if folded == "#" or key_of(folded) in all_names() or runs_of_names(re.findall(WORD, folded)):
        return True
    return bool(pattern(f"birth|geburts|{context.BIRTH}|{MINGUO}|{LUNAR}|{SOLAR}").search(folded))


def _folded(header: str) -> str:
    words = fold(re.sub("(?<=[a-z])(?=[A-Z])", " ", header)).replace("_", " ")
    for compound, plain in _FALSE_FRIENDS.items():
        words = pattern(compound).sub(plain, words)
    return " ".join(words.split())


def _fits_aside(name: Name, names: list[Name]) -> bool:
    """Whether a name in brackets gives the role, as in "Fødselsdato (DOB)" and 生日(年)."""
    if not names:
        return name.certainty is Certainty.SURE
    if names[0].role == "place":
        return name.role in _PLACE_PARTS
    return name.role in _PARTS and name.key not in SLIGHT and name.key not in ("m", "h")


def _named(heading: Heading, names: list[Name], birth_word: bool) -> Heading:
    names = sorted(names, key=lambda name: _NARROWEST_FIRST.index(name.role))
    sure = [name for name in names if name.certainty is Certainty.SURE]
    if heading.qualifier or len(names) > 1:
        sure = [name for name in sure if name.key != "place"]  # only alone is it the birthplace
    of_birth = birth_word or any(name.role in _NAMES_OF_THE_BIRTH for name in sure)
    if names[0] in sure:
        certainty = Certainty.WITHIN if heading.qualifier else Certainty.SURE
    elif of_birth:
        certainty = Certainty.WITHIN
    else:
        certainty = Certainty.WEAK if heading.qualifier else Certainty.LIKELY
    roles = tuple(dict.fromkeys(name.role for name in names))
    heading = replace(heading, roles=roles, certainty=certainty, rank=names[0].rank)
    return replace(heading, of_birth=of_birth, is_whole_name=names[0] in sure)


def _is_other_event(heading: Heading, names: list[Name], bare: str, asides: list[str]) -> bool:
    if heading.of_birth and heading.role in ("time", "hour", "city"):
        bare = take(_HOSPITAL, bare)[1]
    if not heading.is_own and pattern(context.NEVER_THE_BIRTH).search(bare):
        return True
    if re.fullmatch(_IN_OR_OUT, heading.words):
        return True
    if heading.of_birth:
        # "Date of birth as registered" is the birth's, but "Birth registration date" is not.
        whole = any(name.certainty is Certainty.SURE for name in names)
        misread = pattern("[发發発]生|발생|phat sinh").search(bare)
        events = pattern(f"(?:{context.BIRTH}).*(?:{context.OTHER_EVENT})").search(bare)
        return bool(misread or (not whole and not heading.is_own and events))
    said = " ".join([*asides, "" if heading.is_own else bare])
    return bool(pattern(f"{context.OTHER_EVENT}|{context.NEVER_THE_BIRTH}").search(said))
