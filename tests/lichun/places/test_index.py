import subprocess
import sys

import pytest

from lichun.errors import LichunError
from lichun.places import building
from lichun.places.index import PATH, Index


def test_the_index_is_small_and_up_to_date():
    assert building.is_current(), "Run `pip install -e .`"
    assert PATH.stat().st_size < 25e6


def test_an_index_from_other_tables_is_stale(tmp_path):
    with PATH.open("rb") as file:
        head = bytearray(file.read(100))
    head[10] ^= 1
    (tmp_path / "old").write_bytes(head)
    assert not building.is_current(tmp_path / "old")
    assert not building.is_current(tmp_path / "missing")


@pytest.mark.parametrize("length", [0, 20, 200_000])
def test_a_damaged_index_is_refused(tmp_path, length):
    with PATH.open("rb") as file:
        (tmp_path / "cut").write_bytes(file.read(length))
    with pytest.raises(LichunError, match="install Lichun again"):
        Index(tmp_path / "cut")


def test_importing_opens_no_index():
    check = "import lichun.places.index as i; assert i.open_index.cache_info().currsize == 0"
    assert subprocess.run([sys.executable, "-c", check], check=False).returncode == 0
