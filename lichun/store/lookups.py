"""The small tables that views join to, filled from the code that charts use."""

from dataclasses import asdict

from sqlalchemy import Connection

from lichun.calendars.cycle import Pillar
from lichun.calendars.terms import SolarTerm
from lichun.locales.languages import Language
from lichun.locales.names import names
from lichun.pillars.details import element_counts, pillar_details
from lichun.pillars.reading.word_tables import word_tables
from lichun.pillars.warnings import warning_codes
from lichun.store import tables
from lichun.store.comments import comment_views
from lichun.store.database import is_sqlite
from lichun.store.tables.lookups import reading_words
from lichun.store.tables.lookups import warning_codes as warning_table
from lichun.zones.zone import Zone


def fill_lookups(connection: Connection) -> None:
    """Runs after the migrations. On Postgres it also comments the views."""
    english, chinese = names(Language.EN), names(Language.ZH_HANT)
    cycle = [Pillar(position) for position in range(60)]
    contents = {
        tables.pillars: [
            {
                "position": pillar.position,
                "name": str(pillar),
                "pinyin": english.pillar(pillar.position),
                "animal": english.animals[pillar.branch],
                **element_counts([pillar]),
            }
            for pillar in cycle
        ],
        tables.pillar_details: [
            {
                "day_stem": stem,
                "position": pillar.position,
                **asdict(pillar_details(pillar, stem, english, is_day=False)),
            }
            for stem in range(10)
            for pillar in cycle
        ],
        # Every bit has a row, so that a view never hides a warning newer than the last migration.
        warning_table: [
            {"mask": 1 << bit, "code": "".join(warning_codes(1 << bit)) or f"warning_{bit}"}
            for bit in range(31)
        ],
        reading_words: [
            {"kind": kind, "code": code, "words": words}
            for kind, table in word_tables(Language.EN).items()
            for code, words in table.items()
        ],
        tables.term_names: [
            {
                "key": term.key,
                "number": term.number,
                "name": english.terms[term.index],
                "hanzi": chinese.terms[term.index],
                "kind": "principal" if term.is_principal else "sectional",
                "season": english.seasons[term.season],
            }
            for term in (SolarTerm(0, Zone.fixed(0), 0, index) for index in range(24))
        ],
    }
    for table, rows in contents.items():
        connection.execute(table.delete())
        connection.execute(table.insert(), rows)
    if not is_sqlite(connection):
        connection.exec_driver_sql(f"ANALYZE {', '.join(table.name for table in contents)}")
        comment_views(connection)
