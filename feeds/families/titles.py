"""A person's day, worded and counted as each language does it."""

from feeds.families.people import Occasion, Person
from feeds.wording import Wording
from lichun.texts import text_table

_TITLES = text_table(
    "feeds.titles", {"birthday": "{title}’s birthday", "memorial": "{title}’s memorial day"}
)
# A title with one of these in it names its occasion already. Korean needs this for a child, whose
# birthday is 생일 and not the honorific 생신.
_OWN_WORDS = text_table(
    "feeds.occasion_words",
    {"birthday": "birthday/bday", "memorial": "memorial/anniversary/passing/death"},
)
# Japanese counts the year of a death as the first: it takes {count_from_one}.
_COUNTS = text_table(
    "feeds.patterns.counts",
    {
        "birthday": "age {count}",
        "first_memorial": "1 year",
        "memorial": "{count} years",
    },
)


def title_of(person: Person, count: int | None, words: Wording) -> str:
    """`count` is the number of lunar years since the first occurrence."""
    title, occasion = person.title, person.occasion
    if occasion is not Occasion.OTHER and not _names_its_occasion(person, words):
        title = words.phrase(_TITLES[occasion], title=title)
    return words.aside(title, _counted(occasion, count, words)) if count else title


def _names_its_occasion(person: Person, words: Wording) -> bool:
    own_words = words.phrase(_OWN_WORDS[person.occasion]).split("/")
    return any(word in person.title.lower() for word in own_words)


def _counted(occasion: Occasion, count: int, words: Wording) -> str:
    if occasion is Occasion.OTHER:
        return words.say("one_year" if count == 1 else "years", count=count)
    key = "first_memorial" if (occasion, count) == (Occasion.MEMORIAL, 1) else occasion
    return words.phrase(_COUNTS[key], count=count, count_from_one=count + 1)
