"""Against packages that cannot share an environment. Each is installed into a folder of its own."""

import json
import subprocess
import sys
from datetime import datetime
from itertools import product

import pytest

import lichun
from lichun.calendars.cycle import BRANCHES, STEMS, Pillar
from lichun.locales.languages import Language
from lichun.pillars.reading.korean_stems import korean_hidden_stems
from lichun.pillars.reading.names import reading_names
from lichun.pillars.reading.relations import RELATIONS
from lichun.pillars.reading.stars import one_of_twelve, stars_from, whole_pillar_stars
from tests.support.needs import need, program
from tests.support.readings import seeded_births

pytestmark = pytest.mark.slow

ELEMENTS = {"wood": "木", "fire": "火", "earth": "土", "metal": "金", "water": "水", None: ""}


def run(*command, **options):
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, **options).stdout


def ask(package, folder, script):
    """The script's `answer`, in which `S` and `B` are the stems and the branches."""
    run(sys.executable, "-m", "pip", "install", "-q", "--no-deps", "--target", folder, package)
    script = f"import json\nS, B = {STEMS!r}, {BRANCHES!r}\n{script}\nprint(json.dumps(answer))"
    return json.loads(run(sys.executable, "-c", script, cwd=folder))


def members(*kinds):
    found = (relation for each in RELATIONS.values() for relation in each)
    return {frozenset(r.characters + ELEMENTS[r.element]) for r in found if r.kind in kinds}


def cells(key, base):
    """Each base with a target, such as 甲丑."""
    if base == "trine":
        pairs = product(range(12), repeat=2)
        return {BRANCHES[a] + BRANCHES[x] for a, x in pairs if one_of_twelve(a, x) == key}
    bases = enumerate(STEMS if base.endswith("stem") else BRANCHES)
    pairs = product(bases, STEMS + BRANCHES)
    return {name + target for (n, name), target in pairs if key in stars_from(base, n, target)}


def differences(theirs):
    """Only the stars whose tables differ, with the cells that one side lacks."""
    found = {name: cells(*name.split()) ^ set(table) for name, table in theirs.items()}
    return {name.split()[0]: different for name, different in found.items() if different}


def holders(key):
    return {str(p) for p in map(Pillar, range(60)) if key in whole_pillar_stars("day", p)}


BAZI = """
from itertools import permutations, product
from bazi.defines import Dizhi, Ganzhi, Tiangan
from bazi.utils import dizhi_utils as d, shensha_utils as s, tiangan_utils as t
def groups(test, kind, size=2):
    return [
        "".join(x.value for x in group) + ("" if found is True or test is d.xing else found.value)
        for group in permutations(kind, size) if (found := test(*group))
    ]
def table(test, kind):
    return [a.value + x.value for a, x in product(kind, Dizhi) if test(a, x)]
answer = {
    "stem_combination": groups(t.he, Tiangan), "stem_clash": groups(t.chong, Tiangan),
    "trine": groups(d.sanhe, Dizhi, 3), "directional_set": groups(d.sanhui, Dizhi, 3),
    "six_combination": groups(d.liuhe, Dizhi), "half_trine": groups(d.banhe, Dizhi),
    "clash": groups(d.chong, Dizhi), "harm": groups(d.hai, Dizhi), "break": groups(d.po, Dizhi),
    "punishment": groups(d.xing, Dizhi), "three_way_punishment": groups(d.xing, Dizhi, 3),
    "self_punishment": [x.value for x in Dizhi if d.xing(x, x)],
}, {
    **{f"{key} day_stem": table(test, Tiangan) for key, test in dict(
        nobleman=s.tianyi, taiji=s.taiji, literary=s.wenchang, salary=s.lushen,
        golden_carriage=s.jinyu, state_seal=s.guoyin, red_beauty=s.hongyan).items()},
    **{f"{key} year_branch": table(test, Dizhi) for key, test in dict(
        red_phoenix=s.hongluan, heavenly_joy=s.tianxi, solitary=s.guchen, widow=s.guasu).items()},
    **{f"{key} trine": table(test, Dizhi) for key, test in dict(
        robbery=s.jiesha, calamity=s.zaisha, peach_blossom=s.taohua, loss=s.wangshen,
        general=s.jiangxing, horse=s.yima, canopy=s.huagai).items()},
}, [
    a + x for a, x in zip(S * 6, B * 5) if s.kuigang(Ganzhi(Tiangan(a), Dizhi(x)))
]
"""


def test_bazi(tmp_path):
    relations, stars, kuigang = ask("bazi==2.3.0", tmp_path, BAZI)
    for kind, theirs in relations.items():
        assert members(kind) == set(map(frozenset, theirs)), kind
    assert differences(stars) == {"red_beauty": {"乙午", "乙申"}}
    assert holders("kuigang") == set(kuigang)


BAZI_CHART = """
from bazi import constants as c, shensha as s
def table(targets):
    return [base + x for bases, each in targets.items() for base in bases for x in each]
answer = {name: table(targets) for name, targets in {
    "nobleman day_stem": s.TIANYI, "taiji day_stem": s.TAIJI, "state_seal day_stem": s.GUOYIN,
    "literary day_stem": s.WENCHANG, "golden_carriage day_stem": s.JINYU,
    "red_beauty day_stem": s.HONGYAN, "salary day_stem": c.LUSHEN, "goat_blade day_stem": c.YANGREN,
    "heavenly_virtue month_branch": s.TIANDE, "monthly_virtue month_branch": s.YUEDE,
    "solitary year_branch": s.GUCHEN, "widow year_branch": s.GUASU,
}.items()}
"""


def test_bazi_chart(tmp_path):
    stars = ask("bazi-chart==1.2.0", tmp_path, BAZI_CHART)
    assert differences(stars) == {"goat_blade": {"乙辰", "丁未", "己未", "辛戌", "癸丑"}}


KOREAN_SAJU = """
from korean_saju.saju import sinsal as s
from korean_saju.saju.ji_ji import JiJi
from korean_saju.saju.sibisinsal import SibisinsalCalculator as Twelve
def table(targets):
    return [stem.hanja + branch.hanja for stem, branch in targets.items()]
answer = (
    [Twelve.for_branch(a, x).hangul for a in JiJi for x in JiJi],
    [[hidden.stem.hanja for hidden in branch.ji_jang_gan] for branch in JiJi],
    {f"{key} day_stem": table(targets) for key, targets in dict(
        school=s._HAK_DANG_TARGETS, hidden_salary=s._AM_ROK_TARGETS, goat_blade=s._YANG_IN_TARGETS,
        red_beauty=s._HONG_YEOM_TARGETS).items()},
    sorted(s._BAEKHO_PILLARS),
)
"""


def test_korean_saju(tmp_path):
    twelve, hidden, stars, tigers = ask("korean-saju==0.3.0", tmp_path, KOREAN_SAJU)
    korean = reading_names(Language.KO).stars
    assert twelve == [korean[one_of_twelve(a, x)] for a, x in product(range(12), repeat=2)]
    assert hidden == [[h.stem for h in korean_hidden_stems(branch)] for branch in range(12)]
    assert differences(stars) == {"red_beauty": {"丁未", "丁寅", "辛酉", "辛戌", "癸申", "癸子"}}
    assert holders("white_tiger") == set(tigers)


def test_manseryeok(tmp_path):
    need(program("npm"), "npm")
    run("npm", "install", "--silent", "--ignore-scripts", "--prefix", tmp_path, "manseryeok@2.0.0")
    births = [birth | {"tz": "+09:00"} for birth in seeded_births(100, 1990, 2001)]
    rows = [[*datetime.fromisoformat(b["born"]).timetuple()[:5], b["sex"]] for b in births]
    script = f"""console.log(JSON.stringify({json.dumps(rows)}.map(
        ([year, month, day, hour, minute, gender]) => require("manseryeok")
            .calculateFourPillars({{year, month, day, hour, minute, gender}})
            .luckPillars.startAge)))"""
    theirs = json.loads(run("node", "-e", script, cwd=tmp_path))
    assert theirs == [lichun.chart(**birth).daeun_number for birth in births]


GRACEFULLIGHT = {
    "nobleman day_stem": "SKY_NOBLE", "taiji day_stem": "TAIJI_NOBLE",
    "literary day_stem": "LITERARY_NOBLE", "school day_stem": "ACADEMIC_HALL",
    "salary day_stem": "OFFICIAL_STAR", "golden_carriage day_stem": "GOLDEN_CARRIAGE",
    "red_beauty day_stem": "RED_FLAME", "goat_blade day_stem": "SHEEP_BLADE",
    "hidden_salary day_stem": "HIDDEN_WEALTH", "heavenly_virtue month_branch": "HEAVENLY_VIRTUE",
    "monthly_virtue month_branch": "MONTHLY_VIRTUE", "solitary year_branch": "SOLITARY_STAR",
    "heavenly_doctor month_branch": "HEAVENLY_DOCTOR", "widow year_branch": "WIDOW_STAR",
    "red_phoenix year_branch": "RED_PHOENIX", "heavenly_joy year_branch": "HEAVENLY_JOY",
    "peach_blossom trine": "PEACH_BLOSSOM", "horse trine": "SKY_HORSE", "loss trine": "LOST_SPIRIT",
    "canopy trine": "FLOWERY_CANOPY", "robbery trine": "ROBBERY", "calamity trine": "DISASTER",
    "general trine": "GENERAL_STAR", "saddle trine": "SADDLE_MOUNT",
}  # fmt: skip


def test_gracefullight_saju(tmp_path):
    """It does not export its tables, so a copy of their module prints them."""
    need(program("npm"), "npm")
    package = "@gracefullight/saju"
    run("npm", "install", "--silent", "--ignore-scripts", "--prefix", tmp_path, f"{package}@1.3.0")
    module = (tmp_path / "node_modules" / package / "dist/core/sinsals.js").read_text("utf-8")
    tables = ", ".join(f"{name}_MAP" for name in GRACEFULLIGHT.values())
    (script := tmp_path / "tables.mjs").write_text(
        f"{module}\nconsole.log(JSON.stringify([{tables}]))", "utf-8"
    )
    theirs = {
        name: [base + target for base, targets in table.items() for target in targets]
        for name, table in zip(GRACEFULLIGHT, json.loads(run("node", script)), strict=True)
    }
    found = differences(theirs)
    # It gives yin stems a blade too, and its hidden salary departs from the rule after 丁.
    assert found.pop("goat_blade") == {"乙辰", "丁未", "己未", "辛戌", "癸丑"}
    assert {cell[0] for cell in found.pop("hidden_salary")} == set("戊己庚辛壬癸")
    assert found == {}
