"""`almanac`: no running service is needed."""

from typer import Typer

app = Typer()
