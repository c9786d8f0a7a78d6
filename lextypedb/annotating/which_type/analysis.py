"""Each word of a sentence with the types that it can have, ranked in context."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from lextypedb.annotating.which_type.cutting import cut_text
from lextypedb.annotating.which_type.index import model_of
from lextypedb.annotating.which_type.learnt import learnt_of
from lextypedb.annotating.which_type.vocabulary import Vocabulary
from lextypedb.annotating.which_type.words import Word
from lextypedb.runtime.scope import Scope
from lextypedb.web.query_limit import checked_length
from lextypes.models import Snapshot
from treebank.queries.tagging import likeness_of, token_examples
from treebank.tagging.segmenting import Method
from treebank.tagging.text import Place

_ILLUSTRATED_TYPES, _EXAMPLES = 3, 2
DETAILED_WORDS = 200
"""Only so many words get examples, and a table on the page. All are ranked."""


@dataclass(frozen=True, slots=True)
class Analysis:
    text: str
    segmentation: Method
    ranked: bool
    """False without a treebank."""
    tokens: list[Word]
    multiwords: list[Word]
    """Runs of tokens that can also be one entry."""


def analyse(scope: Scope, text: str) -> Analysis:
    """Ranks the types of each word. Raises NotReadyError while the model is trained."""
    checked_length(text)
    snapshot = scope.snapshot
    learnt = learnt_of(snapshot)
    ranked, vocabulary = learnt.model is not None, Vocabulary(snapshot, learnt)
    cut = cut_text(snapshot, text, vocabulary)
    tokens = vocabulary.words(text, cut.forms)
    words = [*tokens, *vocabulary.multiwords(text, tokens)]
    if ranked:
        # Punctuation that no tree has would only hide the real neighbours.
        context = [each for each in tokens if each.candidates or vocabulary.cost(each.form)]
        places = [_place_of(word, context) for word in words]
        words = _ranked(snapshot, words, places)
        first = slice(DETAILED_WORDS)
        words[first] = _illustrated(snapshot, words[first], places[first])
    return Analysis(text, cut.method, ranked, words[: len(tokens)], words[len(tokens) :])


def _place_of(word: Word, context: Sequence[Word]) -> Place:
    before = [each.key for each in context if each.end <= word.start]
    after = [each.key for each in context if each.start >= word.end]
    return Place(before, word.key, after)


def _ranked(snapshot: Snapshot, words: Sequence[Word], places: Sequence[Place]) -> list[Word]:
    possible = {word.key: [each.type for each in word.candidates] for word in words}
    ranked = []
    for word, chances in zip(words, model_of(snapshot).predict(places, possible), strict=True):
        weights = [chances.get(each.type, 0.0) * each.weight for each in word.candidates]
        total = sum(weights) or 1.0
        candidates = [
            replace(each, probability=weight / total)
            for each, weight in zip(word.candidates, weights, strict=True)
        ]
        candidates.sort(key=lambda each: -(each.probability or 0.0))
        ranked.append(replace(word, candidates=candidates))
    return ranked


def _illustrated(snapshot: Snapshot, words: Sequence[Word], places: Sequence[Place]) -> list[Word]:
    likeness = likeness_of(snapshot)
    nearest = [
        likeness.nearest(place, [c.type for c in word.candidates[:_ILLUSTRATED_TYPES]], _EXAMPLES)
        for word, place in zip(words, places, strict=True)
    ]
    shown = token_examples(snapshot, (t for own in nearest for some in own.values() for t in some))
    return [
        replace(
            word,
            candidates=[
                replace(each, examples=[shown[token] for token in own.get(each.type, ())])
                for each in word.candidates
            ],
        )
        for word, own in zip(words, nearest, strict=True)
    ]
