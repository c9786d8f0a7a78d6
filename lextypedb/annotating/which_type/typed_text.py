"""How many words of held-out sentences get the right type, from the text as people type it."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import accumulate
from zlib import crc32

import numpy as np

from lextypedb.annotating.which_type.analysis import PARSE_SECONDS, parse_limits
from lextypedb.annotating.which_type.learnt import learn_without
from lextypedb.annotating.which_type.readings import Answer, Question, read_types
from lextypedb.annotating.which_type.sentence import TypedSentence
from lextypedb.annotating.which_type.words import Stretch, Word
from lextypedb.reference.parse.ranking.counts import quick_model_without
from lextypedb.reference.parse.service import SnapshotParser, run_batch
from lextypedb.reference.running.availability import can_run
from lextypes.errors import LextypedbError
from lextypes.models import Snapshot
from lextypes.spelling import is_unspaced
from parsing.ranking.quick import QuickModel
from treebank.queries.corpus import corpus_of
from treebank.queries.tagging import tagged_text_of
from treebank.search.corpus import Mask
from treebank.tagging.segmenting import is_punctuation
from treebank.tagging.text import NO_TYPE

MOST_WORDS = 14
_NEARLY_SURE = 0.95, 0.99


@dataclass(frozen=True, slots=True)
class GoldSentence:
    text: str
    types: Mapping[Stretch, str]
    """Of its words, but for punctuation and the entries that the lexicon lacks."""


@dataclass(frozen=True, slots=True)
class Shares:
    top1: float
    top3: float


@dataclass(frozen=True, slots=True)
class TypedAccuracy:
    with_parse: Shares
    by_words: Shares
    by_frequency: Shares
    sentences: int
    parsed: int
    words: int
    nearly_sure: int
    """The words whose first type was given 95% to 99%."""
    nearly_sure_right: int


def typed_sentences(snapshot: Snapshot, held_out: Mask, most: int) -> list[GoldSentence]:
    """Up to `most` different short ones, drawn by a hash of their text."""
    corpus, tagged = corpus_of(snapshot), tagged_text_of(snapshot)
    numbers = {corpus.texts[number]: number for number in np.flatnonzero(held_out).tolist()}
    found: list[GoldSentence] = []
    for text in sorted(numbers, key=lambda text: crc32(text[::-1].encode())):
        typed, places = _as_typed(text)
        words = {
            (places[start + 1] - 1, places[end]): tagged.token_types[token]
            for token in range(*corpus.token_offsets[numbers[text] : numbers[text] + 2])
            for start, end in [(corpus.token_starts[token], corpus.token_ends[token])]
            if not is_punctuation(text[start:end])
        }
        types = {where: tagged.types[kind] for where, kind in words.items() if kind != NO_TYPE}
        if types and len(words) <= MOST_WORDS:
            found.append(GoldSentence(typed, types))
        if len(found) == most:
            break
    return found


def measure_typed(snapshot: Snapshot, held_out: Mask, most: int) -> TypedAccuracy | None:
    """No model sees a held-out text, even where another profile repeats it."""
    texts = corpus_of(snapshot).texts
    withheld = {texts[number] for number in np.flatnonzero(held_out).tolist()}
    gold = typed_sentences(snapshot, held_out, most)
    model = quick_model_without(snapshot, withheld)
    if not gold or not model:
        return None
    learnt = learn_without(snapshot, np.array([text in withheld for text in texts]))
    sentences = [TypedSentence(snapshot, learnt, each.text, {}) for each in gold]
    by_words, by_frequency = _shares(gold, sentences), _shares(gold, sentences, by_tokens=True)
    parsed = 0
    if can_run(snapshot):
        questions = [each.question(explains=False) for each in sentences]
        answers = run_batch(snapshot, _read, questions, model, limits=parse_limits(PARSE_SECONDS))
        for sentence, answer in zip(sentences, answers, strict=True):
            sentence.take(answer)
            parsed += answer.status == "parsed"
    words = sum(len(each.types) for each in gold)
    shares, sure = (_shares(gold, sentences), by_words, by_frequency), _nearly_sure(gold, sentences)
    return TypedAccuracy(*shares, len(gold), parsed, words, len(sure), sum(sure))


def _read(parser: SnapshotParser, question: Question, model: QuickModel) -> Answer:
    try:
        return read_types(parser, question, model)
    except LextypedbError:
        return Answer("error")


def _as_typed(text: str) -> tuple[str, list[int]]:
    """Without the spaces beside an unspaced script, and where each place of the text went."""
    kept = [True] * len(text)
    for gap in re.finditer(r"\s+", text):
        if is_unspaced(text[max(gap.start() - 1, 0) : gap.end() + 1]):
            kept[gap.start() : gap.end()] = [False] * len(gap[0])
    typed = "".join(letter for letter, stays in zip(text, kept, strict=True) if stays)
    return typed, [0, *accumulate(map(int, kept))]


def _shares(
    gold: Sequence[GoldSentence], sentences: Sequence[TypedSentence], by_tokens: bool = False
) -> Shares:
    """A word is wrong if it is neither a token nor a multiword, with just its characters."""
    first = third = total = 0
    for right, sentence in zip(gold, sentences, strict=True):
        words = {each.stretch: each for each in (*sentence.tokens, *sentence.multiwords)}
        for where, name in right.types.items():
            types = _types(words[where], by_tokens) if where in words else []
            first, third, total = (
                first + (name in types[:1]),
                third + (name in types[:3]),
                total + 1,
            )
    return Shares(first / total, third / total)


def _nearly_sure(gold: Sequence[GoldSentence], sentences: Sequence[TypedSentence]) -> list[bool]:
    """For each word with such a first type, whether that is right."""
    least, most = _NEARLY_SURE
    return [
        first.type == right.types[word.stretch]
        for right, sentence in zip(gold, sentences, strict=True)
        for word in (*sentence.tokens, *sentence.multiwords)
        for first in word.candidates[:1]
        if word.stretch in right.types and least <= (first.probability or 0) < most
    ]


def _types(word: Word, by_tokens: bool) -> list[str]:
    by_frequency = sorted(word.candidates, key=lambda c: (-c.tokens, -c.weight, c.type))
    return [each.type for each in (by_frequency if by_tokens else word.candidates)]
