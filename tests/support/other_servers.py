"""Servers that people already have: Redis with TLS, PgBouncer and Caddy, each on loopback."""

import os
import pwd
import shutil
import ssl
import subprocess
import tempfile
from contextlib import contextmanager
from pathlib import Path

import httpx
import psycopg

from tests.support.needs import ROOT, need, program
from tests.support.servers import free_port, until


class Server:
    def __init__(self):
        self.port = free_port()
        self.folder = Path(tempfile.mkdtemp(prefix="lichun-server-"))
        self.log = self.folder / "log"

    def __enter__(self):
        try:
            self.start()
        except BaseException:
            self.__exit__()
            raise
        return self

    def __exit__(self, *_):
        if hasattr(self, "process"):
            self.process.kill()
            self.process.wait()
        shutil.rmtree(self.folder)

    def run(self, name, *arguments, ready, **options):
        command = [need(program(name, f"/usr/sbin/{name}"), name), *map(str, arguments)]
        with self.log.open("ab") as log:
            self.process = subprocess.Popen(
                command, stdout=log, stderr=log, cwd=self.folder, **options
            )
        until(lambda: ready in self.log.read_text(), what=name, every_s=0.01)


class TlsRedis(Server):
    """Its certificate is for `localhost` alone, from a CA of its own."""

    def start(self):
        self.ca = self.folder / "ca.pem"
        self._certify("ca")
        signed = ("-CA", "ca.pem", "-CAkey", "ca.key", "-addext", "basicConstraints=CA:FALSE")
        self._certify("server", *signed, "-addext", "subjectAltName=DNS:localhost")
        self.run(
            *("redis-server", "--bind", "127.0.0.1", "--port", 0, "--tls-port", self.port),
            *("--tls-cert-file", "server.pem", "--tls-key-file", "server.key", "--save", ""),
            *("--tls-ca-cert-file", "ca.pem", "--tls-auth-clients", "optional"),
            ready="Ready to accept",
        )

    def _certify(self, name, *flags):
        key = ("-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:P-256", "-nodes")
        files = ("-keyout", f"{name}.key", "-out", f"{name}.pem", "-subj", f"/CN={name}")
        usage = ("-addext", "keyUsage=digitalSignature,keyCertSign")
        command = [need(program("openssl"), "OpenSSL"), "req", "-x509", *key, *files, *usage]
        subprocess.run([*command, *flags], cwd=self.folder, check=True, capture_output=True)


class PgBouncer(Server):
    """Pooling by transaction, with fewer sessions than there are clients."""

    def __init__(self, postgres):
        super().__init__()
        self._postgres = postgres

    def start(self):
        (self.folder / "pgbouncer.ini").write_text(
            f"[databases]\n* = host=127.0.0.1 port={self._postgres.port} user=lichun\n"
            f"[pgbouncer]\nlisten_addr = 127.0.0.1\nlisten_port = {self.port}\nunix_socket_dir =\n"
            "auth_type = any\npool_mode = transaction\ndefault_pool_size = 2\n"
            "server_round_robin = 1\n"
        )
        self.folder.chmod(0o755)
        # It refuses to run as root.
        user = {"user": pwd.getpwnam("nobody").pw_uid} if os.geteuid() == 0 else {}
        self.run("pgbouncer", "pgbouncer.ini", ready="process up", **user)
        psycopg.connect(self.url("postgres")).close()

    def url(self, name):
        return f"postgresql://lichun@127.0.0.1:{self.port}/{name}"


class Caddy(Server):
    """The project's Caddyfile, kept to loopback and to a certificate of Caddy's own making."""

    def __init__(self, upstream_port):
        super().__init__()
        self.url = f"https://localhost:{self.port}"
        self._upstream = f"127.0.0.1:{upstream_port}"

    def start(self):
        shipped = (ROOT / "Caddyfile").read_text()
        local = (
            "default_bind 127.0.0.1\nlocal_certs\nskip_install_trust\nauto_https disable_redirects"
        )
        assert shipped.count("admin off") == 1
        (self.folder / "Caddyfile").write_text(shipped.replace("admin off", f"admin off\n{local}"))
        env = dict.fromkeys(("HOME", "XDG_DATA_HOME", "XDG_CONFIG_HOME"), str(self.folder))
        env |= {"LICHUN_DOMAIN": f"localhost:{self.port}", "LICHUN_UPSTREAM": self._upstream}
        self.run("caddy", "run", ready="certificate obtained successfully", env=env)

    @contextmanager
    def client(self, **options):
        trust = ssl.create_default_context(
            cafile=self.folder / "caddy/pki/authorities/local/root.crt"
        )
        with httpx.Client(base_url=self.url, verify=trust, trust_env=False, **options) as client:
            until(lambda: client.get("/healthz"), what="HTTPS", ignoring=httpx.ConnectError)
            yield client
