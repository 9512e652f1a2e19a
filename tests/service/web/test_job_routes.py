"""The job routes in this process, with the worker's code called in turn."""

import csv
import io
import json

import pytest
from fastapi.testclient import TestClient

from lichun.jobs.submission import store_failure
from lichun.settings import Settings
from lichun.store.schema import ensure_current
from service.web.app import create_app
from service.web.readers import READERS
from tests.support.jobs import INTAKE, PEOPLE, add_job, people_file, work

TOKEN = "a-token-for-tests"
JSON = {"Content-Type": "application/json"}
ROWS = list(csv.DictReader(io.StringIO(PEOPLE)))


def client_of(home, database_url=None):
    app = create_app(Settings(home=home, token=TOKEN, database_url=database_url))
    client = TestClient(app, headers={"Authorization": f"Bearer {TOKEN}"})
    client.database = ensure_current(app.state.lichun.backend.database)
    return client


@pytest.fixture(scope="module")
def api(tmp_path_factory):
    with client_of(tmp_path_factory.mktemp("home")) as client:
        yield client


@pytest.fixture(scope="module", params=["sqlite", "postgres"])
def people(request, tmp_path_factory):
    """A function from parameters to a page of a job of two chunks."""
    url = request.getfixturevalue("postgres").new_database() if request.param != "sqlite" else None
    with client_of(home := tmp_path_factory.mktemp("home"), url) as client:
        job, _other = (add_job(client.database, people_file(home), chunk_rows=2) for _ in range(2))
        work(client.database)

        def get(path="", headers=None, **query):
            return client.get(f"/api/jobs/{job.id}/results{path}", params=query, headers=headers)

        yield get
    client.database.engine.dispose()


def upload(api, content=PEOPLE, path="/api/jobs", headers=None, **fields):
    return api.post(path, files={"file": content}, data=fields, headers=headers)


def results(api, answer):
    assert answer.status_code == 202, answer.text
    work(api.database)
    return api.get(answer.headers["location"] + "/results").json()["results"]


def ids(page):
    return [row["id"] for row in page.json()["results"]]


def test_json_rows_give_the_same_results_as_a_file(api):
    sent = results(
        api, api.post("/api/jobs", json={"rows": ROWS, "options": {"calendar": "japan"}})
    )
    uploaded = results(api, upload(api, calendar="japan", tz=""))
    assert [row | {"row_no": 0} for row in sent] == [row | {"row_no": 0} for row in uploaded]
    assert (sent[0]["day_pillar"], sent[0]["calendar"]) == ("丁丑", "japan")


@pytest.mark.parametrize(
    "body",
    [
        *(b"", b"{", b"[]", b"\xff\xfe\xfd", b"[" * 3000, b"{}", b'{"rows": []}'),
        json.dumps({"rows": str(INTAKE / "clean.csv")}).encode(),
        json.dumps({"rows": ROWS, "option": {}}).encode(),
        json.dumps({"rows": ROWS, "options": {"zone": "UTC"}}).encode(),
    ],
    ids=lambda body: repr(body[-16:]),
)
def test_bad_json_is_refused_and_stores_nothing(api, body):
    before = api.get("/api/jobs").json()
    assert api.post("/api/jobs", content=body, headers=JSON).status_code == 400
    assert api.get("/api/jobs").json() == before


def test_the_options_that_answer_questions(api):
    content = "a,b,c,d\nAnn,85-01-25 06:05,2,2001-01-01\n"
    roles = ["name=1", "born=b", "sex=3"]
    fields = {"header_row": "1", "sex_codes": "2,1", "short_years": "1900s", "tz": "+07:00"}
    answer = upload(api, content, column=roles, date_order="ymd", **fields)
    (row,) = results(api, answer)
    # A man born in a yang year.
    assert (row["person_name"], row["day_pillar"], row["luck_direction"]) == (
        "Ann",
        "甲子",
        "forward",
    )
    assert answer.json()["options"]["column"] == roles


def test_an_idempotency_key_minds_the_rows(api):
    key = {"Idempotency-Key": "k" * 200}
    first = upload(api, headers=key)
    assert upload(api, headers=key).json()["id"] == first.json()["id"]
    assert upload(api, PEOPLE.replace("14:30", "14:31"), headers=key).status_code == 409
    assert upload(api, headers={"Idempotency-Key": "k" * 201}).status_code == 400
    api.delete(first.headers["location"])
    assert upload(api, PEOPLE.replace("14:30", "14:31"), headers=key).status_code == 202


def test_the_job_list_is_paged_newest_first(tmp_path):
    with client_of(tmp_path) as api:
        newest = [store_failure(api.database, f"j{n}", "No rows.").id for n in range(101)][::-1]

        def listed(**query):
            return [job["id"] for job in api.get("/api/jobs", params=query).json()]

        assert (listed(), listed(limit=1000)) == (newest[:100], newest)
        assert (listed(limit=2, offset=1), listed(offset=101)) == (newest[1:3], [])
        for query in ({"limit": 0}, {"limit": 1001}, {"offset": -1}):
            assert api.get("/api/jobs", params=query).status_code == 400


def test_only_the_whole_token_opens_the_api(api):
    for given in (
        *(TOKEN[:n] for n in range(1, len(TOKEN))),
        TOKEN + "x",
        TOKEN[1:],
        TOKEN.upper(),
    ):
        assert api.get("/api/jobs", headers={"Authorization": f"Bearer {given}"}).status_code == 401
    assert api.get("/api/jobs").status_code == 200


def test_check_shows_five_charts_and_stores_nothing(api):
    before = api.get("/api/jobs").json()
    content = PEOPLE + PEOPLE.partition("\n")[2]
    found = upload(api, content, "/api/jobs/check", {"Accept-Language": "ko"}).json()
    assert api.get("/api/jobs").json() == before
    assert (found["rows"], found["question"], found["columns"]["born"]) == (8, None, 2)
    assert [found["headers"], *found["first_rows"]] == list(csv.reader(io.StringIO(content)))[:6]
    assert "날짜" in found["results"][3]["error_translation"]
    answer = upload(api, content)
    english = upload(api, content, "/api/jobs/check").json()
    assert (english["results"], english["layout"]) == (
        results(api, answer)[:5],
        answer.json()["layout"],
    )


def test_check_gives_a_question_with_the_first_cells(api):
    content = "born,tz\n03/04/1990,UTC\n"
    found = upload(api, content, "/api/jobs/check").json()
    assert (found["question"]["option"], found["layout"], found["results"]) == (
        "date_order",
        None,
        [],
    )
    assert (found["headers"], found["first_rows"]) == (["born", "tz"], [["03/04/1990", "UTC"]])
    assert upload(api, b"%PDF", "/api/jobs/check").status_code == 400


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        *[({"q": q}, ["a1"]) for q in ("ann", " N LEE ", "A1")],
        *[({"q": q}, ["b2"]) for q in ("nguyen van duc", "Va\u0306n", "NGUYỄN", "Đức")],
        *[({"q": q}, ["d4"]) for q in ("%", "_", "*", "[x]", "0% [")],
        *[({"q": q}, []) for q in ("?", ".", "\\", "\0", "red", "[a-z]", "a" * 100)],
        ({"q": "小明"}, ["c3"]),
        ({"q": "n", "after": 2}, ["b2"]),
        ({"q": ""}, ["a1", "b2", "c3", "d4"]),
        ({"warned": True, "day_pillar": "癸卯"}, ["c3"]),
        ({"warned": False, "q": "c3"}, []),
        ({"warned": False, "q": "a1"}, ["a1"]),
        ({"warned": True, "status": "refused"}, []),
        ({"warned": True, "q": "a1"}, []),
        ({"status": "refused"}, ["d4"]),
        ({"status": "ok", "after": 2}, ["b2", "c3"]),
        ({"hour_pillar": "dingwei", "year_pillar": "庚午", "month_pillar": "辛巳"}, ["a1"]),
    ],
    ids=ascii,
)
def test_results_are_filtered(people, query, expected):
    assert ids(people(**query)) == expected


def test_results_are_paged_within_limits(people):
    assert [people(limit=n).json()["next_after"] for n in (1, 3, 4, 10_000)] == [2, 4, None, None]
    for query in ({"limit": 0}, {"limit": 10_001}, {"after": -1}, {"q": "a" * 101}, {"x": 1}):
        assert people(**query).status_code == 400


def test_a_search_with_very_many_hits_still_minds_the_other_filters(api):
    lines = (f"{'Ann' if n % 10 else 'Bo'},1990-05-{12 if n < 1298 else 32}\n" for n in range(1302))
    answer = upload(api, "name,born\n" + "".join(lines), tz="UTC")
    assert len(results(api, answer)) == 100
    page = api.get(answer.headers["location"] + "/results?q=ann&status=refused").json()
    assert [row["row_no"] for row in page["results"]] == [1300, 1301, 1303]


def test_a_row_has_its_person_and_its_cause_in_the_readers_language(people):
    *_, untimed, refused = people(headers={"Accept-Language": "zh-CN"}).json()["results"]
    assert (untimed["person_name"], untimed["born"]) == ("王小明", "1995-05-12")
    assert (untimed["error_reason"], untimed["error_translation"]) == (None, None)
    assert refused["error"].startswith("Column born '1990-02-30 08:00': ")
    assert refused["error_translation"].startswith("born 列 '1990-02-30 08:00'：")
    assert "February" not in refused["error_translation"]
    assert refused["error_reason"].partition(".")[0] not in ("jobs", "")


def test_a_rows_whole_chart(people, api):
    birth = {name: ROWS[2][name] for name in ("born", "tz")} | {"lang": "ko"}
    assert people("/4/chart", lang="ko").json() == api.post("/api/chart", json=birth).json()
    assert [people(f"/{n}/chart").status_code for n in (1, 2, 5, 6)] == [404, 200, 400, 404]


def test_a_refused_cell_is_no_formula_in_a_csv(api):
    answer = upload(api, "id,born\n1,1990-05-12\n2,1991-05-12\n=2+2,=1+1\n", tz="UTC")
    results(api, answer)
    export = api.get(answer.headers["location"] + "/export").content.decode("utf-8-sig")
    row = list(csv.DictReader(io.StringIO(export)))[2]
    assert (row["id"], row["born"], row["error_value"]) == ("'=2+2", "'=1+1", "'=1+1")


def test_an_upload_past_the_line_is_told_to_come_back(api, monkeypatch):
    monkeypatch.setattr(READERS, "_room", 0)
    before = api.get("/api/jobs").json()
    for answer in (upload(api), api.post("/api/jobs/check", json={"rows": ROWS})):
        assert (answer.status_code, int(answer.headers["retry-after"]) > 0) == (503, True)
    assert api.get("/api/jobs").json() == before


def test_notes_causes_and_a_readable_export_are_in_the_language_and_name_no_flag(api):
    content = "born,tz\n1990-05-12,UTC\ntz,born\nUTC,1985-01-25\n"
    answer, korean = upload(api, content), {"Accept-Language": "ko"}
    assert "--header-row" in answer.json()["layout"]["notes"][0]
    assert "--header-row" in results(api, answer)[-1]["error"]
    job = answer.headers["location"]
    notes = api.get(f"{job}/notes", headers=korean).json()
    assert notes == upload(api, content, "/api/jobs/check", korean).json()["notes"]
    assert "“머리글 행”" in notes[0]
    first, *_, last = api.get(f"{job}/results", headers=korean).json()["results"]
    assert first["error_plain"] is None
    assert "“머리글 행”" in last["error_plain"]
    export = api.get(f"{job}/export", params={"readable": True, "lang": "ko"}).text
    assert export.startswith("\ufeff행,")
    assert last["error_plain"] in export
