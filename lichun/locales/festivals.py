"""The festivals' names in the six languages, from the model-written `festivals.json`."""

import json
from functools import cache
from pathlib import Path

from lichun.choices import Language


@cache
def festival_names(language: Language) -> dict[str, str]:
    """By the keys of `lichun.calendars.festivals.FESTIVALS`."""
    text = Path(__file__).with_name("festivals.json").read_text(encoding="utf-8")
    return {key: by_language[language] for key, by_language in json.loads(text).items()}
