"""Small tables that the views join to. `lichun.store.lookups` fills them from the code."""

from sqlalchemy import (
    Integer,
    SmallInteger,
    Table,
    Text,
)

from lichun.store.tables.base import key, metadata, required

pillars = Table(
    "pillars",
    metadata,
    key("position", SmallInteger),
    *(required(name, Text) for name in ("name", "pinyin", "animal")),
    *(required(name, SmallInteger) for name in ("wood", "fire", "earth", "metal", "water")),
)

pillar_details = Table(
    "pillar_details",
    metadata,
    key("day_stem", SmallInteger),
    key("position", SmallInteger),
    *(
        required(name, Text)
        for name in ("ten_god", "hidden_stems", "hidden_gods", "stage", "nayin", "void")
    ),
)

warning_codes = Table("warning_codes", metadata, key("mask", Integer), required("code", Text))

term_names = Table(
    "term_names",
    metadata,
    key("key", Text),
    required("number", SmallInteger),
    *(required(name, Text) for name in ("name", "hanzi", "kind", "season")),
)

# The English of `lichun.pillars.reading.word_tables`.
reading_words = Table(
    "reading_words",
    metadata,
    key("kind", Text),
    key("code", SmallInteger),
    required("words", Text),
    sqlite_with_rowid=False,
)

# The years of the view `yearly_luck`. Its migration fills this one.
luck_years = Table("luck_years", metadata, key("year", Integer), sqlite_with_rowid=False)
