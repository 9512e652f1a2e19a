"""Which text a spreadsheet would run when it opens a CSV file. Such text gets a leading `'`."""

import re

FORMULA = r"^(?:\s*[=+\-@＝＋－＠]|[\t\r])"
NUMBER_OR_OFFSET = r"^ *[+-](?:[0-9]*[.,]?[0-9]+(?:[eE][+-]?[0-9]+)?|[0-9]{1,2}:[0-9]{2}) *$"


def runs_as_formula(text: str) -> bool:
    return bool(re.match(FORMULA, text)) and not re.fullmatch(NUMBER_OR_OFFSET, text)
