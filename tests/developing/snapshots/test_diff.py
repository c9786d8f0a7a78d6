import pytest

from lextypedb.developing.snapshots import diff
from lextypedb.developing.snapshots.parts import PARTS
from tests.support.commands import run, run_json
from tests.support.editing import api, put
from tests.support.grammars import LEXICON, TYPES, import_folder
from tests.support.profiles import add_profiles, item
from tests.support.structures import PET_TYPES, write_pets

NOTHING = {"added": [], "removed": [], "changed": []}


def rows(client, part, *keys, grammar="toy"):
    return [tuple(map(row.get, keys)) for row in api(client, f"diff/{part}", grammar)["items"]]


def test_one_snapshot_has_an_empty_diff_and_says_why(toy, client):
    toy()
    found = run_json("diff", "toy")
    assert (found["before"], found["after"]) == (None, 1)
    assert found["types"] == {**NOTHING, "inherited": []}
    assert "no snapshot before toy@1" in run("diff", "toy").stdout
    assert "only one snapshot" in client.get("/toy/diff").text


def test_names_are_added_removed_changed_and_retyped(toy, client):
    toy(TYPES + "old-lex := word.", LEXICON, "subj := sign.")
    lexicon = LEXICON.replace("bark_n := noun", "bark_n := verb").replace("dog", "cat")
    toy(TYPES + 'new-lex := word. verb-lex :+ """A verb.""".', lexicon, "subj := word.")
    found = run_json("diff", "toy")
    assert found["types"] == {
        "added": ["new-lex"],
        "removed": ["old-lex"],
        "changed": ["verb-lex"],
        "inherited": [],
    }
    assert found["entries"] == {
        "added": ["cat_n"],
        "removed": ["dog_n"],
        "changed": ["bark_n"],
        "retyped": ["bark_n"],
    }
    assert found["rules"]["changed"] == ["subj"]
    assert api(client, "diff") == found
    assert "verb-lex  (docstring only)" in run("diff", "toy").stdout
    assert "/toy@1/types/old-lex" in client.get("/toy/diff").text
    assert "bark_n,noun-lex,verb-lex" in client.get("/toy/diff/retyped?format=csv").text
    assert {client.get(f"/toy/diff/{part.name}").status_code for part in PARTS} == {200}


def test_layout_comments_and_case_are_no_change(toy, client):
    toy()
    toy(TYPES.replace(" & ", "\n  & ; why\n").replace("word", "WORD"), "#| x |#" + LEXICON)
    assert "no definition or tree differs" in run("diff", "toy").stdout
    assert "No definition or tree differs" in client.get("/toy/diff").text


def test_any_two_snapshots_are_compared_in_either_order(toy, client):
    for more in ("", "a := word.", "a := word. b := word."):
        toy(TYPES + more)
    assert run_json("diff", "toy", "--from", 1)["types"]["added"] == ["a", "b"]
    assert run_json("diff", "toy@2")["types"]["added"] == ["a"]
    assert api(client, "diff?from=3&to=2")["types"]["removed"] == ["b"]
    assert "no snapshot 9" in run("diff", "toy", "--to", 9, status=1).stderr
    statuses = [client.get(f"/toy/diff{rest}").status_code for rest in ("?from=x", "?to=9", "/x")]
    assert statuses == [400, 404, 404]


@pytest.mark.parametrize(
    ("addendum", "expected"),
    [
        ("word :+ [ ARGS null ].", ("ARGS", "list", "null")),
        ("word :+ [ STEM #a, ARGS #a ].", ("ARGS", "list", "= STEM")),
        ("word :+ [ CASE string ].", ("CASE", "", "string")),
    ],
)
def test_a_type_changes_through_its_supertype(toy, client, addendum, expected):
    toy()
    toy(TYPES + addendum)
    found = rows(client, "inherited", "name", "path", "before", "after")
    assert found == [("noun-lex", *expected), ("verb-lex", *expected)]


def test_a_type_that_no_longer_unifies_with_its_supertype_says_why(toy, client):
    toy()
    toy(TYPES + "word :+ [ SYNSEM.LOCAL.CAT.HEAD noun ].")
    [(name, after)] = rows(client, "inherited", "name", "after")
    assert name == "verb-lex" and "do not unify" in after
    assert "Mended" in client.get("/toy/diff?from=2&to=1").text


def test_sentences_are_gained_lost_and_reanalysed_and_frequencies_shift(db, write_grammar, client):
    same = item(1, "dog_n:dog")
    for items in (
        [same, item(2, "bark_n:bark"), item(3, "dog_n:dogs")],
        [same, item(2, "bark_v:bark"), item(4, "bark_v:barks")],
    ):
        import_folder(add_profiles(write_grammar(), main=items), "toy")
    assert rows(client, "sentences", "id", "change", "before", "after") == [
        (2, "reanalysed", ["bark_n"], ["bark_v"]),
        (3, "lost", [], []),
        (4, "gained", [], []),
    ]
    shifts = rows(client, "frequencies", "name", "before", "after")
    assert sorted(shifts) == [("noun-lex", 3, 1), ("verb-lex", 0, 2)]
    assert "/toy@1/sentences/main/3" in client.get("/toy/diff").text
    assert api(client, "diff") == run_json("diff", "toy")


def test_a_page_goes_stale_in_the_diff_that_changes_its_type(toy, client_as):
    toy()
    editor = client_as("editor")
    put(editor, "noun-lex", definition="A noun.")
    toy(TYPES + "noun-lex :+ [ ARGS null ].")
    assert rows(editor, "stale", "name", "author") == [("noun-lex", "editor")]
    assert "last edited by editor" in editor.get("/toy/diff").text
    toy(TYPES + "noun-lex :+ [ ARGS null ]. other := word.")
    assert rows(editor, "stale") == []


def test_a_diff_replays_the_trees_that_it_can_reach(db, write_grammar, client, monkeypatch):
    monkeypatch.setattr(diff, "is_quick_to_expand", lambda snapshot: False)
    for types in (PET_TYPES, PET_TYPES + "mass-lex :+ [ AGR.NUM sg ]."):
        sentences = ["dog barks", "sheep bark", "sheep barks"]
        import_folder(write_pets(write_grammar, sentences, types), "pets")
    assert "being worked out" in client.get("/pets/diff").text
    assert client.get("/pets/diff/replay").status_code == 503
    assert "reaches 2 of 3 trees: 1 broken" in run("diff", "pets", "--replay").stdout
    assert rows(client, "replay", "text", "change", grammar="pets") == [("sheep bark", "broken")]
    assert "do not unify" in client.get("/pets/diff/replay").text
    japanese = {"Accept-Language": "ja"}
    for path in ("/pets/diff/replay", "/pets/diff"):
        assert "do not unify" not in client.get(path, headers=japanese).text
    assert "do not unify" in client.get("/api/v1/grammars/pets/diff/replay", headers=japanese).text
    assert run_json("diff", "pets", "--replay")["replay"]["reached"] == 2


def test_what_a_snapshot_of_0_1_0_lacks_is_not_called_unchanged(toy, client):
    old = toy().snapshot
    del old.parameters["running"]
    old.save()
    toy(TYPES + "new-lex := word.", LEXICON)
    uncompared, same = client.get("/toy/diff").text.split("Not compared")[1].split("No change")
    assert "Irregular forms" in uncompared
    assert "Irregular forms" not in same
    assert client.get("/toy/diff/settings").status_code == 400
    assert api(client, "diff")["files"] is None
    assert "settings and examples are not compared" in run("diff", "toy").stdout


def test_token_mapping_rules_in_another_order_may_change_any_parse(db, write_grammar):
    def load(rules):
        folder = write_grammar()
        with (folder / "top.tdl").open("a") as top:
            top.write(f":begin :instance :status token-mapping-rule. {rules} :end :instance.")
        return import_folder(folder, "toy").snapshot

    first = load("split := sign. join := sign.")
    respaced, swapped = load("split := sign.  join := sign."), load("join := sign. split := sign.")
    assert not diff.diff_between(first, respaced).affects_every_sentence
    assert diff.diff_between(first, swapped).affects_every_sentence
