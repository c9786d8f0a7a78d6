"""A page of matches as people see them: each with its address, a snippet and a few facts."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field

from django.utils.translation import gettext_lazy

from lexicon.models import Entry
from lextypedb.reference.browse.conventional_names import names_in_order
from lextypedb.reference.descriptions.queries import summary_of
from lextypedb.reference.running.morphology import analyse_forms
from lextypedb.runtime.scope import Scope
from lextypedb.site.search.results import Match
from lextypedb.site.search.terms import ProseQuery
from lextypedb.site.search.vocabulary import PREDICATE, WORD
from lextypedb.writing.glossary.glossary import GLOSSARY
from lextypes.models import Definition, Kind
from lextypes.spelling import fold_name, fold_word
from treebank.highlights import Segment
from treebank.models import Form
from wiki.discussion import merge_names, wiki_names
from wiki.features import feature_names
from wiki.literature import WORK
from wiki.references import FEATURE

KIND_LABELS = {
    WORD: gettext_lazy("word"),
    "type": gettext_lazy("type"),
    "rule": gettext_lazy("rule"),
    "topic": gettext_lazy("topic"),
    PREDICATE: gettext_lazy("predicate"),
    "entry": gettext_lazy("entry"),
    "instance": gettext_lazy("instance"),
    "label": gettext_lazy("label"),
    FEATURE: gettext_lazy("feature"),
    GLOSSARY: gettext_lazy("glossary"),
    WORK: gettext_lazy("literature"),
}
SOURCE_LABELS = {
    "docstring": gettext_lazy("Docstring"),
    "tdl-comment": gettext_lazy("Comment in the TDL"),
    "wiki": gettext_lazy("Wiki"),
    "todo": gettext_lazy("TODO"),
    "comment": gettext_lazy("Comment"),
    "contrast": gettext_lazy("Note on confusable types"),
}
_ANCHORS = {"todo": "#todos", "comment": "#comments"}
_NAMES_IN_A_QUERY = 10_000


@dataclass(frozen=True, slots=True)
class Hit:
    grammar: str
    kind: str
    name: str
    url: str
    title: str
    """A conventional name, a topic's title or an entry's word."""
    types: list[str]
    """The lexical types of a word or an entry, commonest first."""
    tokens: int | None
    found_in: str
    """Which text the query is in; empty if it matched only the name or the word."""
    snippet: list[Segment]


@dataclass(frozen=True, slots=True)
class _Facts:
    title: str = ""
    summary: str = ""
    types: list[str] = field(default_factory=list)
    tokens: int | None = None


def address_of(match: Match) -> str:
    scope = match.scope
    if match.kind == WORD:
        return scope.url("lookup", {"word": match.name})
    if match.kind == PREDICATE:
        return scope.url("predicate", name=match.name)
    if match.kind == WORK:
        return scope.url("work", key=match.name)
    if match.kind == GLOSSARY:
        return scope.url("glossary", {"q": match.name})
    if match.kind == FEATURE and fold_name(match.name) not in feature_names(scope.snapshot):
        return scope.url("orphans")
    anchor = _ANCHORS.get(match.passage.source, "") if match.passage else ""
    return scope.link(match.kind, match.name) + anchor


def describe(matches: Sequence[Match], query: str) -> list[Hit]:
    """Gives each match its address and facts, in a fixed number of queries per grammar."""
    by_grammar = defaultdict(list)
    for match in matches:
        by_grammar[match.scope.name].append(match)
    facts = {name: _facts(some[0].scope, some) for name, some in by_grammar.items()}
    wanted = ProseQuery.parse(query)
    return [_hit(m, facts[m.scope.name].get((m.kind, m.name)), wanted) for m in matches]


def _hit(match: Match, facts: _Facts | None, wanted: ProseQuery) -> Hit:
    passage, url = match.passage, address_of(match)
    if facts is None:
        facts = _Facts(passage.title if passage else "")
        if match.kind in Kind.values:  # The wiki has text on a name that the grammar has lost.
            url = match.scope.url("orphans")
    if passage is None:
        snippet = [Segment(facts.summary, False)] if facts.summary else []
    else:
        snippet = wanted.snippet(passage.text)
        if not any(piece.marked for piece in snippet):
            snippet = wanted.snippet(" · ".join(filter(None, [passage.title, passage.text])))
    source = passage.source if passage else ""
    grammar = match.scope.name
    return Hit(
        grammar,
        match.kind,
        match.name,
        url,
        facts.title,
        facts.types,
        facts.tokens,
        source,
        snippet,
    )


def _facts(scope: Scope, matches: Sequence[Match]) -> dict[tuple[str, str], _Facts]:
    facts: dict[tuple[str, str], _Facts] = {}
    for start in range(0, len(matches), _NAMES_IN_A_QUERY):
        some = matches[start : start + _NAMES_IN_A_QUERY]
        entries, words = ([m.name for m in some if m.kind == kind] for kind in (Kind.ENTRY, WORD))
        others = [m.name for m in some if m.kind in Kind.values and m.kind != Kind.ENTRY]
        facts |= _of_definitions(scope, others) | _of_entries(scope, entries)
        facts |= _of_words(scope, words)
    return facts


def _of_definitions(scope: Scope, names: list[str]) -> dict[tuple[str, str], _Facts]:
    rows = Definition.objects.filter(snapshot=scope.snapshot, kind__in=Kind.values, name__in=names)
    edited = wiki_names(scope) if names else {}
    facts = {}
    for kind, name, titles, summary, tokens in rows.values_list(
        "kind", "name", "names", "summary", "tokens"
    ):
        titles = merge_names(titles, edited.get(name) if kind == Kind.TYPE else None)
        title = next((title for _language, title in names_in_order(titles)), "")
        summary = summary or summary_of(scope.snapshot, name, kind)
        facts[kind, name] = _Facts(title, summary, tokens=tokens or None)
    return facts


def _of_entries(scope: Scope, names: list[str]) -> dict[tuple[str, str], _Facts]:
    rows = Entry.objects.of(scope.snapshot).filter(name__in=names)
    return {
        (Kind.ENTRY.value, name): _Facts(word, types=parents.split(), tokens=tokens or None)
        for name, word, parents, tokens in rows.values_list("name", "word", "parents", "tokens")
    }


def _of_words(scope: Scope, words: list[str]) -> dict[tuple[str, str], _Facts]:
    keys = {fold_word(word) for word in words}
    by_type: defaultdict[str, Counter[str]] = defaultdict(Counter)
    totals: Counter[str] = Counter()
    entries = Entry.objects.within(scope.snapshot).filter(key__in=keys)
    for key, type_, tokens, first in entries.values_list("key", "type", "tokens", "is_first"):
        by_type[key][type_] += tokens
        totals[key] += tokens * first
    forms = Form.objects.within(scope.snapshot).filter(key__in=keys - by_type.keys())
    for key, types, tokens in forms.values_list("key", "types", "tokens"):
        by_type[key].update(dict.fromkeys(types.split(), tokens))
        totals[key] += tokens
    for key, made in analyse_forms(scope.snapshot, keys - by_type.keys()).items():
        by_type[key].update(dict.fromkeys((each.type for each in made.found), 0))
    facts = {}
    for word in words:
        counts = by_type[fold_word(word)]
        types_ = sorted(filter(None, counts), key=lambda name: (-counts[name], name))
        facts[WORD, word] = _Facts(types=types_, tokens=totals[fold_word(word)] or None)
    return facts
