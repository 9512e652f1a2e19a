"""Combinations, clashes and the other relations between pillars."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from itertools import combinations, permutations

from lichun.calendars.cycle import BRANCHES, STEMS, Pillar

# Each kind's members. A combination's element follows its colon.
_MEMBERS = {
    "stem_combination": "甲己:earth 乙庚:metal 丙辛:water 丁壬:wood 戊癸:fire",
    "stem_clash": "甲庚 乙辛 丙壬 丁癸",
    "trine": "申子辰:water 巳酉丑:metal 寅午戌:fire 亥卯未:wood",
    "directional_set": "寅卯辰:wood 巳午未:fire 申酉戌:metal 亥子丑:water",
    "six_combination": "子丑:earth 寅亥:wood 卯戌:fire 辰酉:metal 巳申:water 午未:earth",
    "half_trine": (
        "申子:water 子辰:water 巳酉:metal 酉丑:metal 寅午:fire 午戌:fire 亥卯:wood 卯未:wood"
    ),
    "clash": "子午 丑未 寅申 卯酉 辰戌 巳亥",
    "three_way_punishment": "寅巳申 丑戌未",
    "punishment": "寅巳 巳申 寅申 丑戌 戌未 丑未 子卯",
    "self_punishment": "辰辰 午午 酉酉 亥亥",
    "harm": "子未 丑午 寅巳 卯辰 申亥 酉戌",
    "break": "子酉 丑辰 寅亥 卯午 巳申 未戌",
    "resentment": "子未 丑午 寅酉 卯申 辰亥 巳戌",
    "ghost_gate": "子酉 丑午 寅未 卯申 辰亥 巳戌",
}
_PUNISHMENTS = {"ingratitude": "寅巳申", "bullying": "丑戌未", "discourtesy": "子卯"}
_WHOLES = {"half_trine": "trine", "punishment": "three_way_punishment"}


@dataclass(frozen=True)
class Relation:
    kind: str
    characters: str
    """The stems or the branches, in their customary order."""
    pillars: tuple[str, ...] = ()
    """The positions that it joins, in the order of `characters`."""
    element: str | None = None
    """Of a combination. Whether it transforms is a judgement, which Lichun leaves to the reader."""
    group: str | None = None
    """Of a punishment: `ingratitude`, `bullying` or `discourtesy`."""

    @property
    def of_stems(self) -> bool:
        return self.characters[0] in STEMS

    @property
    def completed_by(self) -> str | None:
        """The branch with which this pair would be a trine or a three-way punishment."""
        for whole in _MEMBERS.get(_WHOLES.get(self.kind, ""), "").split():
            if len(missing := set(whole[:3]) - set(self.characters)) == 1:
                return missing.pop()
        return None

    def between(self, holders: Mapping[str, str]) -> "Relation":
        """Placed on positions, given the character that each holds."""
        pillars = sorted(holders, key=lambda position: self.characters.index(holders[position]))
        return replace(self, pillars=tuple(pillars))


def _by_characters() -> dict[str, list[Relation]]:
    found: dict[str, list[Relation]] = {}
    for kind, members in _MEMBERS.items():
        for member in members.split():
            characters, _, element = member.partition(":")
            groups = (name for name, group in _PUNISHMENTS.items() if characters[0] in group)
            group = next(groups) if kind in ("punishment", "three_way_punishment") else None
            relation = Relation(kind, characters, (), element or None, group)
            for order in dict.fromkeys(map("".join, permutations(characters))):
                found.setdefault(order, []).append(relation)
    return found


RELATIONS = _by_characters()
"""What two stems, or two or three branches, make in any order."""


def relations(pillars: Mapping[str, Pillar]) -> list[Relation]:
    """The stems' pairs, the branches' triples, then their pairs. A whole replaces its pairs."""
    stems = {position: STEMS[pillar.stem] for position, pillar in pillars.items()}
    branches = {position: BRANCHES[pillar.branch] for position, pillar in pillars.items()}
    return [
        relation.between({position: characters[position] for position in joined})
        for characters, size in ((stems, 2), (branches, 3), (branches, 2))
        for joined in combinations(pillars, size)
        for relation in RELATIONS.get("".join(characters[position] for position in joined), ())
        if relation.completed_by not in branches.values()
    ]


def relations_between(one: Mapping[str, Pillar], other: Mapping[str, Pillar]) -> list[Relation]:
    """Those that take a pillar from each side. The sides' positions must differ."""
    return [
        relation
        for relation in relations({**one, **other})
        if one.keys() & relation.pillars and other.keys() & relation.pillars
    ]
