import copy
import json
import os
import random
import stat

import pytest
from django.apps import apps

from lextypes.errors import LextypedbError
from lextypes.models import Grammar
from tests.support.homes import Home, call
from tests.support.needs import ROOT
from wiki import store
from wiki.backup.read import read_backup
from wiki.backup.records import RECORDS
from wiki.backup.restore import restore
from wiki.backup.write import MODELS, write_backup
from wiki.models import Reference


def contents(path):
    """The records, without the ids that a restore gives anew."""
    ids = ("id", "account", "document")
    return {
        kind: [{key: value for key, value in each.items() if key not in ids} for each in records]
        for kind, records in read_backup(path).items()
    }


@pytest.fixture
def backup(sample, client_as, tmp_path):
    client_as("editor")
    key = store.Key("sample", "type", "p-lex")
    store.save(key, {"definition": 'See [[adv-p-lex]]\u2028"に"\\'}, author="editor")
    store.save(key, {"criteria": "Follows a noun."}, author="gone", summary="Second")
    write_backup(path := tmp_path / "backup.jsonl")
    return path


def test_a_backup_has_every_field_of_every_table_that_people_write():
    derived = {"Reference", "LoginAttempt"}
    tables = {m for m in apps.get_app_config("wiki").get_models() if m.__name__ not in derived}
    assert tables | {Grammar} == set(MODELS.values())
    for kind, model in MODELS.items():
        fields = {field.name for field in model._meta.concrete_fields} - {"id", "current"}
        assert fields == set(RECORDS[kind]) - {"id"}


def test_what_is_restored_is_what_was_backed_up(backup, tmp_path):
    links = sorted(Reference.objects.values_list("relation", "target"))
    store.save(store.Key("sample", "type", "noun"), {"definition": "Later."}, author="editor")
    restore(read_backup(backup))
    write_backup(again := tmp_path / "again.jsonl")
    assert contents(again) == contents(backup)
    assert sorted(Reference.objects.values_list("relation", "target")) == links
    assert stat.S_IMODE(backup.stat().st_mode) == 0o600


def test_a_restore_never_makes_a_private_grammar_public(backup):
    Grammar.objects.update(private=True)
    restore(read_backup(backup))
    assert Grammar.objects.get(name="sample").private


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (lambda lines: lines[:-1], "cut short"),
        (lambda lines: [*lines[:-2], lines[-1]], "lines were added or removed"),
        (lambda lines: [*lines[:2], lines[2][:20], *lines[3:]], ":3: this line is damaged"),
        (lambda lines: [x for x in lines if '"record": "document"' not in x], "its document"),
        (lambda lines: [x.replace('"number": 1', '"number": "1"') for x in lines], "`number`"),
        (lambda lines: [x.replace('"number": 2', '"number": 1') for x in lines], "same `number`"),
        (lambda lines: [x.replace('"role": "', '"role": "x') for x in lines], "`role`"),
        (lambda lines: [lines[0].replace('"version": 1', '"version": 99')], "Upgrade"),
        (lambda lines: ["PK\x03\x04"], "not a file that"),
        (lambda lines: [], "not a file that"),
    ],
)
def test_a_damaged_backup_is_refused_with_its_line_and_cause(backup, damage, message):
    lines = backup.read_text(encoding="utf-8").rstrip("\n").split("\n")
    backup.write_text("\n".join(damage(lines)), encoding="utf-8")
    with pytest.raises(LextypedbError, match=message):
        read_backup(backup)


def test_a_backup_with_an_odd_value_is_restored_or_refused_with_a_message(db, tmp_path):
    released = ROOT / "tests/releases/0.1.0/backup.jsonl"
    lines = [json.loads(line) for line in released.read_text("utf-8").splitlines()]
    odd = [None, -1, 2**70, "", "\0", "\ud800", "x" * 300, "0001-01-01T00:00+09:00", [1], {"a": 1}]
    rng, refused = random.Random(0), 0
    for _ in range(rounds := int(os.environ.get("FUZZ_ROUNDS", 60))):
        changed = copy.deepcopy(lines)
        record = rng.choice(changed)
        holder = rng.choice([record, record.get("fields") or record])
        holder[rng.choice(list(holder))] = rng.choice(odd)
        (path := tmp_path / "odd.jsonl").write_text("\n".join(map(json.dumps, changed)))
        try:
            restore(read_backup(path))
        except LextypedbError as error:
            refused += "Nothing was restored" in str(error)
    assert 0 < refused < rounds


def test_a_backup_that_windows_saved_again_reads_the_same(backup):
    before = contents(backup)
    backup.write_text(backup.read_text(encoding="utf-8") + "\n", "utf-16", newline="\r\n")
    assert contents(backup) == before


def test_a_running_sqlite_site_moves_to_an_empty_home_of_either_kind(home, write_grammar, tmp_path):
    old, file = Home(tmp_path / "old"), tmp_path / "backup.jsonl"
    token, route = old.token(), "api/v1/grammars/toy/discussion/noun-lex"
    with old.serve(write_grammar()) as url:
        call(f"{url}/{route}", {"base_revision": 0, "definition": "A naming word."}, token)
        old.run("backup", file)

    assert home.json("restore", file)["revision"] == 1
    assert "--replace" in home.run("restore", file, status=1).stderr
    with home.serve(write_grammar()) as url:
        assert "A naming word." in call(f"{url}/toy/types/noun-lex")[1]
        edited = call(f"{url}/{route}", {"base_revision": 1, "definition": "Changed."}, token)
        assert json.loads(edited[1])["revision"] == 2
        home.run("restore", file, "--replace")
        assert "A naming word." in call(f"{url}/toy/types/noun-lex")[1]
    (kept,) = home.path.glob("before-restore-*.jsonl")
    assert "Changed." in kept.read_text(encoding="utf-8")
