"""The names of the twelve double hours."""

from lichun.civil import HOUR_S
from lichun.parsing.text import pattern

_BRANCHES = "子丑寅卯辰巳午未申酉戌亥"
_SPELLINGS = (
    _BRANCHES,
    "자축인묘진사오미신유술해",
    ("zi", "chou", "yin", "mao", "chen", "si", "wu", "wei", "shen", "you", "xu", "hai"),
    ("ty", "suu", "dan", "meo", "thin", "巳", "ngo", "mui", "than", "dau", "tuat", "hoi"),
    (
        *("rat", "ox", "tiger", "rabbit", "dragon", "snake"),
        *("horse", "goat", "monkey", "rooster", "dog", "pig"),
    ),
)
_BRANCH_OF = {name: branch for names in _SPELLINGS for branch, name in enumerate(names)}
_BRANCH_OF |= {"ti": 0, "醜": 1, "sheep": 7}
_NAME = (
    r"(?:(?P<late>晚|夜|야|late )|(?P<early>早|조|early )|上午|下午|中午|早上|晚上|凌晨|傍晚)? ?"
    rf"(?:gio |hour of the |[甲乙丙丁戊己庚辛壬癸])?(?P<name>{'|'.join(_BRANCH_OF)})"
    rf"(?:\([{_BRANCHES}]\))?(?: ?(?:[时時]辰?|の?刻|시|shi|hour))?"
)
_SPAN = r"\(?[0-9]{1,2}[0-9:点點时時시hg ]*[-~至到][0-9:点點时時시hg ]+\)?"
_GLOSS = r"(?: ?\([^0-9][时時시]\))?"
_BEFORE_MIDNIGHT = r"(?<![0-9:])23[^-~至到]*[-~至到] ?(?:23:59|24|0?0(?![0-9]|:[1-5]))"

NAME_BESIDE_CLOCK = f"\\(?[{_BRANCHES}][时時]\\)?"


def named_hour_s(folded: str) -> int | None:
    """The middle of the double hour that the text names, with or without its span beside it.

    子 alone and early 子 give 00:00. Late 子, the half before midnight, gives 23:30.
    """
    match = pattern(rf"(?:{_SPAN} ?)?\(?{_NAME}\)?{_GLOSS}(?: ?{_SPAN})?").fullmatch(folded)
    if not match:
        return None
    branch = _BRANCH_OF[match["name"]]
    if branch == 0 and (match["late"] or pattern(f"^晚上|{_BEFORE_MIDNIGHT}").search(folded)):
        return 23 * HOUR_S + HOUR_S // 2
    return branch * 2 * HOUR_S
