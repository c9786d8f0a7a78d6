import re
from html import unescape
from pathlib import Path

import pytest

from lexicon.models import Entry
from lextypedb.developing.patches.patch import make_patch
from tests.support.patches import round_trip
from wiki.entry_changes import all_changes, pending_changes

API = "/api/v1/grammars/toy/entry-changes"


@pytest.fixture
def editor(client_as):
    return client_as("editor")


@pytest.fixture
def put(editor):
    def put(name, action, status=200, **body):
        response = editor.put(f"{API}/{name}", {"action": action, **body}, "application/json")
        assert response.status_code == status, response.content
        return response.json()

    return put


def lexicon_after_patch(scope):
    folder = Path(scope.snapshot.folder)
    assert pending_changes(round_trip(scope, folder)) == []
    return (folder / "lexicon.tdl").read_text()


def test_a_new_entry_is_written_like_its_neighbours_after_the_last_of_its_type(toy, put):
    dog = 'dog := noun-lex &\n\t[STEM <"dog">]. ; a pet\n\n'
    bark = 'bark := verb-lex & [ STEM < "bark" > ].\n'
    scope = toy(lexicon=dog + bark)
    put("Hot_Dog", "add", type="noun-lex", word='hot  "dog"')
    new = 'hot_dog := noun-lex &\n\t[STEM <"hot", "\\"dog\\"">].\n\n'
    assert lexicon_after_patch(scope) == dog + new + bark


def test_in_a_sorted_lexicon_a_new_entry_goes_in_its_place(toy, put):
    lines = [f'{each} := noun-lex & [ STEM < "{each}" > ].\n' for each in "abcdefghijklmnop"]
    scope = toy(lexicon="".join(lines[:3] + lines[5:]))
    put("e", "add", type="noun-lex", word="e")
    put("d", "add", type="noun-lex", word="d")
    put("c", "remove")
    assert lexicon_after_patch(scope) == "".join(lines[:2] + lines[3:])


def test_a_predicate_goes_where_the_neighbours_have_theirs(toy, put):
    toy(lexicon='dog := noun-lex & [ STEM < "dog" >,\n  SYNSEM.LOCAL.CONT.PRED \'_dog_n ].')
    saved = put(
        "cat", "add", type="noun-lex", word="cat", predicate="_cat_n", constraints="ARGS null"
    )
    assert saved["tdl"] == (
        'cat := noun-lex & [ STEM < "cat" >,\n  SYNSEM.LOCAL.CONT.PRED \'_cat_n,\n  ARGS null ].'
    )


@pytest.mark.parametrize(
    ("before", "after"),
    [
        (
            'a := Noun-Lex & ; why\n [ SYNSEM.LOCAL.CONT.PRED "x", STEM <"x"> ].',
            'a := verb-lex & ; why\n [ SYNSEM.LOCAL.CONT.PRED "x", STEM <"y", "z"> ].',
        ),
        ('a := noun-lex & word & [ STEM < "w", "x" > ].', 'a := verb-lex & [ STEM < "y", "z" > ].'),
        ('a := [ STEM < "x" > ].', 'a := verb-lex & [ STEM < "y", "z" > ].'),
    ],
)
def test_retyping_and_respelling_touch_nothing_else(toy, put, before, after):
    scope = toy(lexicon=before)
    put("a", "change", type="verb-lex", word="y z")
    assert lexicon_after_patch(scope) == after


KEYED = """
relation := *top* & [ PRED *top*, CARG string ].
named := *top*.
keys := *top* & [ KEYREL relation ].
synsem :+ [ LKEYS keys ].
noun-lex := word.
name-lex := word & [ SYNSEM.LKEYS.KEYREL.PRED named ].
"""


@pytest.mark.parametrize(
    ("before", "body", "after"),
    [
        (
            'a := noun-lex &\n [ STEM < "a" >,\n   SYNSEM.LKEYS.KEYREL.PRED "_a_n" ].',
            {"type": "name-lex", "predicate": "", "carg": "A"},
            'a := name-lex &\n [ STEM < "a" >,\n   SYNSEM.LKEYS.KEYREL.CARG "A" ].',
        ),
        (
            'a := noun-lex & [ STEM < "a" >, SYNSEM.LKEYS.KEYREL [ CARG "A", PRED "_a_n" ] ].',
            {"predicate": "named", "carg": ""},
            'a := noun-lex & [ STEM < "a" >, SYNSEM.LKEYS.KEYREL [ PRED named ] ].',
        ),
    ],
)
def test_the_predicate_changes_along_with_the_type(toy, put, before, body, after):
    scope = toy(KEYED, before)
    assert "do not unify" in put("a", "change", 400, type="name-lex")["detail"]
    put("a", "change", **body)
    assert lexicon_after_patch(scope) == after


def test_removing_takes_addenda_and_replaced_definitions_too(toy, put):
    keep = 'b := noun-lex & [ STEM < "b" > ].\n'
    scope = toy(lexicon=f"a := verb-lex.\n\n{keep}a := noun-lex.\n\na :+ [ ARGS null ].\n")
    put("a", "remove")
    assert lexicon_after_patch(scope) == keep


@pytest.mark.parametrize(
    ("name", "body", "cause"),
    [
        ("x", {"constraints": "SYNSEM.LOCAL.CAT.HEAD verb"}, "SYNSEM.LOCAL.CAT.HEAD"),
        ("x", {"constraints": "COLOUR red"}, "COLOUR"),
        ("x", {"constraints": "ARGS <"}, "not well-formed"),
        ("x", {"constraints": "ARGS null ]. y := word & [ ARGS null"}, "inside the entry"),
        ("x", {"type": "nuon-lex"}, "no type “nuon-lex”"),
        ("x", {"word": " "}, "needs a word"),
        ("x", {"word": "x" * 2001}, "2000 characters"),
        ("a.b", {}, "cannot be a name"),
        ("dog_n", {}, "already has"),
    ],
)
def test_an_unsound_entry_is_refused_with_the_cause(toy, put, name, body, cause):
    scope = toy()
    answer = put(name, "add", 400, **{"type": "noun-lex", "word": "x", **body})
    assert cause in answer["detail"]
    assert all_changes(scope) == []


def test_the_form_shows_duplicates_and_homonyms_before_it_saves(toy, editor):
    scope = toy()
    typed = {"word": "bark", "type": "noun-lex", "save": ""}
    page = editor.post("/toy/new-entry", typed).text
    assert page.index("Duplicates") < page.index("bark_n<") < page.index("Homonyms")
    assert "bark_v" in page and pending_changes(scope) == []
    seen = page.split('name="seen" value="')[1].split('"')[0]
    assert editor.post("/toy/new-entry", {**typed, "seen": seen}).status_code == 302
    assert [change.name for change in pending_changes(scope)] == ["bark_n2"]


def test_removing_an_entry_shows_the_sentences_that_use_it(sample, editor):
    entry = Entry.objects.of(sample.snapshot).order_by("-sentences", "name").first()
    page = editor.post(f"/sample/edit-entry/{entry.name}", {"remove": ""}).text
    assert f'affected <span class="badge">{entry.sentences}<' in page
    assert "<mark>" in page and pending_changes(sample) == []


def test_lookup_and_the_pages_concerned_show_what_is_pending(toy, put, client):
    toy()
    put("dog_n", "change", word="hound", note="<b>why</b>")
    for path in ("lookup?word=DOG", "lookup?word=hound", "entries/dog_n", "types/noun-lex"):
        assert "1 pending change" in client.get(f"/toy/{path}").text, path
    for path in ("/toy/lookup?word=bark", "/toy/types/verb-lex", "/toy@1/entries/dog_n"):
        assert "pending change" not in client.get(path).text, path
    assert "<b>why" not in client.get("/toy/entry-changes").text
    assert "dog_n,change,hound" in client.get("/toy/entry-changes?format=csv").text
    assert client.get(f"{API}?word=hound").json()["items"][0]["old_word"] == "dog"


def test_a_change_that_was_imported_stays_closed_when_the_grammar_moves_on(toy, put):
    scope = toy()
    put("cat", "add", type="noun-lex", word="cat")
    toy(lexicon=lexicon_after_patch(scope) + "; A second import has it too.\n")
    (change,) = all_changes(toy())
    assert (change.is_open, change.entry) == (False, None)


def test_a_change_that_no_longer_fits_says_so_and_stays_out_of_the_patch(toy, put):
    toy()
    put("dog_n", "change", type="verb-lex")
    patch = make_patch(toy(lexicon='cat := noun-lex & [ STEM < "cat" > ].'))
    assert patch.data == b""
    assert [each.reason for each in patch.omissions] == ["The grammar no longer has this entry."]


def test_the_second_of_two_editors_keeps_what_they_typed(toy, put, editor):
    scope = toy()
    put("dog_n", "change", type="verb-lex")
    typed = {"word": "hound", "type": "noun-lex", "save": "", "base_revision": 0}
    response = editor.post("/toy/edit-entry/dog_n", typed)
    assert response.status_code == 409 and 'value="hound"' in response.text
    assert pending_changes(scope)[0].supertypes == ("verb-lex",)


def test_a_withdrawn_change_keeps_its_history(toy, put, editor):
    scope = toy()
    put("cat", "add", type="noun-lex", word="cat")
    assert 'value="cat"' in editor.get("/toy/edit-entry/cat").text
    editor.post("/toy/withdraw-entry/cat", {"base_revision": 1})
    assert pending_changes(scope) == []
    assert (
        "Withdrawn"
        in editor.get(scope.url("document-history", kind="entry-change", name="cat")).text
    )


def test_a_withdrawn_name_can_be_used_again_and_a_pending_one_cannot(toy, put, editor):
    toy()
    put("cat", "add", type="noun-lex", word="cat")
    put("cat", "add", 409, type="verb-lex", word="cat")
    assert editor.delete(f"{API}/cat?base_revision=1").status_code == 204
    assert put("cat", "add", type="verb-lex", word="cat")["revision"] == 3


def test_an_old_undefined_name_does_not_block_a_respelling(toy, put):
    toy(lexicon='a := noun-lex & [ STEM < "a" >, ARGS gone ].')
    assert '< "b" >, ARGS gone' in put("a", "change", word="b")["tdl"]


def test_only_editors_change_entries_or_see_the_patch(toy, client_as):
    toy()
    annotator = client_as("annotator")
    for path in ("new-entry", "edit-entry/dog_n", "withdraw-entry/dog_n", "patch"):
        assert annotator.post(f"/toy/{path}", {"remove": ""}).status_code == 403, path
    assert annotator.put(f"{API}/a", {"action": "remove"}, "application/json").status_code == 403


def test_a_suggested_entry_keeps_its_predicate_and_one_without_is_warned_of(toy, editor):
    toy(KEYED, 'dog := noun-lex & [ STEM < "dog" >, SYNSEM.LKEYS.KEYREL.PRED "_dog_n_rel" ].')
    suggested = editor.get("/toy/suggest?word=fog").text
    form = editor.get(unescape(re.search(r'href="(/toy/new-entry\?[^"]*)"', suggested)[1])).text
    assert 'value="_fog_n_rel"' in form and "this one has none" not in form
    bare = {"word": "fog", "type": "noun-lex", "save": ""}
    assert "this one has none" in editor.post("/toy/new-entry", bare).text


def test_a_closed_change_keeps_its_author(toy, put):
    scope = toy()
    put("cat", "add", type="noun-lex", word="cat")
    [change] = all_changes(round_trip(scope, Path(scope.snapshot.folder)))
    assert (change.is_open, change.author) == (False, "editor")


def test_the_form_leads_to_the_grammar_and_not_to_the_snapshot_of_its_address(toy, editor):
    toy()
    assert 'action="/toy/new-entry"' in editor.get("/toy@1/new-entry").text
