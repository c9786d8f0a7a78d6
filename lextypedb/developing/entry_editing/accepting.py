"""Words of the worklist become pending entries, or are dismissed, many at a time."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from django.db import transaction
from django.utils.translation import gettext as _

from crosslinks.suggestions.naming import Naming, name_entry, name_spelling
from lexicon.models import Entry
from lextypedb.developing.entry_editing.entry_names import free_name
from lextypedb.developing.entry_editing.proposals import Proposal, entry_named
from lextypedb.developing.entry_editing.review import Review, review, save_reviewed
from lextypedb.dictionaries.worklist.dismissals import set_dismissed
from lextypedb.runtime.scope import Scope
from lextypes.errors import LimitError
from lextypes.spelling import fold_name
from wiki.entry_changes import Action, EntryChange, pending_changes

MOST_WORDS = 200


@dataclass(frozen=True, slots=True)
class Acceptance:
    word: str
    type: str = ""
    spelling_of: str = ""
    """In place of a type, the entry whose type and meaning the word is to have."""
    sentence: str = ""
    """One in which it was met, for a trial parse."""


@dataclass(frozen=True, slots=True)
class Accepted:
    acceptance: Acceptance
    review: Review
    """The entry is pending unless this has errors."""


def settle_words(
    scope: Scope, accepted: Sequence[Acceptance], dismissed: Sequence[str], author: str
) -> list[Accepted]:
    """A word that cannot be added costs only itself. The others are saved together."""
    if len(accepted) + len(dismissed) > MOST_WORDS:
        message = _("At most %(most)s words can be saved at once. Decide fewer.")
        raise LimitError(message % {"most": MOST_WORDS})
    pending = pending_changes(scope)
    names = [change.name for change in pending]
    predicates = [change.new.semantics.get("PRED", "") for change in pending]
    results = []
    for each in accepted:
        reviewed = _refuse_repeat(review(scope, _proposal(scope, each, names, predicates)), pending)
        if reviewed.draft and not reviewed.errors:
            names.append(reviewed.draft.name)
            predicates.append(reviewed.proposal.predicate or "")
        results.append(Accepted(each, reviewed))
    with transaction.atomic():
        for result in results:
            if not result.review.errors:
                save_reviewed(scope, result.review, author=author, base_revision=0)
        set_dismissed(scope, dismissed, True, author)
    return results


def with_own_semantics(scope: Scope, proposal: Proposal) -> Proposal:
    """A new entry that has no predicate or constant argument gets those that its type calls for."""
    word, types = " ".join(proposal.word.split()), fold_name(proposal.type).split()
    if proposal.predicate or proposal.carg or not word or len(types) != 1:
        return proposal
    taken = [change.new.semantics.get("PRED", "") for change in pending_changes(scope)]
    naming = name_entry(scope.snapshot, word, types[0], taken)
    return replace(proposal, predicate=naming.predicate, carg=naming.carg)


def _proposal(
    scope: Scope, accepted: Acceptance, names: Sequence[str], predicates: Sequence[str]
) -> Proposal:
    # Making it first checks that the word can be stored and looked up.
    proposal = Proposal(
        Action.ADD, type=accepted.type, word=accepted.word, name=accepted.spelling_of
    )
    naming = Naming(accepted.word, "", "")
    if entry := accepted.spelling_of and entry_named(scope, accepted.spelling_of):
        naming = name_spelling(scope.snapshot, accepted.word, entry)
        proposal = replace(proposal, type=entry.parents)
    elif accepted.word.strip():
        naming = name_entry(scope.snapshot, accepted.word, fold_name(accepted.type), predicates)
    type_name = entry.type if isinstance(entry, Entry) else fold_name(accepted.type)
    name = free_name(scope, naming.stem, type_name, taken=names)
    return replace(proposal, name=name, predicate=naming.predicate, carg=naming.carg)


def _refuse_repeat(reviewed: Review, pending: Sequence[EntryChange]) -> Review:
    """A form that is sent twice must not add its words twice."""
    new = reviewed.draft.new if reviewed.draft else None
    is_pending = new and any(
        (each.new.orthography, each.new.supertypes) == (new.orthography, new.supertypes)
        for each in pending
    )
    if reviewed.duplicates or is_pending:
        return replace(
            reviewed, errors=[_("It already has an entry of this type, or a pending one.")]
        )
    return reviewed
