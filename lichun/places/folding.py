"""Spellings that differ only in case, width, accents, spacing or script become one key."""

import re
import unicodedata
from collections.abc import Mapping

Characters = Mapping[int, str]
"""Traditional and Japanese forms of characters, each with its simplified form."""

_LETTERS = dict(zip("đðłøħıəþæœ", [*"ddlohia", "th", "ae", "oe"], strict=True))
_PLAIN = str.maketrans(
    {
        **_LETTERS,
        **dict.fromkeys("'’‘`ʻʼʹʾʿ\u200b\u200c\u200d\ufeff\u00ad", ""),
        **dict.fromkeys(map(chr, range(0x300, 0x370)), ""),
        **{chr(hiragana): chr(hiragana + 0x60) for hiragana in range(0x3041, 0x3097)},
        "ヶ": "ケ",
        "&": " and ",
    }
)
_SHORT_FORMS = {"saint": "st", "sainte": "ste", "sankt": "st", "fort": "ft", "mount": "mt"}
_WORD = re.compile(r"[a-z0-9]+|[^\W_]")
_COMMA = re.compile(r"[,;:/|()\[\]<>\n\t、。【】→]| - ")


def fold(text: str, characters: Characters) -> str:
    if text.isascii():
        return text.lower().replace("'", "").replace("`", "").replace("&", " and ")
    plain = unicodedata.normalize("NFKD", text).casefold().translate(_PLAIN)
    return unicodedata.normalize("NFC", plain).translate(characters)


def split_at_commas(folded: str) -> list[str]:
    return _COMMA.split(folded)


def words_of(folded: str) -> list[str]:
    """Each run of Latin letters and digits is a word, and so is each other character."""
    return [_SHORT_FORMS.get(word, word) for word in _WORD.findall(folded)]


def key_of(name: str, characters: Characters) -> str:
    return "".join(words_of(fold(name, characters)))
