"""Pinned sentences as the present treebank has them."""

from collections.abc import Sequence
from dataclasses import dataclass

from lexicon.models import Entry
from lextypedb.runtime.scope import Scope
from lextypes.models import Kind
from treebank.highlights import Segment, Span, merged, segments
from treebank.queries.sentences import sentences_by_id
from treebank.trees import Tree
from wiki.pins import Pin
from wiki.subjects import Subject


@dataclass(frozen=True, slots=True)
class PinnedSentence:
    profile: str
    id: int
    text: str
    translation: str = ""
    segments: Sequence[Segment] = ()
    in_treebank: bool = False
    shows_subject: bool = False
    """Whether its gold tree has the type, rule or entry that it is pinned to."""


def pinned_sentences(scope: Scope, subject: Subject, pins: Sequence[Pin]) -> list[PinnedSentence]:
    if not pins:
        return []
    sentences = sentences_by_id(scope.snapshot, [(pin.profile, pin.id) for pin in pins])
    trees = {key: tree for key, sentence in sentences.items() if (tree := sentence.tree)}
    names = _node_names(scope, subject, list(trees.values()))
    pinned = []
    for pin in pins:
        sentence, tree = sentences.get((pin.profile, pin.id)), trees.get((pin.profile, pin.id))
        if sentence is None:
            pinned.append(PinnedSentence(pin.profile, pin.id, pin.text))
            continue
        spans = _spans(tree, names) if tree else ()
        shown = bool(spans) or (tree is not None and tree.root == subject.name)
        text, marked = sentence.text, segments(sentence.text, spans)
        pinned.append(
            PinnedSentence(pin.profile, pin.id, text, sentence.translation, marked, True, shown)
        )
    return pinned


def _node_names(scope: Scope, subject: Subject, trees: Sequence[Tree]) -> set[str]:
    """The entries and rules by which the subject shows in a tree."""
    if subject.kind != Kind.TYPE:
        return {subject.name}
    below = scope.catalogue.descendants(subject.name)
    used = {token.entry for tree in trees for token in tree.tokens}
    entries = Entry.objects.within(scope.snapshot).filter(name__in=used)
    return {
        *(name for name, type in entries.values_list("name", "type") if type in below),
        *(rule for type in below for rule in scope.catalogue.instances_of.get(type, ())),
    }


def _spans(tree: Tree, names: set[str]) -> tuple[Span, ...]:
    nodes = (node for node in tree.top.walk() if node.name in names)
    return merged(Span(tree.tokens[n.start].start, tree.tokens[n.end - 1].end) for n in nodes)
