import pytest

from lextypes.discovery import find_grammar
from lextypes.errors import NoGrammarError
from tests.support.grammars import TOP
from tests.support.inputs import CONFIG, SCRIPT, TDL, WITH_TOP, places, words, write

STALE = ':begin :type.\n:include "base".\n:include "my_language".\n:end :type.\n'


def test_entry_files_are_tried_in_order(tmp_path):
    entries = {
        "ace/mine.tdl": (CONFIG, "ACE config"),
        "ace/config.tdl": (CONFIG, "ACE config"),
        "config.tdl": ("grammar-top := top.tdl.", "ACE config"),
        "lkb/mine": (SCRIPT, "LKB script"),
        "lkb/script": (SCRIPT, "LKB script"),
        "script": (SCRIPT.replace("parent-", "this-"), "LKB script"),
        "top.tdl": (TOP, "top file"),
    }
    metadata = 'ACE_CONFIG="ace/mine.tdl"\nLKB_SCRIPT_FILE="lkb/mine"'
    write(tmp_path, {**TDL, "METADATA": metadata, **{k: v[0] for k, v in entries.items()}})
    for name, (_, kind) in entries.items():
        layout = find_grammar(tmp_path)
        assert layout.entry_point == f"{name} ({kind})"
        assert words(layout)["dog_n"] == "dog"
        (tmp_path / name).unlink()


@pytest.mark.parametrize(
    ("top", "why"),
    [("gone.tdl", "is not there"), ("pet.tdl", "lacks my_language"), ("rules.tdl", "nothing")],
)
def test_a_config_that_leads_nowhere_gives_way_to_the_script(tmp_path, top, why):
    config = f'grammar-top := "../{top}".'
    write(tmp_path, {**TDL, "pet.tdl": STALE, "ace/config.tdl": config, "lkb/script": SCRIPT})
    [problem] = find_grammar(tmp_path).problems
    assert problem.file == "ace/config.tdl"
    assert why in problem.message
    assert problem.action == "lkb/script was used instead."


def test_the_top_file_is_told_from_templates_prose_and_its_own_parts(tmp_path):
    others = {
        "pet.tdl": STALE,
        "notes.tdl": "Some thoughts.\n; :begin :type.",
        "old.tdl": '#| :begin :type. :include "base". |#',
        "types.tdl": ":begin :type.\nnoun-lex := word.\n:end :type.",
        "._top.tdl": b"\0\5\26\7",
    }
    layout = find_grammar(write(tmp_path, {**WITH_TOP, **others}))
    assert (layout.entry_point, layout.problems) == ("top.tdl (top file)", ())


def test_two_top_files_are_offered_unless_metadata_names_one(tmp_path):
    write(tmp_path, {**WITH_TOP, "robust.tdl": TOP})
    with pytest.raises(NoGrammarError, match=r"(?s)Choose one.*robust\.tdl.*top\.tdl"):
        find_grammar(tmp_path)
    write(tmp_path, {"METADATA": 'CHEAP_GRM_FILE_NAME="robust.grm"'})
    assert find_grammar(tmp_path).entry_point == "robust.tdl (top file)"


def test_one_grammar_below_a_folder_is_taken_and_several_are_listed(tmp_path):
    write(tmp_path / "cmn" / "zhs", {**TDL, "lkb/script": SCRIPT})
    assert find_grammar(tmp_path).folder == tmp_path / "cmn" / "zhs"
    write(tmp_path / "old yue", {**WITH_TOP, "ace/config.tdl": CONFIG})
    with pytest.raises(NoGrammarError, match=r"import \S+/cmn/zhs\n.* import '.+/old yue'$"):
        find_grammar(tmp_path)


@pytest.mark.parametrize(
    ("source", "entry_point"),
    [
        ("ace/robust.tdl", "ace/robust.tdl (ACE config)"),
        ("build/settings.tdl", "build/settings.tdl (ACE config)"),
        ("lkb/script.robust", "lkb/script.robust (LKB script)"),
        ("lkb", "lkb/script (LKB script)"),
        ("top.tdl", "top.tdl (top file)"),
        ("METADATA", "ace/config.tdl (ACE config)"),
    ],
)
def test_an_entry_file_is_used_as_given_and_brings_its_folder(tmp_path, source, entry_point):
    configs = dict.fromkeys(["ace/config.tdl", "ace/robust.tdl", "build/settings.tdl"], CONFIG)
    scripts = dict.fromkeys(["lkb/script", "lkb/script.robust"], SCRIPT)
    write(tmp_path, {**WITH_TOP, **configs, **scripts, "METADATA": "ISO_CODE=eng"})
    layout = find_grammar(tmp_path / source)
    assert (layout.entry_point, layout.folder) == (entry_point, tmp_path)
    assert layout.metadata.language == "en"


@pytest.mark.parametrize(
    ("source", "message"),
    [
        (".", "Looked for .* lkb/script"),
        ("absent", "no folder or file"),
        ("lexicon.tdl", "has no :begin blocks"),
        ("toy.dat", "binary file"),
        ("a\0b", "no folder or file"),
        ("x" * 300, "too long|no folder or file"),
    ],
    ids=range(6),
)
def test_where_there_is_no_grammar_the_message_says_why(tmp_path, source, message):
    write(tmp_path, {**TDL, "toy.dat": bytes(range(32)) * 9})
    with pytest.raises(NoGrammarError, match=message):
        find_grammar(tmp_path / source)


def test_a_config_that_leads_nowhere_is_named_in_the_refusal(tmp_path):
    with pytest.raises(NoGrammarError, match=r"ace/config.tdl has the grammar-top \.\./top.tdl"):
        find_grammar(write(tmp_path, {"ace/config.tdl": CONFIG}))


def test_a_link_out_of_the_folder_is_followed_only_to_tdl_and_lsp(tmp_path):
    write(tmp_path, {"private.env": "TOKEN=1234", "v.lsp": '(setf *grammar-version* "2")'})
    folder = write(tmp_path / "toy", WITH_TOP)
    (folder / "METADATA").symlink_to("../private.env")
    (folder / "Version.lsp").symlink_to("../v.lsp")
    layout = find_grammar(folder)
    assert (layout.metadata.fields, layout.version) == ({}, "2")
    assert places(layout) == [("file-refused", "METADATA", 0)]


def test_a_huge_configuration_file_is_left_out(tmp_path):
    write(tmp_path, {**WITH_TOP, "METADATA": "#" * 6_000_000})
    assert "limit of 5 MB" in find_grammar(tmp_path).problems[0].message
