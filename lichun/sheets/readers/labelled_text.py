"""Text in which each value has its label, as in "Name: Ann", on one line or on several."""

import re
from collections.abc import Iterable, Sequence

from lichun.sheets.columns.headers import Certainty, meaning_of
from lichun.sheets.readers.sideways import Pair, labels_a_birth, records_of
from lichun.sheets.readers.wrapped_json import Unwrapped

_COLON = r"(?<![0-9])[:：=](?!//)|[:：](?![0-9]|//)"
_BETWEEN_PAIRS = r"[,，;；|｜、\t\u3000]| [-–/] | {2}"
_IN_BRACKETS = r"【([^】]{1,20})】[:：]?(?=\s*[^\s【])"
_BULLET = r"^\s*(?:[-*•・●■]|[0-9]{1,3}[.、)])\s*"
_LONGEST_LABEL_WORDS = 5
_LONGEST_LINE = 2000
_UNLABELLED = "name"


def is_labelled(lines: Sequence[str]) -> bool:
    found = [_pairs(line) for line in lines if re.search(r"\w", line)]
    dated = any(labels_a_birth(*pair) for pairs in found for pair in pairs)
    return dated and 2 * sum(map(bool, found)) >= len(found)


def labelled_records(lines: Iterable[str]) -> Unwrapped:
    pairs: list[Pair] = []
    titles: dict[str, None] = {}
    for line in filter(None, map(str.strip, lines)):
        found = _pairs(line)
        if not found or (len(found) == 1 and not found[0][1] and not meaning_of(found[0][0])):
            titles[line] = None
        else:
            pairs += found
    return records_of(pairs, list(titles))


def _pairs(line: str) -> list[Pair]:
    line = re.sub(_BULLET, "", line.strip()[:_LONGEST_LINE])
    pieces = re.split(_COLON, re.sub(_IN_BRACKETS, r"  \1:", line).strip())
    if len(pieces) < 2:
        return []
    before, label = _value_and_label(pieces[0], first=True)
    pairs = [(_UNLABELLED, before)] if before else []
    for piece in pieces[1:-1]:
        value, following = _value_and_label(piece)
        pairs.append((label, value))
        label = following
    return [*pairs, (label, _bare(pieces[-1]))]


def _value_and_label(piece: str, first: bool = False) -> tuple[str, str]:
    """What stands between two colons: one label's value, and the next label."""
    unbracketed = re.sub(r"[(（][^()（）]*[)）]", lambda aside: "x" * len(aside[0]), piece.rstrip())
    if marks := list(re.finditer(_BETWEEN_PAIRS, unbracketed)):
        return _bare(piece[: marks[-1].start()]), _bare(piece[marks[-1].end() :])
    words = piece.split()
    if first and piece.isascii():
        return "", _bare(piece)
    for size in range(min(len(words), _LONGEST_LABEL_WORDS), 0, -1):
        meaning = meaning_of(label := " ".join(words[-size:]))
        if meaning and meaning.certainty is Certainty.SURE and not re.match(r"\W*\d", label):
            value = " ".join(words[:-size])
            return ("", _bare(piece)) if first and meaning_of(piece) else (_bare(value), label)
    return ("", _bare(piece)) if first else (_bare(" ".join(words[:-1])), "".join(words[-1:]))


def _bare(words: str) -> str:
    return words.strip().strip("\"',，;；。").strip()
