"""One installation of Lichun, driven through its command as a user would."""

import os
import ssl
import subprocess
import sys
from contextlib import suppress
from functools import cached_property
from pathlib import Path

import httpx
import psutil
from sqlalchemy import text

from lichun.settings import Settings
from lichun.store.database import Database
from tests.support.servers import free_port, until
from tests.support.sky import store_sky

LICHUN = Path(sys.executable).with_name("lichun")
# It trusts no certificate. By default each client would load them all.
_PLAIN_HTTP = {"verify": ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT), "trust_env": False}


def is_alive(process):
    try:
        return process.is_running() and process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


def kill_tree(process):
    """kill -9 of a process that we started and of all its children."""
    family = [process]
    with suppress(psutil.NoSuchProcess):
        # Stopped first, so that it starts no child that the list would miss.
        process.suspend()
        family += process.children(recursive=True)
    for member in family:
        with suppress(psutil.NoSuchProcess):
            member.kill()
    process.wait()
    until(lambda: not any(map(is_alive, family)), what="killed processes to go")


def children(process, role):
    found = []
    for child in process.children():
        with suppress(psutil.NoSuchProcess):
            if is_alive(child) and "service.processes.child" in child.cmdline():
                found += [child] * (role in child.cmdline())
    return found


class Site:
    def __init__(self, folder, command=LICHUN, forks=None, **settings):
        """With `forks`, a `ForkedCommands`, `run` is quicker. `start` never uses it."""
        self.folder = Path(folder)
        self.command = command
        self.forks = forks
        self.log = self.folder / "log"
        self.settings = {"home": self.folder / "home", **settings}
        self.port = free_port()
        self.url = f"http://127.0.0.1:{self.port}"
        self._started = []

    def __enter__(self):
        return self

    def __exit__(self, *_):
        for process in self._started:
            if process.poll() is None:
                kill_tree(process)
        if "database" in vars(self):
            self.database.engine.dispose()

    def env(self, **more):
        others = {name: v for name, v in os.environ.items() if not name.startswith("LICHUN_")}
        ours = {f"LICHUN_{name.upper()}": str(value) for name, value in self.settings.items()}
        return others | ours | more

    def run(self, *arguments, status=0, **env):
        """Run a command to its end, and check its exit status."""
        command = [self.command, *map(str, arguments)]
        options = {"env": self.env(**env), "cwd": self.folder, "timeout": 300}
        # Other variables, such as TZ, may be read while Python starts.
        if self.forks and all(name.startswith("LICHUN_") for name in env):
            done = self.forks.run(command, **options)
        else:
            done = subprocess.run(command, capture_output=True, encoding="utf-8", **options)
        assert done.returncode == status, done.stderr
        assert "Traceback" not in done.stderr
        return done

    def start(self, *arguments, **env):
        """Start a command. What it prints goes to `self.log`."""
        with self.log.open("ab") as log:
            process = psutil.Popen(
                [self.command, *map(str, arguments)],
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=log,
                env=self.env(**env),
                cwd=self.folder,
                start_new_session=True,
            )
        self._started.append(process)
        return process

    def store_sky(self):
        """Before the first start: spares the workers the computing of a thousand years."""
        store_sky(self.database).engine.dispose()
        return self

    def serve(self, *flags, ready="/feeds/terms-months.ics", **env):
        process = self.start("serve", "--port", self.port, *flags, **env)
        until(lambda: self.get(ready).is_success, what=ready, ignoring=httpx.TransportError)
        return process

    def get(self, path, **options):
        return httpx.get(self.url + path, timeout=30, **_PLAIN_HTTP, **options)

    def submit(self, path, *flags, status=0):
        return self.run("jobs", "submit", path, *flags, status=status).stdout.strip()

    @cached_property
    def token(self):
        return self.run("token").stdout.strip()

    def client(self):
        """An HTTP client that has the token."""
        headers = {"Authorization": f"Bearer {self.token}"}
        return httpx.Client(base_url=self.url, headers=headers, timeout=60, **_PLAIN_HTTP)

    @cached_property
    def database(self):
        url = self.settings.get("database_url")
        return Database.of(Settings(home=self.settings["home"], database_url=url))

    def sql(self, statement, **values):
        opened = self.database.read if statement.startswith("SELECT") else self.database.write
        with opened() as connection:
            result = connection.execute(text(statement), values)
            return [tuple(row) for row in result] if result.returns_rows else None
