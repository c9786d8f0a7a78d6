"""Between a token's number in a snapshot's corpus and its address, which outlasts the snapshot."""

from dataclasses import asdict

from django.utils.translation import gettext as _

from lextypedb.annotating.consistency.verdicts import (
    GoldToken,
    Judgement,
    all_verdicts,
    record_verdict,
)
from lextypedb.runtime.scope import Scope
from lextypes.errors import LextypedbError, NotFoundError
from lextypes.models import Snapshot
from lextypes.snapshot_cache import per_snapshot
from treebank.queries.corpus import corpus_of
from treebank.queries.tagging import word_list_of


class GoldTokens:
    def __init__(self, snapshot: Snapshot) -> None:
        corpus = self._corpus = corpus_of(snapshot)
        self._types = word_list_of(snapshot).entry_types
        profiles = (corpus.profiles[number] for number in corpus.sentence_profiles.tolist())
        self._sentences = {key: n for n, key in enumerate(zip(profiles, corpus.ids, strict=True))}

    def at(self, number: int) -> GoldToken:
        corpus = self._corpus
        sentence, entry = corpus.token_sentences[number], corpus.names[corpus.token_entries[number]]
        return GoldToken(
            corpus.profiles[corpus.sentence_profiles[sentence]],
            corpus.ids[sentence],
            int(corpus.token_starts[number]),
            int(corpus.token_ends[number]),
            corpus.forms[corpus.token_forms[number]],
            entry,
            self._types.get(entry, ""),
            corpus.texts[sentence],
        )

    def number_of(self, judged: GoldToken) -> int | None:
        """Returns the token's number, or None if the tree has lost it or chosen otherwise."""
        for number in self._spanning(judged.profile, judged.id, judged.start, judged.end):
            token = self.at(number)
            if token.form == judged.form and token.has_choice_of(judged):
                return number
        return None

    def find(self, judgement: Judgement) -> GoldToken:
        place = (judgement.profile, judgement.id, judgement.start, judgement.end)
        found = [self.at(number) for number in self._spanning(*place)]
        if not found:
            raise NotFoundError(
                _("No gold tree of %(profile)s %(id)s has a token from %(start)s to %(end)s.")
                % asdict(judgement)
            )
        for token in found:
            if judgement.is_about(token):
                return token
        raise LextypedbError(
            _("This token no longer has the type %(type)s. Reload the queue and judge it again.")
            % {"type": judgement.type}
        )

    def _spanning(self, profile: str, item_id: int, start: int, end: int) -> list[int]:
        corpus, sentence = self._corpus, self._sentences.get((profile, item_id))
        if sentence is None:
            return []
        return [
            number
            for number in range(*corpus.token_offsets[sentence : sentence + 2].tolist())
            if (int(corpus.token_starts[number]), int(corpus.token_ends[number])) == (start, end)
        ]


gold_tokens_of = per_snapshot(keep=3)(GoldTokens)


def judge(scope: Scope, judgement: Judgement, author: str) -> int:
    """Stores a verdict and returns its revision. Withdrawing works even if the tree is gone."""
    judged = () if judgement.verdict else all_verdicts(scope.name).values()
    token = next((each.token for each in judged if judgement.is_about(each.token)), None)
    token = token or gold_tokens_of(scope.snapshot).find(judgement)
    return record_verdict(scope.name, token, judgement, author)
