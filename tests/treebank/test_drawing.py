from itertools import combinations, pairwise
from xml.etree import ElementTree

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support.annotated import udf
from treebank.drawing import latex
from treebank.drawing.branches import derivation_branches, fold
from treebank.drawing.graph_picture import draw_graph
from treebank.drawing.mrs_picture import draw_mrs
from treebank.drawing.phrase_tree import PhraseTreeError, phrase_branches
from treebank.drawing.semantics import Semantics, SemanticsError
from treebank.drawing.tree_layout import lay_out
from treebank.drawing.tree_picture import draw_tree
from treebank.highlights import Span
from treebank.items import Result
from treebank.trees import read_tree

TEXT = "dogs bark"
DERIVATION = udf("(pair dog_n:dogs bark_v:bark)")
TREE = read_tree(DERIVATION, TEXT)
MRS = """[ TOP: h0 INDEX: e2 RELS: < [ udef_q<0:4> LBL: h3 ARG0: x4 RSTR: h5 BODY: h6 ]
  [ _dog_n<0:4> LBL: h7 ARG0: x4 [ x NUM: pl ] ] [ _bark_v<5:9> LBL: h1 ARG0: e2 ARG1: x4 ] >
  HCONS: < h0 qeq h1 h5 qeq h7 > ]"""

sketches = st.recursive(
    st.sampled_from(["a:x", "a_long_entry:word", "b:日本語の単語"]),
    lambda below: st.builds(
        lambda rule, daughters: f"({rule} {' '.join(daughters)})",
        st.sampled_from(["r", "a_rule_with_a_long_name"]),
        st.lists(below, min_size=1, max_size=3),
    ),
)


def links(kind, name):
    return f"/{kind}/{name}"


def branches(sketch, text=""):
    return derivation_branches(read_tree(udf(sketch), text), {}, links, "en")


def semantics(mrs):
    return Semantics(Result(0, DERIVATION, mrs=mrs), TREE, {"dog_n": "_dog_n"})


def elements(picture, tag):
    return list(ElementTree.fromstring(picture.document("title")).iterfind(f".//{{*}}{tag}"))


@given(sketches)
@settings(max_examples=60, derandomize=True, deadline=None)
def test_nodes_never_overlap_and_words_keep_their_order(sketch):
    placed = list(lay_out(branches(sketch), padding=4).values())
    for one, other in combinations(placed, 2):
        if one.row <= other.row + other.is_leaf and other.row <= one.row + one.is_leaf:
            assert abs(one.x - other.x) >= (one.width + other.width) / 2
    assert all(a.x < b.x for a, b in pairwise(node for node in placed if node.is_leaf))
    assert min(node.x - node.width / 2 for node in placed) == pytest.approx(0)


def test_a_japanese_word_is_wider_than_as_many_letters():
    assert draw_tree(branches("a:日本語の単語")).width > draw_tree(branches("a:abcdef")).width + 30


def test_a_tree_as_deep_as_the_limit_is_drawn():
    tree = branches("(r " * 999 + "a:x" + ")" * 999, "x")
    assert len(elements(draw_tree(tree), "text")) == 1_001
    assert latex.tree_latex(tree).count("{r}") == 999


def test_a_folded_phrase_shows_its_words_in_place_of_its_nodes():
    text = "big dogs bark"
    tree = fold(branches("(pair (join a:big b:dogs) c:bark)", text), [1], text, "en")
    shown = [each.text for each in elements(draw_tree(tree), "text")]
    assert shown == ["pair", "join", "big dogs", "c", "bark"]
    assert "[{big dogs}, roof]" in latex.tree_latex(tree)


@pytest.mark.parametrize(
    "brackets", ['("S" ("NP" ("dogs")) ("VP" ("bark")))', "(S (NP dogs) (VP bark))"]
)
def test_a_stored_tree_links_its_labels_to_the_derivation(brackets):
    tree = phrase_branches(brackets, TEXT, TREE, links, "en")
    assert [(b.lines[0].text, b.lines[0].link, b.span) for b in tree] == [
        ("S", "/rule/pair", Span(0, 9)),
        ("NP", "/entry/dog_n", Span(0, 4)),
        ("VP", "/entry/bark_v", Span(5, 9)),
    ]


def test_a_stored_tree_of_another_shape_has_no_links():
    tree = phrase_branches('("S" ("dogs bark"))', TEXT, TREE, links, "en")
    assert [(b.lines[0].link, b.span) for b in tree] == [("", Span(0, 9))]


@pytest.mark.parametrize(
    "brackets", ["S", '("S" ("x")', "(S x))", "(S x) (S y)", " ", "(S " * 2000]
)
def test_a_malformed_stored_tree_is_refused(brackets):
    with pytest.raises(PhraseTreeError):
        phrase_branches(brackets, TEXT, TREE, links, "en")


def test_a_variable_knows_the_words_that_introduce_it():
    groups = elements(draw_mrs(semantics(MRS).bag(), links, "en"), "g[@data-variable]")
    spans = {each.get("data-variable"): each.get("data-span") for each in groups}
    assert (spans["x4"], spans["e2"], spans["h0"], spans["h6"]) == ("0 4", "5 9", "5 9", None)


@pytest.mark.parametrize("separator", [":", "#"])
def test_chart_positions_in_an_mrs_become_characters(separator):
    in_chart = MRS.replace("<0:4>", f"<0{separator}1>").replace("<5:9>", f"<1{separator}2>")
    spans = [relation.span for relation in semantics(in_chart).bag().relations]
    assert spans == [Span(0, 4), Span(0, 4), Span(5, 9)]


def test_a_relation_without_a_range_finds_its_word_through_the_lexicon():
    bare = MRS.replace("<0:4>", "").replace("<5:9>", "")
    assert [each.span for each in semantics(bare).bag().relations] == [None, Span(0, 4), None]


def test_the_graphs_have_a_labelled_arc_for_each_dependency():
    for graph, labels in (
        (semantics(MRS).dmrs().graph, {"RSTR/H", "ARG1/NEQ", "TOP"}),
        (semantics(MRS).eds().graph, {"BV", "ARG1", "TOP"}),
    ):
        picture = draw_graph(graph, TEXT, links, "en")
        assert {each.text for each in elements(picture, "text[@class='role']")} == labels
        assert r"\depedge{3}{2}{ARG1" in latex.graph_latex(graph)


def test_the_relation_of_the_index_stands_in_for_an_unconnected_top():
    found = semantics(MRS.replace("h0 qeq h1", "")).dmrs()
    assert (found.graph.top, found.warnings) == (2, ())


def test_a_coordination_with_c_arg_for_its_index_is_a_node():
    old_style = semantics(MRS.replace("h7 ARG0: x4", "h7 C-ARG: x4"))
    assert old_style.eds().graph.arcs == semantics(MRS).eds().graph.arcs
    assert "C-ARG" in old_style.bag().relations[1].values


@pytest.mark.parametrize("length", range(1, len(MRS), 9))
def test_an_mrs_that_is_cut_short_gives_a_reason(length):
    with pytest.raises(SemanticsError, match=r"\w"):
        semantics(MRS[:length])


def test_words_stay_text_in_svg_and_latex():
    word = "<b>&\\input{x}%\x01"
    tree = branches("a:" + word.replace("\\", "\\\\"))
    assert elements(draw_tree(tree), "text")[-1].text == word.replace("\x01", "\ufffd")
    assert r"{<b>\&\textbackslash{}input\{x\}\% }" in latex.tree_latex(tree)


def test_a_warning_quotes_the_constraint_and_no_memory_address():
    found = semantics(MRS.replace("h5 qeq h7", "h5 qeq h9")).dmrs()
    assert found.warnings == ("broken handle constraint: h5 qeq h9",)
