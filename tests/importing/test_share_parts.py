import re

import pytest
from django.db import connection

from lexicon.models import Entry
from lexicon.store import CountedLexicon
from lextypes.models import Part
from tests.support.commands import run
from tests.support.grammars import LEXICON, TYPES, import_folder
from tests.support.profiles import add_profiles
from treebank.queries.usage import frequencies

pytestmark = pytest.mark.django_db
SKETCH = "(subj dog_n:dogs bark_v:bark)"


@pytest.fixture
def load(write_grammar):
    def load(types=TYPES, lexicon=LEXICON, trees=1):
        folder = add_profiles(write_grammar(types, lexicon), main=[SKETCH] * trees)
        return import_folder(folder, "toy").snapshot

    return load


def shared(one, other):
    return {part for part in ("lexicon", "usage") if getattr(one, part) == getattr(other, part)}


def entry(snapshot, name="dog_n"):
    return Entry.objects.of(snapshot).get(name=name)


def test_an_edited_type_shares_both_parts(load):
    assert shared(load(), load(TYPES + "rare := word.")) == {"lexicon", "usage"}


def test_a_type_that_passes_a_predicate_on_changes_its_entries(load):
    before = load()
    after = load(TYPES + 'noun-lex :+ [ SYNSEM.LKEYS.KEYREL.PRED "_thing_n_rel" ].')
    assert (entry(before).predicate, entry(after).predicate) == ("", "_thing_n")


def test_an_entry_that_only_moves_down_has_its_new_line(load):
    before, after = load(), load(lexicon="\n" + LEXICON)
    assert shared(before, after) == {"usage"}
    assert (entry(before).line, entry(after).line) == (1, 2)


def test_a_used_entry_of_another_type_is_counted_anew(load):
    before, after = load(), load(lexicon=LEXICON.replace("dog_n := noun", "dog_n := verb"))
    assert shared(before, after) == set()
    assert [frequencies(each, "type")["verb-lex"].tokens for each in (before, after)] == [1, 2]


def test_another_tree_changes_both_parts(load):
    before, after = load(), load(trees=2)
    assert shared(before, after) == set()
    assert (entry(before).tokens, entry(after).tokens) == (1, 2)


def test_a_part_stays_until_the_last_snapshot_that_has_it_is_pruned(load):
    first, second, _third = load(), load(TYPES + "rare := word."), load(trees=2)
    run("snapshots", "prune", "toy", 1)
    assert entry(second).tokens == 1
    run("snapshots", "prune", "toy", 2)
    assert not Entry.objects.within(first).exists()
    assert not Part.objects.filter(pk__in=(first.lexicon_id, first.usage_id)).exists()


def test_a_part_that_a_failed_import_began_is_not_taken_for_whole(load, monkeypatch):
    with monkeypatch.context() as patch, pytest.raises(ZeroDivisionError):
        patch.setattr(CountedLexicon, "store_entries", lambda *_: 1 / 0)
        load()
    assert Entry.objects.of(load()).count() == 3
    assert not Part.objects.filter(digest=None).exists()


@pytest.mark.skipif(connection.vendor != "postgresql", reason="SQLite plans without statistics")
def test_the_planner_knows_of_a_new_part_at_once(toy):
    entries = (f'w{n} := noun-lex & [ STEM < "w{n}" > ].\n' for n in range(2000))
    plan = Entry.objects.within(toy(lexicon="".join(entries)).snapshot).explain()
    assert int(re.search(r"rows=(\d+)", plan)[1]) > 1000
