import shutil
import subprocess

import pytest

from lextypedb.importing.git_source import git_commit, is_git_url, public_source, resolve_source
from lextypes.errors import LextypedbError
from tests.support.grammars import import_folder
from tests.support.inputs import WITH_TOP, write
from tests.support.needs import need


def git(folder, *arguments):
    author = ["-c", "user.name=Test", "-c", "user.email=test@example.org"]
    command = ["git", "-C", folder, *author, *arguments]
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout.strip()


def commit(folder, files, *options):
    git(write(folder, files), "add", "--all")
    git(folder, "commit", "--message=Edit", *options)
    return git(folder, "rev-parse", "HEAD")


@pytest.fixture
def origin(tmp_path):
    need(shutil.which("git"), "git")
    git(tmp_path, "init", "toy")
    commit(tmp_path / "toy", {"a.tdl": "first", "old.tdl": ""})
    return tmp_path / "toy"


def test_a_url_is_cloned_and_then_follows_even_a_rewritten_history(origin, tmp_path):
    clone = resolve_source(origin.as_uri(), tmp_path / "clones")
    assert (clone.name, (clone / "a.tdl").read_text()) == ("toy", "first")
    (origin / "old.tdl").unlink()
    head = commit(origin, {"a.tdl": "second"}, "--amend")
    assert resolve_source(origin.as_uri(), tmp_path / "clones") == clone
    assert [path.read_text() for path in clone.glob("*.tdl")] == ["second"]
    assert git_commit(clone) == head


def test_a_fragment_names_a_tag(origin, tmp_path):
    git(origin, "tag", "v1")
    commit(origin, {"a.tdl": "second"})
    clone = resolve_source(f"git+{origin.as_uri()}#v1", tmp_path / "clones")
    assert (clone / "a.tdl").read_text() == "first"


def test_a_bare_repository_is_cloned_but_a_checkout_is_read_in_place(origin, tmp_path):
    git(tmp_path, "clone", "--bare", "toy", "bare.git")
    assert (resolve_source(str(tmp_path / "bare.git"), tmp_path / "clones") / "a.tdl").exists()
    assert resolve_source(str(origin), tmp_path / "clones") == origin


def test_a_failed_clone_leaves_no_folder(origin, tmp_path):
    with pytest.raises(LextypedbError, match=r"cannot be fetched: .*not appear to be a git"):
        resolve_source((tmp_path / "gone").as_uri(), tmp_path / "clones")
    assert not [path for path in (tmp_path / "clones").iterdir() if path.is_dir()]


def test_a_folder_has_a_commit_only_if_it_is_in_one(origin, monkeypatch):
    head = commit(origin, {"grammar/a.tdl": ""})
    monkeypatch.setenv("GIT_DIR", "as-set-by-a-hook")
    assert git_commit(origin / "grammar") == head
    assert git_commit(write(origin / "untracked", {"a.tdl": ""})) == ""


@pytest.mark.parametrize(
    "source",
    [
        "--upload-pack=true",
        "ext::true",
        "fd::7",
        "helper://toy",
        "ssh://-oProxyCommand=true/toy",
        "ssh://%2DoProxyCommand=true/toy",
        "git@-oProxyCommand=true:toy",
        "file:///toy#--upload-pack=true",
    ],
)
def test_a_source_that_could_run_a_command_never_reaches_git(source, tmp_path, monkeypatch):
    monkeypatch.setattr(subprocess, "run", lambda *_, **__: pytest.fail("git was run"))
    with pytest.raises(LextypedbError, match=r"refused|not the name of a branch"):
        resolve_source(source, tmp_path)


def test_urls_are_told_from_paths():
    assert all(map(is_git_url, ["https://example.org/toy", "git@example.org:toy.git"]))
    assert not any(map(is_git_url, ["toy", "C:\\toy", "grammars/a@b:c", "notes.v2:final"]))


def test_a_password_or_token_is_not_kept():
    assert public_source("https://me:p@ss@example.org/a@b") == "https://example.org/a@b"
    assert public_source("postgresql://me:secret@db/lex") == "postgresql://me@db/lex"
    assert public_source("postgresql://db/lex?password=x&table=a") == "postgresql://db/lex?table=a"
    assert public_source("ssh://git@example.org:22/toy") == "ssh://git@example.org:22/toy"


def test_each_import_of_a_url_takes_its_latest_commit(db, origin):
    commit(origin, WITH_TOP)
    assert import_folder(origin.as_uri(), "toy").snapshot.counts["entries"] == 3
    head = commit(origin, {"lexicon.tdl": 'dog_n := noun-lex & [ STEM < "dog" > ].'})
    snapshot = import_folder(origin.as_uri(), "toy").snapshot
    assert (snapshot.counts["entries"], snapshot.commit) == (1, head)
