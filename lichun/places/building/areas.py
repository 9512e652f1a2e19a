"""Provinces, counties and other names from the tables, which explain their own format."""

from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

from lichun.places.building.gazetteer import Draft, Gazetteer
from lichun.places.building.geonames import area_around, zone_of
from lichun.places.units import Level

_TABLES = Path(__file__).with_name("tables")
_COUNTY_WEIGHT, _TOWN_WEIGHT = 1e6, 1.5e5
# A prefecture can be named after another's province, and should not rival it.
_CHINESE_PROVINCE_WEIGHT = 1e9


def _rows(pattern: str) -> Iterator[tuple[list[str], list[str], list[str]]]:
    """The words of each row's heading, its cells, and the names in its last cell."""
    for path in sorted(_TABLES.glob(pattern)):
        heading: list[str] = []
        for line in path.read_text(encoding="utf-8").splitlines():
            if line.startswith("["):
                heading = line.strip("[]").split()
            elif line and not line.startswith("#"):
                *cells, names = (cell.strip() for cell in line.split("|"))
                yield heading, cells, [name.strip() for name in names.split(",") if name]


def add_areas(gazetteer: Gazetteer) -> None:
    by_region: dict[str, list[Draft]] = defaultdict(list)
    for towns in gazetteer.towns.values():
        for town in towns:
            by_region[town.region].append(town)
    for (country, kind, *radius), (name, seat_name), names in _rows("areas-*.txt"):
        seat_name, _, former = seat_name.partition(" < ")
        seat = _seat(gazetteer, country, seat_name, by_region)
        if radius:
            area = Draft(name, seat.latitude, seat.longitude, seat.tz, country, "", _COUNTY_WEIGHT)
            area.level, area.radius, area.is_area = Level.PREFECTURE, float(radius[0]), True
        else:
            area = area_around(name, Level.PROVINCE, seat, by_region[seat.region])
        if country == "CN":
            area.weight = _CHINESE_PROVINCE_WEIGHT
        if country == "VN":
            area.region = seat.region
        if kind == "town":
            area.level, area.weight, area.is_area = Level.TOWN, _TOWN_WEIGHT, False
        elif kind != "county" and gazetteer.provinces.setdefault(seat.region, area) is not area:
            raise ValueError(f"{name} has the region of another province.")
        if kind == "city":
            area.is_area = area.is_large = False
            area.tz = seat.tz
            gazetteer.merge(seat, area)
        if former:
            gazetteer.former_regions[seat.region] = gazetteer.named(former, country)[0].region
        if country in ("CN", "TW", "JP", "KR", "KP"):
            area.native_name = names[0]
        gazetteer.add(area, names)
        if kind == "town":
            twins = gazetteer.named(names[0][:-1], country)
            for twin in [each for each in twins if each is not area and each.level == Level.TOWN]:
                if twin.degrees_from(area) < 0.15:
                    gazetteer.merge(twin, area)


def _seat(gazetteer: Gazetteer, country: str, name: str, regions: dict[str, list[Draft]]) -> Draft:
    if name.startswith("="):
        return regions[f"{country}.{name[1:]}"][0]
    if name[0].isdigit():
        latitude, longitude = map(float, name.split())
        zone = zone_of(country, latitude, gazetteer.towns[country][0].tz)
        return Draft(name, latitude, longitude, zone, country, "", 0)
    for town in gazetteer.named(name, country):
        if town.level == Level.TOWN:
            return town
    raise ValueError(f"GeoNames has no town {name} in {country}.")


def add_other_names(gazetteer: Gazetteer) -> None:
    for _, (target,), names in _rows("names-*.txt"):
        country, _, name = target.partition(" ")
        found = gazetteer.named(name or f"~{country}", country)
        found = [each for each in found if (each.level == Level.COUNTRY) == (not name)]
        if not found:
            raise ValueError(f"There is no {target}.")
        # "New York" and "São Paulo" stand for the cities here.
        cities = [each for each in found if not each.is_area and each.weight >= 5e4]
        for other in names:
            gazetteer.name((cities or found)[0], other)
