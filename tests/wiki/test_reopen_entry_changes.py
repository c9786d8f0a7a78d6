"""An import closes a pending change, but a later one can show that it was wrong to."""

import pytest

from tests.support.grammars import LEXICON
from wiki.entry_changes import pending_changes

CAT = 'cat := noun-lex & [ STEM < "cat" > ].\n'
OWL = 'owl := noun-lex & [ STEM < "owl" > ].\n'


@pytest.fixture
def propose(client_as):
    def propose(name, action, **body):
        address = f"/api/v1/grammars/toy/entry-changes/{name}"
        answer = client_as("editor").put(address, {"action": action, **body}, "application/json")
        assert answer.status_code == 200

    return propose


@pytest.fixture
def pending_with(toy):
    """Imports the toy grammar with more entries, and lists the pending changes."""
    return lambda more: [(c.name, c.author) for c in pending_changes(toy(lexicon=LEXICON + more))]


def test_a_removal_is_pending_again_whenever_the_entry_comes_back(propose, pending_with):
    pending_with(CAT)
    propose("cat", "remove")
    assert pending_with("") == pending_with(OWL) == []
    assert pending_with(CAT) == [("cat", "editor")]


def test_a_new_entry_that_only_one_import_had_is_pending_again(propose, pending_with):
    pending_with("")
    propose("cat", "add", type="noun-lex", word="cat")
    assert pending_with(CAT) == []
    assert pending_with("") == [("cat", "editor")]


def test_a_change_that_the_next_import_undoes_is_pending_again(propose, pending_with):
    pending_with(CAT)
    propose("cat", "change", type="verb-lex")
    assert pending_with(CAT.replace("noun", "verb")) == []
    assert pending_with(CAT) == [("cat", "editor")]


def test_a_change_stays_closed_when_the_entry_is_changed_further(propose, pending_with):
    pending_with(CAT)
    propose("cat", "change", word="kitten")
    assert pending_with(CAT.replace('"cat"', '"kitten"')) == []
    assert pending_with(CAT.replace('"cat"', '"kitty"')) == []
