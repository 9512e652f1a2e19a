"""Translating a text through the gettext catalogues: one folder a language, one file a subject.

The `.po` files are read as they are, so a correction shows at the next start, with nothing to
compile. English needs no catalogue, and so does not load Babel.
"""

from collections.abc import Iterable, Mapping
from functools import cache
from pathlib import Path

from lichun.locales.languages import Language
from lichun.texts import Text

FOLDER = Path(__file__).parent


def translate(words: str, language: Language) -> str:
    """Anything but a `Text` stays as it is: users' own words, and pillars."""
    if language is Language.EN or not isinstance(words, Text):
        return str(words)
    pattern = _catalogue(language, words.code.partition(".")[0]).get(words.code)
    if not (pattern and words.parameters):
        return pattern or str(words)
    parameters = {
        name: translate(value, language) if isinstance(value, Text) else value
        for name, value in words.parameters.items()
    }
    try:
        return pattern.format(**parameters)
    except (KeyError, ValueError):
        # An earlier release stored this text, with other parameters than it has now.
        return str(words)


def translate_list(texts: Iterable[str], language: Language) -> list[str]:
    return [translate(words, language) for words in texts]


def translate_table(texts: Mapping[str, str], language: Language) -> dict[str, str]:
    return {key: translate(words, language) for key, words in texts.items()}


@cache
def _catalogue(language: Language, subject: str) -> dict[str, str]:
    from babel.messages.pofile import read_po

    path = FOLDER / language / f"{subject}.po"
    if not path.exists():
        return {}
    with path.open("rb") as file:
        entries = read_po(file)
    return {entry.context: str(entry.string) for entry in entries if entry.context}
