"""However its files were saved, a grammar imports like the clean one."""

import pytest

from lexicon.models import Entry
from lextypes.models import StoredProblem
from tests.support.grammars import import_folder
from tests.support.inputs import CONFIG, SCRIPT, TDL, WITH_TOP, profile, write
from treebank.queries.sentences import sentence

SAVED = {
    "clean": lambda text: text.encode(),
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "blank lines": lambda text: f"\n{text}\n\n".encode(),
    "no last line end": lambda text: text.rstrip("\n").encode(),
}
ENTRY_FILES = {
    "ace": {**WITH_TOP, "ace/config.tdl": CONFIG},
    "lkb": {**TDL, "lkb/script": SCRIPT},
    "top": WITH_TOP,
}


def imported(folder, word, save, entry="ace", **options):
    files = {
        **ENTRY_FILES[entry],
        **profile(word, "word_n"),
        "lexicon.tdl": f'word_n := noun-lex & [ STEM < "{word}" > ].\n',
        "METADATA": f'GRAMMAR_NAME="{word}"\n',
        "Version.lsp": f'(defparameter *grammar-version* "{word}")\n',
    }
    write(folder, {name: save(text) for name, text in files.items()})
    snapshot = import_folder(folder, "toy", **options).snapshot
    [stored] = Entry.objects.within(snapshot)
    texts = {stored.word, snapshot.title, snapshot.version, sentence(snapshot, "main", 1).text}
    assert (texts, snapshot.counts["tokens"], snapshot.counts["unresolved_tokens"]) == (
        {word},
        1,
        0,
    )
    return list(StoredProblem.objects.of(snapshot))


@pytest.mark.parametrize(
    ("saved", "entry"),
    [*((saved, "ace") for saved in SAVED), ("utf-16", "lkb"), ("cr", "lkb"), ("utf-16", "top")],
)
def test_marks_and_line_ends_change_nothing(db, tmp_path, saved, entry):
    assert imported(tmp_path, "いぬ", SAVED[saved], entry) == []


@pytest.mark.parametrize(
    ("encoding", "word"),
    [
        ("euc-jp", "いぬ"),
        ("shift_jis", "ソファ"),
        ("euc-kr", "사람"),
        ("gb18030", "我们"),
        ("latin-1", "cão"),
    ],
)
def test_a_legacy_encoding_is_a_guess_until_the_option_names_it(db, tmp_path, encoding, word):
    problems = imported(tmp_path, word, lambda text: text.encode(encoding))
    assert {problem.code for problem in problems} == {"encoding-guessed"}
    assert {"lexicon.tdl", "METADATA", "tsdb/gold/main/item"} <= {each.file for each in problems}
    assert imported(tmp_path, word, lambda text: text.encode(encoding), encoding=encoding) == []


@pytest.mark.parametrize("name", ["Gramática nova", "文法 [旧] #1 %s", "it's*"], ids=ascii)
def test_the_folder_may_have_any_name(db, tmp_path, name):
    assert imported(tmp_path / name, "dog", SAVED["clean"]) == []
