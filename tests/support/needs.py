"""What some tests need of the machine."""

import csv
import os
import shutil
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
CASES = ROOT / "tests" / "cases"


def need(found, what):
    """Skip without it, and say so. In CI nothing may be missing."""
    if not found:
        give_up = pytest.fail if os.environ.get("REQUIRE_ALL_TOOLS") else pytest.skip
        give_up(f"{what} is not installed")
    return found


def program(*names):
    return next(filter(None, map(shutil.which, names)), None)


def read_csv(path):
    with Path(path).open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def reference(name):
    """A published table, from `shared/reference` beside the checkout. They are others' data.

    terms-de431.csv has year, longitude and jd_tdb; new-moons-de431.csv has jd_tdb;
    term-minutes-naoj.csv has longitude and published (ISO 8601); months-china.csv,
    months-korea.csv and months-japan.csv have year, month, leap (0 or 1) and start.
    """
    path = ROOT.parent / "shared" / "reference" / name
    if not path.exists():
        pytest.skip(f"the published table {name} is not in ../shared/reference")
    return read_csv(path)


def sxtwl():
    """The C++ peer, which has no wheel for some platforms."""
    need(find_spec("sxtwl"), "sxtwl")
    return import_module("sxtwl")
