"""The web server's process."""

import socket

import uvicorn

from lichun.settings import Settings
from service.web.app import create_app


def run_web(settings: Settings, socket_fd: int) -> None:
    # No access log: an anniversary's address holds its title and date.
    config = uvicorn.Config(
        create_app(settings),
        log_config=None,
        access_log=False,
        server_header=False,
        ws="none",
        timeout_graceful_shutdown=3,
    )
    uvicorn.Server(config).run([socket.socket(fileno=socket_fd)])
