"""The chart against an exhaustive search that packs nothing, on small random grammars."""

import random
from functools import cache
from itertools import combinations, pairwise, product

from parsing.grammar import CompiledGrammar
from parsing.limits import Limits
from parsing.parser import Parser
from parsing.sources import sources_from_folder
from tests.support.structures import BUILT_IN

TYPES = """
value := *top*. a := value. b := value. c := value. ab := a & b. bc := b & c.
level := *top*. l0 := level. l1 := level. l2 := level.
sign := *top* & [ STEM list, F value, G value, LEVEL level, ARGS list, HEAD-DTR *top* ].
word := sign. phrase := sign. marked := sign.
marked-word := word & marked.
marked-phrase := phrase & marked & [ G a ].
agreeing-phrase := phrase & [ F #1, G #1 ].
"""
CONFIG = """
grammar-top := "top.tdl". orth-path := STEM. parsing-roots := root.
deleted-daughters := ARGS HEAD-DTR.
"""


def values(chance, *given):
    choices = ("a", "b", "c", "ab", "bc", "#x", "#x", "#y")
    drawn = [f"{feature} {chance.choice(choices)}" for feature in "FG" if chance.random() < 0.4]
    return f"[ {', '.join([*drawn, *given]) or 'F value'} ]"


def entry(chance, name, stem):
    own = values(chance, "LEVEL l0", f"STEM < {stem} >")
    return f"{name} := {chance.choice(['word', 'marked-word'])} & {own}."


def rule(chance, name):
    """A rule of one daughter raises the level, so that no chain of them is endless."""
    arity, level = chance.choice([1, 1, 2, 2, 2, 3]), chance.randrange(2)
    below = [f"LEVEL l{level}"] if arity == 1 else []
    types = chance.choices(["sign", "word", "phrase", "marked"], [3, 1, 1, 1], k=arity)
    daughters = [f"{each} & {values(chance, *below)}" for each in types]
    daughters[chance.randrange(arity)] += " & #head"
    own = values(chance, f"LEVEL l{level + 1}, HEAD-DTR #head, ARGS < {', '.join(daughters)} >")
    return f"{name} := {chance.choice(['phrase', 'marked-phrase', 'agreeing-phrase'])} & {own}."


def random_grammar(chance, folder):
    stems = ('"x"', '"x"', '"y"', '"y"', '"x", "y"')
    entries = "\n".join(entry(chance, f"e{n}", stem) for n, stem in enumerate(stems))
    rules = "\n".join(rule(chance, f"r{n}") for n in range(4))
    (folder / "top.tdl").write_text(
        f":begin :type.\n{BUILT_IN}{TYPES}\n:end :type.\n"
        f":begin :instance :status lex-entry.\n{entries}\n:end :instance.\n"
        f":begin :instance :status rule.\n{rules}\n:end :instance.\n"
        f":begin :instance.\nroot := sign & {values(chance)}.\n:end :instance.\n"
    )
    restrictor = chance.choice(["", "parsing-packing-restrictor := G STEM."])
    (folder / "config.tdl").write_text(CONFIG + restrictor)
    return CompiledGrammar(sources_from_folder(folder / "config.tdl"))


def every_tree(grammar, lattice):
    """The shape of each tree over the whole lattice that meets the root."""

    @cache
    def over(start, end):
        found = [(i.name, i.structure) for i in lattice.items if (i.start, i.end) == (start, end)]
        unary = [each for each in grammar.rules.values() if each.arity == 1]
        for each in grammar.rules.values():
            for cuts in combinations(range(start + 1, end), each.arity - 1):
                spans = pairwise((start, *cuts, end))
                for daughters in product(*(over(*span) for span in spans)) if cuts else ():
                    found += mother(each, daughters)
        for tree in found:
            found += [made for each in unary for made in mother(each, [tree])]
        return found

    def mother(applied, daughters):
        shapes, signs = zip(*daughters, strict=True)
        sign = grammar.apply(applied, signs)
        return [] if sign is None else [((applied.name, *shapes), sign)]

    return [tree for tree, sign in over(0, lattice.end) if grammar.root_of(sign)]


def shape(tree):
    return (tree.node.name, *map(shape, tree.daughters)) if tree.daughters else tree.node.name


def test_the_readings_are_all_the_trees_that_unify_and_each_comes_once(tmp_path):
    ambiguous = 0
    for seed in range(40):
        chance = random.Random(seed)
        grammar = random_grammar(chance, tmp_path)
        parse = Parser(grammar).parse(" ".join(chance.choices("xy", k=3)), Limits(seconds=300))
        found = sorted(str(shape(reading.tree)) for reading in parse.readings)
        assert found == sorted(map(str, every_tree(grammar, parse.lattice))), seed
        assert parse.readings.count.number == len(found), seed
        ambiguous += len(found) > 1
    assert ambiguous > 20
