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
    """A published table. They are other people's data, so the project does not carry them."""
    path = ROOT.parent / "shared" / "reference" / name
    if not path.exists():
        pytest.skip(f"the published table {name} is not in ../shared/reference")
    return read_csv(path)


def sxtwl():
    """The C++ peer, which has no wheel for some platforms."""
    need(find_spec("sxtwl"), "sxtwl")
    return import_module("sxtwl")
