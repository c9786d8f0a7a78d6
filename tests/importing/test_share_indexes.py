import pytest
from filelock import FileLock

from lextypedb.annotating.which_type.index import RANKING, model_of
from lextypedb.developing.snapshots.pruning import prune
from lextypedb.reference.running.morphology import INFLECTION
from lextypedb.runtime.index_folders import folder_of, remove_unused_indexes
from lextypedb.runtime.indexes import SecondaryIndex
from lextypedb.writing.examples.store import add_trials, known_trials
from lextypedb.writing.examples.trials import Case, Trial
from lextypes.aspects import Aspect
from lextypes.errors import NotFoundError
from lextypes.models import Snapshot
from tests.support.commands import run
from tests.support.grammars import LEXICON, TOP, TYPES, import_folder
from tests.support.profiles import add_profiles
from tests.support.shared_indexes import build_all, check_shared

pytestmark = pytest.mark.django_db

FILES = {
    "ace/config.tdl": 'grammar-top := "../top.tdl".\north-path := STEM.\n'
    'preprocessor := "../split.rpp".\n',
    "top.tdl": TOP + ':begin :instance :status lex-rule.\n:include "plural".\n:end :instance.\n',
    "split.rpp": ":[ ]+\n",
    "types.tdl": TYPES + 'name-lex := noun-lex & [ STEM list ] """A name.""".\n',
    "lexicon.tdl": LEXICON + 'cat_n := noun-lex & [ STEM < "cat" > ].\n',
    "rules.tdl": "subj := sign & [ ARGS < [ SYNSEM.LOCAL.CAT.HEAD noun ], sign > ].\n",
    "plural.tdl": "plural := %suffix (* s) sign & [ ARGS < noun-lex > ].\n",
    "tree": "(subj dog_n:dogs bark_v:bark)",
}
TAGGING = {"ranking-2", "slips-2"}
REPLAYED = {"replay-2", "tree-values"}
OF_WORDS = {"descriptions", "inflection", "links", "suggestions"}
OF_GRAMMAR = {*REPLAYED, *OF_WORDS, "compiled-grammar", "topics"} - {"suggestions"}
OF_TREES = {*TAGGING, *OF_GRAMMAR, "semantics"} - {"topics"}
PREDICATE = '>, SYNSEM.LKEYS.KEYREL.PRED "_dog_rel"'

# The file, some text and its replacement, and the indexes that must then be built again.
EDITS = {
    "blank lines": ("types.tdl", "noun-lex :=", "\n\nnoun-lex :=", set()),
    "comment above a type": ("types.tdl", "verb-lex :=", "; Verbs.\nverb-lex :=", {"search"}),
    "comment in a type": ("types.tdl", "word &", "word & ; Why?\n", set()),
    "comment in a spelling rule": ("plural.tdl", "sign &", "sign & #| Why? |#", set()),
    "comment above an entry": ("lexicon.tdl", "dog_n :=", "; Woof.\ndog_n :=", set()),
    "docstring": ("types.tdl", "A name.", "A proper name.", {"search"}),
    "type": ("types.tdl", "HEAD noun", "HEAD verb", OF_GRAMMAR),
    "rule": ("rules.tdl", "HEAD noun", "HEAD verb", OF_GRAMMAR),
    "suffix": ("plural.tdl", "(* s)", "(* en)", OF_GRAMMAR),
    "config": ("ace/config.tdl", "STEM.", "STEM.\nparsing-roots := root.", OF_GRAMMAR),
    "repp": ("split.rpp", "[ ]", "[ -]", OF_GRAMMAR),
    "unused entry": ("lexicon.tdl", '"cat"', '"cow"', OF_WORDS),
    "homonym of a token": ("lexicon.tdl", '"cat"', '"Dogs"', OF_WORDS | TAGGING),
    "used predicate": (
        *("lexicon.tdl", '"dog" >', f'"dog" {PREDICATE}'),
        {*REPLAYED, "semantics", "inflection"},
    ),
    "used type": ("lexicon.tdl", "dog_n := noun", "dog_n := verb", OF_WORDS | TAGGING | REPLAYED),
    "new lexical type": (
        *("lexicon.tdl", "cat_n := noun", "cat_n := name"),
        {*OF_WORDS, *TAGGING, "compiled-grammar", "topics"},
    ),
    "profile": ("tree", "bark_v", "bark_n", OF_TREES),
}


@pytest.fixture
def load(write_grammar):
    def load(file="tree", old="", new=""):
        assert old in FILES[file]
        files = FILES | {file: FILES[file].replace(old, new, 1)}
        folder = add_profiles(write_grammar(files=files), main=[files["tree"]])
        return import_folder(folder, "toy")

    return load


def test_an_index_is_shared_unless_an_edit_reaches_it_and_then_equals_a_new_one(load, tmp_path):
    (words := tmp_path / "words.csv").write_text("word,pos\ndog,N\ncat,N\nbark,V\n")
    run("dictionary", "add", "words", words)
    before = load().snapshot
    build_all(before)
    rebuilt = {
        name: check_shared(before, load(*edit[:3]).snapshot, tmp_path)
        for name, edit in EDITS.items()
    }
    assert rebuilt == {name: edit[3] for name, edit in EDITS.items()}


def test_snapshots_that_share_an_index_share_it_in_memory_too(load):
    before, after = load().snapshot, load(*EDITS["type"][:3]).snapshot
    RANKING.ensure(before)
    assert model_of(after) is model_of(before)


def test_two_grammars_with_the_same_files_share_no_index(toy):
    assert RANKING.key(toy().snapshot) != RANKING.key(toy(name="twin").snapshot)


def test_a_snapshot_of_0_1_0_has_indexes_of_its_own_and_that_versions_are_removed(load, settings):
    old, new = load().snapshot, load(*EDITS["docstring"][:3]).snapshot
    Snapshot.objects.filter(pk=old.pk).update(aspects={})
    old.refresh_from_db()
    (released := settings.DATA_HOME / "indexes" / old.token / "ranking").mkdir(parents=True)
    RANKING.ensure(old)
    remove_unused_indexes()
    assert RANKING.is_ready(old) and not RANKING.is_ready(new) and not released.parent.exists()


def test_an_index_stays_until_the_last_snapshot_that_has_it_is_pruned(load):
    first, second = load().snapshot, load(*EDITS["docstring"][:3]).snapshot
    folder, scope = RANKING.ensure(first), load(*EDITS["profile"][:3])
    prune(scope, [1])
    assert RANKING.is_ready(second)
    prune(scope, [2])
    assert not folder.parent.exists()


def test_a_folder_in_which_a_build_is_running_is_left_until_it_ends(load):
    folder = RANKING.ensure(load().snapshot)
    with FileLock(folder.with_suffix(".lock")):
        prune(load(*EDITS["profile"][:3]), [1])
    assert folder.exists()
    remove_unused_indexes()
    assert not folder.exists()


def test_nothing_that_is_worked_out_from_a_pruned_snapshot_reaches_another(load):
    pruned, scope = load().snapshot, load(*EDITS["docstring"][:3])
    index = SecondaryIndex("count", lambda *_: prune(scope, [1]), (Aspect.GRAMMAR,))
    with pytest.raises(NotFoundError, match="pruned"):
        index.ensure(pruned)
    INFLECTION.memo(pruned)["strings"] = [[]]
    add_trials(pruned, {Case("type", "noun-lex", "dog"): Trial("no_parse", "dog")})
    assert not index.is_ready(scope.snapshot) and not known_trials(scope.snapshot)
    assert INFLECTION.memo(scope.snapshot).get("strings") is None


def test_the_trials_of_examples_are_shared_but_for_faults_which_may_give_a_line(load):
    before, after = load().snapshot, load(*EDITS["blank lines"][:3]).snapshot
    parsed, faulty = (Case("type", "noun-lex", text) for text in ("dog", "cat"))
    add_trials(before, {parsed: Trial("used", "dog"), faulty: Trial("fault", "cat")})
    assert (set(known_trials(before)), set(known_trials(after))) == ({parsed, faulty}, {parsed})
    assert not known_trials(load(*EDITS["unused entry"][:3]).snapshot)
    assert folder_of(before) != folder_of(after)
