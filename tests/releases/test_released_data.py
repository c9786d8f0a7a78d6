"""What users stored with a release opens, whole, in this version.

Each folder here was written by the version that it is named after, and is never changed. It has a
backup and the SQLite database of a home in which `grammar/` was imported and people had written one
of everything. `answers.json` has what that version's API said of them.
"""

import gzip
import json
from pathlib import Path

import pytest

from tests.support.homes import Home, call

RELEASES = sorted(path.parent for path in Path(__file__).parent.glob("*/answers.json"))
every_release = pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.name)


def without_additions(new, old):
    """`new` without the keys that `old` did not have."""
    if isinstance(new, dict) and isinstance(old, dict):
        return {key: without_additions(new[key], old[key]) for key in old if key in new}
    if isinstance(new, list) and isinstance(old, list) and len(new) == len(old):
        return [without_additions(*pair) for pair in zip(new, old, strict=True)]
    return new


def assert_answers_as_before(home, release):
    recorded = json.loads((release / "answers.json").read_text(encoding="utf-8"))
    with home.serve() as url:
        assert call(f"{url}/toy")[0] == 404
        for path, old in recorded["answers"].items():
            status, text = call(f"{url}/api/v1/{path}", token=recorded["token"])
            assert (path, status) == (path, 200)
            assert without_additions(json.loads(text), old) == old, path


@every_release
def test_a_released_database_opens_with_its_snapshots_and_all_that_was_written(release, tmp_path):
    database = gzip.decompress((release / "lextypedb.sqlite3.gz").read_bytes())
    (tmp_path / "lextypedb.sqlite3").write_bytes(database)
    assert_answers_as_before(Home(tmp_path), release)


@every_release
def test_a_released_backup_restores_on_either_database(release, home):
    home.run("import", release / "grammar", "--name", "toy")
    home.run("dictionary", "add", "words", release / "words.csv")
    home.run("restore", release / "backup.jsonl")
    assert_answers_as_before(home, release)
