import os
from pathlib import Path

from fastapi.testclient import TestClient

from lichun.settings import Settings
from service.tokens import api_token
from service.web.app import create_app


def test_the_token_file_is_whole_when_another_process_can_first_see_it(tmp_path, monkeypatch):
    seen, link = [], os.link

    def link_and_look(source, target):
        link(source, target)
        seen.append(Path(target).read_text())

    monkeypatch.setattr(os, "link", link_and_look)
    token = api_token(Settings(home=tmp_path))
    assert seen == [f"{token}\n"]


def test_a_request_with_no_token_is_told_where_to_find_it(tmp_path):
    answer = TestClient(create_app(Settings(home=tmp_path))).get("/api/jobs")
    assert (answer.status_code, "`lichun token` shows" in answer.text) == (401, True)
