"""What an embed stands for in a snapshot."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from django.utils.translation import gettext as _

from lextypedb.annotating.corpus.index import semantics_of
from lextypedb.reference.descriptions.queries import Derived, description_of
from lextypedb.reference.sentences.analysis import Analysis, find_analysis
from lextypedb.runtime.scope import Scope
from lextypedb.runtime.work_limit import RequestLimitError
from lextypes.docstrings import Example
from lextypes.embeds import Embed
from lextypes.errors import LextypedbError, LimitError, NotFoundError
from lextypes.models import Kind, Snapshot
from lextypes.paging import Window
from lextypes.snapshot_cache import per_snapshot_and_key
from lextypes.spelling import fold_name, fold_word
from treebank.highlights import Segment, Span, merged, segments
from treebank.queries.profiles import profiles
from treebank.queries.sentences import Sentence, sentences_by_id

QUERY_SECONDS = 1.0
FIRST_HITS = 3

_BATCH = 500
_ITEM = re.compile(r"(?P<profile>.+?)[/ ](?P<id>\d{1,18})(?: +(?P<mark>.+))?")


@dataclass(frozen=True, slots=True)
class Quoted:
    """A sentence of the treebank."""

    profile: str
    id: int
    text: str
    translation: str
    spans: tuple[Span, ...]
    wellformed: bool
    unverified: bool

    @property
    def segments(self) -> list[Segment]:
        return segments(self.text, self.spans)


@dataclass(frozen=True, slots=True)
class EmbeddedItem:
    quoted: Quoted
    analysis: Analysis
    lacks: str
    """The word or name that was to be marked, if the gold tree does not have it."""


@dataclass(frozen=True, slots=True)
class EmbeddedQuery:
    query: str
    matches: int
    sentences: int
    first: list[Quoted]
    unknown: list[str]
    """Values in the query that match nothing anywhere."""


Content = EmbeddedItem | EmbeddedQuery | Derived | Example


def content_of(scope: Scope, embed: Embed) -> Content:
    """Raises a LextypedbError that tells the writer what is wrong."""
    match embed.kind:
        case "example":
            return _example(embed.argument)
        case "frame":
            return _frame(scope.snapshot, fold_name(embed.argument))
        case "query" | "count":
            if found := _query(scope.snapshot, embed.argument):
                return found
            raise LimitError(_("This query is too much work for a page. Narrow it down."))
    return _item(scope, embed.argument)


def quoted_sentences(
    snapshot: Snapshot, marks: Mapping[tuple[str, int], tuple[Span, ...]]
) -> list[Quoted]:
    """Takes the places to mark, by profile and item id."""
    unverified = {profile.name for profile in profiles(snapshot) if profile.unverified}
    keys, quoted = list(marks), list[Quoted]()
    for start in range(0, len(keys), _BATCH):
        batch = keys[start : start + _BATCH]
        items = sentences_by_id(snapshot, batch)
        quoted += (_quoted(items[key], marks[key], key[0] in unverified) for key in batch)
    return quoted


def _quoted(item: Sentence, spans: tuple[Span, ...], unverified: bool) -> Quoted:
    return Quoted(
        item.profile, item.id, item.text, item.translation, spans, item.wf != 0, unverified
    )


def _example(written: str) -> Example:
    """`sentence | gloss | translation`. A `*` or `?` before the sentence is its judgement."""
    text, gloss, translation = (part.strip() for part in [*written.split("|", 2), "", ""][:3])
    # Two stars open a mark, so a third before them is the judgement.
    if (len(text) - len(text.lstrip("*"))) % 2:
        return Example(text[1:].lstrip(), "bad", gloss, translation)
    if text.startswith("?"):
        return Example(text[1:].lstrip(), "marginal", gloss, translation)
    return Example(text, "good", gloss, translation)


def _frame(snapshot: Snapshot, name: str) -> Derived:
    for kind in (Kind.TYPE, Kind.RULE):
        if found := description_of(snapshot, name.removeprefix(f"{kind}:"), kind, brief=True):
            return found
    raise NotFoundError(_("This grammar has no lexical type or rule %(name)s.") % {"name": name})


def _item(scope: Scope, written: str) -> EmbeddedItem:
    named = _ITEM.fullmatch(written)
    if not named:
        raise LextypedbError(_("Name a profile and an item, as in mrs/11."))
    analysis = find_analysis(scope, named["profile"], int(named["id"]))
    item, mark = analysis.sentence, named["mark"] or ""
    spans = _places(analysis, mark) if mark else ()
    return EmbeddedItem(
        _quoted(item, spans, analysis.profile.unverified), analysis, "" if spans else mark
    )


def _places(analysis: Analysis, mark: str) -> tuple[Span, ...]:
    """Of the words so spelt, or of an entry, a type or a rule so named."""
    name, words = fold_name(mark), analysis.words
    spans = [
        Span(word.start, word.end)
        for word in words
        if name in (word.entry, word.type) or fold_word(word.form) == fold_word(mark)
    ]
    phrases = (node for node in analysis.tree.top.walk() if node.name == name) if words else ()
    return merged([*spans, *(Span(words[n.start].start, words[n.end - 1].end) for n in phrases)])


@per_snapshot_and_key(keep=8, keys=1024)
def _query(snapshot: Snapshot, query: str) -> EmbeddedQuery | None:
    """None for one that is too costly. That is kept too, so that no reader waits for it again."""
    from treebank.queries.search import SearchRequest, search  # It loads NumPy.

    try:
        found = search(snapshot, SearchRequest(query, seconds=QUERY_SECONDS), semantics_of)
    except RequestLimitError:
        raise
    except LimitError:
        return None
    hits = found.sentences(Window(FIRST_HITS))
    first = quoted_sentences(snapshot, {(hit.profile, hit.id): hit.spans for hit in hits.items})
    unknown = [each.value for each in found.unknown]
    return EmbeddedQuery(query, len(found.matches), hits.count, first, unknown)
