"""Examples, searches and pictures, from a program."""

from xml.etree import ElementTree

import pytest
from delphin.derivation import Derivation
from delphin.mrs import MRS

import lextypedb
from lextypedb.annotating.corpus.index import SEMANTICS
from lextypedb.library import sentences
from tests.support.grammars import SAMPLE
from treebank.queries.sentences import iter_sentences

PARTICLE = "ga-wo-ni-p-lex"


def test_examples_are_those_of_the_page_to_their_end(grammar, client, monkeypatch):
    monkeypatch.setattr(sentences, "_BATCH", 7)
    page = client.get(f"/api/v1/grammars/sample/examples/types/{PARTICLE}?limit=2000").json()
    examples = grammar.type(PARTICLE).examples()
    assert [(each.profile, each.id, each.spans) for each in examples] == [
        (each["profile"], each["id"], [(span["start"], span["end"]) for span in each["spans"]])
        for each in page["items"]
    ]


@pytest.mark.parametrize("index", [0, -1, slice(3, 20), slice(None, None, -3), slice(1, 999, 9)])
def test_sentences_are_indexed_as_a_list_is(grammar, monkeypatch, index):
    monkeypatch.setattr(sentences, "_BATCH", 7)
    found = grammar.search(PARTICLE)
    assert found[index] == list(found)[index]
    with pytest.raises(IndexError):
        found[len(found)]


def test_a_sentence_gives_pydelphins_objects(grammar):
    sentence = grammar.type(PARTICLE).examples()[0]
    assert isinstance(sentence.derivation, Derivation) and isinstance(sentence.mrs, MRS)
    tokens = sentence.tokens()
    assert [leaf.entity for leaf in sentence.derivation.preterminals()] == [t.entry for t in tokens]
    assert [(t.start, t.end) for t in tokens if t.type == PARTICLE] == sentence.spans


def test_an_item_without_a_tree_says_so(grammar, sample):
    item = next(each for each in iter_sentences(sample.snapshot) if not each.results)
    sentence = grammar.sentence(item.profile, item.id)
    assert (sentence.derivation, sentence.mrs, sentence.tokens()) == (None, None, [])
    assert "has no tree" in sentence._repr_html_()
    with pytest.raises(lextypedb.LextypedbError, match="has no tree"):
        sentence.draw()


def test_a_search_counts_and_lists_its_matches(grammar):
    found = grammar.search('[word="に"]', sort="left")
    assert found.count_by("type") == {each.name: each.tokens for each in grammar.lookup("に").types}
    assert [line.keyword for line in found.concordance()] == ["に"] * found.total
    assert sum(len(each.spans) for each in found) == found.total
    assert {each.profile for each in grammar.sentences("main")} == {"main"}
    assert "nothing is called zzz" in repr(grammar.search('[type="zzz"]'))


@pytest.mark.parametrize(
    "ask",
    [
        lambda grammar: grammar.search("[type="),
        lambda grammar: grammar.search("に", sort="up"),
        lambda grammar: grammar.search("に").count_by("colour"),
        lambda grammar: grammar.sentences()[0].draw("avm"),
    ],
)
def test_a_faulty_request_is_a_query_error(grammar, ask):
    with pytest.raises(lextypedb.QueryError):
        ask(grammar)


@pytest.mark.parametrize("damaged", [False, True])
def test_a_search_builds_the_index_that_it_needs(db, damaged):
    fresh = lextypedb.import_grammar(SAMPLE, "fresh")
    snapshot = fresh._source.scope.snapshot
    if damaged:
        for path in SEMANTICS.ensure(snapshot).iterdir():
            path.write_bytes(b"")
    assert SEMANTICS.is_ready(snapshot) == damaged
    assert len(fresh.search("_yomu_v*")) > 0


@pytest.mark.parametrize("view", ["derivation", "tree", "mrs", "dmrs", "eds"])
def test_each_view_is_a_picture_with_its_own_styles(grammar, view, tmp_path):
    picture = grammar.sentences()[0].draw(view)
    picture.save(tmp_path / "picture.svg")
    tags = {node.tag.split("}")[1] for node in ElementTree.parse(tmp_path / "picture.svg").iter()}
    assert {"style", "text"} <= tags and "a" not in tags
    assert "data:image/svg+xml" in picture._repr_html_() and picture.latex and picture.text


def test_a_grammars_text_stays_text_in_a_notebook(db, write_grammar):
    folder = write_grammar(lexicon='bold := noun-lex & [ STEM < "<script>" > ].')
    html = lextypedb.import_grammar(folder).entry("bold").structure()._repr_html_()
    assert "&lt;script&gt;" in html and "<script>" not in html
    assert html.count("<ul>") == html.count("</ul>")
