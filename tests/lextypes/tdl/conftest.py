import pytest

from lextypes.layout import GrammarLayout, GrammarSettings, LoadStep
from lextypes.loading import load_grammar
from lextypes.source import Statement
from lextypes.tdl.reader import TdlReader


@pytest.fixture
def read():
    """Reads a text into its statements, by name, and its problems."""

    def read(text):
        problems = []
        items = list(TdlReader(text, "g.tdl", problems))
        return {each.name: each for each in items if isinstance(each, Statement)}, problems

    return read


@pytest.fixture
def load(tmp_path):
    """Loads a grammar from a top file and any others, given by path."""

    def load(top, files=None, labels=(), **settings):
        folder = tmp_path / "grammar"
        for name, text in {"top.tdl": top, **(files or {})}.items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_bytes(text if isinstance(text, bytes) else text.encode())
        steps = (LoadStep(folder / "top.tdl"),)
        label_files = tuple(folder / name for name in labels)
        return load_grammar(
            GrammarLayout(
                folder, "top.tdl", steps, GrammarSettings(**settings), label_files=label_files
            )
        )

    return load


@pytest.fixture
def load_lexicon(load):
    def load_lexicon(entries, types="noun := *top*.", **settings):
        top = f""":begin :type. {types} :end :type.
        :begin :instance :status lex-entry. :include "lexicon". :end :instance."""
        return load(top, {"lexicon.tdl": entries}, **settings)

    return load_lexicon
