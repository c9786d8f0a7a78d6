import gc
import json
import os
import re
from collections import Counter

import pytest
from delphin import tdl, util
from delphin.tdl import _parse

from lexicon.entries import read_entries
from lextypes.discovery import find_grammar
from lextypes.docstrings import format_docstring, parse_docstring
from lextypes.loading import load_grammar
from lextypes.source import Statement
from lextypes.tdl.edits import Edit, edited
from lextypes.tdl.reader import TdlReader
from lextypes.tdl.spans import tdl_spans
from lextypes.tdl.terms import Avm, ConsList, Coreference, DiffList, Regex, String, TypeName
from tests.support.needs import CORPUS_NAMES
from tests.support.skimming import assert_skimming_changes_nothing

pytestmark = pytest.mark.filterwarnings("ignore::delphin.tdl.TDLWarning")


@pytest.fixture(scope="module", params=CORPUS_NAMES)
def grammar(request, corpora):
    return load_grammar(find_grammar(corpora / request.param))


def our_atoms(terms, path=()):
    """Each atom with its path. PyDelphin reads `'symbol` as a type, so atoms have no kind."""
    for term in terms:
        match term:
            case TypeName(text) | String(text):
                yield path, text.lower()
            case Regex(pattern):
                yield path, pattern[1:-1]
            case Coreference(tag):
                yield path, f"#{tag}"
            case Avm(constraints):
                for each in constraints:
                    yield from our_atoms(each.value, path + each.path)
            case ConsList(items) | DiffList(items):
                is_open = isinstance(term, DiffList) or term.open or term.tail is not None
                yield path, (type(term).__name__, is_open)
                tail = getattr(term, "tail", None)
                for index, item in enumerate((*items, tail) if tail else items):
                    yield from our_atoms(item, (*path, index))


def their_atoms(term, path=()):
    match term:
        case tdl.Conjunction():
            for each in term.terms:
                yield from their_atoms(each, path)
        case tdl.Regex():
            yield path, str(term)
        case tdl.TypeIdentifier() | tdl.String():
            yield path, re.sub(r"\\(.)", r"\1", str(term)).lower()
        case tdl.Coreference():
            yield path, f"#{term.identifier.lower()}"
        case tdl.ConsList() | tdl.DiffList():
            yield path, (type(term).__name__, term.written_open)
            for index, item in enumerate(term.written_items):
                yield from their_atoms(item, (*path, index))
        case tdl.AVM():
            for feature, value in term.written:
                yield from their_atoms(value, (*path, *feature.upper().split(".")))


@pytest.fixture
def pydelphin(monkeypatch):
    """Its parser, with terms that keep what was written: its own merge repeated paths."""

    class WrittenAvm(tdl.AVM):
        def __init__(self, pairs, docstring=None):
            super().__init__(docstring=docstring)
            self.written = pairs

    def written_list(kind):
        def make(values, docstring=None, end=tdl.LIST_TYPE):
            term = kind([], docstring=docstring)
            has_tail = isinstance(end, tdl.Term | tdl.Conjunction)
            term.written_items = [*values, end] if has_tail else values
            term.written_open = has_tail or end == tdl.LIST_TYPE
            return term

        return make

    monkeypatch.setattr(_parse, "AVM", WrittenAvm)
    monkeypatch.setattr(_parse, "ConsList", written_list(tdl.ConsList))
    monkeypatch.setattr(_parse, "DiffList", written_list(tdl.DiffList))

    def definitions(text, path):
        tokens = util.LookaheadIterator(_parse._lex(f"{line}\n" for line in text.split("\n")))
        events = _parse._parse_tdl(tokens, path)
        return [(line, each) for _, each, line in events if isinstance(each, tdl.TypeDefinition)]

    # Half its time would go on collecting garbage among the loaded grammar's objects.
    gc.disable()
    yield definitions
    gc.enable()


def thinned(text):
    """The text with every twentieth plain entry, and the first of each shape. CI takes them all."""
    if os.environ.get("CI") == "true":
        return text
    shapes, edits = set(), []
    for index, each in enumerate(TdlReader(text, "", [])):
        if isinstance(each, Statement) and each.terms is None:
            shape = re.sub(r'"[^"]*"|[^\s"]*[^\s"A-Z.,<>[\]][^\s",]*', "", each.text)
            if index % 20 and shape in shapes:
                edits.append(Edit("", each.start, each.end, ""))
            shapes.add(shape)
    return edited(text, edits)


def test_every_statement_is_what_pydelphin_reads(grammar, pydelphin):
    rejected = []
    for file in grammar.files:
        path = grammar.layout.folder / file.path
        text = thinned(file.text)
        ours = [each for each in TdlReader(text, "", []) if isinstance(each, Statement)]
        try:
            theirs = pydelphin(text, path)
        except tdl.TDLSyntaxError:
            theirs = []
            for statement in list(ours):
                try:
                    theirs.append((statement.line, pydelphin(statement.text, path)[0][1]))
                except tdl.TDLSyntaxError:
                    ours.remove(statement)
                    rejected.append(statement.name)
        for statement, (line, definition) in zip(ours, theirs, strict=True):
            assert (statement.name, statement.line) == (definition.identifier.lower(), line)
            assert statement.is_addendum == isinstance(definition, tdl.TypeAddendum)
            assert list(our_atoms(statement.body)) == list(their_atoms(definition.conjunction))
            docstrings = " ".join(definition.documentation(level="top"))
            assert statement.docstring.split() == docstrings.split()
    # It rejects the slips that are repaired here, and the old `, status: x`.
    repaired = {each.name for each in grammar.problems if each.code == "tdl-repaired"}
    others = set(rejected) - repaired
    assert all("status:" in grammar.types[name].statements[0].text for name in others)


def test_skimming_gives_the_entries_that_the_parser_gives(grammar):
    skimmed = assert_skimming_changes_nothing(grammar.layout)
    assert skimmed > 5000 or grammar.layout.folder.name not in ("jacy", "erg", "indra")


def test_counts_are_the_expected_ones(grammar, corpora):
    facts = json.loads((corpora / "expected/facts.json").read_text(encoding="utf-8"))
    entries = read_entries(grammar)
    statuses = Counter(each.status for each in grammar.instances.values())
    counts = {
        "types": len(grammar.types),
        "lexical_types": len({name for each in entries for name in each.supertypes}),
        "entries": len(entries),
        "rules": statuses["rule"],
        "lexical_rules": statuses["lex-rule"],
    }
    assert counts.items() <= facts[grammar.layout.folder.name]["counts"].items()
    assert [each for each in grammar.problems if each.severity == "error"] == []


def test_highlighting_finds_each_type_where_the_parser_does(grammar):
    for file in {each.statements[0].file for each in grammar.types.values()}:
        (text,) = (each.text for each in grammar.files if each.path == file)
        starts = [each.start for each in TdlReader(text, "", []) if isinstance(each, Statement)]
        assert [span.start for span in tdl_spans(text) if span.kind == "defined"] == starts


def test_every_docstring_is_written_back_without_loss(grammar):
    for declaration in (*grammar.types.values(), *grammar.instances.values()):
        if declaration.docstring:
            documentation = parse_docstring(declaration.docstring)
            assert parse_docstring(format_docstring(documentation)) == documentation
