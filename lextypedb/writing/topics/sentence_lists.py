"""A topic's lists of gold sentences, one for each heading of its field `sentences`."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from django.utils.translation import gettext as _

from lextypedb.writing.discussion.embeds.contents import Quoted, quoted_sentences
from lextypedb.writing.topics.selection import parse_selection
from lextypedb.writing.topics.topic import TopicFields
from lextypedb.writing.topics.tree_values import FoundTree, tree_values
from lextypes.errors import NotFoundError, NotReadyError
from lextypes.models import Snapshot
from lextypes.paging import Page, Window
from treebank.highlights import merged


@dataclass(frozen=True, slots=True)
class SentenceList:
    number: int
    """From 1."""
    heading: str
    lines: list[str]
    trees: list[FoundTree]
    words: dict[str, int]
    """How many of the sentences have the values on each word or phrase, commonest first."""
    partly_built: int
    """How many trees of the whole treebank could be replayed only in part."""

    def page(self, snapshot: Snapshot, window: Window, word: str = "") -> Page[Quoted]:
        trees = [tree for tree in self.trees if not word or word in tree.words]
        return Page(len(trees), _quoted(snapshot, trees[window.span]), window)

    def sample(self, snapshot: Snapshot, size: int) -> list[Quoted]:
        """The first sentence of each of the commonest words, and then more from the start."""
        words = list(self.words)[:size]
        firsts = (next(tree for tree in self.trees if word in tree.words) for word in words)
        return _quoted(snapshot, list(dict.fromkeys([*firsts, *self.trees[:size]]))[:size])


def sentence_lists(snapshot: Snapshot, topic: TopicFields) -> list[SentenceList]:
    """Raises NotReadyError while the trees are being replayed."""
    by_heading: dict[str, list[str]] = {}
    for line in parse_selection(topic.sentences):
        by_heading.setdefault(line.heading or line.text, []).append(line.text)
    if not by_heading:
        return []
    values, lists = tree_values(snapshot), []
    for number, (heading, lines) in enumerate(by_heading.items(), 1):
        trees = _joined([tree for line in lines for tree in values.by_line.get(line, ())])
        words = Counter(word for tree in trees for word in dict.fromkeys(tree.words))
        tally = dict(words.most_common())
        lists.append(SentenceList(number, heading, lines, trees, tally, values.partly_built))
    return lists


def sentence_lists_if_ready(snapshot: Snapshot, topic: TopicFields) -> list[SentenceList] | None:
    """The rest of a topic need not wait for these."""
    try:
        return sentence_lists(snapshot, topic)
    except NotReadyError:
        return None


def sentence_list(snapshot: Snapshot, topic: TopicFields, number: int) -> SentenceList:
    for each in sentence_lists(snapshot, topic):
        if each.number == number:
            return each
    raise NotFoundError(_("The topic has no list of sentences with that number."))


def _joined(trees: Sequence[FoundTree]) -> list[FoundTree]:
    """A sentence that several lines find is listed once."""
    joined: dict[tuple[str, int], FoundTree] = {}
    for tree in trees:
        if first := joined.get((tree.profile, tree.id)):
            spans, words = merged([*first.spans, *tree.spans]), first.words + tree.words
            tree = FoundTree(tree.profile, tree.id, spans, words)
        joined[tree.profile, tree.id] = tree
    return list(joined.values())


def _quoted(snapshot: Snapshot, trees: Sequence[FoundTree]) -> list[Quoted]:
    return quoted_sentences(snapshot, {(tree.profile, tree.id): tree.spans for tree in trees})
