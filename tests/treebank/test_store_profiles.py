import shutil

import pytest

from lextypes.errors import NotFoundError
from lextypes.models import StoredProblem
from tests.support.grammars import LEXICON, import_folder
from tests.support.profiles import DOGS_BARK, add_profiles, write_tables
from treebank.models import Item, Profile
from treebank.queries.examples import examples
from treebank.queries.profiles import profiles
from treebank.queries.sentences import iter_sentences, sentence, sentences_by_id
from treebank.queries.trees import iter_trees
from treebank.queries.usage import unresolved_entries
from treebank.readers.find import find_profiles
from treebank.store import delete_unused_profiles, missing_profiles

pytestmark = pytest.mark.django_db
SKETCH = "(subj (bare dog_n:dogs) bark_v:bark)"


def test_a_change_in_the_lexicon_shares_the_profile_and_leaves_tokens_unresolved(write_grammar):
    folder = add_profiles(write_grammar(), main=[SKETCH])
    before = import_folder(folder, "toy").snapshot
    assert missing_profiles(find_profiles(folder, ["tsdb/gold"]).profiles) == []
    after = import_folder(write_grammar(lexicon=LEXICON.replace("dog_n", "hund")), "toy").snapshot
    assert profiles(before)[0].stored_id == profiles(after)[0].stored_id
    assert unresolved_entries(before).count == 0
    (gone,) = unresolved_entries(after).items
    assert (gone.name, gone.tokens, gone.forms) == ("dog_n", 1, ("dogs",))


def test_a_copy_is_stored_once_and_counted_under_both_names(write_grammar):
    folder = add_profiles(write_grammar(), a=[SKETCH])
    shutil.copytree(folder / "tsdb/gold/a", folder / "tsdb/gold/b")
    snapshot = import_folder(folder, "toy").snapshot
    assert len({profile.stored_id for profile in profiles(snapshot)}) == 1
    assert [each.profile for each in examples(snapshot, "entry", "dog_n").items] == ["a", "b"]
    assert set(sentences_by_id(snapshot, [("a", 1), ("b", 1), ("c", 1)])) == {("a", 1), ("b", 1)}


def test_problems_come_back_under_the_new_name_and_unused_profiles_go(write_grammar):
    snapshots = []
    for name in ("a", "b"):
        folder = write_grammar(folder=name)
        write_tables(folder / "tsdb/gold" / name, item="1@Dogs bark.@1\nshort\n")
        snapshots.append(import_folder(folder, name).snapshot)
        (problem,) = StoredProblem.objects.of(snapshots[-1])
        assert problem.place == f"tsdb/gold/{name}/item:2"
    first, second = snapshots
    stored = profiles(first)[0].stored_id
    for snapshot, deleted in ((first, 0), (second, 1)):
        Profile.objects.filter(snapshot=snapshot).delete()
        assert delete_unused_profiles() == deleted
    assert not Item.objects.filter(stored_id=stored).exists()


def test_every_item_is_kept_with_its_neighbours_and_other_accepted_trees(write_grammar):
    folder = write_grammar()
    write_tables(
        folder / "tsdb/gold/main",
        item="30@Bark dogs.@0\n1@Dogs bark.@1\n20@Cats mew.@1\n",
        parse="1@1@4\n30@30@2\n20@20@0\n",
        result=f"1@0@{DOGS_BARK}@[ first ]\n1@3@{DOGS_BARK}@[ second\\s ]\n",
        preference="1@1@0\n1@1@3\n",
    )
    snapshot = import_folder(folder, "toy").snapshot
    shown = sentence(snapshot, "main", 1)
    assert (shown.previous_id, shown.next_id, shown.annotator) == (30, 20, "ann")
    assert [result.mrs for result in shown.results] == ["[ first ]", "[ second@ ]"]
    assert [each.status for each in iter_sentences(snapshot)] == ["unannotated", "gold", "unparsed"]
    (main,) = profiles(snapshot)
    assert (main.coverage, main.ambiguity, main.overgeneration) == (0.5, 4, 1)
    with pytest.raises(NotFoundError):
        sentence(snapshot, "main", 10**30)


def test_trees_from_the_columns_equal_those_from_the_derivations(sample):
    from_columns = [(each.profile, each.id, each.tree) for each in iter_trees(sample.snapshot)]
    with_trees = [each for each in iter_sentences(sample.snapshot) if each.results]
    assert from_columns == [(each.profile, each.id, each.tree) for each in with_trees] != []


def test_unverified_sentences_are_marked(write_grammar):
    folder = write_grammar()
    write_tables(folder / "tsdb/gold/parsed", tree=None, preference=None)
    assert import_folder(folder, "toy").snapshot.counts["sentences"] == 0
    snapshot = import_folder(folder, "toy", unverified=True).snapshot
    assert [each.unverified for each in examples(snapshot, "type", "noun-lex").items] == [True]
