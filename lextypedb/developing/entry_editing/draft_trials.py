"""Trying out drafted entries with the parser, for the entry form and for accepted words."""

import time
from collections.abc import Sequence
from dataclasses import dataclass

from lextypedb.developing.entry_editing.accepting import Accepted
from lextypedb.developing.entry_editing.review import Review
from lextypedb.developing.entry_editing.sentence_trials import (
    EntryOnTrial,
    SentenceTrial,
    try_sentences,
)
from lextypedb.reference.parse.items import pending_entries
from lextypedb.reference.parse.service import TrialEntry, run_job
from lextypedb.runtime.scope import Scope
from lextypes.errors import LextypedbError
from wiki.fields import storable
from wiki.written_entries import orthography_of

_SECONDS_FOR_ACCEPTED = 20


@dataclass(frozen=True, slots=True)
class DraftTrial:
    sentences: list[SentenceTrial]
    obstacle: str = ""
    """Why nothing could be parsed."""


def try_draft(
    scope: Scope, reviewed: Review, sentence: str = "", most_gold: int = 3, wait: float = 20
) -> DraftTrial | None:
    """Parses with the draft and the other pending entries. None if there is no word to try."""
    draft = reviewed.draft
    if not draft or reviewed.errors or not draft.tdl or (draft.entry and draft.entry.generic):
        return None
    types, orthography = draft.new.supertypes, draft.new.orthography
    if draft.entry:
        types = types or tuple(draft.entry.supertypes)
        orthography = orthography or orthography_of(scope.snapshot, draft.entry)
    entry, typed = EntryOnTrial(draft.name, types, orthography), storable(sentence).strip()
    others = [each for each in pending_entries(scope) if each.name != draft.name]
    arguments = entry, [*others, TrialEntry(draft.name, draft.tdl)], typed, most_gold
    try:
        return DraftTrial(run_job(scope.snapshot, try_sentences, *arguments, wait=wait))
    except LextypedbError as error:
        # An entry can be checked and saved without the parser.
        return DraftTrial([SentenceTrial(typed)] if typed else [], str(error))


def try_accepted(scope: Scope, results: Sequence[Accepted]) -> dict[str, DraftTrial]:
    """By the name of the entry. Those for which 20 seconds do not suffice stay unchecked."""
    deadline, trials = time.monotonic() + _SECONDS_FOR_ACCEPTED, {}
    for result in results:
        draft, text = result.review.draft, result.acceptance.sentence
        left = deadline - time.monotonic()
        if draft and left > 0:
            if trial := try_draft(scope, result.review, text, 1, left):
                trials[draft.name] = trial
        elif draft and text:
            trials[draft.name] = DraftTrial([SentenceTrial(text)])
    return trials
