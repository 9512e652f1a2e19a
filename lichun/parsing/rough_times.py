"""The words by which people say that they only roughly know a time."""

from lichun.parsing.text import pattern, take

_ABOUT = (
    r"\(?(?<![a-z])(?:about|around|approx(?:imately)?|appr|aprox|roughly|circa|ca|c(?=\.)|abt"
    r"|maybe|probably|perhaps|or so|estimated|uncertain|ish|some ?time(?= .*[0-9])"
    r"|(?:just|shortly|soon|a (?:little|bit)) (?:after|past)"
    r"|gegen|etwa|ungefahr|vers|environ|hacia"
    r"|khoang|tam|chung|(?:co|do)(?= [0-9])|hon|co le|hinh nhu)(?![a-z])\.?\)?|(?<=[ap]m)-?ish|-ish"
    r"|\(?(?:大[约約概致]|差不多|可能是?|好像是?|估[计計]|[应應][该該]是?|[约約]莫?"
    r"|左右|前[后後]|上下)\)?"
    r"|(?<=[点點时時分半])(?:多一?[点點些]?|[来來]|[过過]一?[点點些]|[过過]$|出[头頭])"
    r"|[许許]$"
    r"|頃|[ごこ]ろ|[くぐ]らい|位$|(?:少し|ちょっと)?[す過]ぎ"
    r"|あたり|辺り|およそ|だいたい|大体|たぶん|多分"
    r"|경$|(?<=[시분반])경|쯤|무렵|즈음|전후|정도|께$|(?:조금 |좀 )?(?:넘어서?|지나서?)"
    r"|대략|아마도?|추정"
    r"|(?:^|(?<= ))약|(?:^|(?<=[^0-9点點时時시hgm ] ))[~≈]|[~?]+$|\(\?\)"
)
_JUST_BEFORE = (
    r"(?<![a-z])(?:(?:just|shortly|a (?:little|bit)) before|almost|nearly|gan)(?![a-z])"
    r"|[将將接]近|快到?|不到|(?<=[0-9]時)(?:少し|ちょっと|直)?前$|(?<=[0-9]時)近く"
    r"|(?<=시) ?(?:직전|조금 전|다 되어)|거의"
)


def without_doubt(folded: str) -> tuple[str, bool, bool]:
    """The text without such words, whether it had any, and whether they mean "just before"."""
    before, rest = take(_JUST_BEFORE, folded)
    about, rest = take(_ABOUT, rest)
    return rest, about or before, before


_SEPARATOR = r" ?(?:[-~至到]|から|에서|부터|或者?|(?<![a-z])(?:to|till|and|or|den|toi|hoac|bis) ) ?"
_AROUND_RANGE = (
    r"^(?:between|from|tu|giua|zwischen|[从從在]) ?| ?(?:之?[间間]|の間|まで|사이에?|까지)$"
)
_NEIGHBOURS = "一两|一兩|一二|两三|兩三|二三|三四|四五|五六|六七|七八|八九|九十"


def range_ends(folded: str) -> tuple[str, str] | None:
    """The two times in 9-11点, "between 3 and 4 pm" or 三四点."""
    text = pattern(f"(?<![十廿])(?:{_NEIGHBOURS})(?=[点點])").sub(lambda n: "-".join(n[0]), folded)
    text = pattern(_AROUND_RANGE).sub("", text.strip("() "))
    # In Vietnamese "toi" is both "until" and "evening": the first only if a number follows.
    ends = pattern(rf"{_SEPARATOR}(?=[^0-9-]*[0-9一二两兩三四五六七八九十])").split(text)
    counted = all(pattern("[0-9一二两兩三四五六七八九十]").search(end) for end in ends)
    return (ends[0], ends[1]) if len(ends) == 2 and counted else None
