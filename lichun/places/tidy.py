"""A quick reading for tidy texts, which are most: 四川省成都市, or Portland, OR.

It takes each name exactly as the index has it, and tries no other way to cut up the text.
"""

import re
from collections.abc import Sequence

from lichun.places.chains import CJK_SUFFIXES, Chain, extended
from lichun.places.folding import fold, words_of
from lichun.places.index import open_index
from lichun.places.matches import Match, accents_of, in_column, matches_of
from lichun.places.mentions import Part
from lichun.places.units import Level
from lichun.places.words import phrases

_CJK = re.compile("[\u30a1-\u30fa\u30fc\u3400-\u9fff가-힣 ]+")
_LATIN = re.compile("[a-z ,.-]+")
_MOST_CHAINS = 200


def tidy_chains(parts: Sequence[Part]) -> list[Chain]:
    """Empty unless the text is such names and nothing else."""
    characters, chains = open_index().characters, [Chain()]
    folded = [(fold(part, characters), part, level) for part, level in parts]
    if all(_CJK.fullmatch(text) for text, _, _ in folded):
        for text, _, level in folded:
            for run in text.split():
                chains = _along(run, chains, level)
    elif all(_LATIN.fullmatch(text) for text, _, _ in folded):
        for text, written, level in reversed(folded):
            for piece in reversed(text.split(",")):
                chains = _by_name(words_of(piece), accents_of(written), chains, level)
    else:
        return []
    return [chain for chain in chains if chain.match]


def _by_name(
    words: list[str], accents: str, chains: list[Chain], level: Level | None
) -> list[Chain]:
    # "Bend OR" may be two names, and "Quebec City" a name and a suffix.
    if len(words) > 1 and (len(words[-1]) <= 3 or words[-1] in phrases()):
        return []
    return _extended(chains, in_column(matches_of("".join(words), len(words) > 1, accents), level))


def _along(run: str, chains: list[Chain], level: Level | None) -> list[Chain]:
    """Takes the longest name each time, looking first where a suffix ends."""
    while run and chains:
        ends = [end for end in range(min(len(run) - 1, 10), 1, -1) if run[end - 1] in CJK_SUFFIXES]
        for end in (len(run), *ends, 4, 3, 2):
            matches = matches_of(run[:end], True, "")
            if matches and (longer := _extended(chains, in_column(matches, level))):
                break
        else:
            return []
        # A village that is called 邯郸县 must not hide the city of 邯郸.
        if run[:end][-1] in CJK_SUFFIXES and all(_is_village(chain) for chain in longer):
            return []
        run, chains = run[end:], longer
    return chains


def _is_village(chain: Chain) -> bool:
    return chain.match is not None and chain.match.unit.level == Level.TOWN


def _extended(chains: list[Chain], matches: Sequence[Match]) -> list[Chain]:
    if len(chains) > _MOST_CHAINS:
        return []
    best: dict[int, Chain] = {}
    for old in chains:
        for match in matches:
            if (new := extended(old, match, 0)) and new.match:
                known = best.get(number := new.match.unit.number)
                best[number] = known if known and known.fit >= new.fit else new
    return list(best.values())
