from sqlalchemy import select

from lichun.locales.catalogues import translate
from lichun.locales.languages import Language
from lichun.store import jobs, results
from lichun.store.tables.results import charts, job_places
from tests.support.jobs import people_file, run_job
from tests.support.quick_sky import computed_sky  # noqa: F401


def test_a_job_has_only_its_own_rows_and_places(database, tmp_path):
    rows = "born,place\n1990-05-12 14:30,{}\n1990-05-12,{}\n1990-02-30 08:00,{}\n"
    others = rows.format(*["Busan"] * 3).replace("02-30", "02-31") + "1990-05-12,Busan\n" * 100
    other = run_job(database, people_file(tmp_path, others))
    job = run_job(database, people_file(tmp_path, rows.format("Osaka", "Hanoi", "Hanoi")))

    def page(after, limit=10, **equal):
        return [row["row_no"] for row in results.page(database, job.id, after, limit, equal)]

    assert [page(0), page(1), page(2), page(2, 1), page(4)] == [[2, 3, 4]] * 2 + [[3, 4], [3], []]
    assert [page(0, status="ok"), page(0, status="error")] == [[2, 3], [4]]
    assert page(0, day_pillar="丁丑") == [2, 3] and page(0, hour_pillar="丁未") == [2]
    warned = [results.row_numbers(database, job, (2, 3), {}, flag) for flag in (True, False)]
    assert warned == [[3], [2]]
    assert results.row_numbers(database, job, (0, 9), {}, among=[4, 2]) == [2, 4]
    [refused] = results.rows(database, job, [4])
    assert "no day 30" in refused["error"]
    [refused, *_, last] = results.page(database, other.id, 3, 200, {})
    assert "31일" in translate(refused["error"], Language.KO)
    assert last["row_no"] == 104 and last["lunar_leap"] is False
    with database.read() as connection:
        zones = [results.places(connection, job, 2, last)["place_tz"] for last in (2, 4)]
    assert [sorted(each) for each in zones] == [["Asia/Tokyo"], ["Asia/Hanoi", "Asia/Tokyo"]]

    jobs.delete(database, other.id)
    with database.read() as connection:
        for table in (charts, job_places):
            assert set(connection.scalars(select(table.c.job_number))) == {job.number}
