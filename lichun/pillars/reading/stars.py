"""Symbolic stars (神煞). A star has a base, and lands on each pillar that holds its target."""

from collections.abc import Mapping
from dataclasses import dataclass

from lichun.calendars.cycle import Pillar

_NOBLEMAN = "丑未 子申 亥酉 亥酉 丑未 子申 丑未 寅午 卯巳 卯巳"
# For each base, the targets from 甲 or 子 on. A target that is a stem lands on stems.
_TARGETS = {
    "day_stem": {
        "nobleman": _NOBLEMAN,
        "taiji": "子午 子午 卯酉 卯酉 辰戌丑未 辰戌丑未 寅亥 寅亥 巳申 巳申",
        "literary": "巳 午 申 酉 申 酉 亥 子 寅 卯",
        "school": "亥 午 寅 酉 寅 酉 巳 子 申 卯",
        "salary": "寅 卯 巳 午 巳 午 申 酉 亥 子",
        "goat_blade": "卯 - 午 - 午 - 酉 - 子 -",
        "golden_carriage": "辰 巳 未 申 未 申 戌 亥 丑 寅",
        "state_seal": "戌 亥 丑 寅 丑 寅 辰 巳 未 申",
        "hidden_salary": "亥 戌 申 未 申 未 巳 辰 寅 丑",
        "red_beauty": "午 午 寅 未 辰 辰 戌 酉 子 申",
    },
    "year_stem": {"nobleman": _NOBLEMAN},
    "month_branch": {
        "heavenly_virtue": "巳 庚 丁 申 壬 辛 亥 甲 癸 寅 丙 乙",
        "monthly_virtue": "壬 庚 丙 甲 壬 庚 丙 甲 壬 庚 丙 甲",
        "heavenly_doctor": "亥 子 丑 寅 卯 辰 巳 午 未 申 酉 戌",
    },
    "year_branch": {
        "red_phoenix": "卯 寅 丑 子 亥 戌 酉 申 未 午 巳 辰",
        "heavenly_joy": "酉 申 未 午 巳 辰 卯 寅 丑 子 亥 戌",
        "solitary": "寅 寅 巳 巳 巳 申 申 申 亥 亥 亥 寅",
        "widow": "戌 戌 丑 丑 丑 辰 辰 辰 未 未 未 戌",
    },
}
_KUIGANG = ("庚辰", "庚戌", "壬辰", "戊戌")

TWELVE = (
    *("robbery", "calamity", "heaven", "earth", "peach_blossom", "moon"),
    *("loss", "general", "saddle", "horse", "six_harms", "canopy"),
)
"""The twelve of the trines (12신살)."""
TWELVE_BASES = ("year_branch", "day_branch")
SHOWN_IN_CHINA = ("robbery", "calamity", "peach_blossom", "loss", "general", "horse", "canopy")

BASES = (*_TARGETS, "day_branch")


@dataclass(frozen=True)
class Star:
    key: str
    base: str
    """One of `BASES`, or `pillar` for a star that is a whole pillar."""
    pillar: str
    """The position on which it lands."""


def stars(natal: Mapping[str, Pillar], position: str, pillar: Pillar) -> list[Star]:
    """Those on one pillar, natal or not. Of the twelve, the seven that China shows."""
    found = [
        Star(key, base, position)
        for base in _TARGETS
        for character in str(pillar)
        for key in stars_from(base, base_of(natal, base), character)
    ]
    found += [Star(key, "pillar", position) for key in whole_pillar_stars(position, pillar)]
    twelve = twelve_stars(natal, position, pillar)
    return found + [star for star in twelve if is_shown_in_china(star)]


def twelve_stars(natal: Mapping[str, Pillar], position: str, pillar: Pillar) -> list[Star]:
    """As Korea labels every branch: from the year branch, then from the day branch."""
    return [
        Star(one_of_twelve(base_of(natal, base), pillar.branch), base, position)
        for base in TWELVE_BASES
    ]


def base_of(natal: Mapping[str, Pillar], base: str) -> int:
    position, _, part = base.partition("_")
    return natal[position].stem if part == "stem" else natal[position].branch


def stars_from(base: str, number: int, character: str) -> list[str]:
    """The stars that the stem or branch `number`, as this base, puts on a stem or a branch."""
    return [key for key, row in _TARGETS.get(base, {}).items() if character in row.split()[number]]


def whole_pillar_stars(position: str, pillar: Pillar) -> list[str]:
    kuigang = position == "day" and str(pillar) in _KUIGANG
    return ["kuigang"] * kuigang + ["white_tiger"] * (pillar.position % 9 == 4)


def one_of_twelve(base_branch: int, branch: int) -> str:
    return TWELVE[(branch + 3 * base_branch + 7) % 12]


def is_shown_in_china(star: Star) -> bool:
    return star.key in SHOWN_IN_CHINA and star.base != f"{star.pillar}_branch"
