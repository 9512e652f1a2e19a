import io
import subprocess
import sys
import zipfile

import openpyxl
import polars as pl
import pytest

from lichun.errors import InputError, LichunError
from lichun.jobs import reader_process
from lichun.jobs.reader_process import InputFile, reading
from lichun.jobs.small_files import is_small
from lichun.sheets.chunks import read_cells
from lichun.sheets.options import NeedsOption
from lichun.store.schema import ensure_current
from tests.support.jobs import INTAKE
from tests.support.site import Site


def workbook(**cells):
    book, out = openpyxl.Workbook(), io.BytesIO()
    for address, value in cells.items():
        book.active[address] = value
    book.save(out)
    return out.getvalue()


def with_part(content, name, data):
    with zipfile.ZipFile(out := io.BytesIO(content), "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr(name, data)
    return out.getvalue()


def read(name):
    with reading(InputFile(INTAKE / name, name, {"late_zi": "split"})) as result:
        intake, options = result()
        return intake.layout, [read_cells(c.payload).rows() for c in intake.chunks()], options


def test_what_counts_as_small():
    assert is_small(b"x" * 2**18) and not is_small(b"x" * (2**18 + 1))
    assert is_small(b"x\r\n" * 5000) and not is_small(b"x\r\n" * 5001)
    assert not is_small(b"x\r" * 5001) and not is_small(b"[" + b"{}," * 5001)
    assert is_small(workbook(A1="born", ZZ999="x" * 1000))


def test_a_small_file_that_unpacks_to_a_large_one_is_not_small():
    pl.DataFrame({"born": ["1990"] * 10**5}).write_parquet(parquet := io.BytesIO())
    shared = b"<si><t>" + b"x" * 30_000 + b"</t></si>"
    with zipfile.ZipFile(long_text := io.BytesIO(), "w") as archive:
        archive.writestr("xl/workbook.xml", "")
        archive.writestr("xl/sharedStrings.xml", shared)
    for content in (
        parquet.getvalue(),
        long_text.getvalue(),
        workbook(A1="born", A1000="x"),
        workbook(A1="born", AAA2="x"),
        with_part(workbook(A1="born"), "xl/padding.xml", b" " * 2**18),
        workbook(A1="born")[:-30],
        '<table><td ROWSPAN="60000">'.encode("utf-16"),
    ):
        assert len(content) < 40_000 and not is_small(content)


@pytest.mark.parametrize("name", ["china-gbk.csv", "workbook.xlsx"])
def test_a_small_file_starts_no_process(name, monkeypatch):
    monkeypatch.delattr(subprocess, "Popen")
    assert len(read(name)[1][0]) == 6


def test_the_process_gives_the_same_cells_and_the_same_questions(monkeypatch):
    in_place = read("china-gbk.csv")
    with pytest.raises(NeedsOption) as asked_in_place:
        read("refuse-date-order.csv")
    monkeypatch.setattr(reader_process, "is_small", lambda _: False)
    assert read("china-gbk.csv") == in_place
    with pytest.raises(NeedsOption) as asked:
        read("refuse-date-order.csv")
    assert asked.value.to_json() == asked_in_place.value.to_json()
    with (
        pytest.raises(InputError) as refused,
        reading(InputFile(INTAKE / "clean.csv", "", is_message=True)) as result,
    ):
        result()
    assert refused.value.text.code == "jobs.not_json"


def test_an_answer_larger_than_a_pipe_holds_arrives_whole(monkeypatch, tmp_path):
    monkeypatch.setattr(reader_process, "is_small", lambda _: False)
    notes = [f"note {number} {'x' * 900}" for number in range(100)]
    (file := tmp_path / "wide.csv").write_text(f"born,{','.join(notes)}\n1990-05-12\n")
    with reading(InputFile(file, file.name, {"tz": "UTC"})) as result:
        assert result()[0].layout.headers == ["born", *notes]


def test_a_reader_that_dies_is_named(monkeypatch):
    monkeypatch.setattr(reader_process, "is_small", lambda _: False)
    monkeypatch.setattr("sys.executable", "false")
    with pytest.raises(LichunError, match="ended with status 1"):
        read("clean.csv")


_WITHOUT_POLARS = """
import subprocess, sys
from service.cli import main

subprocess.Popen.__init__ = None
try:
    main()
finally:
    assert "polars" not in sys.modules
"""


@pytest.mark.skipif(sys.platform != "linux", reason="Only there is the reader a fork.")
@pytest.mark.parametrize(("date", "status"), [("1990-05-12", 0), ("03/04/1990", 2)])
def test_submit_forks_its_reader_and_itself_loads_no_polars(tmp_path, date, status):
    (file := tmp_path / "births.csv").write_text("born,tz\n" + f"{date},Asia/Tokyo\n" * 6000)
    site = Site(tmp_path, command=sys.executable)
    with site:
        ensure_current(site.database)
        done = site.run("-c", _WITHOUT_POLARS, "jobs", "submit", file, status=status)
        assert site.sql("SELECT rows FROM jobs") == ([] if status else [(6000,)])
    assert ("--date-order" in done.stderr) == bool(status)
