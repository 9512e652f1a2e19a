import csv
import re
import socket

import httpx
import pytest
from prometheus_client.parser import text_string_to_metric_families

from benchmarks.births import births, write_clean
from benchmarks.uploads import flood
from lichun.settings import Settings
from service.web import uploads
from tests.support.jobs import EXPECTED, INTAKE, as_expected
from tests.support.servers import until


@pytest.fixture(scope="module")
def api(served):
    with served.client() as client:
        yield client


def upload(api, name, headers=None, **fields):
    file = (name, (INTAKE / name).read_bytes())
    return api.post("/api/jobs", files={"file": file}, data=fields, headers=headers)


def finished(api, response):
    assert response.status_code == 202, response.text
    until(lambda: api.get(response.headers["location"]).json()["state"] == "done", what="the job")
    return response.headers["location"]


def declared_upload(served, headers):
    """The first line of the answer to an upload that declares 2 GiB and sends none of it."""
    request = (
        "POST /api/jobs HTTP/1.1\r\nHost: localhost\r\nContent-Length: 2147483648\r\n"
        f"Content-Type: multipart/form-data; boundary=x\r\n{headers}\r\n"
    )
    with socket.create_connection(("127.0.0.1", served.port), timeout=20) as connection:
        connection.sendall(request.encode())
        return connection.makefile().readline()


def test_the_open_routes(served):
    assert served.get("/api/terms?from=2026").json()[2]["utc"] == "2026-02-03T20:02:08Z"
    assert served.get("/api/terms?year=2026&longitude=315").json()[0]["key"] == "lichun"
    assert served.get("/api/months?from=1985&calendar=vietnam").json()[0]["start"] == "1985-01-21"
    assert served.get("/api/date?when=2025-08-22").json()["lunar"]["leap"] is True
    birth = {"born": "2001-11-03 10:50", "tz": 8, "longitude": 120, "time_basis": "apparent"}
    chart = httpx.post(served.url + "/api/chart", json=birth, trust_env=False).json()
    assert chart["hour_pillar"] == "壬午"
    assert "2001-11-03" not in served.log.read_text()


def test_a_job_from_upload_to_deletion(api, served):
    job = finished(api, upload(api, "korea-cp949.csv"))
    first = api.get(f"{job}/results", params={"limit": 4}).json()
    second = api.get(f"{job}/results", params={"limit": 2, "after": first["next_after"]}).json()
    assert (as_expected(first["results"] + second["results"]), second["next_after"]) == (
        EXPECTED,
        None,
    )
    matching = api.get(f"{job}/results", params={"day_pillar": "jiazi", "status": "ok"}).json()
    assert [row["id"] for row in matching["results"]] == ["002"]
    assert api.get(f"{job}/results?status=refused").json()["results"] == []
    text = api.get(f"{job}/export?format=csv").content.decode("utf-8-sig")
    assert as_expected(csv.DictReader(text.splitlines())) == EXPECTED
    assert job.endswith(api.get("/api/jobs").json()[0]["id"])
    assert [api.post(f"{job}/{verb}").status_code for verb in ("cancel", "retry")] == [409, 409]
    assert (api.delete(job).status_code, api.get(job).status_code) == (204, 404)
    log = served.log.read_text()
    assert re.search(rf"task=\S+ job={job.rpartition('/')[2]}", log)
    assert "Ho_Chi_Minh" not in log and served.token not in log
    assert not list(served.settings["home"].glob("upload-*"))


def test_an_idempotency_key_makes_a_repeat_safe(api):
    key = {"Idempotency-Key": "once"}
    assert len({upload(api, "clean.csv", key).json()["id"] for _ in range(2)}) == 1
    assert upload(api, "clean.csv", key, late_zi="split").status_code == 409


def test_an_ambiguous_file_says_which_field_settles_it(api):
    error = upload(api, "refuse-date-order.csv").json()["error"]
    assert (error["option"], "dmy" in error["choices"]) == ("date_order", True)
    job = finished(api, upload(api, "refuse-date-order.csv", date_order="dmy"))
    assert api.get(f"{job}/results").json()["results"][0]["born_utc"] == "1990-04-03T09:00:00Z"


@pytest.mark.parametrize("header", [None, "Bearer wrong", "Basic eDp4", b"Bearer \xe9"])
def test_every_route_that_openapi_calls_guarded_is_guarded(served, header):
    paths = served.get("/openapi.json").json()["paths"]
    routes = {(verb, path): route for path in paths for verb, route in paths[path].items()}
    guarded = {key for key, route in routes.items() if route.get("security")}
    private = ("/api/jobs", "/api/lists", "/metrics")
    assert guarded == {key for key in routes if key[1].startswith(private)}
    assert len(guarded) >= 11
    with httpx.Client(headers={"Authorization": header} if header else {}, trust_env=False) as web:
        assert {web.request(verb, served.url + path).status_code for verb, path in guarded} == {401}


def test_an_upload_is_not_read_without_the_token_or_past_the_limit(served):
    assert " 401 " in declared_upload(served, "")
    assert " 413 " in declared_upload(served, f"Authorization: Bearer {served.token}\r\n")


@pytest.mark.parametrize(
    ("verb", "path", "body", "status"),
    [
        ("GET", "/nowhere", {}, 404),
        ("PUT", "/api/terms", {}, 405),
        ("GET", "/api/terms?from=soon", {}, 400),
        ("GET", "/api/terms?from=1600&to=2600", {}, 400),
        ("GET", "/api/months?calender=korea", {}, 400),
        ("GET", "/api/date?when=2026-02-30", {}, 400),
        ("GET", "/api/jobs/%00", {}, 404),
        ("POST", "/api/chart", {"json": {"born": "1990-05-12"}}, 400),
        (
            "POST",
            "/api/chart",
            {"content": b"{", "headers": {"Content-Type": "application/json"}},
            400,
        ),
        ("POST", "/api/chart", {"content": [b" " * 10_000] * 3}, 413),
        ("POST", "/api/chart", {"json": {"born": "1990-05-12", "tz": 8, "longitude": True}}, 400),
        ("POST", "/api/jobs", {"data": {"tz": "8"}}, 400),
        ("POST", "/api/jobs", {"files": {"file": b"born\n1990-05-12"}, "data": {"zone": "8"}}, 400),
    ],
)
def test_errors_have_one_shape(api, verb, path, body, status):
    response = api.request(verb, path, **body)
    assert response.status_code == status
    keys = response.json()["error"].keys() - {"reason", "parameters"}
    assert keys == {"code", "message"}


def test_openapi_promises_no_other_error_shape_and_the_docs_need_no_other_host(served):
    assert "HTTPValidationError" not in served.get("/openapi.json").text
    addresses = re.findall(r'(?:src|href)="([^"]+)"', served.get("/docs").text)
    assert addresses and all(served.get(address).is_success for address in addresses)


def test_the_page_at_the_end_of_the_calendar(served):
    assert served.get("/?calendar=local&tz=Europe/Paris&date=2600-01-15").status_code == 200


def test_readiness_and_metrics(api):
    assert api.head("/healthz").status_code == api.head("/readyz").status_code == 200
    assert api.get("/readyz").json()["parts"] == {"database": "ok", "broker": "ok"}

    def samples():
        families = text_string_to_metric_families(api.get("/metrics").text)
        return {(s.name, *s.labels.values()): s.value for f in families for s in f.samples}

    before = samples()
    api.get("/feeds/terms.ics")
    finished(api, upload(api, "mixed-rows.csv"))
    after = samples()
    for key, rise in [(("lichun_feed_requests_total", "200"), 1), (("lichun_rows", "refused"), 7)]:
        assert after[key] == before[key] + rise
    assert {("lichun_queue_depth",), ("lichun_oldest_chunk_age_seconds",)} <= after.keys()


def test_only_a_dead_servers_uploads_are_cleared(tmp_path):
    settings = Settings(home=tmp_path)
    (tmp_path / "upload-left").touch()
    with (INTAKE / "clean.csv").open("rb") as file, uploads.on_disk(settings, file) as living:
        uploads.clear_abandoned(settings)
        assert list(tmp_path.iterdir()) == [living]


@pytest.mark.slow
def test_a_flood_of_uploads_is_bounded_and_every_accepted_job_finishes(site, tmp_path):
    site.store_sky()
    serving = site.serve("--concurrency", 1)
    large = flood(site, serving, write_clean(births(6000), tmp_path / "large.csv"), uploads=5)
    assert (large.accepted, large.most_readers) == (5, 2)
    small = flood(site, serving, INTAKE / "clean.csv", uploads=130)
    assert (small.accepted >= 100, small.most_readers) == (True, 0)
    assert site.sql("SELECT count(*) FROM jobs") == [(5 + small.accepted,)]
