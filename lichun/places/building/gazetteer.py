"""The units and their names while the index is being built."""

import re
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from importlib.util import find_spec
from pathlib import Path

from lichun.places.folding import key_of
from lichun.places.units import Level, Naming

_SUFFIX = re.compile(r"(..+?)(?:特别市|广域市|특별시|광역시|[省市县区郡町村镇乡都府州도시군구읍])")


def package_file(package: str, path: str) -> Path:
    """Found without importing the package, which would load pandas or Shapely."""
    spec = find_spec(package)
    if spec is None or spec.origin is None:
        raise ModuleNotFoundError(f"Install {Path(__file__).with_name('requirements.txt')}.")
    return Path(spec.origin).parent / path


@dataclass(eq=False, slots=True)
class Draft:
    """A `Unit` in the making."""

    name: str
    latitude: float
    longitude: float
    tz: str
    country: str
    region: str
    weight: float
    level: Level = Level.TOWN
    native_name: str = ""
    parent: "Draft | None" = None
    radius: float = 0.45
    is_area: bool = False
    is_large: bool = False
    is_merged: bool = False
    """A division has taken over this town's names."""
    keys: dict[str, Naming] = field(default_factory=dict)

    def degrees_from(self, other: "Draft") -> float:
        return max(abs(self.latitude - other.latitude), abs(self.longitude - other.longitude))


class Gazetteer:
    def __init__(self) -> None:
        self.characters = _simplified_forms()
        self.drafts: list[Draft] = []
        self.towns: dict[str, list[Draft]] = defaultdict(list)
        """By country, the largest first."""
        self.provinces: dict[str, Draft] = {}
        """By region, such as US.CA."""
        self.former_regions: dict[str, str] = {}
        self._by_key: dict[str, list[Draft]] = defaultdict(list)

    def key(self, name: str) -> str:
        return key_of(name, self.characters)

    def add(self, draft: Draft, names: Iterable[str] = ()) -> Draft:
        self.drafts.append(draft)
        for name in (draft.name, draft.native_name, *names):
            if name:
                self.name(draft, name)
        return draft

    def name(self, draft: Draft, name: str, naming: Naming = Naming.OWN) -> None:
        """Index a name, with and without its suffix. One that starts with ~ is a code."""
        key = self.key(name)
        naming = Naming.CODE if name[0] == "~" else naming
        self.index(draft, key, naming)
        if naming == Naming.CODE:
            draft.keys[key] = naming
        if key.isascii() or draft.level == Level.COUNTRY or not (stem := _SUFFIX.fullmatch(key)):
            return
        # 州 ends the names of many towns, but is a suffix only for a state.
        if key[-1] not in "州都府도" or draft.level == Level.PROVINCE:
            self.index(draft, stem[1], naming)

    def index(self, draft: Draft, key: str, naming: Naming) -> None:
        if key not in draft.keys:
            self._by_key[key].append(draft)
        draft.keys[key] = min(naming, draft.keys.get(key, naming))

    def named(self, name: str, country: str) -> list[Draft]:
        """Those whose own name it is come first, and then the heaviest."""
        key = self.key(name)
        found = [each for each in self._by_key.get(key, ()) if each.country == country]
        found = [each for each in found if not each.is_merged]
        return sorted(found, key=lambda each: (each.keys[key], -each.weight))

    def absorb_town(self, division: Draft, names: Iterable[str], within: float) -> Draft | None:
        """Make one unit of a division and the town of its name, so that it is listed once."""
        for name in names:
            for town in self.named(name, division.country):
                if town.level == Level.TOWN and town.degrees_from(division) <= within:
                    self.merge(town, division)
                    return town
        return None

    def merge(self, town: Draft, division: Draft) -> None:
        town.is_merged = True
        division.weight = max(division.weight, town.weight)
        for key, naming in town.keys.items():
            self.index(division, key, naming)


def _simplified_forms() -> dict[int, str]:
    def pairs(name: str) -> list[tuple[str, str]]:
        path = package_file("opencc", f"dictionary/{name}.txt")
        lines = map(str.split, path.read_text(encoding="utf-8").splitlines())
        return [(old, new) for old, new, *_ in lines]

    forms = dict(pairs("TSCharacters"))
    simplified = set(forms.values())
    for old, japanese in pairs("JPVariants"):
        if japanese not in simplified and japanese not in forms:
            forms[japanese] = forms.get(old, old)
    forms |= dict(zip("浜﨑嶋舘冨沢渋竜恵峯巿", "滨崎岛馆富泽涩龙惠峰市", strict=True))
    return {ord(old): forms.get(new, new) for old, new in sorted(forms.items()) if old != new}
