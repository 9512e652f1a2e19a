"""An export's headers: ours and the user's, told apart where they clash."""

from collections.abc import Sequence

from lichun.sheets.columns.old_results import old_results
from lichun.sheets.layout import Layout
from lichun.sheets.result_columns import INPUT_PREFIX, NEW_PREFIX, ResultColumn


def export_headers(
    layout: Layout, ours: Sequence[ResultColumn]
) -> tuple[dict[str, str], dict[int, str]]:
    """The header for each of our columns by name, and for each input column but a plain `id`."""
    given = [header.casefold() for header in layout.headers]
    old, _ = old_results(layout.headers)
    users = {header for place, header in enumerate(given) if place not in old}
    our_headers = {}
    for column in ours:
        name = column.name
        while name in users and not column.keeps_name:
            name = NEW_PREFIX + name
        our_headers[column.name] = name
    taken = set(our_headers.values())
    own_headers = {}
    for place, header in enumerate(layout.headers):
        if place == layout.columns.get("id") and given[place] == "id":
            continue
        name = header or f"column_{place + 1}"
        while name.casefold() in taken or (name != header and name.casefold() in given):
            name = INPUT_PREFIX + name
        taken.add(name.casefold())
        own_headers[place] = name
    return our_headers, own_headers
