"""Running a command in the test's own process, on the test database."""

import json

from click.testing import CliRunner

from lextypedb.cli import lextypedb


def run(*arguments, status=0):
    result = CliRunner().invoke(lextypedb, list(map(str, arguments)), catch_exceptions=False)
    assert result.exit_code == status, result.output
    return result


def run_json(*arguments, **options):
    return json.loads(run(*arguments, "--json", **options).stdout)
