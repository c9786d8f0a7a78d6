"""For each query language, queries that find something in a snapshot's own treebank."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np

from lextypes.errors import LimitError, QueryError
from lextypes.models import Snapshot
from lextypes.paging import Window
from lextypes.snapshot_cache import per_snapshot
from lextypes.wording import N_
from treebank.queries.corpus import corpus_of
from treebank.queries.search import SearchRequest, search
from treebank.queries.starters import starters
from treebank.search.concordance import Line
from treebank.search.corpus import Corpus
from treebank.search.fingerprints import written_predicate
from treebank.search.semantics import Semantics
from treebank.search.syntax import quoted
from treebank.search.tgrep import written_name

# The queries are made from a sample of this many tokens.
_SAMPLE = 20_000
_SHOWN_AMONG = Window(30)


@dataclass(frozen=True, slots=True)
class ExampleQuery:
    query: str
    meaning: str
    """What it finds, marked for translation."""


@dataclass(frozen=True, slots=True)
class WorkedExample(ExampleQuery):
    matches: int
    line: Line
    """One of the matches, in a short sentence."""


@per_snapshot(keep=8)
def syntactic_examples(snapshot: Snapshot) -> dict[str, list[WorkedExample]]:
    """Under `phrases`, `tokens` and `trees`."""
    corpus = corpus_of(snapshot)
    queries = {"phrases": _phrases(corpus), "tokens": _tokens(snapshot), "trees": _trees(corpus)}
    return {language: _worked(snapshot, each) for language, each in queries.items()}


def fingerprint_examples(snapshot: Snapshot, semantics: Semantics) -> list[WorkedExample]:
    return _worked(snapshot, _fingerprints(semantics), semantics)


def _worked(
    snapshot: Snapshot, queries: Iterable[ExampleQuery], semantics: Semantics | None = None
) -> list[WorkedExample]:
    """Runs each query, and keeps those that find something."""

    def semantics_of(_snapshot: Snapshot) -> Semantics:
        if semantics is None:
            raise QueryError("The query reads as a fingerprint.")
        return semantics

    examples = []
    for each in queries:
        try:
            found = search(snapshot, SearchRequest(each.query), semantics_of)
        except (QueryError, LimitError):
            continue
        if lines := list(found.lines(_SHOWN_AMONG)):
            line = min(lines, key=lambda one: (not one.keyword, abs(len(one.text) - 30)))
            count = len(found.matches)
            examples.append(WorkedExample(each.query, each.meaning, count, line))
    return examples


def _phrases(corpus: Corpus) -> Iterator[ExampleQuery]:
    words = list(corpus.words)
    sample = [words[number] for number in corpus.token_words[:_SAMPLE].tolist()]
    sentences = corpus.token_sentences[:_SAMPLE].tolist()
    runs = {
        length: Counter(
            tuple(sample[start : start + length])
            for start in range(len(sample) - length + 1)
            if sentences[start] == sentences[start + length - 1]
            and all(word.isalpha() for word in sample[start : start + length])
        )
        for length in (2, 3)
    }
    for pair, _count in runs[2].most_common(1):
        yield ExampleQuery(" ".join(pair), N_("These words in a row"))
    # Where a sentence has a star as a word, a lone star stands for just that.
    gap = "?*" if "*" in corpus.words else "*"
    for (first, _middle, last), _count in runs[3].most_common(1):
        yield ExampleQuery(
            f"{first} {gap} {last}", N_("These words, with any one token between them")
        )
    longer = Counter(word for word in sample if word.isalpha() and len(word) > 3)
    for word, _count in longer.most_common(1):
        yield ExampleQuery(f"{word[:3]}*", N_("Any word that begins like this"))


def _tokens(snapshot: Snapshot) -> Iterator[ExampleQuery]:
    if made := starters(snapshot):
        yield ExampleQuery(made.by_type, N_("Every token of this lexical type"))
        message = N_("That type and then this word, with up to two tokens between them")
        yield ExampleQuery(made.with_gap, message)
        message = N_("This word and the next token, inside one phrase of this rule")
        yield ExampleQuery(made.within_rule, message)


def _trees(corpus: Corpus) -> Iterator[ExampleQuery]:
    for (rule, type_name, sister, word), _count in _local_trees(corpus).most_common(1):
        rule, type_name, sister = map(written_name, (rule, type_name, sister))
        for query, message in (
            (f"{rule} < {type_name}", N_("A phrase of this rule, with a daughter of this type")),
            (f"{type_name} $ {sister}", N_("A word of this type, with a sister of this rule")),
            (f"{rule} << {quoted(word)}", N_("A phrase that has this word anywhere below it")),
            (f"{rule} !< {type_name}", N_("A phrase that has no daughter of this type")),
            (f"{sister} . *", N_("A phrase that does not end its sentence")),
        ):
            yield ExampleQuery(query, message)


def _local_trees(corpus: Corpus) -> Counter[tuple[str, str, str, str]]:
    """Counts each rule with a word and a phrase as daughters: rule, type, sister's rule, word."""
    lexicon = corpus.lexicon
    size = int(corpus.node_offsets[corpus.token_sentences[:_SAMPLE].max(initial=-1) + 1])
    names = [corpus.names[number] for number in corpus.node_names[:size].tolist()]
    parents, leaves = corpus.node_parents[:size].tolist(), corpus.token_nodes[:_SAMPLE].tolist()
    phrasal = lexicon.rules - lexicon.lexical_rules
    sisters = {parents[node]: name for node, name in enumerate(names) if name in phrasal}
    counts: Counter[tuple[str, str, str, str]] = Counter()
    for token, leaf in enumerate(leaves):
        mother, word = parents[leaf], corpus.forms[corpus.token_forms[token]]
        while mother >= 0 and names[mother] in lexicon.lexical_rules:
            mother = parents[mother]
        if mother >= 0 and mother in sisters and word.isalpha():
            for type_name in lexicon.types.get(names[leaf], ())[:1]:
                counts[names[mother], type_name, sisters[mother], word] += 1
    return counts


def _fingerprints(semantics: Semantics) -> Iterator[ExampleQuery]:
    arcs, names = semantics.arcs(), semantics.predicates
    columns = semantics.predicate_numbers[arcs.heads], semantics.predicate_numbers[arcs.fillers]
    links = Counter(
        (names[head], semantics.roles[role], names[filler])
        for head, filler, role in np.column_stack((*columns, arcs.roles))[:_SAMPLE].tolist()
    )

    def clarity(link: tuple[str, str, str]) -> tuple[bool, bool, bool, int]:
        """The predicates of words start with `_`, and name their part of speech."""
        head, role, filler = link
        return "_v_" in head, filler.startswith("_") and "_n" in filler, role == "ARG2", links[link]

    if not links:
        return
    head, role, filler = max(links, key=clarity)
    head, filler = written_predicate(head), written_predicate(filler)
    for query, message in (
        (f"{head}[]", N_("This predicate, in any form of its word")),
        (
            f"{head}[{role} x] x:{filler}",
            N_("The first predicate, with the second as its %(role)s", role=role),
        ),
        (f"x:* {head}[{role} x]", N_("Whatever is the %(role)s of this predicate", role=role)),
        (f"*[{role} x] x:{filler}", N_("Whatever has this predicate as its %(role)s", role=role)),
    ):
        yield ExampleQuery(query, message)
