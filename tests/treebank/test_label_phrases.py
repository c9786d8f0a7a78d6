import pytest

from lextypes.structures.labels import Labeller
from tests.support.grammars import import_folder
from tests.support.structures import clause, instance, system_of, write_pets
from treebank.replay.stored import phrase_tree
from treebank.trees import read_tree


@pytest.fixture
def labels_of(db, write_grammar):
    def label(text, **texts):
        snapshot = import_folder(write_pets(write_grammar, [], **texts), "pets").snapshot
        top = phrase_tree(snapshot, read_tree(clause(text), text).top)
        return top and [phrase.label for phrase in top.walk()]

    return label


def test_each_node_takes_the_first_label_that_fits(labels_of):
    assert labels_of("dog barks") == ["S", "NP-SG", "N", "V"]


def test_a_node_is_labelled_with_what_its_mother_adds(labels_of):
    assert labels_of("sheep bark") == ["S", "NP", "N", "V"]


def test_an_unknown_word_is_labelled_by_its_place(labels_of):
    assert labels_of("cats bark") == ["S", "NP", "NP", "V"]


def test_no_label_is_guessed_where_the_head_is_unknown(labels_of):
    assert labels_of("dog meows") == ["?", "NP-SG", "N", "?"]


def test_a_node_that_clashes_has_no_label_and_its_daughters_keep_theirs(labels_of):
    assert labels_of("dog bark") == ["?", "NP-SG", "N", "V"]


def test_a_grammar_without_labels_gives_no_tree(labels_of):
    assert labels_of("dog barks", labels="") is None


def test_a_gap_is_added_after_a_slash():
    system = system_of("""
        head := *top*. noun := head. verb := head.
        local := *top* & [ CAT cat ]. cat := *top* & [ HEAD head ].
        synsem := *top* & [ LOCAL local, SLASH diff-list ].
        sign := *top* & [ SYNSEM synsem ].
        label := sign & [ LNAME string ].
        meta := sign & [ META-PREFIX string, META-SUFFIX string ].
    """)
    templates = [
        'slash := meta & [ SYNSEM.SLASH.LIST < local >, META-PREFIX "/", META-SUFFIX "" ].',
        's := label & [ SYNSEM.LOCAL.CAT.HEAD verb, LNAME "S" ].',
        'np := label & [ SYNSEM.LOCAL.CAT.HEAD noun, LNAME "NP" ].',
    ]
    labeller = Labeller(system, map(instance, templates))

    def label(slash):
        text = f"x := sign & [ SYNSEM [ LOCAL.CAT.HEAD verb, SLASH {slash} ] ]."
        return labeller.label(system.instance(instance(text)))

    assert (label("<! [ CAT.HEAD noun ] !>"), label("<! !>")) == ("S/NP", "S")
