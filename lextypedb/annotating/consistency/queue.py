"""The tokens that wait for review, and those that have had it."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from django.utils.translation import gettext as _

from lextypedb.annotating.consistency.index import slips_of
from lextypedb.annotating.consistency.tokens import gold_tokens_of
from lextypedb.annotating.consistency.verdicts import (
    ERROR,
    RIGHT,
    GoldToken,
    TokenVerdict,
    all_verdicts,
)
from lextypedb.runtime.scope import Scope
from lextypes.errors import LextypedbError
from lextypes.paging import Page, Window, page_of
from lextypes.spelling import fold_name
from treebank.highlights import Span
from treebank.queries.corpus import corpus_of
from treebank.queries.examples import Example
from treebank.queries.tagging import tagged_text_of, token_examples
from treebank.search.corpus import Mask
from treebank.tagging.slips import CONFIDENT, Slips
from treebank.tagging.text import word_key

OPEN = "open"
CONFLICT, MODEL = "conflict", "model"


@dataclass(frozen=True, slots=True)
class Filters:
    state: str = OPEN
    reason: str = ""
    """Narrows only the open queue."""
    profile: str = ""
    type: str = ""
    word: str = ""


@dataclass(frozen=True, slots=True)
class Conflict:
    """The same word between the same neighbours has another type."""

    agreeing: int
    disagreeing: int
    type: str
    example: Example


@dataclass(frozen=True, slots=True)
class Doubt:
    rank: int
    probability: float
    preferred: str
    preferred_probability: float
    conflict: Conflict | None


@dataclass(frozen=True, slots=True)
class ReviewItem:
    token: GoldToken
    example: Example
    revision: int
    doubt: Doubt | None = None
    verdict: TokenVerdict | None = None
    """In the open queue, one that was given when the tree made another choice."""
    changed: bool = False
    """Whether the tree has made another choice since the verdict, or is gone."""


class Review:
    def __init__(self, scope: Scope, filters: Filters) -> None:
        if filters.state not in (OPEN, RIGHT, ERROR) or filters.reason not in ("", CONFLICT, MODEL):
            raise LextypedbError(
                _("The state is “open”, “right” or “error”, and the reason “conflict” or “model”.")
            )
        self._snapshot, self.filters = scope.snapshot, filters
        self._type, self._word = fold_name(filters.type.strip()), word_key(filters.word)
        self._tokens, self._verdicts = gold_tokens_of(scope.snapshot), all_verdicts(scope.name)
        self.profiles = corpus_of(scope.snapshot).profiles

    def judged(self, state: str) -> list[TokenVerdict]:
        """The tokens that have a verdict, in the order of the treebank."""
        found = [
            each
            for each in self._verdicts.values()
            if each.verdict == state
            and self.filters.profile in ("", each.token.profile)
            and self._type in ("", each.token.type)
            and self._word in ("", word_key(each.token.form))
        ]
        return sorted(found, key=lambda each: (each.token.profile, each.token.id, each.token.start))

    def page(self, window: Window) -> Page[ReviewItem]:
        """Returns one page of the queue. Raises NotReadyError while it is being computed."""
        if self.filters.state == OPEN:
            slips = slips_of(self._snapshot)
            ranks = page_of(np.flatnonzero(self._waiting(slips)).tolist(), window)
            return Page(ranks.count, self._doubted(slips, ranks.items), window)
        verdicts = page_of(self.judged(self.filters.state), window)
        return Page(verdicts.count, [self._reviewed(each) for each in verdicts.items], window)

    def _waiting(self, slips: Slips) -> Mask:
        corpus, text = corpus_of(self._snapshot), tagged_text_of(self._snapshot)
        judged = (self._tokens.number_of(v.token) for v in self._verdicts.values() if v.verdict)
        waiting = ~np.isin(slips.tokens, [number for number in judged if number is not None])
        for wanted, names, numbers in (
            (self.filters.profile, self.profiles, corpus.sentence_profiles[text.token_sentences]),
            (self._type, text.types, text.token_types),
            (self._word, text.words, text.token_words),
        ):
            if wanted:
                waiting &= wanted in names and numbers[slips.tokens] == names.index(wanted)
        if self.filters.reason == CONFLICT:
            waiting &= slips.disagreeing > 0
        elif self.filters.reason == MODEL:
            waiting &= slips.preferred_probabilities >= CONFIDENT
        return waiting

    def _doubted(self, slips: Slips, ranks: Sequence[int]) -> list[ReviewItem]:
        types = tagged_text_of(self._snapshot).types
        shown = token_examples(self._snapshot, [*slips.tokens[ranks], *slips.rivals[ranks]])
        items = []
        for rank in ranks:
            token, rival = self._tokens.at(slips.tokens[rank]), slips.rivals[rank]
            counts = int(slips.agreeing[rank]), int(slips.disagreeing[rank])
            doubt = Doubt(
                rank + 1,
                float(slips.probabilities[rank]),
                types[slips.preferred[rank]],
                float(slips.preferred_probabilities[rank]),
                Conflict(*counts, self._tokens.at(rival).type, shown[rival]) if counts[1] else None,
            )
            earlier = self._verdicts.get(token.address)
            revision = earlier.revision if earlier else 0
            outdated = earlier if earlier and earlier.verdict else None
            example = shown[slips.tokens[rank]]
            items.append(ReviewItem(token, example, revision, doubt, outdated, bool(outdated)))
        return items

    def _reviewed(self, verdict: TokenVerdict) -> ReviewItem:
        token = verdict.token
        spans = (Span(token.start, token.end),)
        example = Example(token.profile, token.id, token.text, "", spans, False, True)
        number = self._tokens.number_of(token)
        current = token if number is None else self._tokens.at(number)
        return ReviewItem(current, example, verdict.revision, None, verdict, number is None)
