"""Which stretches of a text name which units."""

import re
from collections.abc import Sequence

from lichun.places.folding import fold, split_at_commas, words_of
from lichun.places.index import open_index
from lichun.places.matches import Match, accents_of, in_column, matches_of
from lichun.places.units import Level, Naming
from lichun.places.words import Use, phrases

Part = tuple[str, Level | None]
"""A text, and what its column says that it holds."""

_LONGEST_NAME = 16
_JOINED_SUFFIX = re.compile(r"(.{4,}?)(shi|si|city|xian|qu|gu|gun|ku|(sheng|ken|province))")


class Wording:
    """A text as words. A position is the gap before the word of that number."""

    def __init__(self, parts: Sequence[Part]) -> None:
        self._index = open_index()
        self.words: list[str] = []
        self.commas, self.spaces = {0}, {0}
        self._levels: list[Level | None] = []
        for part, level in parts:
            for piece in split_at_commas(fold(part, self._index.characters)):
                if piece.isascii():
                    self.words += words_of(piece)
                else:
                    for run in piece.split():
                        self.words += words_of(run)
                        if not run.isascii():
                            self.spaces.add(len(self.words))
                self.commas.add(len(self.words))
            self._levels += [level] * (len(self.words) - len(self._levels))
        first = next((word for word in self.words if word.isalpha()), "")
        self.starts_large = not first.isascii() or (len(parts) > 1 and _is_descending(parts))
        self._accents = accents_of(" ".join(part for part, _ in parts))
        self.starting: dict[int, list[tuple[int, Use]]] = {}
        """By position: the other end and the use of each listed phrase that starts there."""
        self.ending: dict[int, list[tuple[int, Use]]] = {}
        self._find_phrases()

    def _find_phrases(self) -> None:
        known, words = phrases(), self.words
        for start, word in enumerate(words):
            listed = known.get(word, ()) if word.isalpha() else [([word], Use.FILLER)]
            for phrase, use in listed:
                end = start + len(phrase)
                if words[start:end] == phrase:
                    self.starting.setdefault(start, []).append((end, use))
                    self.ending.setdefault(end, []).append((start, use))

    def mentions(self, position: int, step: int) -> list[tuple[int, list[Match]]]:
        """The names that run from a position, forwards or backwards, each with its other end."""
        found = []
        for other in range(position + step, position + step * (_LONGEST_NAME + 1), step):
            if not 0 <= other <= len(self.words):
                break
            start, end = (position, other) if step > 0 else (other, position)
            if matches := self._matches(start, end):
                found.append((other, matches))
            if other in self.commas:
                break
        return found

    def _matches(self, start: int, end: int) -> list[Match]:
        exact = self._named(start, end)
        found = list(exact)
        for stem_end, use in self.ending.get(end, ()):
            if stem_end > start and use in (Use.CITY_SUFFIX, Use.AREA_SUFFIX):
                found += _with_affix(self._named(start, stem_end), use, exact)
        for stem_start, use in self.starting.get(start, ()):
            if stem_start < end and use in (Use.CITY_PREFIX, Use.AREA_PREFIX):
                found += _with_affix(self._named(stem_start, end), use, exact)
        if not found:
            return self._with_joined_suffix(self.words[start]) if end == start + 1 else found
        return list(in_column(found, self._levels[start]))

    def _named(self, start: int, end: int) -> Sequence[Match]:
        return matches_of("".join(self.words[start:end]), end - start > 1, self._accents)

    def _with_joined_suffix(self, word: str) -> list[Match]:
        """Chengdushi, Gangnamgu."""
        if not (split := _JOINED_SUFFIX.fullmatch(word)):
            return []
        entries = self._index.entries(split[1])
        stems = [Match(self._index.unit(number), 1, naming) for number, naming in entries]
        divisions = [stem for stem in stems if stem.unit.native_name]
        return _with_affix(divisions, Use.AREA_SUFFIX if split[3] else Use.CITY_SUFFIX, [])


def _with_affix(stems: Sequence[Match], use: Use, exact: Sequence[Match]) -> list[Match]:
    """Units with the right name but another suffix, or none. Those that have this one lead."""
    fit = 1.0
    if exact:
        fit = 1e-4 if any(match.unit.level < Level.TOWN for match in exact) else 1e-2
    wants_area = use in (Use.AREA_SUFFIX, Use.AREA_PREFIX)
    known = {match.unit.number for match in exact}
    found = []
    for unit, own_fit, naming, _ in stems:
        if unit.number in known or (naming == Naming.CODE and unit.level != Level.PROVINCE):
            continue
        if wants_area:
            suits = unit.level <= Level.DISTRICT
        else:
            suits = not unit.is_area or unit.level > Level.PROVINCE
        found.append(Match(unit, own_fit * fit * (1 if suits else 1e-3), naming, use))
    return found


def _is_descending(parts: Sequence[Part]) -> bool:
    first, last = parts[0][1], parts[-1][1]
    return first is not None and (last is None or first < last)
