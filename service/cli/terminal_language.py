"""The language of messages in the terminal, which `--lang` chooses."""

from contextlib import suppress

from lichun.errors import InputError
from lichun.locales.catalogues import translate
from lichun.locales.languages import Language, parse_language

_chosen = Language.EN


def choose(tag: str | None) -> str | None:
    """The callback of every `--lang`. The command itself refuses an unknown language."""
    global _chosen
    with suppress(InputError):
        _chosen = parse_language(tag or Language.EN)
    return tag


def translated(message: str) -> str:
    return translate(message, _chosen)
