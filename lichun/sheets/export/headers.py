"""An export's headers: ours and the user's, told apart where they clash."""

from collections.abc import Sequence

from lichun.locales.catalogues import translate
from lichun.locales.languages import Language
from lichun.sheets.columns.old_results import old_results
from lichun.sheets.layout import Layout
from lichun.sheets.result_columns import INPUT_PREFIX, NEW_PREFIX, ResultColumn


def export_headers(
    layout: Layout, ours: Sequence[ResultColumn], language: Language | None = None
) -> tuple[dict[str, str], dict[int, str]]:
    """The header for each of our columns by name, and for each input column but a plain `id`.

    With a `language`, ours are titles for people, and they give way to the user's on any clash.
    """
    given = [header.casefold() for header in layout.headers]
    old, _ = old_results(layout.headers)
    wanted = {c.name: translate(c.title, language) if language else c.name for c in ours}
    id_place = layout.columns.get("id")
    if id_place is not None and given[id_place] not in ("id", wanted["id"].casefold()):
        id_place = None
    users = {header for place, header in enumerate(given) if place not in (*old, id_place)}
    our_headers = {}
    for column in ours:
        name = wanted[column.name]
        gives_way = column.name != "id" if language else not column.keeps_name
        while gives_way and name.casefold() in users:
            name = NEW_PREFIX + name
        our_headers[column.name] = name
    taken = {header.casefold() for header in our_headers.values()}
    own_headers = {}
    for place, header in enumerate(layout.headers):
        if place == id_place:
            continue
        name = header or f"column_{place + 1}"
        while name.casefold() in taken or (name != header and name.casefold() in given):
            name = INPUT_PREFIX + name
        taken.add(name.casefold())
        own_headers[place] = name
    return our_headers, own_headers
