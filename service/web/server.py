"""The web server's process."""

import socket

import uvicorn
from fastapi import FastAPI


def run_web(app: FastAPI, listener: socket.socket) -> None:
    # No access log: an anniversary's address holds its title and date.
    config = uvicorn.Config(
        app,
        log_config=None,
        access_log=False,
        server_header=False,
        ws="none",
        timeout_graceful_shutdown=3,
    )
    uvicorn.Server(config).run([listener])
