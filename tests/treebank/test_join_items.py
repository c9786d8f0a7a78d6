"""Between items and the names that their trees use."""

import pytest
from delphin.derivation import Derivation
from delphin.mrs import MRS

from lexicon.models import Entry
from treebank.delphin_objects import derivation_of, mrs_of
from treebank.items import Result
from treebank.models import Item, Profile
from treebank.queries.examples import examples
from treebank.readers.derivation import DerivationError


@pytest.fixture
def snapshot(sample):
    return sample.snapshot


def test_a_snapshot_has_the_sentences_that_it_counts(snapshot):
    assert Item.objects.of(snapshot).with_trees().count() == snapshot.counts["sentences"]


def test_a_type_leads_to_its_examples_in_the_order_of_its_page(snapshot):
    particle = snapshot.types().named("ga-wo-ni-p-lex")
    items = list(Item.objects.examples_of(particle))
    shown = examples(snapshot, "type", particle.name, limit=1000).items
    assert len(items) == particle.sentences
    assert [item.text for item in items] == [example.text for example in shown]
    assert all(particle in item.lexical_types(snapshot) for item in items[:3])


def test_entries_and_rules_lead_to_items_and_back(snapshot):
    entry = Entry.objects.of(snapshot).order_by("-tokens")[0]
    assert entry in next(Item.objects.examples_of(entry, snapshot)).entries(snapshot)
    rule = snapshot.rules().order_by("-tokens")[0]
    assert rule in next(Item.objects.examples_of(rule)).rules(snapshot)
    with pytest.raises(TypeError, match="give the snapshot"):
        Item.objects.examples_of(entry)


def test_a_name_that_no_tree_uses_has_no_examples(snapshot):
    assert list(Item.objects.examples_of(snapshot.types().named("head"))) == []


def test_an_item_unpacks_its_tree_and_semantics(snapshot):
    profile = Profile.objects.get(snapshot=snapshot, name="main")
    item = profile.items().with_trees()[0]
    assert list(item.profiles(snapshot)) == [profile]
    assert isinstance(item.derivation(), Derivation) and isinstance(item.mrs(), MRS)
    assert [node.entity for node in item.derivation().preterminals()] == [
        token.entry for token in item.tree().tokens
    ]
    assert any(each.annotations() for each in profile.items())


def test_an_item_without_a_tree_has_nothing_to_unpack(snapshot):
    item = Item.objects.of(snapshot).exclude(status="gold")[0]
    assert (item.analyses(), item.tree(), item.derivation(), item.mrs()) == ((), None, None, None)
    assert not item.entries(snapshot) and not item.rules(snapshot)


def test_what_pydelphin_cannot_read_is_an_error_of_ours():
    assert mrs_of(Result(0, "")) is None
    with pytest.raises(DerivationError):
        derivation_of(Result(0, "(1 rule 0 0 1 (2 dog"))
