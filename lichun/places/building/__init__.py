"""Deriving the index of places from data packages. `hatch_build.py` runs this at each build.

To run it by hand, install `requirements.txt` and run `python -m lichun.places.building`.
"""

import gc
import hashlib
from pathlib import Path

from lichun.places.index import HEADER, MAGIC, PATH

_HERE = Path(__file__).parent


def requirements() -> list[str]:
    lines = (_HERE / "requirements.txt").read_text(encoding="utf-8").splitlines()
    return [line for line in lines if not line.startswith("#")]


def digest() -> bytes:
    """Of all that decides the index's contents."""
    shared = [_HERE.parent / name for name in ("folding.py", "index.py", "units.py")]
    files = [*shared, *sorted(_HERE.glob("*.py")), *sorted(_HERE.rglob("*.txt"))]
    contents = (file.read_bytes().replace(b"\r\n", b"\n") for file in files)
    return hashlib.sha256(b"\0".join(contents)).digest()


def is_current(path: Path = PATH) -> bool:
    if not path.exists():
        return False
    with path.open("rb") as file:
        return file.read(HEADER.size).startswith(MAGIC + digest())


def build(path: Path = PATH) -> None:
    from lichun.places.building import areas, china, geonames, japan, korea, writing
    from lichun.places.building.gazetteer import Gazetteer

    # Millions of objects are made and none is garbage: collecting would double the time.
    gc.disable()
    try:
        gazetteer = Gazetteer()
        geonames.add_towns(gazetteer)
        geonames.add_countries(gazetteer)
        areas.add_areas(gazetteer)
        for country in (china, japan, korea):
            country.add_divisions(gazetteer)
        areas.add_other_names(gazetteer)
        unfinished = path.with_suffix(".part")
        unfinished.write_bytes(writing.packed(gazetteer, digest()))
        unfinished.replace(path)
    finally:
        gc.enable()
