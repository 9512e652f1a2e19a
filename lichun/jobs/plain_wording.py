"""Causes and notes for people who have no command line.

Each text that names a flag has a twin here, under its code, that names a control of the jobs page
instead. A question needs none: it brings its own `plain`.
"""

import re

from lichun.texts import Text, text_table

_TWINS = text_table(
    "plain",
    {
        "births.no_zone": (
            "The birth has no time zone: add its birthplace or zone to the file, "
            "or submit the file again with “Time zone” filled in."
        ),
        "rows.bad_bytes": (
            "The row holds bytes that are not text in the file's encoding: retype the characters "
            "shown as \ufffd, or set “Encoding” under “More reading options” when you submit it."
        ),
        "rows.other_table": (
            "The row belongs to another table, which starts in row {row}: "
            "submit that table apart, or set “Header row” to the row of its headers."
        ),
        "columns.other_table": (
            "Another table starts in row {row}, so the rows from there on are refused: "
            "to read it instead, set “Header row” to the row of its headers."
        ),
        "columns.ask_two_zones_flags": "{question} Give the zone that is right.",
        "columns.taken": (
            "{column} is read as {subject}: if it is not, "
            "choose “Carried through” in its menu before you compute the charts."
        ),
        "columns.passed_over": (
            "{column} is not read as {subject}: if it is, "
            "choose that in its menu before you compute the charts."
        ),
        "files.guessed_encoding": (
            "The encoding {encoding} is a guess: if names look wrong, "
            "set “Encoding” under “More reading options” before you compute the charts."
        ),
    },
)
_LAST_CLAUSE_WITH_FLAG = r": [^:]* --(?:tz|encoding)\.$"


def without_flags(words: str) -> str:
    """The same cause or note, still to be translated."""
    if not isinstance(words, Text):
        # The first release stored only the English.
        return re.sub(_LAST_CLAUSE_WITH_FLAG, ".", words)
    parameters = {
        name: without_flags(value) if isinstance(value, Text) else value
        for name, value in words.parameters.items()
    }
    if words.code in _TWINS:
        return _TWINS[words.code].fill(**parameters)
    english = str(words)
    for name, value in parameters.items():
        if isinstance(value, Text):
            english = english.replace(words.parameters[name], value)
    reworded = Text(english)
    reworded.code, reworded.parameters = words.code, parameters
    return reworded
