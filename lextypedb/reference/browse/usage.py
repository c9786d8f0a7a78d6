"""A name's sentences, and the words that two lexical types share."""

from lexicon.confusions import confusable_with
from lextypedb.runtime.scope import Scope
from lextypes.models import Kind
from lextypes.paging import Page, Window
from treebank.queries.examples import Example, examples
from wiki.subjects import Subject


def sentences_of(scope: Scope, subject: Subject, window: Window) -> Page[Example]:
    """Returns a page of the subject's sentences, the best examples first."""
    kind = "root" if subject.kind == Kind.INSTANCE else subject.kind
    found = examples(scope.snapshot, kind, subject.name, window.offset, window.limit)
    return Page(found.count, found.items, window)


def shared_words(scope: Scope, name: str, other: str) -> list[str]:
    found = confusable_with(scope.snapshot, name)
    return next((each.words for each in found if each.type == other), [])
