"""Writing a unit so that a reader can check it, and so that it can be typed back."""

import re

from lichun.locales.languages import Language
from lichun.places.folding import fold, key_of, words_of
from lichun.places.index import open_index
from lichun.places.units import Level, Unit

_WITH_POSITION = re.compile(r"(.+) \[\d+\.\d\d°[NS] \d+\.\d\d°[EW]\]")


def label(unit: Unit) -> str:
    """鼓楼区 (Gulou), Nanjing, Jiangsu, China"""
    index = open_index()
    if unit.level == Level.COUNTRY:
        return unit.name
    names = [f"{unit.native_name} ({unit.name})" if unit.native_name else unit.name]
    for number in (unit.parent, index.provinces.get(unit.region)):
        if number and number != unit.number and not (unit.is_area and unit.country == "VN"):
            names.append(index.unit(number).name)
    if (country := index.countries[unit.country]) != unit.name:
        names.append(country)
    return ", ".join(names)


def label_with_position(unit: Unit) -> str:
    """For a unit that shares its label with another."""
    latitude = f"{abs(unit.latitude):.2f}°{'S' if unit.latitude < 0 else 'N'}"
    longitude = f"{abs(unit.longitude):.2f}°{'W' if unit.longitude < 0 else 'E'}"
    return f"{label(unit)} [{latitude} {longitude}]"


def unit_with_position(text: str) -> Unit | None:
    """The reverse of `label_with_position`."""
    if not (text.endswith("]") and (written := _WITH_POSITION.fullmatch(text))):
        return None
    index = open_index()
    words = words_of(fold(written[1], index.characters))
    wanted = key_of(text, index.characters)
    for length in range(1, len(words) + 1):
        for number, _ in index.entries("".join(words[:length])):
            if key_of(label_with_position(unit := index.unit(number)), index.characters) == wanted:
                return unit
    return None


def in_language(name: str, country: str, language: Language) -> str:
    """A label with its country in another language."""
    english = open_index().countries[country]
    if language is Language.EN or not name.endswith(english):
        return name
    from babel import Locale

    return name.removesuffix(english) + Locale.parse(language, "-").territories.get(
        country, english
    )
