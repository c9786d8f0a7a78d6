"""Seeded queries, each made together with the plainest possible test of what it matches."""

import fnmatch
import os
import random
from itertools import permutations

from lextypedb.annotating.corpus.index import SEMANTICS
from lextypedb.annotating.corpus.searching import find
from lextypes.errors import LextypedbError
from lextypes.paging import EVERYTHING
from tests.support.grammars import import_folder
from tests.support.profiles import add_profiles, item
from treebank.queries.trees import iter_trees

ROUNDS = int(os.environ.get("FUZZ_ROUNDS", 200))
ENTRIES = {"dog_n": ("dog", "noun-lex"), "bark_n": ("bark", "noun-lex"), "gone": (None, None)}
ENTRIES["bark_v"] = ("bark", "verb-lex")
VALUES = {
    "word": (["dogs", "bark", "barks", "bark*", "?og*"], lambda t: [t.form]),
    "lemma": (["dog", "bark", "*"], lambda t: [ENTRIES[t.entry][0]]),
    "entry": (["dog_n", "gone", "*_n"], lambda t: [t.entry]),
    "type": (["noun-lex", "word", "v*"], lambda t: [ENTRIES[t.entry][1]]),
    "isa": (["verb-lex", "word"], lambda t: [ENTRIES[t.entry][1], ENTRIES[t.entry][0] and "word"]),
    "parent": (["r0", "r1", "r*"], lambda t: [t.parent]),
}


def sketch(rng, depth=3):
    if not depth or rng.random() < 0.2:
        return f"{rng.choice(list(ENTRIES))}:{rng.choice(['dogs', 'bark', 'barks'])}"
    daughters = [sketch(rng, depth - 1) for _ in range(rng.randint(1, 3))]
    return f"(r{rng.randrange(3)} {' '.join(daughters)})"


def condition(rng, depth=2):
    """A condition, and its test of a token."""
    if depth and rng.random() < 0.4:
        (a, is_a), (b, is_b) = condition(rng, depth - 1), condition(rng, depth - 1)
        return rng.choice([
            (f"({a} & {b})", lambda token: is_a(token) and is_b(token)),
            (f"({a} | {b})", lambda token: is_a(token) or is_b(token)),
            (f"!{a}", lambda token: not is_a(token)),
        ])  # fmt: skip
    attribute, sign = rng.choice(list(VALUES)), rng.choice(["=", "=", "!="])
    values, of_token = VALUES[attribute]
    value = rng.choice(values)
    return (
        f'{attribute}{sign}"{value}"',
        lambda token: bool(fnmatch.filter(filter(None, of_token(token)), value)) == (sign == "="),
    )


def pattern(rng, depth=3):
    """A pattern, and the function from the places where it may start to those where it may end."""
    kind = rng.choice(["token", "then", "then", "or", "repeat"]) if depth else "token"
    if kind == "token":
        text, test = condition(rng) if rng.random() < 0.8 else ("", lambda token: True)
        return f"[{text}]", lambda ts, at: {n + 1 for n in at if n < len(ts) and test(ts[n])}
    (a, after_a), (b, after_b) = pattern(rng, depth - 1), pattern(rng, depth - 1)
    if kind == "then":
        return f"{a} {b}", lambda ts, at: after_b(ts, after_a(ts, at))
    if kind == "or":
        return f"({a} | {b})", lambda ts, at: after_a(ts, at) | after_b(ts, at)
    sign, least, most = rng.choice(
        [("?", 0, 1), ("*", 0, 30), ("+", 1, 30), ("{2}", 2, 2), ("{0,2}", 0, 2), ("{2,}", 2, 30)]
    )

    def repeated(tokens, at):
        ends = set() if least else set(at)
        for times in range(1, most + 1):
            if not (at := after_a(tokens, at)):
                break
            ends |= at if times >= least else set()
        return ends

    return f"({a}){sign}", repeated


def test_token_patterns_match_what_a_naive_matcher_does(db, write_grammar):
    rng = random.Random(5)
    profiles = {name: [sketch(rng) for _ in range(6)] for name in "ab"}
    snapshot = import_folder(add_profiles(write_grammar(), **profiles), "toy").snapshot
    trees = list(iter_trees(snapshot))
    matched = 0
    for _ in range(ROUNDS):
        (query, ends_from), rule = pattern(rng), rng.choice([None, None, "r0", "r1"])
        expected = []
        for tree in trees:
            tokens = tree.tokens
            spans = [(n.start, n.end) for n in tree.tree.top.walk() if rule in (None, n.name)]
            for start in range(len(tokens)):
                ends = ends_from(tokens, {start})
                if ends := [e for e in ends if any(a <= start < e <= b for a, b in spans)]:
                    place = tokens[start].start, tokens[min(ends) - 1].end
                    expected.append((tree.profile, tree.id, *place))
        lines = find(snapshot, f"{query} within <{rule}/>" if rule else query).lines(EVERYTHING)
        assert [(m.profile, m.id, m.span.start, m.span.end) for m in lines] == expected, query
        matched += bool(expected)
    assert matched > ROUNDS / 2


def test_fingerprints_match_what_trying_every_assignment_does(db, write_grammar):
    rng = random.Random(6)

    def predication(variables, roles):
        chosen = rng.sample(["ARG0", "ARG1", "ARG2"], roles)
        return rng.choice(["_a_n", "_b_v"]), {role: rng.choice(variables) for role in chosen}

    def written(each, pattern, between):
        return pattern.format(each[0], " ".join(f"{r}{between}{v}" for r, v in each[1].items()))

    def fits(terms, predications):
        bound = {}
        return all(
            term[0] == found[0]
            and all(r in found[1] and bound.setdefault(v, found[1][r]) == found[1][r]
                    for r, v in term[1].items())
            for term, found in zip(terms, predications, strict=True)
        )  # fmt: skip

    meanings = [[predication(["x1", "x2", "x3"], 2) for _ in range(5)] for _ in range(8)]
    texts = [" ".join(written(p, "[ {} LBL: h1 {} ]", ": ") for p in each) for each in meanings]
    items = [item(n, "dog_n:dogs", mrs=f"[ RELS: < {text} > ]") for n, text in enumerate(texts)]
    snapshot = import_folder(add_profiles(write_grammar(), main=items), "toy").snapshot
    SEMANTICS.ensure(snapshot)
    for _ in range(ROUNDS // 2):
        terms = [predication("xyz", rng.randint(0, 2)) for _ in range(rng.randint(1, 3))]
        query = " ".join(written(term, "{}[{}]", " ") for term in terms)
        expected = [
            number
            for number, meaning in enumerate(meanings)
            for chosen in permutations(meaning, len(terms))
            if fits(terms, chosen)
        ]
        assert [line.id for line in find(snapshot, query).lines(EVERYTHING)] == expected, query


def test_any_text_is_answered_or_refused_with_a_message(indexed):
    rng = random.Random(7)
    pieces = [*'[](){}|&!=*?+"\\<>/:,_ \n', "word", "within", "ARG1", " x", "_dog_n_1", "2", "犬"]
    pieces += ['[word="dogs"]', "[]", '"cats"', "\x1f", "İ", "{0}", '[isa="']
    answered = 0
    for _ in range(5 * ROUNDS):
        query = "".join(rng.choices(pieces, k=rng.randint(1, 7)))
        try:
            found = find(indexed.snapshot, query, sort="right")
        except LextypedbError as error:
            assert 0 <= error.position <= len(query), query
        else:
            assert found.sentences(EVERYTHING).count == found.sentence_count, query
            answered += 1
    assert answered > ROUNDS
