"""The parser, on a small grammar of English in which prepositional phrases attach anywhere."""

import random
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import cache

import pytest
from delphin import derivation
from delphin.codecs import simplemrs

from lexicon.entries import LexicalEntry
from lextypes.array_files import UnreadableError
from lextypes.errors import LextypedbError
from parsing.forest.narrowing import Choice
from parsing.forest.readings import Count
from parsing.grammar import CompiledGrammar
from parsing.limits import Limits
from parsing.parser import Parser
from parsing.sources import sources_from_folder
from tests.support.structures import BUILT_IN, instance

TYPES = """
cat := *top*. np := cat. vp := cat. v := cat. p := cat. pp := cat. s := cat. conj := cat.
num := *top*. sg := num. pl := num.
semarg := *top*. handle := semarg. event := semarg. ref-ind := semarg & [ NUM num ].
relation := *top* & [ PRED string, LBL handle, ARG0 semarg ].
named := relation & [ CARG string ].
hook := *top* & [ LTOP handle, INDEX semarg ].
mrs := *top* & [ HOOK hook, RELS diff-list ].
sign := *top* & [ STEM list, CAT cat, AGR num, CONT mrs, ARGS list ].
word := sign & [ CONT [ HOOK [ LTOP #l, INDEX #i ], RELS <! relation & [ LBL #l, ARG0 #i ] !> ] ].
noun := word & [ CAT np, AGR #n, CONT.HOOK.INDEX.NUM #n ].
mass-noun := noun.
verb := word & [ CONT.HOOK.INDEX event ].
unary := sign & [ CONT #c, ARGS < [ CONT #c ] > ].
binary := sign & [ CONT.RELS [ LIST #a, LAST #c ],
  ARGS < [ CONT.RELS [ LIST #a, LAST #b ] ], [ CONT.RELS [ LIST #b, LAST #c ] ] > ].
head-first := binary & [ AGR #n, CONT.HOOK #h, HEAD-DTR #d,
  ARGS < #d & [ AGR #n, CONT.HOOK #h ], sign > ].
head-last := binary & [ CONT.HOOK #h, HEAD-DTR #d, ARGS < sign, #d & [ CONT.HOOK #h ] > ].
headed := sign & [ HEAD-DTR sign ].
binary :+ headed.
"""
LEXICON = """
dogs := noun & [ STEM < "dogs" >, AGR pl, CONT.RELS.LIST.FIRST.PRED "_dog_n_rel" ].
kim := noun & [ STEM < "kim" >, AGR sg, CONT.RELS.LIST.FIRST [ PRED "named_rel", CARG "K\\"m" ] ].
fish_n := mass-noun & [ STEM < "fish" > ].
fish_v := verb & [ STEM < "fish" >, CAT vp, AGR pl, CONT.RELS.LIST.FIRST.PRED "_fish_v_rel" ].
see := verb & [ STEM < "see" >, CAT v, AGR pl, CONT.RELS.LIST.FIRST.PRED "_see_v_1_a_rel" ].
with := word & [ STEM < "with" >, CAT p ].
and := word & [ STEM < "and" >, CAT conj ].
"""
RULES = """
clause := head-last & [ CAT s, ARGS < [ CAT np, AGR #n ], [ CAT vp, AGR #n ] > ].
object := head-first & [ CAT vp, ARGS < [ CAT v ], [ CAT np ] > ].
prep := head-first & [ CAT pp, ARGS < [ CAT p ], [ CAT np ] > ].
np-mod := head-first & [ CAT np, ARGS < [ CAT np ], [ CAT pp ] > ].
vp-mod := head-first & [ CAT vp, ARGS < [ CAT vp ], [ CAT pp ] > ].
coord := headed & [ CAT np, AGR pl, HEAD-DTR #d,
  ARGS < [ CAT np ], #d & [ CAT conj ], [ CAT np ] > ].
"""
TOP = """
:begin :type. :include "types". :end :type.
:begin :instance :status lex-entry. :include "lexicon". :end :instance.
:begin :instance :status rule. :include "rules". :end :instance.
:begin :instance. :include "roots". :end :instance.
"""
CONFIG = """
grammar-top := "../top.tdl".
variable-property-mapping := "../semi.vpm".
orth-path := STEM.
semantics-path := CONT.
parsing-roots := root.
deleted-daughters := ARGS HEAD-DTR.
"""
VPM = "event <> e\nref-ind <> x\nhandle <> h\nNUM : N\n sg <> one\n pl <> many\n * >> !\n"
LKB_SCRIPT = """
(lkb-load-lisp (this-directory) "globals.lsp")
(read-tdl-type-files-aux (list (lkb-pathname (parent-directory) "types.tdl")))
(read-tdl-lex-file-aux (lkb-pathname (parent-directory) "lexicon.tdl"))
(read-tdl-grammar-file-aux (lkb-pathname (parent-directory) "rules.tdl"))
(read-tdl-psort-file-aux (lkb-pathname (parent-directory) "roots.tdl"))
(lkb-load-lisp (this-directory) "mrsglobals.lsp")
"""
LKB_GLOBALS = """
(defparameter *orth-path* '(stem))
(defparameter *start-symbol* '(root))
(defparameter *deleted-daughter-features* '(args head-dtr))
"""
TDL = {
    "types.tdl": BUILT_IN + TYPES,
    "lexicon.tdl": LEXICON,
    "rules.tdl": RULES,
    "roots.tdl": "root := sign & [ CAT s ].",
}


def write(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_text(text)
    return sources_from_folder(folder)


@pytest.fixture(scope="module")
def parser_of(tmp_path_factory):
    @cache
    def make(rules="", config="", vpm=VPM):
        files = {"top.tdl": TOP, "ace/config.tdl": CONFIG + config, "semi.vpm": vpm}
        files |= TDL | {"rules.tdl": RULES + rules}
        return Parser(CompiledGrammar(write(tmp_path_factory.mktemp("grammar"), files)))

    return make


@pytest.fixture
def parser(parser_of):
    return parser_of()


def shape(tree):
    inner = " ".join(map(shape, tree.daughters))
    return f"{tree.node.name}({inner})" if inner else tree.node.name


def shapes(readings):
    return sorted(shape(reading.tree) for reading in readings)


def attachments(count):
    return "dogs see kim" + " with dogs" * count


def test_a_reading_has_a_derivation_and_an_mrs_that_pydelphin_reads(parser):
    [reading] = parser.parse("Dogs fish").readings
    assert reading.derivation == (
        '(root (1 clause 0.000000 0 2 (2 dogs 0.000000 0 1 ("Dogs"))'
        ' (3 fish_v 0.000000 1 2 ("fish"))))'
    )
    assert reading.mrs == (
        '[ LTOP: h0 INDEX: e2 RELS: < [ "_dog_n_rel"<0:4> LBL: h3 ARG0: x4 [ x N: many ] ]'
        '  [ "_fish_v_rel"<5:9> LBL: h1 ARG0: e2 ] > HCONS: < h0 qeq h1 > ]'
    )
    assert derivation.from_string(reading.derivation).entity == "root"
    assert simplemrs.decode(reading.mrs).predications[1].cto == 9


def test_settings_shape_the_mrs(parser_of):
    config = 'invent-ltop := no.\nmrs-deleted-roles := ARG0.\nsemantic-interface-2016 := "a.smi".'
    mrs = parser_of(config=config).parse("dogs see kim").readings.best()[0].mrs
    assert mrs.startswith("[ LTOP: h0 INDEX: e1 RELS: < [ _dog_n<0:4> LBL: h2 ]")
    assert '[ "_see_v_1_a"<5:8> LBL: h0 ]' in mrs
    assert '[ named<9:12> LBL: h3 CARG: "K\\"m" ] > HCONS: < > ]' in mrs


def test_a_faulty_vpm_is_reported_with_its_line(parser_of):
    with pytest.raises(LextypedbError, match=r"semi\.vpm, line 2: expected 1 and 2 values"):
        parser_of(vpm="NUM : A B\n sg <> one")


@pytest.mark.parametrize(
    ("text", "status"), [("kim fish", "no_parse"), ("", "no_parse"), ("cats fish", "lexical_gap")]
)
def test_a_sentence_without_readings_says_why(parser, text, status):
    parse = parser.parse(text)
    assert (parse.status, parse.readings.count, list(parse.readings)) == (status, Count(0), [])
    assert [token.form for token in parse.unknown] == ["cats"] * (status == "lexical_gap")


def test_a_rule_may_have_three_daughters_and_its_key_in_the_middle(parser):
    readings = parser.parse("kim and kim fish").readings
    assert shapes(readings) == ["clause(coord(kim and kim) fish_v)"]


def test_attachments_are_packed_and_each_is_unpacked_once(parser):
    parse = parser.parse(attachments(5))
    assert len(set(shapes(parse.readings))) == parse.readings.count.number == 132
    assert parse.edges < 132


def test_billions_of_readings_are_counted_without_unpacking_them(parser):
    readings = parser.parse(attachments(19)).readings
    assert readings.count == Count(6_564_120_420, is_exact=False)
    assert len(readings.best(3, offset=4)) == 3


def test_what_the_restrictor_lets_through_fails_in_unpacking(parser_of):
    parser = parser_of(config="parsing-packing-restrictor := RELS AGR NUM STEM.")
    assert parser.parse("kim fish").status == "no_parse"
    readings = parser.parse("kim with kim and kim fish").readings
    assert shapes(readings) == ["clause(coord(np-mod(kim prep(with kim)) and kim) fish_v)"]
    assert readings.count == Count(1)


def test_a_spanning_only_rule_applies_to_the_whole_sentence_alone(parser_of):
    rule = "fragment := unary & [ CAT s, ARGS < [ CAT np ] > ]."
    parser = parser_of(rule, "spanning-only-rules := fragment.")
    assert shapes(parser.parse("dogs").readings) == ["fragment(dogs)"]
    assert [shape(tree) for tree in parser.parse("dogs fish").phrases.over(0, 1)] == ["dogs"]


@pytest.mark.parametrize(
    ("limits", "cause"),
    [(Limits(edges=50), "50 edges"), (Limits(megabytes=0), "0 MB"), (Limits(seconds=0), "")],
)
def test_reaching_a_limit_is_never_taken_for_no_parse(parser, limits, cause):
    parse = parser.parse(attachments(8), limits)
    assert parse.status == "limit" and parse.limit and cause in parse.limit


def test_a_rule_that_feeds_itself_for_ever_reaches_a_limit(parser_of):
    parser = parser_of("again := unary & [ CAT s, ARGS < [ CAT s ] > ].")
    assert parser.parse("dogs fish", Limits(edges=100)).status == "limit"


@dataclass
class RandomScorer:
    grandparents: int

    def score(self, node, daughters, ancestors):
        return random.Random(repr((node, daughters, ancestors))).random()

    def of_tree(self, tree, ancestors=()):
        above = (*ancestors, tree.node.name)[-self.grandparents :] if self.grandparents else ()
        own = self.score(tree.node, tuple(each.node for each in tree.daughters), ancestors)
        return own + sum(self.of_tree(each, above) for each in tree.daughters)


@pytest.mark.parametrize("grandparents", [0, 2])
def test_readings_come_best_first_though_some_fail_in_unpacking(parser_of, grandparents):
    parser = parser_of(config="parsing-packing-restrictor := RELS AGR NUM STEM.")
    text, scorer = "kim with kim and kim with dogs see kim with dogs", RandomScorer(grandparents)
    ranked = list(parser.parse(text, scorer=scorer).readings)
    assert shapes(ranked) == shapes(parser_of().parse(text).readings) and len(ranked) > 3
    expected = sorted((scorer.of_tree(reading.tree) for reading in ranked), reverse=True)
    assert [reading.score for reading in ranked] == pytest.approx(expected)


def test_choices_keep_just_the_readings_that_agree_with_them(parser):
    readings = parser.parse(attachments(4)).readings
    for choices in (
        [Choice(2, 7, "np-mod")],
        [Choice(2, 5, "np-mod", wanted=False), Choice(1, 7, "vp-mod")],
        [Choice(0, 1, "noun"), Choice(2, 5, "np-mod"), Choice(1, 3, "object")],
    ):
        agreeing = [
            reading
            for reading in readings
            if all(any(c.matches(t.node) for t in reading.tree.walk()) == c.wanted for c in choices)
        ]
        assert shapes(readings.chosen(choices)) == shapes(agreeing)


def test_the_forest_says_what_its_readings_use(parser):
    readings = parser.parse("fish see fish with fish").readings
    assert {node.name for node in readings.entries()} == {"fish_n", "see", "with"}
    assert [readings.using(n).count.number for n in ("noun", "vp-mod", "fish_v")] == [2, 1, 0]


def test_a_failed_parse_has_its_largest_phrases(parser):
    largest = parser.parse("kim see dogs with").phrases.largest()
    assert [[*map(shape, trees)] for trees in largest] == [["kim"], ["object(see dogs)"], ["with"]]
    assert [*map(shape, parser.parse("with kim").phrases.spanning())] == ["prep(with kim)"]


def test_an_extra_entry_counts_for_one_sentence(parser):
    declaration = instance('cats := noun & [ STEM < "cats" > ].')
    cats = LexicalEntry("cats", ("noun",), ("cats",), "cats", "", "", False, declaration)
    assert shapes(parser.parse("cats fish", extra=[cats]).readings) == ["clause(cats fish_v)"]
    assert parser.parse("cats fish").status == "lexical_gap"


def test_threads_share_a_parser(parser):
    with ThreadPoolExecutor(4) as pool:
        counts = pool.map(lambda n: parser.parse(attachments(n)).readings.count, [3, 4, 5] * 4)
    assert [count.number for count in counts] == [14, 42, 132] * 4


def test_a_saved_grammar_loads_with_its_quick_check(parser, tmp_path):
    before = parser.parse(attachments(3))
    parser.grammar.save(tmp_path)
    loaded = CompiledGrammar(parser.grammar.sources, tmp_path)
    assert (
        loaded.index.check.paths == parser.grammar.index.check.paths
        and ("CAT",) in loaded.learner.paths
    )
    after = Parser(loaded).parse(attachments(3))
    assert [each.mrs for each in after.readings] == [each.mrs for each in before.readings]
    (tmp_path / "kernel.npz").write_bytes(b"damaged")
    with pytest.raises(UnreadableError):
        CompiledGrammar(parser.grammar.sources, tmp_path)


def test_a_grammar_with_only_an_lkb_script_parses(tmp_path):
    lkb = {
        "lkb/script": LKB_SCRIPT,
        "lkb/globals.lsp": LKB_GLOBALS,
        "lkb/mrsglobals.lsp": '(defparameter *initial-semantics-path* `(,(vsym "CONT")))',
    }
    [reading] = Parser(CompiledGrammar(write(tmp_path, TDL | lkb))).parse("dogs fish").readings
    assert '[ "_dog_n_rel"<0:4> LBL: h3 ARG0: x4 [ x NUM: pl ] ]' in reading.mrs
