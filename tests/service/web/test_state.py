"""The token check."""

import pytest
from fastapi.testclient import TestClient

from lichun.errors import LichunError
from lichun.settings import Settings
from lichun.store.schema import ensure_current
from service.tokens import api_token
from service.web.app import create_app

TOKEN = "s3cret-Token-é"
OPEN = ("/api/terms", "/api/months", "/api/date", "/api/chart", "/api/almanac", "/api/places")


@pytest.fixture(scope="module")
def client(tmp_path_factory):
    app = create_app(Settings(home=tmp_path_factory.mktemp("home"), token=f" {TOKEN}\n"))
    ensure_current(app.state.lichun.backend.database)
    return TestClient(app)


def status(client, header):
    return client.get("/api/jobs", headers={"Authorization": header.encode()}).status_code


def test_only_the_whole_token_opens_the_api(client):
    assert status(client, f"Bearer {TOKEN}") == status(client, f"bearer {TOKEN}") == 200
    near = [TOKEN[:n] for n in range(len(TOKEN))] + [TOKEN[n:] for n in range(1, len(TOKEN))]
    near += [TOKEN + "x", "x" + TOKEN, TOKEN.lower(), TOKEN[:-1] + "e", TOKEN * 2]
    assert {status(client, f"Bearer {wrong}") for wrong in near} == {401}
    assert status(client, TOKEN) == status(client, f"Basic {TOKEN}") == 401


def test_every_route_of_the_api_needs_the_token_unless_it_is_meant_to_be_open(client):
    paths = client.get("/openapi.json").json()["paths"]
    guarded = [path for path in paths if path.startswith("/api/") and not path.startswith(OPEN)]
    assert len(guarded) >= 5
    for path in [*guarded, "/metrics"]:
        for method in paths[path]:
            answer = client.request(method, path.replace("{", "").replace("}", ""))
            assert (answer.status_code, answer.headers["WWW-Authenticate"]) == (401, "Bearer"), path


def test_a_made_token_is_long_private_and_kept(tmp_path):
    token = api_token(Settings(home=tmp_path / "one"))
    assert len(token) == 43 and token == api_token(Settings(home=tmp_path / "one", token=" "))
    assert token != api_token(Settings(home=tmp_path / "other"))
    assert [path.stat().st_mode & 0o777 for path in (tmp_path / "one").iterdir()] == [0o600]


def test_an_empty_token_file_opens_nothing(tmp_path):
    (tmp_path / "token").write_text("\n")
    with pytest.raises(LichunError, match="is empty"):
        api_token(Settings(home=tmp_path))
