from itertools import permutations, product

import pytest

import lichun
from lichun.calendars.cycle import BRANCHES, STEMS, Pillar
from lichun.pillars.reading.relations import relations
from tests.support.readings import WORKED, pillars

ELEMENTS = ("wood", "fire", "earth", "metal", "water")
GHOST_GATES = [set(pair) for pair in ("子酉", "丑午", "寅未", "卯申", "辰亥", "巳戌")]
PUNISHMENTS = {"ingratitude": {2, 5, 8}, "bullying": {1, 7, 10}, "discourtesy": {0, 3}}
# By the branch mod 4, and by the lower of the two branches.
TRINES, SIX = ("water", "metal", "fire", "wood"), {0: 2, 2: 0, 3: 1, 4: 3, 5: 4, 6: 2}


def of_branches(*branches):
    found = relations({str(place): Pillar(branch) for place, branch in enumerate(branches)})
    return [relation for relation in found if not relation.of_stems]


def summary(found):
    return [(relation.kind, relation.characters, *relation.pillars) for relation in found]


def test_the_worked_chart():
    assert summary(lichun.chart(**WORKED).relations) == [
        ("directional_set", "巳午未", "month", "year", "hour"),
        *[(kind, "丑午", "day", "year") for kind in ("harm", "resentment", "ghost_gate")],
        ("six_combination", "午未", "year", "hour"),
        *[(kind, "丑未", "day", "hour") for kind in ("clash", "punishment")],
    ]


def test_every_pair_of_stems_by_arithmetic():
    for a, b in product(range(10), repeat=2):
        found = [r for r in relations({"a": Pillar(a), "b": Pillar(b)}) if r.of_stems]
        rules = {5: [("stem_combination", ELEMENTS[(a + 2) % 5])], 6: [("stem_clash", None)]}
        assert [(r.kind, r.element) for r in found] == rules.get(abs(a - b), []), (
            STEMS[a] + STEMS[b]
        )


def test_every_pair_of_branches_by_arithmetic():
    for a, b in product(range(12), repeat=2):
        even, other = (a, b) if a % 2 == 0 else (b, a)
        group = next((name for name, members in PUNISHMENTS.items() if {a, b} <= members), None)
        rules = {
            "six_combination": (a + b) % 12 == 1 and ELEMENTS[SIX[min(a, b)]],
            "half_trine": a != b and a % 4 == b % 4 and a * b % 3 == 0 and TRINES[a % 4],
            "clash": abs(a - b) == 6,
            "punishment": a != b and group,
            "self_punishment": a == b and BRANCHES[a] in "辰午酉亥",
            "harm": (a + b) % 12 == 7,
            "break": even % 2 == 0 and (even + 9) % 12 == other,
            "resentment": even % 2 == 0 and (even + 7) % 12 == other,
            "ghost_gate": {BRANCHES[a], BRANCHES[b]} in GHOST_GATES,
        }
        found = {r.kind: r.element or r.group or True for r in of_branches(a, b)}
        assert found == {kind: value for kind, value in rules.items() if value}


def test_every_triple_of_branches_by_arithmetic():
    for three in permutations(range(12), 3):
        expected = []
        if len({branch % 4 for branch in three}) == 1:
            expected = [("trine", TRINES[three[0] % 4])]
        elif len(seasons := {(branch - 2) % 12 // 3 for branch in three}) == 1:
            expected = [("directional_set", ("wood", "fire", "metal", "water")[seasons.pop()])]
        expected += [("three_way_punishment", n) for n, m in PUNISHMENTS.items() if m == set(three)]
        found = [r for r in of_branches(*three) if len(r.pillars) == 3]
        assert [(r.kind, r.element or r.group) for r in found] == expected


@pytest.mark.parametrize(
    ("written", "kinds"),
    [
        ("申子辰子", ["trine", "trine"]),
        ("申子子", ["half_trine", "half_trine"]),
        ("寅巳申", ["three_way_punishment", "harm", "clash", "six_combination", "break"]),
        ("巳申", ["six_combination", "punishment", "break"]),
    ],
)
def test_a_whole_replaces_only_its_own_pairs(written, kinds):
    assert [r.kind for r in of_branches(*map(BRANCHES.index, written))] == kinds


def test_two_people_get_only_what_joins_them():
    first, second = lichun.chart(**WORKED), lichun.chart("1992-09-11", "+08:00")
    assert second.pillars == pillars("壬申 己酉 庚寅")
    found = summary(first.relations_with(second))
    assert found[:4] == [
        ("stem_combination", "丁壬", "first_day", "second_year"),
        ("stem_combination", "丁壬", "first_hour", "second_year"),
        ("trine", "巳酉丑", "first_month", "second_month", "first_day"),
        ("three_way_punishment", "寅巳申", "second_day", "first_month", "second_year"),
    ]
    # Neither the first's own 丑未 nor the second's own 寅申.
    assert [entry[1] for entry in found[4:]] == ["寅午", "巳申", "巳申", "寅巳", "寅未"]
