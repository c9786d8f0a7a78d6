import csv

import pytest
from delphin import derivation, itsdb, mrs
from delphin.codecs import simplemrs

from lexicon.entries import read_entries
from lextypes.discovery import find_grammar
from lextypes.docstrings import parse_docstring
from lextypes.loading import load_grammar
from lextypes.structures.hierarchy import Hierarchy
from lextypes.structures.summary import summarise_types
from parsing.sources import sources_from_folder
from tools.sample_treebank.items import Annotator
from tools.sample_treebank.profiles import SAMPLE, write_profiles

GOLD = SAMPLE / "tsdb" / "gold"


@pytest.fixture(scope="module")
def grammar():
    return load_grammar(find_grammar(SAMPLE))


@pytest.fixture(scope="module")
def lexical_types(grammar):
    return {entry.supertypes[0] for entry in read_entries(grammar)}


@pytest.fixture(scope="module")
def names_used(grammar):
    """For the text of each gold tree, its rules and all the types of its entries."""
    profile = itsdb.TestSuite(GOLD / "main")
    texts = {row["i-id"]: row["i-input"] for row in profile["item"]}
    hierarchy = Hierarchy(grammar.types)
    used = {}
    for row in profile["result"]:
        top = derivation.from_string(row["derivation"])
        names = {node.entity for node in top.internals() + top.preterminals()}
        types = (hierarchy.ancestors(grammar.instances[name].supertypes[0]) for name in names)
        used.setdefault(texts[row["parse-id"]], names.union(*types))
    return used


def tables(folder):
    files = (path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder): path.read_text(encoding="utf-8") for path in files}


def test_the_committed_profiles_are_what_the_grammar_gives(tmp_path):
    write_profiles(tmp_path)
    assert tables(tmp_path) == tables(GOLD), "run: python -m tools.sample_treebank"


def test_a_sketch_that_leaves_two_readings_is_refused(tmp_path):
    source = tmp_path / "vague.txt"
    source.write_text("10 | 駅 に 着い た | I reached the station.", encoding="utf-8")
    with pytest.raises(ValueError, match="Item 10 keeps 2 of 2 readings"):
        Annotator(sources_from_folder(SAMPLE)).items(source)


def test_the_grammar_has_no_problems(grammar):
    assert grammar.layout.problems == grammar.problems == ()
    assert summarise_types(grammar, list(grammar.types)).problems == ()


def test_ni_has_the_four_uses_of_the_paper(grammar):
    types = {entry.supertypes[0] for entry in read_entries(grammar) if entry.word == "に"}
    assert types == {"ga-wo-ni-p-lex", "adv-p-lex-1", "adv-p-lex-6", "naadj2adv-end-lex"}


def test_every_lexical_type_is_documented_and_in_the_treebank(grammar, lexical_types, names_used):
    assert lexical_types <= set().union(*names_used.values())
    for name in lexical_types:
        documentation = parse_docstring(grammar.types[name].docstring)
        assert set(documentation.names) == {"ja", "en"}, name
        assert documentation.definition and len(documentation.examples) > 1, name


def test_right_examples_use_their_type_and_wrong_ones_do_not(grammar, names_used):
    for name, declaration in (grammar.types | grammar.instances).items():
        for example in parse_docstring(declaration.docstring).examples:
            is_used = name in names_used.get(example.text, ())
            assert is_used == (example.judgement == "good"), (name, example.text)


def test_every_mrs_is_well_formed():
    for row in itsdb.TestSuite(GOLD / "main")["result"]:
        assert mrs.is_well_formed(simplemrs.decode(row["mrs"])), row["parse-id"]


def test_the_dictionary_has_the_columns_of_ipadic_and_words_of_its_own(grammar):
    with (SAMPLE.parent / "sample-dictionary" / "words.csv").open(encoding="utf-8") as file:
        rows = list(csv.reader(file))
    assert {len(row) for row in rows} == {13}
    words = {entry.word for entry in read_entries(grammar)}
    assert {"山", "おっしゃる"} <= {row[10] for row in rows} - words
