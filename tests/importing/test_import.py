import pytest

from lextypedb.importing import building, pipeline
from lextypedb.web.scope import find_web_scope
from lextypes.errors import LextypedbError, NoGrammarError
from lextypes.models import Definition, Snapshot, SourceBlob
from tests.support.grammars import LEXICON, TYPES, import_folder

CAT = 'cat_n := noun-lex & [ STEM < "cat" > ].\n'


def test_an_import_counts_what_it_read(toy):
    assert toy().snapshot.counts == {
        "types": 16,
        "lexical_types": 2,
        "entries": 3,
        "rules": 0,
        "lexical_rules": 0,
        "sentences": 0,
        "tokens": 0,
        "unresolved_tokens": 0,
    }


def test_importing_again_with_nothing_changed_adds_no_snapshot(toy):
    assert toy().snapshot == toy().snapshot


def test_a_grammar_that_only_moved_keeps_its_snapshot_and_is_followed(toy, write_grammar):
    first = toy()
    moved = import_folder(folder := write_grammar(folder="elsewhere"), "toy")
    assert moved.snapshot == first.snapshot
    assert moved.snapshot.folder == str(folder)


def test_a_change_makes_a_new_snapshot_and_leaves_the_old_one_as_it_was(toy):
    toy()
    assert toy(lexicon=LEXICON + CAT).snapshot.counts["entries"] == 4
    assert find_web_scope("toy@1").snapshot.counts["entries"] == 3


def test_a_missing_include_that_turns_up_is_a_change(toy):
    lexicon = LEXICON + ':include "more".\n'
    assert toy(lexicon=lexicon).snapshot.counts["entries"] == 3
    assert toy(lexicon=lexicon, files={"more.tdl": CAT}).snapshot.counts["entries"] == 4


def test_snapshots_share_the_files_that_did_not_change(toy):
    toy()
    before = SourceBlob.objects.count()
    toy(lexicon=LEXICON + CAT)
    assert SourceBlob.objects.count() == before + 1


def test_grammars_live_side_by_side(toy):
    toy(name="one")
    toy(name="two", lexicon=CAT)
    assert [find_web_scope(name).snapshot.counts["entries"] for name in ("one", "two")] == [3, 1]


def test_a_failed_import_changes_nothing_and_the_next_clears_up(toy, monkeypatch):
    first = toy().snapshot
    with monkeypatch.context() as patch, pytest.raises(ZeroDivisionError):
        patch.setattr(building, "store_problems", lambda *_: 1 / 0)
        toy(lexicon=CAT)
    assert find_web_scope("toy").snapshot == first
    assert toy(lexicon=CAT).snapshot.number == 2
    assert not Snapshot.objects.filter(number=None).exists()
    snapshots = Definition.objects.filter(name="noun-lex", snapshot__grammar="toy")
    assert snapshots.count() == 2


def test_a_bad_definition_is_reported_and_the_rest_is_read(toy, client):
    toy(types=TYPES + "broken := word & [ STEM ].\nlater := word.\n")
    problems = client.get("/api/v1/grammars/toy/problems").json()["items"]
    assert [(each["file"], each["line"], each["name"]) for each in problems] == [
        ("types.tdl", 3, "broken")
    ]
    assert client.get("/toy/types/later").status_code == 200
    assert "not read" in client.get("/toy/types/broken").text


def test_a_type_that_does_not_unify_is_reported_with_its_path_and_types(toy, client):
    toy(TYPES + "both-lex := noun-lex & verb-lex.\n", 'x := both-lex & [ STEM < "x" > ].')
    (problem,) = client.get("/api/v1/grammars/toy/problems").json()["items"]
    assert all(part in problem["message"] for part in ("SYNSEM.LOCAL.CAT.HEAD", "noun", "verb"))


def test_an_entry_with_two_supertypes_counts_once_but_under_both(toy, client):
    types = TYPES + "rare := word.\nrare-noun := rare & noun-lex.\n"
    scope = toy(types, 'ort := noun-lex & rare & [ STEM < "ort" > ].')
    assert (scope.snapshot.counts["entries"], scope.snapshot.counts["lexical_types"]) == (1, 2)
    found = client.get("/api/v1/grammars/toy/lookup?word=ort").json()["types"]
    assert [each["name"] for each in found] == ["noun-lex", "rare"]


def test_a_folder_without_a_grammar_is_refused(db, tmp_path):
    with pytest.raises(NoGrammarError):
        import_folder(tmp_path, "nothing")


@pytest.mark.parametrize("name", ["api", "a/b", "", "-x", "a@1"])
def test_a_name_that_cannot_stand_in_an_address_is_refused(db, write_grammar, name):
    with pytest.raises(LextypedbError, match="--name"):
        import_folder(write_grammar(), name)


def test_with_no_name_given_the_folder_lends_its_own(db, write_grammar):
    request = pipeline.ImportRequest(str(write_grammar(folder="My Grammar é")))
    assert pipeline.import_grammar(request).snapshot.grammar_id == "my-grammar-é"


def test_a_lexicon_in_kana_is_taken_for_japanese(toy):
    assert toy(lexicon='inu := noun-lex & [ STEM < "いぬ" > ].').language == "ja"
    assert toy().language == ""
