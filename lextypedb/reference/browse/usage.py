"""A name's sentences, and the words that two lexical types share."""

from typing import TYPE_CHECKING

from lexicon.confusions import confusable_with
from lextypedb.runtime.scope import Scope
from lextypes.models import Definition, Kind
from lextypes.paging import Page, Window
from lextypes.snapshot_cache import per_snapshot_and_key
from treebank.queries.examples import Example, examples
from wiki.subjects import Subject

if TYPE_CHECKING:
    from treebank.queries.below import UsageBelow


def inherited_usage(scope: Scope, subject: Subject) -> "UsageBelow | None":
    """For a type without entries, the use of those below it and of its rules. None if none."""
    is_abstract = isinstance(subject, Definition) and not subject.is_lexical
    if subject.kind != Kind.TYPE or not is_abstract or not scope.snapshot.counts["sentences"]:
        return None
    from treebank.queries.below import usage_below

    below = usage_below(scope.snapshot, subject.name)
    return below if below.sentences else None


def sentences_of(scope: Scope, subject: Subject, window: Window) -> Page[Example]:
    """Returns a page of the subject's sentences, the best examples first."""
    kind = "root" if subject.kind == Kind.INSTANCE else subject.kind
    find = _kept_examples if window.limit <= _MOST_KEPT else examples
    found = find(scope.snapshot, kind, subject.name, window.offset, window.limit)
    return Page(found.count, found.items, window)


# Reading the trees of a page's few sentences is a tenth of its time.
_MOST_KEPT = 10
_kept_examples = per_snapshot_and_key(keep=4, keys=128)(examples)


def shared_words(scope: Scope, name: str, other: str) -> list[str]:
    found = confusable_with(scope.snapshot, name)
    return next((each.words for each in found if each.type == other), [])
