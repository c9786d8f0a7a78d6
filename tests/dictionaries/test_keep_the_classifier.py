import pytest

from lextypedb.dictionaries import classifier_index
from lextypedb.dictionaries.classifier_index import SUGGESTIONS
from lextypedb.runtime.index_folders import folder_of
from lextypes.aspects import Aspect
from tests.support.grammars import LEXICON


@pytest.fixture
def kept(hub):
    """Lists the classifiers on disk, and forgets those in memory as a new process would."""

    def restart():
        classifier_index._loaded.results.clear()
        return list(folder_of(hub.snapshot, [Aspect.WORDS]).glob("*/classifier.npz"))

    return restart


def test_another_process_gives_the_same_answer_without_training(kept, ask, monkeypatch):
    first = ask("suggest", word="報告")
    assert len(kept()) == 1
    monkeypatch.delattr("crosslinks.suggestions.training.train")
    assert ask("suggest", word="報告") == first


def test_a_new_dictionary_replaces_the_classifier(kept, ask, add_table):
    ask("suggest", word="報告")
    before = kept()
    add_table("third", {"particle": "が を に 報告"})
    ask("suggest", word="報告")
    assert len(kept()) == 1 and kept() != before


def test_a_damaged_file_changes_no_answer(kept, ask):
    first = ask("suggest", word="報告")
    [file] = kept()
    file.write_bytes(file.read_bytes()[:500])
    assert ask("suggest", word="報告") == first
    assert kept() == []


def test_a_full_disk_changes_no_answer(kept, ask, monkeypatch):
    def fail(classifier, folder):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr("crosslinks.suggestions.storage.save_classifier", fail)
    assert ask("suggest", word="報告")["candidates"][0]["type"] == "verbal-noun-lex"


def test_a_grammar_keeps_that_of_its_current_snapshot_and_the_last_that_was_asked_for(toy):
    def ready():
        return [SUGGESTIONS.is_ready(each) for each in snapshots]

    entries = (f'{LEXICON}new := noun-lex & [ STEM < "{word}" > ].' for word in "abc")
    snapshots = [toy(lexicon=each).snapshot for each in entries]
    for each in (snapshots[0], snapshots[2]):
        SUGGESTIONS.ensure(each)
    assert ready() == [False, False, True]
    for each in snapshots[:2]:
        SUGGESTIONS.ensure(each)
    assert ready() == [False, True, True]
