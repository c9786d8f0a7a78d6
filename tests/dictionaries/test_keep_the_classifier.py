import pytest

from lextypedb.dictionaries import classifier_index


@pytest.fixture
def kept(hub, settings):
    """Lists the classifiers on disk, and forgets those in memory as a new process would."""

    def restart():
        classifier_index._in_memory.cache_clear()
        return list((settings.DATA_HOME / "indexes" / hub.snapshot.token).glob("*/classifier.npz"))

    return restart


def test_another_process_gives_the_same_answer_without_training(kept, ask, monkeypatch):
    first = ask("suggest", word="報告")
    assert len(kept()) == 1
    monkeypatch.delattr(classifier_index, "train")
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

    monkeypatch.setattr(classifier_index, "save_classifier", fail)
    assert ask("suggest", word="報告")["candidates"][0]["type"] == "verbal-noun-lex"
