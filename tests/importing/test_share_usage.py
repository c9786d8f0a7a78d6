from functools import partial

import pytest

from tests.support.commands import run
from tests.support.retyping import NAMES, import_retyped
from treebank.models import Form, Usage
from treebank.models.stored_usage import StoredForm, StoredUsage
from treebank.queries.usage import frequencies, types_of_entries, unresolved_entries


@pytest.fixture
def load(db, write_grammar):
    return partial(import_retyped, write_grammar)


def stored():
    return StoredUsage.objects.count() + StoredForm.objects.count()


def tokens(snapshot):
    return {name: each.tokens for name, each in frequencies(snapshot, "type").items()}


def test_a_retyped_entry_stores_only_its_own_rows_and_those_of_two_types(load):
    before, rows = load(), stored()
    after = load(w0="verb-lex")
    assert stored() == rows + 4
    assert (tokens(before), tokens(after)) == ({"noun-lex": 20}, {"noun-lex": 19, "verb-lex": 1})
    assert [Form.objects.within(each).get(entry="w0").types for each in (before, after)] == [
        "noun-lex",
        "verb-lex",
    ]


def test_a_type_that_loses_its_last_token_has_no_usage(load):
    load(w0="verb-lex")
    assert tokens(load()) == {"noun-lex": 20}


def test_an_entry_can_go_missing_and_come_back(load):
    snapshots = load(w0=None), load(w1=None), load()
    missing = [[each.name for each in unresolved_entries(own).items] for own in snapshots]
    assert missing == [["w0"], ["w1"], []]
    assert types_of_entries(snapshots[0])["w0"] == ()
    assert [Usage.objects.within(each).filter(kind="entry").count() for each in snapshots] == [
        20
    ] * 3


def test_a_large_edit_begins_a_new_base_and_the_old_goes_with_its_last_snapshot(load):
    load()
    rows = stored()
    second = load(w0="verb-lex")
    verbs = load(**dict.fromkeys(NAMES, "verb-lex"))
    assert tokens(verbs) == {"verb-lex": 20}
    run("snapshots", "prune", "toy", 1)
    assert tokens(second) == {"noun-lex": 19, "verb-lex": 1}
    run("snapshots", "prune", "toy", 2)
    assert stored() == rows


def test_a_write_to_the_first_snapshot_does_not_reach_one_that_shares_its_rows(load):
    before, after = load(), load(w0="verb-lex")
    Usage.objects.within(before).filter(kind="type").update(tokens=7)
    assert (tokens(before), tokens(after)) == ({"noun-lex": 7}, {"noun-lex": 19, "verb-lex": 1})
    assert Form.objects.within(before).count() == 20
