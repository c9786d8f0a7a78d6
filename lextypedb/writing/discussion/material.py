"""What the grammar and the treebank have about a name, for whoever writes its page."""

from dataclasses import dataclass

from markupsafe import Markup

from lexicon.models import Entry
from lextypedb.reference.browse.tdl_markup import linked_tdl
from lextypedb.reference.browse.usage import sentences_of
from lextypedb.web.scope import WebScope
from lextypes.paging import Page, Window
from treebank.queries.examples import Example
from wiki.subjects import Subject

_ENTRIES = Window(20)
_SENTENCES = Window(6)


@dataclass(frozen=True, slots=True)
class Material:
    tdl: list[Markup]
    words: list[str]
    """Commonest first."""
    entries: int
    sentences: Page[Example]


def material_on(scope: WebScope, subject: Subject) -> Material:
    tdl = [linked_tdl(scope, each.text, not each.error) for each in subject.tdl if each.text]
    if isinstance(subject, Entry):
        words, entries = [subject.word], 1
    elif subject.is_lexical:
        rows = Entry.objects.for_type(subject)[_ENTRIES.span]
        words, entries = list(rows.values_list("word", flat=True)), subject.entries
    else:
        words, entries = [], 0
    spelled = list(dict.fromkeys(filter(None, words)))
    return Material(tdl, spelled, entries, sentences_of(scope, subject, _SENTENCES))
