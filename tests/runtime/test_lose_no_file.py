"""No command makes a home that it should have found, or writes over what it must not."""

import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

from lextypedb.runtime.outputs import check_output
from lextypes.errors import LextypedbError
from lextypes.file_replacing import replacing
from tests.support.commands import run
from tests.support.grammars import import_folder
from tests.support.homes import Home
from tests.support.profiles import add_profiles, item
from wiki import store
from wiki.backup.write import write_backup
from wiki.models import Document


def test_a_backup_of_a_home_that_is_not_there_fails_and_makes_none(home, tmp_path):
    (file := tmp_path / "wiki.jsonl").write_text("last night's")
    assert "no lextypedb data" in home.run("backup", file, status=1).stderr
    assert file.read_text() == "last night's" and not home.path.exists()


@pytest.mark.parametrize("command", ["lookup toy dog", "user list", "access"])
def test_a_command_that_only_reads_leaves_an_empty_folder_empty(command, tmp_path):
    assert str(tmp_path) in Home(tmp_path).run(*command.split(), status=1).stderr
    assert list(tmp_path.iterdir()) == []


def test_a_backup_with_pages_is_not_replaced_by_one_without(sample, tmp_path):
    store.save(store.Key("sample", "type", "p-lex"), {"definition": "Kept."}, author="aki")
    write_backup(file := tmp_path / "wiki.jsonl")
    Document.objects.all().delete()
    with pytest.raises(LextypedbError, match="this database has none"):
        write_backup(file)
    assert "Kept." in file.read_text() and list(tmp_path.iterdir()) == [file]


@pytest.mark.parametrize("is_sqlite", [True, False])
def test_a_foreign_file_as_the_database_is_named_and_left_alone(tmp_path, is_sqlite):
    file = tmp_path / "lextypedb.sqlite3"
    if is_sqlite:
        with closing(sqlite3.connect(file)) as foreign:
            foreign.execute("CREATE TABLE entries (name)")
    else:
        file.write_text("diff --git a/lexicon.tdl b/lexicon.tdl\n" * 20)
    before = file.read_bytes()
    refused = Home(tmp_path).run("user", "add", "aki", "--token", status=1)
    assert f"{file} is not a database of lextypedb" in refused.stderr
    assert file.read_bytes() == before


@pytest.fixture
def places(db, write_grammar, settings, tmp_path, monkeypatch):
    """Works in a folder that has `home`, the imported grammar `toy`, and links into both."""
    monkeypatch.chdir(tmp_path)
    folder = write_grammar(files={"rpp/main.rpp": "", "last.patch": ""})
    import_folder(add_profiles(folder, main=[item(1, "dog_n:dogs")]), "toy")
    settings.DATA_HOME = tmp_path / "home"
    settings.DATA_HOME.mkdir()
    Path("home/lextypedb.sqlite3").write_text("accounts and wiki")
    Path("soft").symlink_to("home/lextypedb.sqlite3")
    Path("hard").hardlink_to("home/lextypedb.sqlite3")
    Path("hard-tdl").hardlink_to("toy/lexicon.tdl")
    Path("door").symlink_to("home")


def test_no_output_may_be_a_file_of_the_home_or_of_a_grammar(places):
    of_home = "home home/lextypedb.sqlite3-wal soft hard door/secret.key toy/../home/indexes/x"
    for path in of_home.split():
        with pytest.raises(LextypedbError, match="lextypedb's own data"):
            check_output(Path(path))
    of_grammar = "toy hard-tdl toy/ace/config.tdl toy/rpp/main.rpp toy/tsdb/gold/main"
    for path in (*of_grammar.split(), "toy/tsdb/gold/main/item"):
        with pytest.raises(LextypedbError, match="grammar's own files"):
            check_output(Path(path))
    for path in ("home/wiki.jsonl", "toy/last.patch", "toy/tsdb/gold/new", "lextypedb.sqlite3"):
        check_output(Path(path))


@pytest.mark.parametrize(
    "command",
    [
        "backup soft",
        "export toy --format sqlite --out soft",
        "export toy --format docs-json --out hard",
        "export toy --format site --out door",
        "check toy --write-baseline soft",
        "check toy --skeleton door/indexes",
    ],
)
def test_each_command_that_writes_a_path_checks_it(places, command):
    assert "own data" in run(*command.split(), status=1).output
    assert Path("soft").read_text() == "accounts and wiki"


def test_a_write_that_fails_half_way_leaves_the_old_file(tmp_path):
    (file := tmp_path / "docs.json").write_text("whole")
    with pytest.raises(OSError), replacing(file) as draft:
        draft.write_text("ha")
        raise OSError("No space left on device")
    assert file.read_text() == "whole" and list(tmp_path.iterdir()) == [file]


def test_a_replaced_file_keeps_its_link_and_its_permissions(tmp_path):
    (file := tmp_path / "docs.json").touch(0o640)
    (link := tmp_path / "link").symlink_to(file)
    with replacing(link) as draft:
        draft.write_text("new")
    assert link.is_symlink() and (file.read_text(), file.stat().st_mode & 0o777) == ("new", 0o640)
