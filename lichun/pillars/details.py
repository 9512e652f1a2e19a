"""What follows from the four pillars alone, in words."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass

from lichun.calendars.cycle import BRANCHES, STEMS, Pillar, stage, ten_god
from lichun.locales.names import Names

POSITIONS = ("year", "month", "day", "hour")
ELEMENT_KEYS = ("wood", "fire", "earth", "metal", "water")


@dataclass(frozen=True)
class PillarDetails:
    """Stems and branches are Chinese characters in every language, like the pillars."""

    ten_god: str
    hidden_stems: str
    hidden_gods: str
    stage: str
    nayin: str
    void: str


def pillar_details(pillar: Pillar, day_stem: int, names: Names, is_day: bool) -> PillarDetails:
    def god(stem: int) -> str:
        return names.ten_gods[ten_god(day_stem, stem)]

    return PillarDetails(
        ten_god=names.labels["day_master"] if is_day else god(pillar.stem),
        hidden_stems="".join(STEMS[stem] for stem in pillar.hidden_stems),
        hidden_gods=", ".join(god(stem) for stem in pillar.hidden_stems),
        stage=names.stages[stage(day_stem, pillar.branch)],
        nayin=names.nayin[pillar.nayin],
        void="".join(BRANCHES[branch] for branch in pillar.void_branches),
    )


def element_counts(pillars: Iterable[Pillar]) -> dict[str, int]:
    """How many of the visible stems and branches belong to each element."""
    counts = Counter(element for pillar in pillars for element in pillar.elements)
    return {key: counts[element] for element, key in enumerate(ELEMENT_KEYS)}
