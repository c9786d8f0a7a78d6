"""Seeded tree patterns, each made together with the plainest possible test of what it matches."""

import fnmatch
import random
from dataclasses import dataclass, field

from lextypedb.annotating.corpus.index import SEMANTICS
from lextypedb.annotating.corpus.searching import find
from lextypes.errors import LextypedbError
from lextypes.paging import EVERYTHING
from tests.annotating.corpus.test_engine_equals_naive_matcher import ENTRIES, ROUNDS, sketch
from tests.support.grammars import import_folder
from tests.support.profiles import add_profiles
from treebank.queries.trees import iter_trees

RULES = """
r0 := phrasal.
r1 := phrasal.
:end :instance.
:begin :instance :status lex-rule.
r2 := sign.
"""


@dataclass(eq=False)
class Place:
    name: str
    start: int
    end: int
    form: str | None
    mother: "Place | None"
    daughters: list = field(default_factory=list)

    def below(self):
        return [each for daughter in self.daughters for each in (daughter, *daughter.below())]

    def inflected(self):
        """The node with the lexical rules above it."""
        is_skipped = self.mother and self.mother.name == "r2" and len(self.mother.daughters) == 1
        return self.mother.inflected() if is_skipped else self


def places(node, tokens, mother=None):
    form = None if node.daughters else tokens[node.start].form
    place = Place(node.name, node.start, node.end, form, mother)
    place.daughters = [places(daughter, tokens, place) for daughter in node.daughters]
    return place


def daughter(chosen):
    return lambda a, b: any(each in chosen(a.daughters) for each in (b, b.inflected()))


def sisters(a, b):
    a, b = a.inflected(), b.inflected()
    return a is not b and a.mother is not None and a.mother is b.mother


FORWARD = {
    ("<", ">"): daughter(lambda all: all),
    ("<1", ">1"): daughter(lambda all: all[:1]),
    ("<,", ">,"): daughter(lambda all: all[:1]),
    ("<2", ">2"): daughter(lambda all: all[1:2]),
    ("<-", ">-"): daughter(lambda all: all[-1:]),
    ("<-2", ">-2"): daughter(lambda all: all[-2:-1]),
    ("<:", ">:"): daughter(lambda all: all if len(all) == 1 else []),
    ("<<", ">>"): lambda a, b: b in a.below(),
    ("<<,", ">>,"): lambda a, b: b in a.below() and a.start == b.start,
    ("<<-", ">>-"): lambda a, b: b in a.below() and a.end == b.end,
    (".", ","): lambda a, b: a.end == b.start,
    ("..", ",,"): lambda a, b: a.end <= b.start,
    ("$", "$"): sisters,
    ("$.", "$,"): lambda a, b: sisters(a, b) and a.end == b.start,
    ("$..", "$,,"): lambda a, b: sisters(a, b) and a.end <= b.start,
}
LABELS = {
    **{
        name: lambda n, name=name: fnmatch.fnmatch(n.name, name)
        for name in ("r0", "r1", "r2", "r?", "*", "gone", "*_n")
    },
    "__": lambda n: True,
    "phrasal": lambda n: n.name in ("r0", "r1"),
    "noun-lex": lambda n: n.name in ("dog_n", "bark_n"),
    "word": lambda n: n.form and ENTRIES[n.name][0],
    '"dogs"': lambda n: n.form == "dogs",
    '[lemma="bark"]': lambda n: n.name.startswith("bark"),
}


def label(rng):
    names, is_negated = rng.sample(list(LABELS), rng.choice([1, 1, 2])), rng.random() < 0.15
    return "!" * is_negated + "|".join(
        names
    ), lambda n: any(LABELS[name](n) for name in names) != is_negated


def node(rng, depth):
    text, fits = label(rng)
    if not depth:
        return text, lambda n, tree: fits(n)
    more, holds = links(rng, depth)
    return f"({text} {more})", lambda n, tree: fits(n) and holds(n, tree)


def links(rng, depth):
    if rng.random() < 0.3:
        (a, is_a), (b, is_b) = links(rng, depth), links(rng, 1)
        return rng.choice([
            (f"[{a} {b}]", lambda n, tree: is_a(n, tree) and is_b(n, tree)),
            (f"[{a} & {b}]", lambda n, tree: is_a(n, tree) and is_b(n, tree)),
            (f"[{a} | {b}]", lambda n, tree: is_a(n, tree) or is_b(n, tree)),
            (f"!{a}", lambda n, tree: not is_a(n, tree)),
        ])  # fmt: skip
    (signs, holds), turned = rng.choice(list(FORWARD.items())), rng.randrange(2)
    other, fits = node(rng, rng.randrange(depth))
    return f"{signs[turned]} {other}", lambda n, tree: any(
        (holds(m, n) if turned else holds(n, m)) and fits(m, tree) for m in tree
    )


def test_tree_patterns_match_what_a_naive_matcher_does(db, write_grammar):
    rng = random.Random(8)
    folder = write_grammar(rules=RULES)
    with (folder / "types.tdl").open("a") as types:
        types.write("\nphrasal := sign.\n")
    profiles = {name: [sketch(rng) for _ in range(6)] for name in "ab"}
    profiles["a"].append("(r0 (r2 (r2 bark_v:barks)) (r2 dog_n:dogs) (r1 (r2 bark_n:bark)))")
    snapshot = import_folder(add_profiles(folder, **profiles), "toy").snapshot
    SEMANTICS.ensure(snapshot)
    tops = [(tree, places(tree.tree.top, tree.tokens)) for tree in iter_trees(snapshot)]
    matched = 0
    for _ in range(3 * ROUNDS):
        query, fits = node(rng, 2)
        expected = [
            (tree.profile, tree.id, tree.tokens[n.start].start, "" if n.form else n.name)
            for tree, top in tops
            for nodes in [[top, *top.below()]]
            for n in nodes
            if fits(n, nodes)
        ]
        lines = find(snapshot, rng.choice([query, query[1:-1]])).lines(EVERYTHING)
        assert [(m.profile, m.id, m.span.start, m.rule) for m in lines] == expected, query
        matched += bool(expected)
    assert matched > ROUNDS


def test_any_text_with_relations_is_answered_or_refused_with_a_message(indexed):
    rng = random.Random(9)
    pieces = [*'[]()|&!*"\\<>$.,:-1 ', "subj", " noun-lex ", '"dogs"', "tree: ", " < ", "[]"]
    refused = 0
    for _ in range(3 * ROUNDS):
        query = "comp " + "".join(rng.choices(pieces, k=rng.randint(1, 6)))
        try:
            find(indexed.snapshot, query, sort="left")
        except LextypedbError as error:
            assert 0 <= error.position <= len(query), query
            refused += 1
    assert 0 < refused < 3 * ROUNDS
