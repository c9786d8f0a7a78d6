import subprocess
import sys
from textwrap import dedent

import pytest

import lextypedb


@pytest.fixture
def grammar(sample):
    return lextypedb.open("sample")


@pytest.fixture
def script(home, tmp_path):
    """Runs a program as a user would, with no Django set up. Gives what it prints."""

    def run(source, *arguments, **environment):
        path = tmp_path / "program.py"
        path.write_text(dedent(source), encoding="utf-8")
        done = subprocess.run(
            [sys.executable, path, *map(str, arguments)],
            env=home.env | environment,
            cwd=tmp_path,
            capture_output=True,
            encoding="utf-8",
        )
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout

    return run
