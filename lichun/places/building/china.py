"""Mainland China's prefectures and counties, from cpca, with their pinyin."""

import csv
import re

from pypinyin import lazy_pinyin

from lichun.places.building.gazetteer import Draft, Gazetteer, package_file
from lichun.places.units import Level, Naming

_PEOPLES = (
    "蒙古|回|藏|维吾尔|苗|彝|壮|布依|朝鲜|满|侗|瑶|白|土家|哈尼|哈萨克|傣|黎|傈僳|佤|畲|拉祜|水|"
    "东乡|纳西|景颇|柯尔克孜|土|达斡尔|仫佬|羌|布朗|撒拉|毛南|仡佬|锡伯|普米|塔吉克|怒|鄂温克|"
    "保安|裕固|独龙|鄂伦春|各"
)
_NAME = re.compile(
    rf"(..+?)(?:(?:{_PEOPLES})族|蒙古|哈萨克|柯尔克孜|锡伯|塔吉克)*族?(?:自治)?"
    r"(地区|新区|林区|特区|[市县区州盟旗])"
)
_PREFECTURE, _MUNICIPAL_DISTRICT, _COUNTY = 1e7, 2e6, 4e5
# Headings of the list, and Kinmen, which keeps Taiwan's time.
_NOT_PLACES = ("市辖区", "县", "金门县")
# Where a place's name is not read as its characters usually are.
_HOMOPHONES = str.maketrans("都长什朝", "督常十潮")
_READINGS = {
    **{"六安": "Lu'an", "蚌埠": "Bengbu", "番禺": "Panyu", "乐清": "Yueqing", "乐亭": "Laoting"},
    **{"单县": "Shanxian", "歙县": "Shexian", "铅山": "Yanshan", "蔚县": "Yuxian", "六合": "Luhe"},
}


def add_divisions(gazetteer: Gazetteer) -> None:
    with package_file("cpca", "resources/adcodes.csv").open(encoding="utf-8") as file:
        rows = sorted(csv.DictReader(file), key=lambda row: row["adcode"])
    divisions: dict[str, Draft] = {}
    stems: dict[Draft, str] = {}
    for row in rows:
        code, name = row["adcode"][:6], row["name"]
        if code >= "7" or not row["longitude"] or name in _NOT_PLACES:
            continue
        if code.endswith("0000"):
            divisions[code] = gazetteer.named(name, "CN")[0]
            continue
        province = divisions[code[:2] + "0000"]
        stem, suffix = split.groups() if (split := _NAME.fullmatch(name)) else (name, "")
        latitude, longitude = float(row["latitude"]), float(row["longitude"])
        draft = Draft(
            *(_pinyin(stem), latitude, longitude, "Asia/Shanghai", "CN", province.region),
            weight=_COUNTY if province.is_area or suffix == "县" else _MUNICIPAL_DISTRICT,
            level=Level.DISTRICT,
            native_name=name,
        )
        if code.endswith("00"):
            draft.level, draft.weight, draft.radius = Level.PREFECTURE, _PREFECTURE, 0.6
            draft.is_area = suffix != "市"
        elif parent := divisions.get(code[:4] + "00"):
            draft.parent = parent
            parent.radius = max(parent.radius, draft.degrees_from(parent) + 0.4)
        short = [stem, stem + suffix] + [f"{stem}自治{suffix}"] * ("自治" in name)
        if len(stem) == 2 and stem.endswith("县"):
            short.append(f"{_pinyin(stem[0])} County")
        divisions[code], stems[draft] = gazetteer.add(draft, short), stem
    _absorb_towns(gazetteer, stems)
    prefectures = {stem for draft, stem in stems.items() if draft.level == Level.PREFECTURE}
    for draft, stem in stems.items():
        if stem in prefectures and draft.weight == _COUNTY and draft.native_name.endswith("区"):
            draft.keys[gazetteer.key(stem)] = Naming.BORROWED
            draft.keys[gazetteer.key(draft.name)] = Naming.BORROWED


def _absorb_towns(gazetteer: Gazetteer, stems: dict[Draft, str]) -> None:
    # The town of 大理 goes to the city, not to the autonomous prefecture.
    for draft in sorted(stems, key=lambda each: (each.is_area, each.level)):
        if not draft.is_area:
            town = gazetteer.absorb_town(draft, (draft.name, stems[draft]), within=0.3)
            is_city = draft.native_name.endswith("市")
            if town and is_city and town.weight >= 4e5 and town.name[0] == draft.name[0]:
                gazetteer.name(draft, town.name)
                draft.name = town.name if draft.level == Level.PREFECTURE else draft.name


def _pinyin(name: str) -> str:
    first, *rest = lazy_pinyin(name.translate(_HOMOPHONES))
    later = (f"'{syllable}" if syllable[0] in "aeo" else syllable for syllable in rest)
    return _READINGS.get(name) or (first + "".join(later)).replace("v", "ü").capitalize()
