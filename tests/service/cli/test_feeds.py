from typer.testing import CliRunner

from feeds import Kind
from service.cli import app


def test_the_command_gives_the_bytes_of_the_address(served):
    people = ["birthday,8,15,1950,할머니", "memorial,6L,30,,Ông, nội"]
    flags = ["--person", people[0], "--person", people[1], "--lang", "ko", "--name", "우리"]
    printed = CliRunner().invoke(app, ["feed", "family", *flags, "--from", "2020"]).stdout_bytes
    query = {"person": people, "lang": "ko", "name": "우리", "from": "2020"}
    assert printed == served.get("/feeds/family.ics", params=query).content
    assert "할머니 생신 (만 70세)" in printed.decode() and "Ông\\, nội 기일" in printed.decode()


def test_help_and_the_api_reference_name_every_kind_and_its_parameters(served):
    helped = CliRunner().invoke(app, ["feed", "--help"]).stdout
    described = served.get("/openapi.json").json()["paths"]["/feeds/{kinds}.ics"]["get"]
    names = {each["name"]: each["description"] for each in described["parameters"]}
    for kind in Kind:
        assert kind in helped and kind in names["kinds"]
        assert all(
            f"--{own.name}" in helped and own.name in names for own in kind.declared.parameters
        )
