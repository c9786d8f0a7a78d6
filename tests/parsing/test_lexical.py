import time

import pytest

from lextypes.errors import LextypedbError, LimitError
from parsing.grammar import CompiledGrammar
from parsing.lexical import Lexer, item_budget, mapping
from parsing.sources import sources_from_folder
from parsing.tokens import Tokenizer
from tests.support.grammars import LEXICON, SAMPLE, TOP, TYPES

CONFIG = """\
grammar-top := "../top.tdl".
orth-path := STEM.
list-type := list. cons-type := cons. null-type := null. diff-list-type := diff-list.
""".replace(". ", ".\n")
MORE_TYPES = """
bool := *top*. + := bool. - := bool.
diff-list := *top* & [ LIST list, LAST list ].
sign :+ [ DONE bool, NEEDS head ].
word :+ [ DONE - ].
prep := head.
inflect := sign & [ DONE +, SYNSEM #s, ARGS < [ DONE -, SYNSEM #s ] > ].
tnt := *top* & [ +TAGS list, +PRBS list ].
token := *top* &
  [ +FORM string, +FROM string, +TO string, +ID diff-list, +TNT tnt, +NEW bool ].
tokens := *top* & [ +LIST list, +LAST token ].
word :+ [ TOKENS tokens ].
mapping := *top* & [ +INPUT list, +CONTEXT list, +OUTPUT list, +POSITION string, +JUMP string ].
one-one := mapping &
  [ +INPUT < [ +FROM #f, +TO #t ] >, +OUTPUT < [ +FROM #f, +TO #t ] >, +POSITION "O1@I1" ].
"""
PLURAL = "plural := %suffix (* s) inflect & [ SYNSEM.LOCAL.CAT.HEAD noun ].\n"
NAME = 'name := noun-lex & [ STEM < "_name_" >, TOKENS.+LIST < [ +NEW + ] > ].\n'
COPY_CAPITALS = """
old := one-one & [ +INPUT < [ +FORM #w, +NEW + ] >, +OUTPUT < [ +FORM #w, +NEW - ] > ].
new := mapping &
  [ +CONTEXT < [ +FORM #w & ^[[:upper:]].*$, +NEW -, +FROM #f, +TO #t ] >,
    +OUTPUT < [ +FORM #w, +NEW +, +FROM #f, +TO #t ] >, +POSITION "O1@C1" ].
"""


@pytest.fixture
def lexer(write_grammar):
    """Takes more entries, and the instances of each other status as a keyword."""

    def make(entries="", config="", **instances):
        top = TOP
        for status, text in instances.items():
            top += (
                f":begin :instance :status {status.replace('_', '-')}.\n{text}\n:end :instance.\n"
            )
        files = {"top.tdl": top, "ace/config.tdl": CONFIG + config}
        folder = write_grammar(TYPES + MORE_TYPES, LEXICON + entries, files=files)
        return Lexer(CompiledGrammar(sources_from_folder(folder)))

    return make


def lattice(lexer, text, extra=(), seconds=60):
    return lexer.lattice(text, time.monotonic() + seconds, extra)


def chain(item):
    return f"{item.name}({chain(item.daughter)})" if item.daughter else item.name


def items(lexer, text, extra=()):
    return sorted((i.start, i.end, chain(i)) for i in lattice(lexer, text, extra).items)


def tokens(lexer, text):
    return [(t.form, t.start, t.end, t.cfrom, t.cto) for t in lattice(lexer, text).tokens]


def test_only_the_chains_that_unify_and_spell_the_word_become_items(lexer):
    assert items(lexer(lex_rule=PLURAL), "DOG Barks") == [(0, 1, "dog_n"), (1, 2, "plural(bark_n)")]


def test_a_rule_that_changes_no_spelling_may_come_before_one_that_does(lexer):
    nominal = (
        "nominal := sign & [ DONE -, SYNSEM.LOCAL.CAT.HEAD noun, ARGS < verb-lex & [ DONE - ] > ]."
    )
    assert items(lexer(lex_rule=PLURAL + nominal), "barks") == [
        (0, 1, "plural(bark_n)"),
        (0, 1, "plural(nominal(bark_v))"),
    ]


def test_a_multiword_entry_takes_a_suffix_on_its_last_word_only(lexer):
    hot = lexer('hot_dog := noun-lex & [ STEM < "hot", "corn", "dog" > ].', lex_rule=PLURAL)
    assert items(hot, "Hot corn dogs") == [(0, 3, "plural(hot_dog)")]
    assert [token.form for token in lattice(hot, "hots corn dog").unknown] == ["hots", "corn"]
    assert [token.form for token in lattice(hot, "hot corns dog").unknown] == ["hot", "corns"]


def test_unknown_words_are_named_as_written_and_the_other_items_are_kept(lexer):
    lower = (
        "lower := one-one & [ +INPUT < [ +FORM ^(.*[[:upper:]].*)$ ] >,"
        ' +OUTPUT < [ +FORM "${lc(I1:+FORM:1)}" ] > ].'
    )
    found = lattice(lexer(token_mapping_rule=lower), "Zebra dog")
    assert [(token.form, token.cfrom, token.cto) for token in found.unknown] == [("Zebra", 0, 5)]
    assert [item.name for item in found.items] == ["dog_n"]
    assert found.tokens[0].form == "zebra"


def test_an_extra_entry_is_used_for_one_sentence_in_place_of_its_namesake(lexer, write_grammar):
    other = write_grammar(lexicon='dog_n := noun-lex & [ STEM < "hound" > ].', folder="other")
    extra = [sources_from_folder(other).entry("dog_n")]
    plain = lexer(lex_rule=PLURAL)
    assert items(plain, "hounds", extra) == [(0, 1, "plural(dog_n)")]
    assert items(plain, "dog", extra) == items(plain, "hounds") == []


def test_a_lexical_rule_that_feeds_itself_reaches_a_limit(lexer):
    with pytest.raises(LimitError, match="again keeps applying to dog_n"):
        lattice(lexer(lex_rule="again := sign & [ ARGS < sign > ]."), "dog")


def test_too_many_items_reach_a_limit(lexer, monkeypatch):
    monkeypatch.setattr(item_budget, "MOST_ITEMS", 5)
    plain = lexer()
    assert len(items(plain, "bark bark dog")) == 5
    with pytest.raises(LimitError, match="more than 5 lexical items"):
        lattice(plain, "bark bark bark")


def test_mapping_joins_and_splits_tokens(lexer):
    rules = """
    join := mapping &
      [ +INPUT < [ +FORM ^(d)$, +FROM #f ], [ +FORM ^(o.*)$, +TO #t ] >,
        +OUTPUT < [ +FORM "${I1:+FORM:1}${I2:+FORM:1}", +FROM #f, +TO #t ] >,
        +POSITION "I1<I2, O1@I1, O1@I2" ].
    split := mapping &
      [ +INPUT < [ +FORM ^(.+)=(.+)$ ] >,
        +OUTPUT < [ +FORM "${I1:+FORM:1}" ], [ +FORM "${uc(I1:+FORM:2)}" ] >,
        +POSITION "O1<O2, I1@O1, I1@O2" ].
    """
    assert tokens(lexer(token_mapping_rule=rules), "d og=bark dog") == [
        ("dog", 0, 1, 0, 1),
        ("BARK", 1, 2, 0, 1),
        ("dog", 2, 3, 10, 13),
    ]


@pytest.mark.parametrize(
    ("position", "changed"),
    [("^<I1", [0]), ("I1<$", [4]), ("C1<I1", [2]), ("I1>C1", [2]), ("C1<<I1", [2, 3, 4])],
)
def test_positions_say_where_a_rule_applies(lexer, position, changed):
    rule = (
        'mark := mapping & [ +INPUT < [ +FORM "a" ] >, +CONTEXT < [ +FORM "b" ] >,'
        f' +OUTPUT < [ +FORM "x" ] >, +POSITION "{position}, O1@I1" ].'
    )
    found = tokens(lexer(token_mapping_rule=rule), "a b a a a")
    assert [start for form, start, *_ in found if form == "x"] == changed


def test_a_pattern_must_match_the_whole_string(lexer):
    rule = 'x := one-one & [ +INPUT < [ +FORM ^a|[[(]$ ] >, +OUTPUT < [ +FORM "x" ] > ].'
    assert [form for form, *_ in tokens(lexer(token_mapping_rule=rule), "a ab ba")] == [
        "x",
        "ab",
        "ba",
    ]


def test_a_rule_may_jump_over_the_next(lexer):
    rules = """
    first := one-one & [ +INPUT < [ +FORM "a" ] >, +OUTPUT < [ +FORM "b" ] >, +JUMP "third" ].
    second := one-one & [ +INPUT < [ +FORM "b" ] >, +OUTPUT < [ +FORM "wrong" ] > ].
    third := one-one & [ +INPUT < [ +FORM "b" ] >, +OUTPUT < [ +FORM "c" ] > ].
    """
    assert tokens(lexer(token_mapping_rule=rules), "a")[0][0] == "c"


@pytest.mark.parametrize(
    ("rule", "cause"),
    [
        ('+INPUT < [ +FORM ^(.*)$ ] >, +OUTPUT < [ +FORM "${I1:+FORM:1}x" ] >', "new edges"),
        (
            '+INPUT < [ +FORM ^(.*)$ ] >, +OUTPUT < [ +FORM "${I1:+FORM:1}${I1:+FORM:1}" ] >',
            "string longer",
        ),
    ],
)
def test_a_mapping_rule_that_loops_reaches_a_limit(lexer, monkeypatch, rule, cause):
    monkeypatch.setattr(mapping, "MOST_NEW_EDGES", 100)
    with pytest.raises(LimitError, match=rf"top\.tdl, line \d+, loop .*{cause}"):
        lattice(lexer(token_mapping_rule=f"loop := one-one & [ {rule} ]."), "dog")


def test_mapping_stops_when_time_is_up(lexer):
    with pytest.raises(LimitError, match="Time ran out"):
        lattice(lexer(token_mapping_rule=COPY_CAPITALS), "dog", seconds=-1)


@pytest.mark.parametrize(
    ("rule", "cause"),
    [
        ('+POSITION "O1@I2"', "names 'I2'"),
        ('+POSITION "I1<O1"', "do not place"),
        ('+POSITION "I1<O1, O1<I1"', "do not place"),
        ('+POSITION "O1@I1", +JUMP "nowhere"', "nowhere, which is no rule"),
        ('+POSITION "O1@I1", +OUTPUT < [ +TO "${I1:+FORM:2}" ] >', "names no group"),
        ('+POSITION "O1@I1", +INPUT < [ +TO ^(a$ ] >', "is faulty"),
    ],
)
def test_a_faulty_mapping_rule_is_named_with_its_line(lexer, rule, cause):
    text = f'bad := mapping & [ +INPUT < [ +FORM ^(d)og$ ] >, +OUTPUT < [ +FORM "x" ] >, {rule} ].'
    with pytest.raises(LextypedbError, match=rf"top\.tdl, line \d+, bad: .*{cause}"):
        lattice(lexer(token_mapping_rule=text), "dog")


def test_a_token_type_that_the_grammar_lacks_is_named(lexer):
    with pytest.raises(LextypedbError, match="tokn"):
        lattice(lexer(config="token-mapping := enabled.\ntoken-type := tokn.\n"), "dog")


def test_a_generic_entry_takes_the_tokens_that_unify_with_it_and_others_keep_off_them(lexer):
    naming = lexer(token_mapping_rule=COPY_CAPITALS, generic_lex_entry=NAME)
    assert items(naming, "Kim dog Dog") == [
        (0, 1, "name"),
        (1, 2, "dog_n"),
        (2, 3, "dog_n"),
        (2, 3, "name"),
    ]


def test_a_filtering_rule_removes_generic_items_but_not_entries_that_leave_their_kind_open(lexer):
    rule = """
    prefer := mapping &
      [ +CONTEXT < [ NEEDS verb ] >, +INPUT < [ NEEDS noun ] >, +POSITION "I1@C1" ].
    """
    filtering = lexer(
        token_mapping_rule=COPY_CAPITALS,
        generic_lex_entry=NAME.replace("[ STEM", "[ NEEDS noun, STEM"),
        lexical_filtering_rule=rule,
    )
    assert items(filtering, "Kim Bark") == [(0, 1, "name"), (1, 2, "bark_n"), (1, 2, "bark_v")]


def test_an_entry_is_dropped_if_no_word_offers_what_it_depends_on(lexer):
    entries = """
    bark_up := verb-lex & [ STEM < "bark" >, NEEDS prep ].
    up := word & [ STEM < "up" >, SYNSEM.LOCAL.CAT.HEAD prep ].
    """
    depending = lexer(entries, 'chart-dependencies := "NEEDS" "SYNSEM LOCAL CAT HEAD".\n')
    assert (0, 1, "bark_up") in items(depending, "bark up")
    assert items(depending, "bark") == [(0, 1, "bark_n"), (0, 1, "bark_v")]


@pytest.mark.parametrize("use_mecab", [False, True])
def test_without_token_structures_generic_entries_are_for_unknown_words_only(use_mecab):
    grammar = CompiledGrammar(sources_from_folder(SAMPLE))
    found = lattice(
        Lexer(grammar, Tokenizer(grammar.sources, use_mecab=use_mecab)), "ペドロが走った"
    )
    generic = [item for item in found.items if item.generic]
    assert {(item.name, item.tokens[0].form) for item in generic} == {
        ("generic_noun", "ペドロ"),
        ("generic_name", "ペドロ"),
    }
    path = ("SYNSEM", "LKEYS", "KEYREL", "CARG")
    assert {grammar.kernel.string_at(item.structure, path) for item in generic} == {"ペドロ"}


def test_the_unknown_word_of_unspaced_text_is_told_from_its_neighbours(lexer):
    entries = """
    gau := noun-lex & [ STEM < "狗" > ]. maau := noun-lex & [ STEM < "貓" > ].
    ho := noun-lex & [ STEM < "ホ" > ].
    """
    unspaced = lexer(entries)
    assert [token.form for token in lattice(unspaced, "狗追貓").unknown] == ["追"]
    assert [token.form for token in lattice(unspaced, "狗スマホ").unknown] == ["スマホ"]
