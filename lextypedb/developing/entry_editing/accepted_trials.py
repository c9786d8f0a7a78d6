"""Whether the sentences in which accepted words were met parse with their new entries."""

import time
from collections.abc import Sequence
from dataclasses import dataclass

from lextypedb.developing.entry_editing.accepting import Accepted
from lextypedb.reference.parse.items import pending_entries, unknown_words
from lextypedb.reference.parse.service import SnapshotParser, TrialEntry, run_job
from lextypedb.runtime.scope import Scope
from lextypes.errors import LextypedbError, LimitError

_SECONDS = 20


@dataclass(frozen=True, slots=True)
class SentenceTrial:
    text: str
    outcome: str = "unchecked"
    """`used`; `unused` if it parses only without the entry; or the status of a failed parse."""
    unknown: Sequence[str] = ()


def try_accepted(scope: Scope, results: Sequence[Accepted]) -> dict[str, SentenceTrial]:
    """By the name of the entry. Those for which 20 seconds do not suffice stay unchecked."""
    entries, deadline, trials = pending_entries(scope), time.monotonic() + _SECONDS, {}
    for result in results:
        draft, text = result.review.draft, result.acceptance.sentence
        if draft is None or result.review.errors or not text:
            continue
        trials[draft.name] = SentenceTrial(text)
        if (left := deadline - time.monotonic()) > 0:
            try:
                trials[draft.name] = run_job(
                    scope.snapshot, _try, text, draft.name, entries, wait=left
                )
            except LextypedbError:
                # The entries are saved, and the page links to each sentence's own parse.
                continue
    return trials


def _try(
    parser: SnapshotParser, text: str, name: str, entries: Sequence[TrialEntry]
) -> SentenceTrial:
    parse = parser.parse(text, entries)
    if parse.status != "parsed":
        return SentenceTrial(text, parse.status, unknown_words(parse))
    try:
        return SentenceTrial(text, "used" if parse.readings.using(name).best(1) else "unused")
    except LimitError:
        return SentenceTrial(text, "limit")
