import csv
import io
import json
from dataclasses import replace

import openpyxl
import pyarrow.parquet
import pytest
from sqlalchemy import text

import lichun
from benchmarks.births import births, write_clean
from lichun.jobs.export import Format, export
from lichun.locales.names import names
from lichun.store import jobs, results, tables
from service.records import chart_record
from tests.support.jobs import EXPECTED, INTAKE, add_job, as_expected, people_file, run_job

NOTES = [
    *("=1+1", "+SUM(A1)", "-2+3", "@x", " =1", "\t1", "＝1", "-74.01", "+08:00", "007"),
    *('a,"b"\nc', "<r><t>x</t></r>", "http://example.com", "\\.", "NULL", "'; DROP TABLE jobs; --"),
]


def in_each_format(forms):
    """The writers never see the database, so on Postgres all formats but JSON Lines are repeats."""
    cases = [
        pytest.param(kind, form, marks=[pytest.mark.slow] * (kind != "sqlite" and form != "jsonl"))
        for kind in ("sqlite", "postgres")
        for form in forms
    ]
    return pytest.mark.parametrize(("database_url", "form"), cases, indirect=["database_url"])


def exported(database, job, form, **options):
    out = io.BytesIO()
    export(database, job, Format(form), out, **options)
    return out.getvalue()


def rows_in(form, data):
    """Each through a reader other than the one that wrote it."""
    if form == "csv":
        return list(csv.DictReader(io.StringIO(data.decode("utf-8-sig"), newline="")))
    if form == "jsonl":
        return [json.loads(line) for line in data.splitlines()]
    if form == "parquet":
        return pyarrow.parquet.read_table(io.BytesIO(data)).to_pylist()
    sheet = openpyxl.load_workbook(io.BytesIO(data)).active
    assert not [
        cell for row in sheet.rows for cell in row if cell.data_type == "f" or cell.hyperlink
    ]
    headers, *rows = sheet.values
    return [dict(zip(headers, row, strict=True)) for row in rows]


@pytest.fixture
def awkward_job(database, tmp_path):
    file = tmp_path / "notes.csv"
    with file.open("w", encoding="utf-8", newline="") as out:
        writer = csv.writer(out)
        writer.writerow(["id", "born", "=note", "Status", "input_Status", "^.*$"])
        writer.writerows([note, "1990-05-12 14:30", note, "a", "b", "c"] for note in NOTES)
    return run_job(database, file, tz="UTC", chunk_rows=5)


@in_each_format(Format)
def test_every_format_has_the_charts_in_input_order(database, form):
    job = run_job(database, INTAKE / "china-gbk.csv", chunk_rows=2)
    rows = rows_in(form, exported(database, job, form))
    assert as_expected(rows) == EXPECTED
    assert (int(rows[0]["row_no"]), rows[0]["出生日期"]) == (4, "1990年5月12日")


@in_each_format(["xlsx", "jsonl", "parquet"])
def test_text_is_kept_exactly_and_clashing_names_are_changed(database, awkward_job, form):
    rows = rows_in(form, exported(database, awkward_job, form))
    assert [row["=note"] for row in rows] == NOTES
    assert [row["id"].strip() for row in rows] == [note.strip() for note in NOTES]
    own = [rows[0][name] for name in ("status", "input_input_Status", "input_Status", "^.*$")]
    assert own == ["ok", "a", "b", "c"]


def test_csv_guards_formulas_but_not_numbers_and_offsets(database, awkward_job):
    data = exported(database, awkward_job, "csv")
    assert data.startswith(b"\xef\xbb\xbfrow_no,") and data.endswith(b"\r\n")
    notes = [row["'=note"] for row in rows_in("csv", data)]
    assert notes == ["'" + note for note in NOTES[:7]] + NOTES[7:]


def test_the_export_the_views_and_a_single_chart_agree(database, tmp_path):
    frame = births(150, seed=2)
    job = run_job(database, write_clean(frame, tmp_path / "births.csv"), time_basis="apparent")
    rows = rows_in("jsonl", exported(database, job, "jsonl", details=True))
    with database.read() as connection:
        details = connection.execute(text("SELECT * FROM chart_details ORDER BY row_no")).mappings()
        details = [{name: row[name] for name in row if name != "job_id"} for row in details]
        luck = connection.execute(text("SELECT * FROM luck_pillars ORDER BY row_no, number")).all()
    pages = results.page(database, job.id, 0, 1000, {})
    for place, (row, birth) in enumerate(zip(rows, frame.iter_rows(named=True), strict=True)):
        assert pages[place].items() <= row.items()
        assert details[place].items() <= row.items()
        del birth["id"]
        single = chart_record(lichun.chart(**birth, time_basis="apparent"), names("en"))
        shared = single.keys() & row.keys() - {"luck_pillars", "relations"}
        assert {name: single[name] for name in shared} == {name: row[name] for name in shared}
        assert single["pillars"]["hour"]["hidden_gods"] == row["hour_hidden_gods"]
        steps = [(s["pillar"], s["start_age"], s["start_year"]) for s in single["luck_pillars"]]
        assert [step[-3:] for step in luck[10 * place : 10 * place + 10]] == steps
        lists = (row[f"luck_{part}"].split() for part in ("pillars", "ages", "years"))
        assert [(p, float(age), int(year)) for p, age, year in zip(*lists, strict=True)] == steps


def test_refused_rows_are_exported_as_the_view_has_them(database):
    job = run_job(database, INTAKE / "mixed-rows.csv", lang="ko")
    rows = rows_in("jsonl", exported(database, job, "jsonl", details=True))
    for row, stored in zip(rows, results.page(database, job.id, 0, 100, {}), strict=True):
        assert stored.items() <= row.items()
    assert [rows[0]["animal"], rows[-1]["animal"], rows[-1]["wood"]] == ["말", None, None]


def test_a_short_file_is_never_written(database):
    with pytest.raises(jobs.ConflictError, match="0 of 6 rows finished: wait"):
        exported(database, add_job(database, INTAKE / "clean.csv"), "csv")
    job = run_job(database, INTAKE / "clean.csv")
    with pytest.raises(lichun.InputError, match=r"1,048,575 rows.*\.csv"):
        exported(database, replace(job, rows=1_048_576), "xlsx")
    with database.write() as connection:
        connection.execute(tables.charts.delete().where(tables.charts.c.row_no == 3))
    with pytest.raises(jobs.ConflictError, match="deleted"):
        exported(database, job, "csv")


def test_the_rows_that_an_xlsx_sheet_holds():
    Format.XLSX.check_rows(1_048_575)
    Format.CSV.check_rows(1_048_576)
    with pytest.raises(lichun.InputError):
        Format.XLSX.check_rows(1_048_576)


def test_each_row_keeps_its_own_place_across_chunks(database, tmp_path):
    cities = ["Busan", "", "四川成都", "Busan", "Tokyo", "Busan", "四川成都"]
    lines = [f"1990-05-{31 + (n == 4)} 14:30,{city}\n" for n, city in enumerate(cities)]
    file = people_file(tmp_path, "born,birthplace\n" + "".join(lines))
    job = run_job(database, file, tz="UTC", chunk_rows=4)
    rows = rows_in("jsonl", exported(database, job, "jsonl"))
    seoul, shanghai = "Asia/Seoul", "Asia/Shanghai"
    assert [row["place_tz"] for row in rows] == [
        seoul,
        None,
        shanghai,
        seoul,
        None,
        seoul,
        shanghai,
    ]
    assert "Busan" in rows[5]["place_name"] and round(rows[2]["place_longitude"]) == 104
    for row, stored in zip(rows, results.page(database, job.id, 0, 100, {}), strict=True):
        assert stored.items() <= row.items()
    assert lichun.chart_table(file, tz="UTC").to_dicts() == rows


def test_any_header_and_cell_fit_in_extra(database, tmp_path):
    content = 'born,name,a"b,x,x,,^.*$\n1990-05-12,A\0n,"1\n\\",\0,é,loose,\n'
    run_job(database, people_file(tmp_path, content), tz="UTC")
    with database.read() as connection:
        query = text("SELECT person_name, CAST(extra AS TEXT) FROM chart_results")
        name, extra = connection.execute(query).one()
    cells = {'a"b': "1\n\\", "x": "\ufffd", "x_5": "é", "column_6": "loose", "^.*$": None}
    assert (name, json.loads(extra)) == ("A\ufffdn", cells)
