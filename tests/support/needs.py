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

    japan-days.csv has date, name (such as 一粒万倍日) and note, and a row whose note starts with
    "tie" is passed over. Its dates are model-transcribed from 新日本カレンダー and from web pages.
    japan-day-star.csv has date and star (1 to 9), from luft.co.jp.
    japan-zassetsu-naoj.csv has date, name, longitude and time_jst (HH:MM), from the National
    Astronomical Observatory of Japan. The last two are empty for a day with no instant.
    pentad-names.csv has number (from 1 at Lichun), zh_hans, zh_hant, ja and ja_reading, from
    協紀辨方書 and the Meiji list.
    """
    path = ROOT.parent / "shared" / "reference" / name
    if not path.exists():
        pytest.skip(f"the published table {name} is not in ../shared/reference")
    return read_csv(path)


def sxtwl():
    """The C++ peer, which has no wheel for some platforms."""
    need(find_spec("sxtwl"), "sxtwl")
    return import_module("sxtwl")
