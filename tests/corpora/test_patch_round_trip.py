import shutil

import pytest

from lexicon.models import Entry
from lextypedb.developing.entry_editing.proposals import Proposal
from lextypedb.developing.entry_editing.review import review, save_reviewed
from lextypes.docstrings import parse_docstring
from lextypes.models import Definition, Kind
from lextypes.tdl.canonical import canonical_form
from tests.support.grammars import import_folder
from tests.support.patches import round_trip
from wiki.discussion import edit_discussion
from wiki.entry_changes import pending_changes


def constraints(scope):
    rows = Definition.objects.of(scope.snapshot, Kind.TYPE)
    return {row.name: [each.text for each in row.tdl] for row in rows}


@pytest.mark.parametrize("name", ["jacy", "jacy-2005", "erg"])
def test_edits_go_out_in_a_patch_and_come_back(db, corpora, tmp_path, name):
    folder = tmp_path / name
    ignored = shutil.ignore_patterns("tsdb")
    shutil.copytree(corpora / name, folder, ignore=ignored, copy_function=shutil.copyfile)
    for each in (folder, *folder.rglob("*/")):
        each.chmod(0o755)
    scope = import_folder(folder, "patched")
    before = constraints(scope)

    text = 'A "quoted" 名詞, a \\ backslash and """three""".'
    types = list(Definition.objects.lexical_types(scope.snapshot).order_by("-entries", "name"))
    edited = [row for row in types[::12] if row.text]
    for row in edited:
        edit_discussion(scope, row, {"definition": text}, author="editor")
    commonest = types[0].name
    first, second = Entry.objects.of_type(scope.snapshot, commonest)[:2]
    for proposal in (
        Proposal("add", type=commonest, word="新語"),
        Proposal("change", first.name, word="respelled"),
        Proposal("remove", second.name),
    ):
        save_reviewed(scope, review(scope, proposal), author="editor", base_revision=0)

    patched = round_trip(scope, folder)
    assert pending_changes(patched) == []
    assert patched.snapshot.counts == scope.snapshot.counts
    rows = Definition.objects.of(patched.snapshot, Kind.TYPE)
    for old in edited:
        written, was = (parse_docstring(row.docstring) for row in (rows.get(name=old.name), old))
        assert (written.definition, written.examples, written.todos) == (
            text,
            was.examples,
            was.todos,
        )
    after = constraints(patched)
    changed = {name for name in after if after[name] != before[name]}
    assert changed == {row.name for row in edited}
    for each in changed:
        forms = [canonical_form(texts[each], docstrings=False) for texts in (before, after)]
        assert forms[0] == forms[1]
