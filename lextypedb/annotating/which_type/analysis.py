"""Each word of a sentence with the types that it can have, ranked in context and explained."""

import re
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

from django.utils.translation import gettext as _

from lextypedb.annotating.which_type.by_words import Neighbours
from lextypedb.annotating.which_type.learnt import learnt_of
from lextypedb.annotating.which_type.readings import Answer, read_types
from lextypedb.annotating.which_type.sentence import TypedSentence
from lextypedb.annotating.which_type.words import Advice, Stretch, Word
from lextypedb.reference.browse.written import descriptions_of
from lextypedb.reference.parse.service import (
    SITE_LIMITS,
    BusyError,
    LoadingError,
    StoppedError,
    prepare_parser,
    run_job,
)
from lextypedb.reference.running.availability import can_run
from lextypedb.runtime.scope import Scope
from lextypedb.web.query_limit import checked_length
from lextypes.errors import LextypedbError, QueryError
from lextypes.models import Snapshot
from parsing.limits import Limits
from treebank.queries.tagging import likeness_of, token_examples
from treebank.tagging.segmenting import Method

_ILLUSTRATED_TYPES, _EXAMPLES = 3, 2
DETAILED_WORDS = 200
"""Only so many words get examples and cues, and a table on the page. All are ranked."""
PARSE_SECONDS = 3
MOST_SECONDS = int(SITE_LIMITS.seconds)
_LOADING_SECONDS = 60
_TOKENS_A_SECOND, _FEWEST_TOKENS = 4, 25
_FIX = re.compile(r"([0-9]{1,4})-([0-9]{1,4})-(.+)")


@dataclass(frozen=True, slots=True)
class Analysis:
    text: str
    segmentation: Method
    ranked: bool
    """False without a treebank."""
    tokens: list[Word]
    multiwords: list[Word]
    """Runs of tokens that can also be one entry."""
    status: str
    """`parsed`, or why the words answer alone. docs/annotators.md lists the causes."""
    message: str
    """The words without an entry, or the fault that stopped the parser."""
    joined: Sequence[Stretch]
    """The multiwords that the likeliest reading takes as one word."""

    @property
    def parsed(self) -> bool:
        return self.status == "parsed"

    @property
    def words(self) -> list[Word]:
        """The sentence from left to right, with each `joined` multiword in place of its tokens."""
        joined = [each for each in self.multiwords if each.stretch in self.joined]
        single = [each for each in self.tokens if not any(map(each.overlaps, joined))]
        return sorted([*single, *joined], key=lambda word: word.start)


def analyse(
    scope: Scope,
    text: str,
    fixed: Mapping[Stretch, str] | None = None,
    seconds: float = PARSE_SECONDS,
    anonymous: bool = False,
    waits_for_grammar: bool = True,
) -> Analysis:
    """Ranks the types of each word. Raises NotReadyError while the model is trained.

    Each of three steps has the `seconds`: getting a parser, parsing, and reading the forest.
    Loading the grammar is not counted; a caller that does not wait for it gets `starting`.
    """
    checked_length(text)
    snapshot, seconds = scope.snapshot, read_seconds(seconds)
    if seconds and waits_for_grammar:
        prepare_parser(snapshot)  # It loads while this process reads the treebank.
    learnt = learnt_of(snapshot)
    sentence = TypedSentence(snapshot, learnt, text, fixed or {})
    answer = _answer(snapshot, sentence, seconds, anonymous, waits_for_grammar)
    sentence.take(answer)
    words, tokens = [*sentence.tokens, *sentence.multiwords], len(sentence.tokens)
    if ranked := learnt.model is not None:
        first = sentence.neighbours.explained(words[:DETAILED_WORDS])
        words[:DETAILED_WORDS] = _illustrated(snapshot, first, sentence.neighbours)
    words[:DETAILED_WORDS] = _advised(scope, words[:DETAILED_WORDS])
    outcome = answer.status, ", ".join(answer.unknown), sentence.joined
    return Analysis(text, sentence.method, ranked, words[:tokens], words[tokens:], *outcome)


def parse_limits(seconds: float) -> Limits:
    return replace(SITE_LIMITS, seconds=seconds)


def read_seconds(given: str | float) -> float:
    with suppress(ValueError):
        if 0 <= float(given) <= MOST_SECONDS:
            return float(given)
    raise QueryError(_("“seconds” is a number from 0 to %(most)s.") % {"most": MOST_SECONDS})


def read_fixes(keys: Iterable[str]) -> dict[Stretch, str]:
    """Each is like `3-7-v_p_le`. It takes the place of earlier ones for any of its characters."""
    fixed: dict[Stretch, str] = {}
    for key in list(keys)[-DETAILED_WORDS:]:
        if not (found := _FIX.fullmatch(key)):
            raise QueryError(_("“fix” is a word’s start, end and type, as in 3-7-v_p_le."))
        start, end = int(found[1]), int(found[2])
        fixed = {own: name for own, name in fixed.items() if own[1] <= start or end <= own[0]}
        fixed[start, end] = found[3].lower()
    return fixed


def _answer(
    snapshot: Snapshot, sentence: TypedSentence, seconds: float, anonymous: bool, waits: bool
) -> Answer:
    if not can_run(snapshot):
        return Answer("import_again")
    if not seconds or not sentence.tokens or not snapshot.counts["rules"]:
        return Answer("not_tried")
    if len(sentence.tokens) > max(_TOKENS_A_SECOND * seconds, _FEWEST_TOKENS):
        return Answer("too_long")
    try:
        question, limits = sentence.question(), parse_limits(seconds)
        return run_job(
            snapshot,
            read_types,
            question,
            anonymous=anonymous,
            limits=limits,
            wait=seconds,
            wait_for_loading=_LOADING_SECONDS if waits else 0,
        )
    except LoadingError:
        return Answer("busy" if waits else "starting")
    except BusyError:
        return Answer("busy")
    except StoppedError:
        return Answer("limit")
    except LextypedbError as error:
        return Answer("error", [str(error)])


def _advised(scope: Scope, words: Sequence[Word]) -> list[Word]:
    pairs = [[each.type for each in word.candidates[:2]] for word in words]
    described = descriptions_of(scope, {name for pair in pairs if len(pair) > 1 for name in pair})
    advised = []
    for word, pair in zip(words, pairs, strict=True):
        said = {name: described[name].discussion for name in pair if name in described}
        note = said[pair[0]].contrasts.get(pair[1], "") if len(said) > 1 else ""
        criteria = {name: each.criteria for name, each in said.items() if each.criteria}
        has_advice = len(pair) > 1 and (note or criteria)
        advised.append(replace(word, advice=Advice(note, criteria)) if has_advice else word)
    return advised


def _illustrated(snapshot: Snapshot, words: Sequence[Word], neighbours: Neighbours) -> list[Word]:
    likeness = likeness_of(snapshot)
    nearest = [
        likeness.nearest(neighbours.place_of(word), types, _EXAMPLES)
        for word in words
        for types in [[each.type for each in word.candidates[:_ILLUSTRATED_TYPES]]]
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
