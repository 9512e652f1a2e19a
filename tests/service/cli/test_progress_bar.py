import io
import sys

import pytest

from service.cli.progress_bar import progress_bar


@pytest.mark.parametrize("is_terminal", [True, False])
def test_only_a_terminal_gets_a_bar(monkeypatch, is_terminal):
    shown = io.StringIO()
    shown.isatty = lambda: is_terminal
    monkeypatch.setattr(sys, "stderr", shown)
    with progress_bar("Rows", 50) as show:
        show(20)
    assert ("20/50" in shown.getvalue()) if is_terminal else not shown.getvalue()
