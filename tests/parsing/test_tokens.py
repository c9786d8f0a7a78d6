import subprocess
import sys
import time
from importlib.util import find_spec

import pytest
from delphin import tsdb

from lextypes.errors import LextypedbError, LimitError, QueryError
from parsing.sources import sources_from_folder
from parsing.tokens import Tag, Tokenizer, regexes
from parsing.tokens.yy import read_yy
from tests.support.grammars import SAMPLE
from tests.support.needs import need

CONFIG = 'grammar-top := "../top.tdl".\north-path := STEM.\n'
MODEL = """\
tags 3
0 . 1 -1.0
1 NN 1 -1.0
2 VB 1 -1.0

words 1
0 "bark" 2 2
> 1 NN -0.7
> 2 VB -0.7

hmm states 3
state 1 0 1
> 0 -0.1
state 2 0 1
> 0 -3.0
state 2 1 1
> 0 -0.1
"""


@pytest.fixture
def with_repp(write_grammar):
    def tokenizer(rules, active="", **modules):
        config = CONFIG + 'preprocessor := "../main.rpp".\n'
        if active:
            config += f"preprocessor-modules := ../{active}.rpp.\n"
        files = {f"{name}.rpp": text for name, text in {"main": rules, **modules}.items()}
        folder = write_grammar(files={"ace/config.tdl": config, **files})
        return Tokenizer(sources_from_folder(folder))

    return tokenizer


@pytest.fixture(scope="module")
def japanese():
    return Tokenizer(sources_from_folder(SAMPLE), use_mecab=False)


def placed(tokens):
    return [(token.form, token.cfrom, token.cto) for token in tokens]


def has_path(tokens, forms):
    reached = {0}
    for form in forms.split():
        reached = {token.end for token in tokens if token.start in reached and token.form == form}
    return max(token.end for token in tokens) in reached


def test_without_a_repp_words_end_at_spaces_and_marks_without_an_entry_are_left_out(write_grammar):
    lexicon = 'q := noun-lex & [ STEM < "?" > ].\netc := noun-lex & [ STEM < "etc." > ].'
    tokenizer = Tokenizer(sources_from_folder(write_grammar(lexicon=lexicon)))
    assert placed(tokenizer.tokens(' "x-ray," etc. bark?\r\n')) == [
        ("x-ray", 2, 7),
        ("etc.", 10, 14),
        ("bark", 15, 19),
        ("?", 19, 20),
    ]
    assert tokenizer.tokens("  ") == []


def test_spans_stay_right_after_a_rule_drops_text_between_its_groups(with_repp):
    tokenizer = with_repp(":[ ]+\n!<b>([a-z]+)</b>\t\\1\n!([a-z]), ([a-z])\t\\1 , \\2\n")
    assert placed(tokenizer.tokens("<b>big</b> dogs, cats")) == [
        ("big", 3, 6),
        ("dogs", 11, 15),
        (",", 15, 16),
        ("cats", 17, 21),
    ]


def test_a_line_break_of_any_kind_ends_a_word(with_repp):
    tokens = with_repp(":[ ]+\n").tokens("a\u2028b\fc\x85d\ne")
    assert placed(tokens) == [(form, 2 * n, 2 * n + 1) for n, form in enumerate("abcde")]


def test_a_replaced_word_keeps_its_characters(with_repp):
    tokenizer = with_repp(":[ ]+\n! dgo \t dog \n")
    assert placed(tokenizer.tokens("a dgo barks"))[1] == ("dog", 2, 5)


def test_only_the_modules_that_are_switched_on_run(with_repp):
    tokenizer = with_repp(":[ ]+\n>on\n>off\n", "on", on="!a\tb\n", off="!b\tc\n")
    assert placed(tokenizer.tokens("a")) == [("b", 0, 1)]


def test_a_mask_keeps_text_from_being_rewritten(with_repp):
    tokenizer = with_repp(":[ ]+\n=e-mail\n!-\t - \n")
    assert placed(tokenizer.tokens("e-mail a-b")) == [
        ("e-mail", 0, 6),
        ("a", 7, 8),
        ("-", 8, 9),
        ("b", 9, 10),
    ]


@pytest.mark.parametrize(
    ("rules", "cause"),
    [
        ("#1\n!a\taa\n#\n>1\n", "longer"),
        ("#1\n!b\tc\n>1\n#\n>1\n", "calling itself"),
        ("!^(a|a)*(a|aa)*\\1\\2$\tx\n", "took too long"),
        ("#1\n!^(.)(.*)$\t\\2\\1\n#\n>1\n", "still rewriting"),
    ],
)
def test_rules_that_never_end_reach_a_limit(with_repp, monkeypatch, rules, cause):
    monkeypatch.setattr(regexes, "REGEX_SECONDS", 0.05)
    tokenizer = with_repp(rules)
    seconds = 0.05 if cause == "still rewriting" else 60
    with pytest.raises(LimitError, match=f"main.rpp.*{cause}"):
        tokenizer.tokens("a" * 60 + "!", time.monotonic() + seconds)


@pytest.mark.parametrize(
    "rules",
    [
        "!(a\tb\n",
        "!((a{900}){900}){900}\tb",
        "!a\t\\3\n",
        "what\n",
        ">7\n",
        "#\n#\n",
    ],
)
def test_a_faulty_repp_is_named(with_repp, rules):
    with pytest.raises(LextypedbError, match=r"main\.rpp"):
        with_repp(rules).tokens("a")


@pytest.mark.parametrize("line", ["what", "!no tab", "\ufeff<other.rpp"])
def test_a_line_that_is_no_rule_is_named_by_its_number(with_repp, line):
    with pytest.raises(LextypedbError, match=r"main\.rpp, line 3: "):
        with_repp(f":[ ]+\n>off\n{line}").tokens("a")


@pytest.mark.parametrize("line", ["what", "!(a\tb", "!a\t\t\\3", "=(", ":("])
def test_a_fault_in_or_after_an_include_is_named_by_its_own_file_and_line(with_repp, line):
    with pytest.raises(LextypedbError, match=r"^part\.rpp, line 2: "):
        with_repp(";\n;\n<part.rpp", part=f"!x\ty\n{line}\n").tokens("a")
    with pytest.raises(LextypedbError, match=r"^main\.rpp, line 2: "):
        with_repp(f"<part.rpp\n{line}", part=";\n;\n!x\ty\n").tokens("a")


def test_includes_past_a_limit_are_refused_unless_their_module_is_off(with_repp, monkeypatch):
    with pytest.raises(LimitError, match=r"part\.rpp, line 2: includes nest more than 10 deep"):
        with_repp("<part.rpp", part=";\n<part.rpp").tokens("a")
    assert placed(with_repp(">part", part="<part.rpp").tokens("a")) == [("a", 0, 1)]
    monkeypatch.setattr("parsing.repp_sources._MOST_LINES", 4)
    with pytest.raises(LimitError, match=r"part\.rpp, line 1: .* limit of 4 lines"):
        with_repp("<part.rpp\n<part.rpp", part=";\n;").tokens("a")


def test_a_rule_may_use_a_group_that_matched_nothing(with_repp):
    tokens = with_repp(":[ ]+\n!(b)?a\t\\1c\n").tokens("a ba")
    assert placed(tokens) == [("c", 0, 1), ("bc", 2, 4)]


def test_a_pattern_may_hold_a_line_separator(with_repp):
    assert placed(with_repp(":[ ]+\n![\u2028x]\ty\n").tokens("x")) == [("y", 0, 1)]


def test_a_text_of_great_length_is_refused(japanese):
    with pytest.raises(LimitError, match="2,000 characters"):
        japanese.tokens("犬" * 2001)


def test_yy_input_gives_its_own_lattice_and_tags(japanese):
    text = (
        '(7, 5, 9, <0:3>, 1, "a\\"b", 0, "null", "NN" 0.75 "VB" 0.25) (8, 5, 6, 1, "a", 0, "null")'
    )
    first, second = japanese.tokens(text)
    assert (first.form, first.start, first.end, first.cto, first.id) == ('a"b', 0, 2, 3, 7)
    assert first.tags == (Tag("NN", "0.75"), Tag("VB", "0.25"))
    assert (second.start, second.end, second.tags) == (0, 1, ())


@pytest.mark.parametrize("text", ['(1, 0, 1, 1, "a"', '(1, 1, 1, 1, "a", 0, "null")'])
def test_faulty_yy_input_is_refused(japanese, text):
    with pytest.raises(QueryError, match="YY input"):
        japanese.tokens(text)


@pytest.mark.parametrize(
    "faulty", [f'(2, 1, 2, {"9" * 99} "b")', f'(2, 1, 2, {"9 " * 99} "b")', "b"]
)
def test_faulty_yy_input_is_refused_at_once_with_its_place(faulty):
    with pytest.raises(QueryError, match="from character 30 on"):
        read_yy(f'(1, 0, 1, 1, "a", 0, "null") {faulty}')


def test_a_yy_token_may_have_several_paths_a_surface_form_and_a_whole_probability():
    [token] = read_yy(' ( 4,0,1,1 2,"a" "A",0,"null" "rule","N" 1 "V" 2e-1 )\n')
    assert (token.form, token.id, token.cfrom) == ("a", 4, -1)
    assert token.tags == (Tag("N", "1.0"), Tag("V", "0.2"))


def tagging(write_grammar, model):
    config = CONFIG + 'english-pos-tagger := enabled.\npost-model-path := "tags.hmm".\n'
    folder = write_grammar(files={"ace/config.tdl": config, "ace/tags.hmm": model})
    return Tokenizer(sources_from_folder(folder))


def test_the_tagger_tells_a_word_by_what_stands_before_it(write_grammar):
    tokens = tagging(write_grammar, MODEL).tokens("bark bark")
    assert [token.tags for token in tokens] == [(Tag("NN"),), (Tag("VB"),)]


@pytest.mark.parametrize("model", ["nonsense", MODEL.replace("-0.7", "x")])
def test_a_faulty_tagger_model_is_named(write_grammar, model):
    with pytest.raises(LextypedbError, match=r"tags\.hmm is not a tagger model"):
        tagging(write_grammar, model).tokens("bark")


def test_unspaced_text_is_cut_into_inflected_words(japanese):
    tokens = japanese.tokens("太郎が、本を読んだ。")
    assert has_path(tokens, "太郎 が 本 を 読ん だ")
    assert ("読ん", 6, 8) in placed(tokens)


def test_a_lattice_holds_the_words_of_a_multiword_entry(japanese):
    assert has_path(japanese.tokens("京都について話した"), "京都 に つい て 話し た")


def test_an_unknown_word_in_unspaced_text_stays_in_one_piece(japanese):
    assert has_path(japanese.tokens("チョコレートを買った"), "チョコレート を 買っ た")


def test_spaced_japanese_is_taken_as_it_is_cut(japanese):
    assert [token.form for token in japanese.tokens("犬猫 が 走る 。")] == ["犬猫", "が", "走る"]


def test_text_with_spaces_between_phrases_is_cut_further(japanese):
    assert has_path(japanese.tokens("太郎が 本を 読んだ"), "太郎 が 本 を 読ん だ")


def test_mecab_tags_the_words_that_the_grammar_lacks():
    need(find_spec("fugashi"), "MeCab")
    tokens = Tokenizer(sources_from_folder(SAMPLE)).tokens("岡本が走る")
    tags = {token.form: token.tags for token in tokens}
    assert (tags["岡本"], tags["が"]) == ((Tag("名詞-固有名詞-人名-姓:n-n"),), ())


def test_tokens_load_neither_numba_nor_django():
    code = "import sys, parsing.tokens; print({'numba', 'django'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "set()\n"


def test_the_ergs_forms_spans_and_tags_are_those_of_ace(corpora):
    tokenizer = Tokenizer(sources_from_folder(corpora / "erg"))
    profile = tsdb.Database(corpora / "erg" / "tsdb" / "gold" / "hike")
    texts = dict(profile.select_from("item", ["i-id", "i-input"]))
    recorded = list(profile.select_from("parse", ["i-id", "p-input"]))[:100]
    for number, tokens in recorded:
        ours, theirs = tokenizer.tokens(texts[number]), read_yy(tokens)
        assert placed(ours) == placed(theirs)
        assert [token.tags for token in ours] == [token.tags for token in theirs]
    assert len(recorded) == 100
