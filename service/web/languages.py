"""Which of the six languages a visitor reads."""

import re
from contextlib import suppress

from lichun.errors import InputError
from lichun.locales.languages import Language, parse_language

_WEIGHTED_TAG = re.compile(r"\s*([\w-]+)\s*(?:;\s*q=([01](?:\.[0-9]*)?)\s*)?", re.IGNORECASE)
_MAX_HEADER = 300


def choose_language(asked: str, accept_language: str) -> Language:
    """The one asked for, else the browser's favourite among ours, else English."""
    matches = map(_WEIGHTED_TAG.fullmatch, accept_language[:_MAX_HEADER].split(","))
    weights = {match[1]: float(match[2] or 1) for match in matches if match}
    accepted = sorted((tag for tag in weights if weights[tag]), key=lambda tag: -weights[tag])
    return next(filter(None, map(_language_of, [asked, *accepted])), Language.EN)


def _language_of(tag: str) -> Language | None:
    """zh-Hant-HK is read as zh-Hant, and en-GB as en."""
    parts = tag.split("-")
    for length in (2, 1):
        with suppress(InputError):
            return parse_language("-".join(parts[:length]))
    return None
