"""Which text a spreadsheet would run when it opens a CSV file. Such text gets a leading `'`."""

import re
from bisect import bisect_left, bisect_right

_SIGNS = "=+-@＝＋－＠"
# No space comes after the ideographic one.
_FIRST_CHARACTERS = sorted([*_SIGNS, *filter(str.isspace, map(chr, range(0x3001)))])

FORMULA = rf"^(?:\s*[{re.escape(_SIGNS)}]|[\t\r])"
NUMBER_OR_OFFSET = r"^ *[+-](?:[0-9]*[.,]?[0-9]+(?:[eE][+-]?[0-9]+)?|[0-9]{1,2}:[0-9]{2}) *$"


def runs_as_formula(text: str) -> bool:
    return bool(re.match(FORMULA, text)) and not re.fullmatch(NUMBER_OR_OFFSET, text)


def may_run_between(lowest: str, highest: str) -> bool:
    """Whether any text that sorts between these two could be a formula."""
    return bisect_left(_FIRST_CHARACTERS, lowest[:1]) < bisect_right(_FIRST_CHARACTERS, highest[:1])
