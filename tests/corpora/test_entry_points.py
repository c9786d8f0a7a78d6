import re
import shutil

import pytest

from lexicon.lexdb import with_lexdb
from lextypes.discovery import find_grammar
from lextypes.errors import NoGrammarError
from tests.support.grammars import import_folder
from tests.support.inputs import words, write
from tests.support.needs import CORPUS_NAMES


@pytest.mark.parametrize(
    ("name", "entry_point", "language"),
    [
        ("erg", "ace/config.tdl (ACE config)", "en"),
        ("indra", "ace/config.tdl (ACE config)", "id"),
        ("jacy", "ace/config.tdl (ACE config)", "ja"),
        ("jacy-2005", "japanese.tdl (top file)", ""),
        ("krg", "ace/config.tdl (ACE config)", "ko"),
        ("porgram", "ace/my-config.tdl (ACE config)", ""),
        ("yue", "ace/config.tdl (ACE config)", "yue"),
    ],
)
def test_each_real_grammar_is_found_without_a_problem(corpora, name, entry_point, language):
    layout = find_grammar(corpora / name)
    assert (layout.entry_point, layout.metadata.language) == (entry_point, language)
    assert layout.version
    assert layout.problems == ()


def test_their_common_folder_gives_a_list_of_them(corpora):
    with pytest.raises(NoGrammarError) as raised:
        find_grammar(corpora)
    assert re.findall(r"import .*/([\w-]+)", str(raised.value)) == CORPUS_NAMES


def listed(*names):
    return "(list " + " ".join(f'(lkb-pathname (parent-directory) "{n}.tdl")' for n in names) + ")"


@pytest.mark.parametrize("real_grammar", ["krg"], indirect=True)
def test_krg_counts_the_same_through_an_lkb_script(real_grammar, db, corpora, tmp_path):
    copy = tmp_path / "krg"
    copy.mkdir()
    for path in (corpora / "krg").iterdir():
        if path.name not in ("ace", "krg.tdl"):
            (shutil.copytree if path.is_dir() else shutil.copy)(path, copy / path.name)
    lexicons = re.findall(r'^:include "(lex/.*)"', (corpora / "krg/krg.tdl").read_text(), re.M)
    script = f"""
        (lkb-load-lisp (this-directory) "globals.lsp")
        (read-tdl-type-files-aux {listed("matrix", "korean", "types-ph", "types-lex")})
        #+:mt (read-cached-leaf-types-if-available {listed("mtr")})
        (if *lexdb-params* (load-lexdb-from-script)
          (progn (read-cached-lex-if-available {listed(*lexicons[:5])})
                 (read-cached-sublex-if-available "more" {listed(*lexicons[5:])})))
        (read-tdl-grammar-file-aux {listed("rules")})
        (read-tdl-lex-rule-file-aux {listed("lrules", "irules")})
        (read-morph-file-aux {listed("irules")})
        (read-tdl-psort-file-aux {listed("roots")})
        (read-tdl-parse-node-file-aux {listed("labels")})"""
    write(copy, {"lkb/script": script, "lkb/globals.lsp": "(defparameter *orth-path* '(stem))"})
    snapshot = import_folder(copy, "krg-lkb").snapshot
    assert snapshot.entry_point == "lkb/script (LKB script)"
    assert snapshot.counts == real_grammar.snapshot.counts


def test_the_dump_of_jacy_spells_its_entries_as_the_tdl_beside_it_does(corpora):
    layout = find_grammar(corpora / "jacy")
    extended = with_lexdb(layout, str(corpora / "jacy/lex/tanaka-unknowns.rev"))
    before, after = words(layout), words(extended)
    assert [problem.severity for problem in extended.problems] == ["note"]
    assert extended.steps[-1].text.count(" := ") > 6_800
    assert [name for name in before if after[name].lower() != before[name].lower()] == []
    assert all(after[name] for name in after.keys() - before.keys())
