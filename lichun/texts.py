"""English texts that carry a code, by which `lichun.locales` finds them in other languages.

`make translations` finds the calls of `text`, `text_table` and `text_list` in the source, so give
them literal codes and literal English. A code's first part names its catalogue: the Korean for
`zones.unknown` is in `locales/ko/zones.po`.
"""

from collections.abc import Mapping, Sequence
from typing import Any


class Text(str):
    """The English, which programs, exports and logs get, with what is needed to translate it."""

    code: str
    parameters: Mapping[str, Any]

    def fill(self, **parameters: object) -> "Text":
        """An entry of a table or a list, with its {fields} filled in."""
        return text(self.code, self, **parameters)


def text(code: str, english: str, /, **parameters: object) -> Text:
    """`english` is a `str.format` pattern. A parameter that is a `Text` is translated too."""
    return _coded(english.format(**parameters) if parameters else english, code, parameters)


def text_table(prefix: str, english: Mapping[str, str], /) -> dict[str, Text]:
    return {key: text(f"{prefix}.{key}", words) for key, words in english.items()}


def text_list(prefix: str, english: Sequence[str], /) -> list[Text]:
    return [text(f"{prefix}.{place}", words) for place, words in enumerate(english)]


def to_json(value: object) -> Any:
    """A text with its code and parameters, to store it or to pass it to another process."""
    if isinstance(value, Text):
        parameters = {name: to_json(part) for name, part in value.parameters.items()}
        return {"english": str(value), "code": value.code, "parameters": parameters}
    return value if isinstance(value, int | float) else str(value)


def from_json(stored: Any) -> Any:
    if not isinstance(stored, dict):
        return stored
    parameters = {name: from_json(part) for name, part in stored["parameters"].items()}
    return _coded(stored["english"], stored["code"], parameters)


def _coded(english: str, code: str, parameters: Mapping[str, object]) -> Text:
    result = Text(english)
    result.code, result.parameters = code, parameters
    return result
