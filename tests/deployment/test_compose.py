"""The Compose file, with no Docker engine: a real parser reads it, and its commands are run."""

import os
import subprocess
from pathlib import Path

import httpx
import pytest
import yaml

from lichun.settings import Settings
from tests.support.jobs import EXPECTED, INTAKE, as_expected
from tests.support.needs import ROOT, need, program
from tests.support.servers import free_port, until
from tests.support.site import Site


def compose_config(folder, *profile, **env):
    plugin = [program("docker"), "compose"]
    has_plugin = (
        plugin[0] and not subprocess.run([*plugin, "version"], capture_output=True).returncode
    )
    command = plugin if has_plugin else [need(program("docker-compose"), "Docker Compose")]
    # In place of any .env of the developer's.
    (empty := folder / "empty.env").touch()
    flags = ["--file", ROOT / "docker-compose.yml", "--env-file", empty, *profile]
    env = {"PATH": os.environ["PATH"], "HOME": str(Path.home()), **env}
    return subprocess.run([*command, *flags, "config"], capture_output=True, text=True, env=env)


@pytest.fixture(scope="module")
def services(tmp_path_factory):
    parsed = compose_config(tmp_path_factory.mktemp("compose"), POSTGRES_PASSWORD="p@ss/word")
    assert parsed.returncode == 0, parsed.stderr
    # Compose 1 lists the services of every profile.
    services = yaml.safe_load(parsed.stdout)["services"]
    return {name: service for name, service in services.items() if "profiles" not in service}


def test_it_has_no_password_of_its_own(tmp_path):
    parsed = compose_config(tmp_path)
    assert parsed.returncode != 0 and "POSTGRES_PASSWORD" in parsed.stderr


def test_without_the_profile_only_the_web_is_published_and_everything_is_watched(services):
    assert [name for name, service in services.items() if service.get("ports")] == ["web"]
    assert services["migrate"]["restart"] == "no"
    for name in services.keys() - {"migrate"}:
        assert services[name]["restart"] == "unless-stopped" and services[name]["healthcheck"]
    assert services["postgres"]["volumes"] and not services["worker"].get("volumes")
    assert "\nUSER 10001\n" in (ROOT / "Dockerfile").read_text()


def test_the_https_profile_needs_only_a_domain_and_every_setting_passes_through(tmp_path):
    own = {"LICHUN_HOME", "LICHUN_DATABASE_URL", "LICHUN_BROKER_URL"}
    given = {f"LICHUN_{name.upper()}": f"a-{name}" for name in vars(Settings())}
    parsed = compose_config(tmp_path, "--profile", "https", POSTGRES_PASSWORD="p", **given)
    services = yaml.safe_load(parsed.stdout)["services"]
    for name in ("migrate", "web", "worker", "scheduler"):
        passed = services[name]["environment"]
        assert {key for key in given if passed.get(key) != given[key]} == own
    caddy = services["caddy"]
    assert (caddy["profiles"], caddy["environment"]) == (["https"], {"LICHUN_DOMAIN": "a-domain"})
    assert all(part in str(caddy) for part in ("443", "/etc/caddy/Caddyfile", "/data"))
    assert f"web:{services['web']['command'][-1]}" in (ROOT / "Caddyfile").read_text()


@pytest.mark.slow
def test_its_commands_settings_and_health_checks_run_a_job_from_the_image(
    services, shipped, postgres, redis_server, tmp_path
):
    postgres.new_database(services["postgres"]["environment"]["POSTGRES_DB"])
    web_port = free_port()
    addresses = {
        **{"postgres:5432": f"127.0.0.1:{postgres.port}", "0.0.0.0": "127.0.0.1"},
        **{"redis:6379": f"127.0.0.1:{redis_server.port}", "8000": str(web_port)},
    }

    def here(text):
        for theirs, ours in addresses.items():
            if theirs in text:
                return text.replace(theirs, ours)
        return text

    def env(name):
        given = {key: here(value or "") for key, value in services[name]["environment"].items()}
        path = f"{shipped.parent}{os.pathsep}{os.environ['PATH']}"
        return given | {"LICHUN_HOME": str(tmp_path / name), "PATH": path, "no_proxy": "*"}

    def command(name):
        assert services[name]["command"][0] == "lichun"
        return map(here, services[name]["command"][1:])

    def is_healthy(name):
        check = [here(word) for word in services[name]["healthcheck"]["test"][1:]]
        return subprocess.run(check, env=env(name), capture_output=True).returncode == 0

    with Site(tmp_path, shipped) as site:
        site.run(*command("migrate"), **env("migrate"))
        for name in ("web", "worker", "scheduler"):
            assert not is_healthy(name)
            site.start(*command(name), **env(name))
            until(lambda name=name: is_healthy(name), what=f"a healthy {name}", every_s=0.5)
        ping = [shipped.with_name("celery"), "-A", "worker", "inspect", "ping", "-t", "5"]
        subprocess.run(ping, env=env("worker"), cwd=tmp_path, check=True)
        token = {"Authorization": "Bearer " + site.run("token", **env("web")).stdout.strip()}
        with httpx.Client(
            base_url=f"http://127.0.0.1:{web_port}", headers=token, trust_env=False
        ) as api:
            until(lambda: api.get("/feeds/terms.ics", timeout=30).is_success, what="a feed")
            upload = {"file": (INTAKE / "workbook.xlsx").read_bytes()}
            job = api.post("/api/jobs", files=upload, timeout=30).headers["location"]
            until(lambda: api.get(job).json()["state"] == "done", what="the job")
            assert as_expected(api.get(f"{job}/results").json()["results"]) == EXPECTED
