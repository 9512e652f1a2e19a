"""Expected values are those of lunar-python's tables."""

from datetime import date

import pytest
from lunar_python import Solar
from lunar_python.util import LunarUtil

from lichun.calendars.cycle import BRANCHES, PILLAR_NAMES, STEMS, Pillar, stage, ten_god
from lichun.errors import InputError
from lichun.locales.names import names

CHINESE = names("zh-Hans")


def test_each_of_the_sixty_pillars():
    assert PILLAR_NAMES.tolist() == [*LunarUtil.JIA_ZI, ""]
    for position, name in enumerate(LunarUtil.JIA_ZI):
        pillar = Pillar.of(STEMS.index(name[0]), BRANCHES.index(name[1]))
        assert (pillar.position, str(pillar)) == (position, name)
        assert str(pillar + 7) == LunarUtil.JIA_ZI[position - 53]
        elements = [LunarUtil.WU_XING_GAN[name[0]], LunarUtil.WU_XING_ZHI[name[1]]]
        assert ["木火土金水"[element] for element in pillar.elements] == elements
        assert [STEMS[n] for n in pillar.hidden_stems] == list(LunarUtil.ZHI_HIDE_GAN[name[1]])
        assert CHINESE.nayin[pillar.nayin] == LunarUtil.NAYIN[name]
        assert "".join(BRANCHES[n] for n in pillar.void_branches) == LunarUtil.getXunKong(name)


def test_the_god_of_each_pair_of_stems():
    for pair in ((day, other) for day in range(10) for other in range(10)):
        assert (
            CHINESE.ten_gods[ten_god(*pair)] == LunarUtil.SHI_SHEN[STEMS[pair[0]] + STEMS[pair[1]]]
        )


def test_the_stages_run_forward_for_yang_stems_and_backward_for_yin():
    assert [stage(STEMS.index("甲"), BRANCHES.index(b)) for b in "亥子卯戌"] == [0, 1, 4, 11]
    assert [stage(STEMS.index("乙"), BRANCHES.index(b)) for b in "午巳寅未"] == [0, 1, 4, 11]
    # Each stem's 禄 branch is its fourth stage, 临官.
    found = [stage(stem, BRANCHES.index(b)) for stem, b in enumerate("寅卯巳午巳午申酉亥子")]
    assert [CHINESE.stages[n] for n in found] == ["临官"] * 10


def test_the_pillar_of_a_day():
    theirs = Solar.fromYmd(2026, 2, 4).getLunar().getDayInGanZhi()
    assert str(Pillar.of_day(date(2026, 2, 4))) == theirs


def test_a_yang_stem_with_a_yin_branch_is_named_in_its_refusal():
    with pytest.raises(InputError, match="甲丑 is no pillar"):
        Pillar.of(0, 1)
