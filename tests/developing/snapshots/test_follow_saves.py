import pytest

from lextypedb.developing.snapshots.pruning import prune_old_saves
from lextypes.models import Snapshot
from tests.support.commands import run
from tests.support.edited_sample import EditedSample
from tests.support.editing import api
from tests.support.grammars import LEXICON, TYPES

OLD_FAULT = "odd := no-such-lex.\n"


@pytest.fixture
def save(db, write_grammar):
    def save(*texts, by_hand=False, **more):
        options = () if by_hand else ("--on-save",)
        return run("import", write_grammar(*texts, **more), *options).stdout

    return save


def numbers():
    return sorted(Snapshot.objects.filter(grammar="toy").values_list("number", flat=True))


def test_a_save_prints_the_names_that_changed_and_nothing_if_nothing_did(save):
    save(by_hand=True)
    assert (
        save(TYPES + "name-lex := word.") == "toy@2, compared with toy@1\n  Types added: name-lex\n"
    )
    assert save(TYPES + "name-lex := word.") == ""


def test_a_save_is_compared_with_the_last_that_had_no_errors(save):
    save(by_hand=True)
    assert "lexicon.tdl:1: error" in save(lexicon=LEXICON.replace("dog_n :=", "dog_n := &"))
    mended = save(lexicon=LEXICON.replace("dog", "cat"))
    assert "toy@3, compared with toy@1" in mended and "are mended" in mended
    assert "Entries added: cat_n" in mended and "Entries removed: dog_n" in mended


def test_a_problem_that_has_only_moved_is_not_new(save):
    assert "no-such-lex" in save(lexicon=OLD_FAULT + LEXICON, by_hand=True)
    assert "no-such-lex" not in save(lexicon=LEXICON + OLD_FAULT)
    assert "compared with toy@2" in save(lexicon=LEXICON + "\n" + OLD_FAULT)


def test_old_saves_go_but_not_one_that_someone_chose_nor_the_last_sound_one(save):
    save(by_hand=True)
    for number in range(2, 13):
        save(f"{TYPES}; {number}", LEXICON + OLD_FAULT * (number > 6))
        if number == 3:
            save(f"{TYPES}; {number}", by_hand=True)
        if number == 4:
            run("snapshots", "switch", "toy", 4)
    prune_old_saves("toy")
    assert numbers() == [1, 3, 4, 6, 8, 9, 10, 11, 12]


def test_the_trees_that_a_save_broke_are_listed_briefly(db, tmp_path):
    copy = EditedSample(tmp_path)
    copy.edit("lexicon/nouns.tdl", "inu_n := ordinary-nohon-n-lex", "inu_n := ga-wo-ni-p-lex")
    assert "Entries changed: inu_n" in copy.save("--on-save")
    printed = run("diff", "copy", "--broken").stdout
    assert printed.startswith("Trees of copy@2: ") and "犬" in printed


def test_a_rule_type_is_as_frequent_as_its_rules(db, tmp_path, client):
    copy = EditedSample(tmp_path)
    more = "a-new-type := *top*.\nargument-phrase :+ [ SYNSEM.LEX - ]."
    copy.edit("types/phrases.tdl", "", more).save()
    first, second = api(client, "diff/types", "copy")["items"]
    assert (first["name"], second["tokens"]) == ("argument-phrase", 0) and first["tokens"] > 100
    assert "<details open><summary>TDL" in client.get("/copy/diff").text
