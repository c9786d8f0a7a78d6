import random
import subprocess
from pathlib import Path

import pytest

from lextypedb.developing.patches.export import export
from lextypedb.developing.patches.patch import make_patch
from lextypedb.developing.patches.unified_diff import Splice, spliced, unified_diff
from lextypedb.reference.browse.names import find_subject
from lextypes.docstrings import parse_docstring
from tests.support.commands import run
from tests.support.grammars import TOP, import_folder
from tests.support.patches import git_apply, round_trip
from wiki.discussion import discussion_of, edit_discussion
from wiki.references import Target
from wiki.staleness import confirm, stale_pages
from wiki.todos import add_todo, update_todo

LEXICON = 'dog_n := noun-lex & [ STEM < "dog" > ].\n'


def edit(scope, name, **changes):
    edit_discussion(scope, find_subject(scope, "", name), changes, author="editor")


def folder_of(scope):
    return Path(scope.snapshot.folder)


def documentation(scope, name):
    return parse_docstring(find_subject(scope, "", name).docstring)


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("noun-lex := word. ; stays", 'noun-lex := word\n"""\nNew.\n""". ; stays'),
        (
            "noun-lex := word & ; why\n  [ ARGS null ].\n",
            'noun-lex := word & ; why\n"""\nNew.\n"""\n  [ ARGS null ].\n',
        ),
        (
            "noun-lex := word & [ ARGS null ].",
            'noun-lex := word &\n"""\nNew.\n"""\n  [ ARGS null ].',
        ),
        ('noun-lex := word "Old.".', 'noun-lex := word """\nNew.\n""".'),
        (
            'noun-lex := word\n  """\n  Old.  \n  <ex>A dog.\n  """.\n\nnoun-lex :+ """More.""".\n',
            'noun-lex := word\n  """\n  New.\n  <ex>A dog.\n  """.\n\n',
        ),
        (
            "; <description>Old.\n; <ex>A dog.\nnoun-lex := word.",
            '; <description>Old.\n; <ex>A dog.\nnoun-lex := word\n"""\nNew.\n<ex> A dog.\n""".',
        ),
    ],
)
def test_the_definition_goes_where_a_docstring_belongs(toy, before, after):
    scope = toy(before, LEXICON)
    edit(scope, "noun-lex", definition="New.")
    round_trip(scope, folder_of(scope))
    assert (folder_of(scope) / "types.tdl").read_text() == after


def test_every_field_survives_with_its_quotes_and_backslashes(toy):
    scope = toy('noun-lex := word """ToDo\n----\nAn old task.""".', LEXICON)
    text = 'Say """this""" \\"or\\" C:\\new\\\n<ex> is a tag\nx := y.\n"'
    example = {"text": '"A" \\', "judgement": "bad", "gloss": "g", "translation": "t"}
    edit(scope, "noun-lex", definition=text, criteria=text, examples=[example], **{"name:ja": "名"})
    edit(scope, "dog_n", definition="An entry has text too.")
    (old,) = discussion_of(scope, find_subject(scope, "type", "noun-lex")).todos
    update_todo("toy", old, author="editor", state="done")
    add_todo("toy", Target("noun-lex", "type"), "A new\ntask.", author="editor")

    scope = round_trip(scope, folder_of(scope))
    written = documentation(scope, "noun-lex")
    assert (written.definition, written.criteria, written.names) == (text, text, {"ja": "名"})
    assert [(each.text, each.gloss) for each in written.examples] == [('"A" \\', "g")]
    assert [todo.text for todo in written.todos] == ["A new\ntask."]
    assert documentation(scope, "dog_n").definition == "An entry has text too."


@pytest.mark.parametrize(
    ("encoding", "newline"),
    [
        *[("utf-8-sig", "\r\n"), ("utf-8", "\r"), ("utf-16", "\r\n"), ("utf-16-be", "\n")],
        *[("euc-jp", "\n"), ("cp932", "\r\n"), ("iso2022_jp", "\n")],
    ],
)
def test_a_file_keeps_its_encoding_and_line_ends(toy, encoding, newline):
    def saved(docstring):
        text = (
            f"; これは名詞の型です。上\n名詞 := word{docstring}. ; ものの名前\nnoun-lex := 名詞.\n"
        )
        return text.replace("\n", newline).encode(encoding)

    scope = toy(saved(""), LEXICON)
    edit(scope, "名詞", definition="ものを表す。")
    round_trip(scope, folder_of(scope))
    assert (folder_of(scope) / "types.tdl").read_bytes() == saved('\n"""\nものを表す。\n"""')


def test_damaged_bytes_and_mixed_line_ends_are_left_as_they_are(toy):
    before = "; これは名詞の型です。\r\n\n".encode() + b"noun-lex := #| \xff |# word%s. ; \xfe\n"
    scope = toy(before % b"", LEXICON)
    edit(scope, "noun-lex", definition="New.")
    round_trip(scope, folder_of(scope))
    assert (folder_of(scope) / "types.tdl").read_bytes() == before % b'\n"""\nNew.\n"""'


@pytest.mark.parametrize("name", ["my types/é.tdl", "tab\there.tdl"])
def test_it_applies_below_the_top_of_a_repository_and_through_a_link(db, write_grammar, name):
    folder = write_grammar("", LEXICON, files={name: "noun-lex := word.\n"})
    (folder / "types.tdl").unlink()
    (folder / "types.tdl").symlink_to(name)
    git_apply(folder, b"--- /dev/null\n+++ b/README\n@@ -0,0 +1 @@\n+x\n")
    subprocess.run(["git", "init", "-q", folder.parent], check=True)
    scope = import_folder(folder, "toy")
    edit(scope, "noun-lex", definition="New.")
    assert documentation(round_trip(scope, folder), "noun-lex").definition == "New."


def test_it_fits_a_file_that_has_moved_on_since_the_import(toy):
    scope = toy()
    edit(scope, "noun-lex", definition="Kept.")
    edit(scope, "verb-lex", definition="Left out.")
    types = folder_of(scope) / "types.tdl"
    types.write_text("; New lines\n\n" + types.read_text().replace("HEAD verb", "HEAD head"))
    patch = make_patch(scope)
    assert [each.name for each in patch.omissions] == ["verb-lex"]
    git_apply(folder_of(scope), patch.data)
    assert "Kept." in types.read_text()


def test_what_cannot_be_written_is_named_and_the_rest_goes_out(toy, tmp_path):
    (tmp_path / "core.tdl").write_text("outside := word.")
    types = "; coding: latin-1\n; é\nnoun-lex := word.\nfine := word.\nbroken := word & [ .\n"
    top = TOP.replace(':include "types".', ':include "types". :include "../core".')
    scope = toy(types.encode("latin-1"), LEXICON, files={"top.tdl": top})
    for name in ("fine", "broken", "outside"):
        edit(scope, name, definition="Café.")
    edit(scope, "noun-lex", definition="犬")
    report = export(scope, tmp_path / "out.patch")
    assert "Docstrings: 1;" in report
    assert "Left out noun-lex: types.tdl is in cp1252, which has no “犬”." in report
    assert "Left out outside: ../core.tdl is outside the grammar's folder." in report
    assert "Left out broken:" in report
    assert b"+Caf\xe9." in (tmp_path / "out.patch").read_bytes()


def test_the_patch_is_never_written_over_a_file_of_the_grammar(toy):
    out = folder_of(toy()) / "types.tdl"
    assert "own files" in run("export", "toy", "--format", "patch", "--out", out, status=1).output


def test_git_makes_of_any_diff_what_its_splices_make(tmp_path):
    rng = random.Random(0)
    wanted, diffs = {}, []
    for name in map(str, range(200)):
        data = b"x" + bytes(rng.choices(b"ab\n\n\r", k=rng.randrange(80)))
        places = iter(sorted(rng.choices(range(len(data) + 1), k=6)))
        splices = [
            Splice(start, rng.choice([start, end]), bytes(rng.choices(b"ac\n", k=rng.randrange(4))))
            for start, end in zip(places, places, strict=True)
        ]
        (tmp_path / name).write_bytes(data)
        wanted[name] = spliced(data, splices)
        diffs.append(unified_diff(name, data, splices))
    git_apply(tmp_path, b"".join(diffs))
    assert {name: (tmp_path / name).read_bytes() for name in wanted} == wanted


def test_the_advice_to_import_again_keeps_the_options(db, write_grammar, tmp_path):
    scope = import_folder(write_grammar(), "toy", encoding="euc-jp", unverified=True)
    edit(scope, "noun-lex", definition="New.")
    advice = export(scope, tmp_path / "toy.patch")
    assert "lextypedb import . --name=toy --encoding=euc-jp --unverified" in advice


def test_nobody_is_told_to_patch_the_clone_of_a_url(db, write_grammar, tmp_path):
    git = ["git", "-C", folder := write_grammar(), "-c", "user.name=T", "-c", "user.email=t@t"]
    for step in (["init"], ["add", "."], ["commit", "--message=First"]):
        subprocess.run([*git, *step], check=True, capture_output=True)
    edit(scope := import_folder(folder.as_uri(), "toy"), "noun-lex", definition="New.")
    assert "in your own clone" in export(scope, tmp_path / "toy.patch")


def test_a_later_change_to_the_docstring_is_not_undone_unasked(toy):
    scope = toy()
    edit(scope, "noun-lex", definition="Marks a dtae.")
    round_trip(scope, folder_of(scope))
    types = folder_of(scope) / "types.tdl"
    types.write_text(types.read_text().replace("dtae", "date"))
    scope = import_folder(folder_of(scope), "toy")
    patch = make_patch(scope)
    assert (patch.data, [each.name for each in patch.omissions]) == (b"", ["noun-lex"])

    [page] = stale_pages(scope)
    confirm(scope, find_subject(scope, "", "noun-lex"), page.seen, author="editor")
    assert b"dtae" in make_patch(scope).data
