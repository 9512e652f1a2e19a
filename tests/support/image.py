"""The environment of the Docker image, made by the Dockerfile's own steps with no Docker engine."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

from tests.support.needs import ROOT

_PREFIX = "/opt/lichun"


def build_environment(folder):
    """Run the build stage's commands on the files that .dockerignore lets in."""
    context = folder / "source"
    context.mkdir()
    allowed = re.findall(r"^!([^/\n]*)$", (ROOT / ".dockerignore").read_text(), re.M)
    listing = ["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard", *allowed]
    for name in subprocess.check_output(listing, cwd=ROOT, text=True).split("\0")[:-1]:
        (context / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(ROOT / name, context / name)
    stage = (ROOT / "Dockerfile").read_text().replace("\\\n", " ").split("\nFROM ")[0]
    (tools := folder / "tools").mkdir()
    (tools / "python").symlink_to(Path(sys.executable).resolve())
    env = {name: value for name, value in os.environ.items() if not name.startswith("PYTHON")}
    env["PATH"] = f"{tools}{os.pathsep}{os.defpath}"
    steps = re.findall(r"^RUN (.*)", stage, re.M)
    assert steps
    for step in steps:
        command = ["sh", "-ec", step.replace(_PREFIX, str(folder / "env"))]
        done = subprocess.run(command, cwd=context, env=env, capture_output=True, text=True)
        assert done.returncode == 0, done.stdout + done.stderr
    # As in the image, only the environment is kept.
    shutil.rmtree(context)
