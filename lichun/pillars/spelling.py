"""Reading a pillar: 甲子, jiazi, Giáp Tý or 갑자."""

import re
import unicodedata

from lichun.calendars.cycle import Pillar
from lichun.errors import InputError, quoted
from lichun.locales.languages import Language
from lichun.locales.names import names
from lichun.texts import text


def parse_pillar(written: str) -> Pillar:
    # Marks come off only as a second try, since they alone tell Vietnamese Tý from Tỵ.
    for fold in (_letters, _bare_letters):
        wanted = fold(re.sub("(?<=..)[年月日时時]$", "", written))
        pairs = {
            (stem, branch)
            for vocabulary in map(names, Language)
            for stem, stem_name in enumerate(vocabulary.stems)
            for branch, branch_name in enumerate(vocabulary.branches)
            if fold(stem_name + branch_name) == wanted
        }
        if pairs:
            return Pillar.of(*min(pairs, key=lambda pair: sum(pair) % 2))
    raise InputError(
        text(
            "births.no_pillar",
            "{value} is no pillar: write a stem and a branch, as 甲子 or jiazi.",
            value=quoted(written),
        )
    )


def _letters(written: str) -> str:
    return re.sub(r"[\s'-]", "", unicodedata.normalize("NFKC", written).lower())


def _bare_letters(written: str) -> str:
    decomposed = unicodedata.normalize("NFD", _letters(written).replace("đ", "d"))
    return "".join(char for char in decomposed if not unicodedata.combining(char))
