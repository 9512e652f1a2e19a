import pytest
from typer.main import get_command

from service.cli import _narrowed, app

ALL = set(get_command(app).commands)


@pytest.mark.parametrize("name", sorted(ALL - {"db"}))
def test_a_command_is_built_without_most_others(name):
    built = set(get_command(_narrowed([name])).commands)
    assert name in built
    assert len(built) < len(ALL) / 2


@pytest.mark.parametrize("given", [[], ["--help"], ["chrat"], ["list"], [""], ["db"]])
def test_help_mistakes_and_nested_groups_have_every_command(given):
    assert set(get_command(_narrowed(given)).commands) == ALL
