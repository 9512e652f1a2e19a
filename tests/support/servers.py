"""A Redis and a Postgres of our own, on free loopback ports. The benchmarks use them too."""

import os
import pwd
import secrets
import shutil
import signal
import socket
import subprocess
import tempfile
import time
from pathlib import Path

import psycopg
import redis


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


def until(look, timeout_s=60, what="the condition", ignoring=(), every_s=0.05):
    """The first true value of `look()`."""
    deadline = time.monotonic() + timeout_s
    while time.monotonic() < deadline:
        try:
            if value := look():
                return value
        except ignoring:
            pass
        time.sleep(every_s)
    raise TimeoutError(f"Waited {timeout_s} s for {what}.")


def postgres_programs():
    on_path = shutil.which("initdb")
    found = [Path(on_path)] if on_path else sorted(Path("/usr/lib/postgresql").glob("*/bin/initdb"))
    return found[-1].resolve().parent if found else None


class Redis:
    def __init__(self):
        self.port = free_port()
        self.url = f"redis://127.0.0.1:{self.port}/0"

    def __enter__(self):
        self.start()
        return self

    def __exit__(self, *_):
        self.stop()

    def start(self):
        command = ["redis-server", "--bind", "127.0.0.1", "--port", str(self.port), "--save", ""]
        self.process = subprocess.Popen(command, stdout=subprocess.DEVNULL)
        with redis.Redis("127.0.0.1", self.port) as client:
            until(client.ping, what="Redis", ignoring=redis.ConnectionError)

    def stop(self):
        self.process.kill()
        self.process.wait()

    def freeze(self):
        self.process.send_signal(signal.SIGSTOP)

    def thaw(self):
        self.process.send_signal(signal.SIGCONT)


class Postgres:
    def __init__(self, *flags):
        self.flags = flags
        self.port = free_port()
        self.folder = Path(tempfile.mkdtemp(prefix="lichun-postgres-"))
        self._as_user = {"cwd": self.folder}
        if os.geteuid() == 0:
            # Postgres refuses to run as root.
            nobody = pwd.getpwnam("nobody")
            os.chown(self.folder, nobody.pw_uid, nobody.pw_gid)
            self._as_user |= {"user": nobody.pw_uid, "group": nobody.pw_gid, "extra_groups": []}

    def __enter__(self):
        flags = ["-U", "lichun", "-A", "trust", "-E", "UTF8", "--no-locale", "--no-sync"]
        command = [postgres_programs() / "initdb", "-D", self.folder, *flags]
        subprocess.run(command, check=True, stdout=subprocess.DEVNULL, **self._as_user)
        self.start()
        return self

    def __exit__(self, *_):
        self.stop()
        shutil.rmtree(self.folder)

    def start(self):
        flags = ["-h", "127.0.0.1", "-p", str(self.port), "-k", "", "-c", "timezone=Asia/Tokyo"]
        command = [postgres_programs() / "postgres", "-D", self.folder, *flags, *self.flags]
        self.process = subprocess.Popen(command, stderr=subprocess.DEVNULL, **self._as_user)
        until(lambda: self.run("SELECT 1"), what="Postgres", ignoring=psycopg.OperationalError)

    def stop(self):
        """As in a crash: the next start recovers from the log."""
        self.process.send_signal(signal.SIGQUIT)
        self.process.wait()

    def url(self, name):
        return f"postgresql://lichun@127.0.0.1:{self.port}/{name}"

    def run(self, sql):
        with psycopg.connect(self.url("postgres"), autocommit=True) as connection:
            return connection.execute(sql).statusmessage

    def new_database(self, name=None, template="template1"):
        name = name or f"test_{secrets.token_hex(4)}"
        self.run(f"CREATE DATABASE {name} TEMPLATE {template}")
        return self.url(name)
