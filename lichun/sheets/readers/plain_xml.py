"""XML in which each person is an element, read as the JSON of the same shape is."""

import re
from collections import defaultdict
from typing import Any
from xml.etree import ElementTree

from lichun.sheets.readers.wrapped_json import Unwrapped, unwrap

_MAX_DEPTH = 12


def xml_records(content: str, wanted: str | None) -> Unwrapped | None:
    """None if it is a web page, or is not well formed."""
    if re.search(r"(?i)<(?:html|td)\b|<!ENTITY", content):
        return None
    try:
        root = ElementTree.fromstring(re.sub(r"^\s*<\?xml[^>]*>", "", content))
    except ElementTree.ParseError:
        return None
    if not isinstance(document := _value(root, _MAX_DEPTH), dict):
        return None
    found = unwrap(document, wanted)
    comments = [part.partition("-->")[0].strip() for part in content.split("<!--", 100)[1:]]
    return found._replace(titles=[*comments, *found.titles])


def _value(element: ElementTree.Element, depth: int) -> Any:
    named = {_local(key): value for key, value in element.items() if "XMLSchema" not in key}
    words = (element.text or "").strip()
    if not (named or len(element)) or not depth:
        return words
    children: dict[str, list[Any]] = defaultdict(list)
    for child in element:
        # As in <field name="dob">1990-05-12</field>.
        if child.keys() == ["name"] and not len(child):
            children[child.attrib["name"]].append((child.text or "").strip())
        else:
            children[_local(child.tag)].append(_value(child, depth - 1))
    inner = {tag: values[0] if len(values) == 1 else values for tag, values in children.items()}
    return ({"value": words} if words else {}) | named | inner


def _local(name: str) -> str:
    return name.rpartition("}")[2]
