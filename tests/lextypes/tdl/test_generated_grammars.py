"""Seeded property tests. TDL_FUZZ_ROUNDS makes them as long as one likes."""

import os
import random

from lexicon.entries import read_entries
from lextypes.docstrings import parse_docstring
from lextypes.source import Statement
from lextypes.tdl.body import BodyParser
from lextypes.tdl.canonical import canonical_form
from lextypes.tdl.reader import TdlReader
from lextypes.tdl.spans import tdl_spans
from lextypes.tdl.syntax import quote
from lextypes.tdl.terms import Avm, ConsList, Coreference, DiffList, Regex, String, TypeName
from tests.support.skimming import assert_skimming_changes_nothing

SEEDS = range(int(os.environ.get("TDL_FUZZ_ROUNDS", "300")))
NAMES = ["a", "+", "-", "*top*", "v_np*_le", "名詞", "a/b", "x|y", "3sg", "l", "end", "status"]
PATHS = [("STEM",), ("F", "G"), ("+FORM",), ("SYNSEM", "LKEYS"), ("KEYREL", "PRED"), ("LIST",)]
PATHS += [("SYNSEM", "LKEYS", "KEYREL", "PRED"), ("SYNSEM", "LKEYS", "KEYREL", "CARG")]
STRINGS = ["dog", "", "犬", 'a "b"', "\\", "; #| x", "]. a := b"]
GAPS = [" ", "\n", "\t ", ' ; a := "b.\n', " #| [ |# "]
NOISE = [*"[]<>!&,.:=+#|\"'^$%()/\\;\n \ufeff\x1a", '"""', "#|", ":=", "...", "%suffix", ":begin :"]


def conjunction(rng, depth):
    return tuple(term(rng, depth) for _ in range(rng.choice([1, 1, 1, 1, 2, 3])))


def term(rng, depth):
    kind = rng.randrange(7 if depth else 4)
    if kind < 4:
        name, text = rng.choice(NAMES), rng.choice(STRINGS)
        return [TypeName(name), String(text), Coreference(name), Regex("^[a;]\\$$")][kind]
    items = tuple(conjunction(rng, depth - 1) for _ in range(rng.randrange(3)))
    if kind == 4:
        return [(rng.choice(PATHS), item) for item in items]
    if kind == 5:
        return DiffList(items)
    tail = conjunction(rng, 0) if items and rng.random() < 0.3 else None
    return ConsList(items, tail is None and rng.random() < 0.3, tail)


def plain_avm(rng, depth):
    words = tuple(
        (String(rng.choice(["dog", "犬", "; ], [ <"])),) for _ in range(rng.randint(1, 2))
    )
    values = [ConsList(words), DiffList(words), words[0][0], TypeName("a")]
    values += [plain_avm(rng, depth - 1)] if depth else []
    paths = [PATHS[0], *rng.choices(PATHS, k=rng.randrange(3))]
    return [(path, (rng.choice(values),)) for path in paths]


def joined(separator, groups):
    return [token for group in groups for token in (separator, *group)][1:]


def tokens(terms):
    return joined("&", map(term_tokens, terms))


def term_tokens(term):
    match term:
        case list():
            return ["[", *joined(",", ([".".join(p), *tokens(v)] for p, v in term)), "]"]
        case DiffList(items):
            return ["<!", *joined(",", map(tokens, items)), "!>"]
        case ConsList(items, is_open, tail):
            inner = joined(",", [*map(tokens, items), *([["..."]] if is_open else [])])
            return ["<", *inner, *([".", *tokens(tail)] if tail else []), ">"]
        case String(text):
            return [quote(text)]
        case Coreference(tag):
            return [f"#{tag}"]
        case TypeName(text) | Regex(text):
            return [text]


def without_offsets(terms):
    """The terms as the generator makes them, with each AVM as a list of pairs."""

    def convert(term):
        match term:
            case Avm(constraints):
                return [(each.path, without_offsets(each.value)) for each in constraints]
            case DiffList(items):
                return DiffList(tuple(map(without_offsets, items)))
            case ConsList(items, is_open, tail):
                tail = tail and without_offsets(tail)
                return ConsList(tuple(map(without_offsets, items)), is_open, tail)
        return term

    return tuple(map(convert, terms))


def bodies(rng):
    avms = [plain_avm(rng, 2) for _ in range(3)]
    avms += [[(rng.choice(PATHS), conjunction(rng, 3))] for _ in range(3)]
    return {f"n{n}": (TypeName(rng.choice(NAMES)), avm) for n, avm in enumerate(avms)}


def write(bodies, rng, gaps):
    all_tokens = [t for name, body in bodies.items() for t in (name, ":=", *tokens(body), ".\n")]
    return "".join(token + rng.choice(gaps) for token in all_tokens)


def test_generated_grammars_read_back_equal_in_any_layout(read):
    for seed in SEEDS:
        rng = random.Random(seed)
        expected = bodies(rng)
        forms = set()
        for gaps in (GAPS[:3], GAPS):
            statements, problems = read(write(expected, rng, gaps))
            assert {n: without_offsets(s.body) for n, s in statements.items()} == expected, seed
            assert problems == [], seed
            forms.add(canonical_form(each.text for each in statements.values()))
        assert len(forms) == 1, seed


def test_the_fast_path_gives_the_entries_that_the_parser_gives(load_lexicon):
    rng = random.Random(0)
    lexicon = {f"n{seed}": (TypeName("noun"), plain_avm(rng, 2)) for seed in SEEDS}
    fast, slow = (read_entries(load_lexicon(write(lexicon, rng, [g]))) for g in (" ", " ;\n"))
    assert all(entry.declaration.statements[0].terms is None for entry in fast)
    assert not any(entry.declaration.statements[0].terms is None for entry in slow)
    for one, other in zip(fast, slow, strict=True):
        values = [(each.orthography, each.predicate, each.carg) for each in (one, other)]
        assert values[0] == values[1], one.declaration.statements[0].text


def mutate(text, rng):
    for _ in range(rng.randint(1, 6)):
        at = rng.randrange(len(text) + 1)
        text = text[:at] + rng.choice([*NOISE, ""]) + text[at + rng.choice([0, 0, 1, 9]) :]
    return text


def test_mutated_grammars_never_raise_and_no_fault_is_silent():
    for seed in SEEDS:
        rng = random.Random(seed)
        text = mutate(write(bodies(rng), rng, rng.choice([GAPS, GAPS[:2]])), rng)
        problems = []
        for each in TdlReader(text, "g.tdl", problems):
            if not isinstance(each, Statement):
                continue
            assert each.line == text.count("\n", 0, each.start) + 1, seed
            assert each.comment in text[: each.start], seed
            assert not each.error or each.error in [p.message for p in problems], seed
            parse_docstring(each.docstring)
            if each.terms is None:
                parser = BodyParser(text, each.start, text.index(":=", each.start) + 2)
                assert (parser.parse()[0].name, parser.end) == (*each.supertypes, each.end), seed
                assert parser.repairs == [], seed
        assert all(1 <= each.line <= text.count("\n") + 1 for each in problems), seed
        assert "".join(span.text for span in tdl_spans(text)) == text, seed


def test_skimming_gives_the_same_entries_and_problems_for_damaged_lexicons(load_lexicon):
    rng = random.Random(5)
    types = 'noun := *top*. verb := *top* & [ SYNSEM.LKEYS.KEYREL.PRED "_do_v_rel" ].'
    shapes = [
        '{} := Noun & [ STEM < "Dog" > ].',
        '{} := verb &\n [ STEM <! "吠える" !>,\n SYNSEM.LKEYS.KEYREL.PRED "_Bark_v_rel" ].',
        '{} := verb & [ STEM < "a" >, SYNSEM.LKEYS.KEYREL.CARG "A", TRAITS native ].',
        '{} := verb & [ STEM < "d" >, SYNSEM.LOCAL.KEYS.KEY.PRED older_rel ].',
        '{} := noun & verb & [ STEM < "ad", "hoc" > ].',
        '; A comment.\n{} := noun & [ STEM < "b" > ].',
        '{} := missing & [ STEM < "c" > ].',
        "{} :+ verb.",
        ':begin :instance. {} := noun & [ STEM < "root" > ]. :end :instance.',
    ]
    skimmed = 0
    for _ in SEEDS:
        chosen = rng.choices(shapes, [5, 5, 5, 1, 1, 1, 1, 1, 1], k=8)
        text = "\n".join(each.format(f"{rng.choice('eE')}{rng.randrange(30)}") for each in chosen)
        grammar = load_lexicon(rng.choice([text, mutate(text, rng)]), types, orth_path=("STEM",))
        skimmed += assert_skimming_changes_nothing(grammar.layout)
    assert skimmed > 2 * len(SEEDS)


def test_a_lexicon_of_usual_entries_and_nothing_else_is_still_a_grammar(load_lexicon):
    grammar = load_lexicon('a := noun & [ STEM < "a" > ].', "", orth_path=("STEM",))
    assert assert_skimming_changes_nothing(grammar.layout) == 0
