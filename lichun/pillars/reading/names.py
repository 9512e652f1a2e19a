"""One language's names for a chart's reading, and the phrases built from them."""

from collections.abc import Iterable
from dataclasses import dataclass, fields
from functools import cache

from lichun.locales import english_reading
from lichun.locales.catalogues import translate_table
from lichun.locales.languages import Language
from lichun.locales.names import names
from lichun.pillars.details import ELEMENT_KEYS
from lichun.pillars.reading.relations import Relation
from lichun.pillars.reading.stars import TWELVE


@dataclass(frozen=True)
class ReadingNames:
    language: Language
    relations: dict[str, str]
    groups: dict[str, str]
    stars: dict[str, str]
    bases: dict[str, str]
    positions: dict[str, str]
    phases: dict[str, str]
    strengths: dict[str, str]
    choices: dict[str, str]
    patterns: dict[str, str]
    labels: dict[str, str]

    @property
    def korean_first(self) -> bool:
        """Whether this language's readers expect Korea's conventions before China's."""
        return self.language is Language.KO

    def relation_name(self, relation: Relation) -> str:
        name = self.relations[relation.kind]
        if relation.element:
            element = names(self.language).elements[ELEMENT_KEYS.index(relation.element)]
            return self.patterns["with_element"].format(name=name, element=element)
        if relation.group:
            return self.patterns["with_group"].format(name=name, group=self.groups[relation.group])
        return name

    def relation(self, relation: Relation, pillars: str) -> str:
        """Such as "丑未 Clash (day+hour)"."""
        return self.patterns["relation"].format(
            characters=relation.characters, name=self.relation_name(relation), pillars=pillars
        )

    def joined(self, positions: Iterable[str]) -> str:
        return "+".join(map(self._position, positions))

    def star(self, key: str, base: str) -> str:
        """The name, with the base if the star has two."""
        if key == "nobleman" or key in TWELVE:
            return self.patterns["star"].format(name=self.stars[key], base=self.bases[base])
        return self.stars[key]

    def _position(self, position: str) -> str:
        person, _, position = position.rpartition("_")
        name = self.positions[position]
        return self.patterns[person].format(position=name) if person else name


@cache
def reading_names(language: Language) -> ReadingNames:
    tables = (getattr(english_reading, field.name.upper()) for field in fields(ReadingNames)[1:])
    return ReadingNames(language, *(translate_table(table, language) for table in tables))
