import os

import pytest

from lextypes.errors import NoGrammarError
from lextypes.layout import Environment, GrammarLayout, LoadStep
from lextypes.limits import TDL_FILE_BYTES
from lextypes.loading import load_grammar


def types(text):
    return f":begin :type.\n{text}\n:end :type."


def faults(grammar):
    return [(each.code, each.file, each.line) for each in grammar.problems]


def test_environments_nest_and_hold_definitions_as_well_as_includes(load):
    grammar = load(
        """:begin :type. sign := *top*.
          :begin :instance :status lex-entry. sign := word. :include "more". :end :instance.
          word := sign.
        :end :type.
        :begin :config. grammar-top := ../top.tdl. :end :config.
        begin :instance. root := sign. end :instance.""",
        {"more.tdl": "dog := word."},
    )
    assert list(grammar.types) == ["sign", "word"]
    statuses = {name: each.status for name, each in grammar.instances.items()}
    assert statuses == {"sign": "lex-entry", "dog": "lex-entry", "root": ""}
    assert grammar.problems == ()


def test_faulty_blocks_lose_no_definition(load):
    grammar = load("a := *top*.\n:end :type.\n:begin :instance\nb := a.")
    assert (list(grammar.types), list(grammar.instances)) == (["a"], ["b"])
    assert sorted(each.line for each in grammar.problems) == [1, 2, 3, 3]


def test_a_later_definition_replaces_an_earlier_one_and_its_addenda(load):
    grammar = load(types("a := b.\na :+ c.\nA := d.\na := e & [ ."))
    assert grammar.types["a"].supertypes == ("d",)
    assert [each.line for each in grammar.types["a"].replaced] == [2, 3, 5]
    assert ("redefined", "top.tdl", 4) in faults(grammar)


def test_addenda_add_parents_and_docstrings(load):
    grammar = load(types('a :+ z.\na := b """One.""".\na :+ c & b.\na :+ """Two.""".\nx :+ a.'))
    assert list(grammar.types) == ["a"]
    assert grammar.types["a"].supertypes == ("b", "z", "c")
    assert grammar.types["a"].docstring == "One.\n\nTwo."
    assert faults(grammar) == [("addendum-undefined", "top.tdl", 6)]


def test_includes_are_found_from_the_including_file(load, tmp_path):
    (tmp_path / "core.tdl").write_text("outside := *top*.")
    grammar = load(
        types(':include "my types/a.tdl". :include "v1.2".'),
        {
            "my types/a.tdl": ':include "b". :include "../../core".',
            "my types/b.tdl": "b := *top*.",
            "v1.2.tdl": "c := b.",
        },
    )
    files = {name: each.statements[0].file for name, each in grammar.types.items()}
    assert files == {"b": "my types/b.tdl", "outside": "../core.tdl", "c": "v1.2.tdl"}
    assert grammar.problems == ()


def test_a_cycle_a_repeat_and_a_missing_file_are_reported_at_their_include(load):
    grammar = load(
        types(':include "a".\n:include "a".\n:include "gone".\nz := a.'),
        {"a.tdl": 'a := *top*.\n:include "top".'},
    )
    assert list(grammar.types) == ["a", "z"]
    assert faults(grammar) == [
        ("include-cycle", "a.tdl", 2),
        ("loaded-twice", "top.tdl", 3),
        ("missing-file", "top.tdl", 4),
    ]


def test_includes_nest_deeper_than_python_recurses(load):
    chain = {f"{n}.tdl": f':include "{n + 1}".' for n in range(1100)}
    assert list(load(types(':include "0".'), {**chain, "1100.tdl": "a := b."}).types) == ["a"]


def test_a_name_in_another_case_is_found_with_a_warning(load):
    grammar = load(types(':include "Lex/Nouns".'), {"lex/nouns.tdl": "a := *top*."})
    assert list(grammar.types) == ["a"]


def test_outside_the_folder_only_tdl_is_read_whatever_a_link_is_called(load, tmp_path):
    (tmp_path / "notes.txt").write_text("private := words.")
    (tmp_path / "core.tdl").write_text("core := *top*.")
    (tmp_path / "grammar").mkdir()
    (tmp_path / "grammar/notes.tdl").symlink_to(tmp_path / "notes.txt")
    (tmp_path / "grammar/linked.tdl").symlink_to(tmp_path / "core.tdl")
    grammar = load(types(':include "notes".\n:include "../notes.txt".\n:include "linked".'))
    assert list(grammar.types) == ["core"]
    assert [each.path for each in grammar.files] == ["top.tdl", "linked.tdl"]
    assert faults(grammar) == [("file-refused", "top.tdl", 2), ("file-refused", "top.tdl", 3)]


def test_pipes_link_loops_long_names_and_huge_files_are_refused_unread(load, tmp_path):
    (folder := tmp_path / "grammar").mkdir()
    os.mkfifo(folder / "pipe.tdl")
    (folder / "loop.tdl").symlink_to("loop.tdl")
    with (folder / "huge.tdl").open("wb") as huge:
        huge.truncate(TDL_FILE_BYTES + 1)
    names = ["pipe", "loop", "x" * 5000, "huge"]
    grammar = load(types("a := b." + "".join(f':include "{name}".' for name in names)))
    codes = ["file-refused", "unreadable-file", "unreadable-file", "tdl-limit"]
    assert [each.code for each in grammar.problems] == codes
    assert "256 MB" in grammar.problems[-1].message


def test_labels_are_kept_apart_from_instances_of_the_same_name(load):
    top = ":begin :instance :status lex-entry. s := letter. :end :instance."
    grammar = load(top, {"labels.tdl": "S := label."}, labels=["labels.tdl"])
    assert grammar.instances["s"].supertypes == ("letter",)
    assert grammar.labels["s"].supertypes == ("label",)


def test_a_lexdb_replaces_entries_with_a_single_note(tmp_path):
    entries = Environment(is_type=False, status="lex-entry")
    (tmp_path / "lexicon.tdl").write_text("a := old. b := old.")
    steps = (
        LoadStep(tmp_path / "lexicon.tdl", entries),
        LoadStep(tmp_path / "dump.rev", entries, "a := new.\nb := new.\nc := new."),
    )
    grammar = load_grammar(GrammarLayout(tmp_path, "script", steps))
    assert [each.supertypes for each in grammar.instances.values()] == [("new",)] * 3
    assert faults(grammar) == [("redefined", "dump.rev", 0)]


def test_a_grammar_without_definitions_is_refused_with_the_cause(load):
    with pytest.raises(NoGrammarError, match=r"top\.tdl:2: gone\.tdl does not exist"):
        load(types(':include "gone".'))


def test_list_types_are_plain_or_starred_unless_configured(load):
    text = types("*list* := *top*. *cons* := *list*. null := *list*. dl := *top*.")
    settings = load(text, diff_list_type="DL").settings
    found = settings.list_type, settings.cons_type, settings.null_type, settings.diff_list_type
    assert found == ("*list*", "*cons*", "null", "dl")


@pytest.mark.parametrize(
    ("encoding", "newline"), [("utf-8-sig", "\r\n"), ("utf-16", "\r"), ("euc-jp", "\n")]
)
def test_each_file_has_its_own_encoding_and_line_ends(load, encoding, newline):
    text = '; これは名詞の型です。\n名詞 := *top* """ものの名前を表す。""".'
    files = {"a.tdl": text.replace("\n", newline).encode(encoding)}
    noun = load(types('動詞 := *top*. :include "a".'), files).types["名詞"]
    assert (noun.statements[0].line, noun.docstring) == (2, "ものの名前を表す。")
