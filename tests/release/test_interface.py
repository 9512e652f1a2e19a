"""A program written against any release keeps working."""

import gzip
import json

import pytest

from tests.release import interface
from tests.release.make_fixtures import RELEASES

pytestmark = pytest.mark.parametrize("release", sorted(RELEASES.iterdir()), ids=lambda f: f.name)


def broken(release, subject, now):
    released = json.loads((release / "interface.json").read_text("utf-8"))[subject]
    assert released
    faults = [f"{name} is gone" for name in released.keys() - now.keys()]
    for name in released.keys() & now.keys():
        then, today = released[name], now[name]
        faults += [f"{name} lost {part}" for part in then["has"] if part not in today["has"]]
        faults += [f"{name} needs {part}" for part in today["needs"] if part not in then["needs"]]
    return faults


def test_python_names_and_arguments(release):
    assert broken(release, "python", interface.python_names()) == []


def test_commands_and_flags(release):
    assert broken(release, "commands", interface.commands()) == []


def test_routes(release, served):
    assert broken(release, "routes", interface.routes(served.get("/openapi.json").json())) == []


def test_the_addresses_of_pages(release, served):
    pages = ("/", "/jobs", "/docs", "/robots.txt")
    assert [served.get(page).status_code for page in pages] == [200] * len(pages)


def test_the_columns_of_tables_and_views(release, database):
    assert broken(release, "columns", interface.columns(database)) == []


def test_uids(release):
    feeds = json.loads(gzip.decompress((release / "uids.json.gz").read_bytes()))
    assert len(feeds) >= 35
    for kind, parameters, released in feeds:
        assert sorted(interface.uids(kind, parameters)) == sorted(released), (kind, parameters)
