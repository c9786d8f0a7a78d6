"""Guess the new name of something that is gone, from its name, its TDL and its words."""

import heapq
import re
from collections.abc import Container, Iterable, Sequence
from dataclasses import dataclass

from lexicon.models import Entry
from lextypes.catalogue import Catalogue, catalogue_of
from lextypes.models import Definition, Kind, Snapshot
from lextypes.spelling import fold_word
from lextypes.tdl.canonical import canonical_form
from lextypes.tdl.reader import parse_statement
from wiki.features import similar_features
from wiki.fields import BASIS
from wiki.orphans import Orphan
from wiki.references import FEATURE, Target
from wiki.sequence_matching import Allowance, BoundedMatcher
from wiki.subjects import Subject, find_subjects, target_of

_CANDIDATES = 20
_SUGGESTIONS = 3
_LEAST_SCORE = 0.5
_MOST_TOKENS = 400
_MOST_COMPARISONS = 100_000
_STRING = re.compile(r'"([^"\\]+)"')


@dataclass(frozen=True, slots=True)
class Rename:
    name: str
    score: float
    same_tdl: bool
    is_new: bool
    """Whether the name came after the old one was last seen."""


@dataclass(frozen=True, slots=True)
class _Past:
    """What is still known of a name: from an earlier snapshot, or else from its page."""

    target: Target
    tdl: list[str]
    supertypes: Sequence[str]
    words: frozenset[str]
    names_then: Container[str] | None
    """The grammar's other names at that time; for an entry, the entries of the same word."""


def likely_renames(snapshot: Snapshot, orphans: Sequence[Orphan]) -> dict[Target, list[Rename]]:
    """For each orphan a few names of its kind, the likeliest first."""
    features = [orphan.target for orphan in orphans if orphan.target.kind == FEATURE]
    renames = {target: _feature_renames(snapshot, target.name) for target in features}
    orphans = [orphan for orphan in orphans if orphan.target.kind != FEATURE]
    rows = _last_seen(snapshot, [orphan.target.name for orphan in orphans])
    beside = _names_beside(list(rows.values()))
    pasts = [_past(each, rows.get(each.target), beside.get(each.target)) for each in orphans]
    catalogue = catalogue_of(snapshot)
    pools = {past.target: _near_definitions(past, catalogue) for past in pasts}
    found = find_subjects(snapshot, (target for pool in pools.values() for target in pool))
    keys = {word for past in pasts if past.target.kind == Kind.ENTRY for word in past.words}
    entries = list(Entry.objects.of(snapshot).filter(key__in=keys))
    for past in pasts:
        pool: list[Subject] = [found[target] for target in pools[past.target]]
        if past.target.kind == Kind.ENTRY:
            pool = [entry for entry in entries if entry.key in past.words]
        scored = sorted((_score(past, each) for each in pool), key=lambda r: (-r.score, r.name))
        least = max(_LEAST_SCORE, scored[0].score - 0.15) if scored else 0
        renames[past.target] = [each for each in scored[:_SUGGESTIONS] if each.score >= least]
    return renames


def _feature_renames(snapshot: Snapshot, old: str) -> list[Rename]:
    """A feature has no TDL of its own, so only its spelling counts."""
    names = similar_features(snapshot, old)
    return [Rename(name.upper(), round(_similarity(old, name), 3), False, False) for name in names]


def _last_seen(snapshot: Snapshot, names: list[str]) -> dict[Target, Subject]:
    earlier = Snapshot.objects.published().filter(grammar=snapshot.grammar_id)
    definitions = Definition.objects.filter(snapshot__in=earlier, kind__in=Kind.values)
    lexicons = dict(earlier.order_by("pk").values_list("lexicon", "pk"))
    entries = Entry.objects.filter(part__in=lexicons, name__in=names)
    rows: list[Subject] = [
        *definitions.filter(name__in=names).select_related("snapshot").order_by("snapshot"),
        *sorted(entries, key=lambda entry: lexicons[entry.part_id]),
    ]
    return {target_of(row): row for row in rows}


def _names_beside(rows: list[Subject]) -> dict[Target, Container[str]]:
    entries = [row for row in rows if isinstance(row, Entry)]
    homonyms = Entry.objects.filter(
        part__in={entry.part_id for entry in entries},
        key__in={entry.key for entry in entries},
    ).values_list("part", "name")
    return {
        target_of(row): {name for part, name in homonyms if part == row.part_id}
        if isinstance(row, Entry)
        else {*(then := catalogue_of(row.snapshot)).parents, *then.instances}
        for row in rows
    }


def _past(orphan: Orphan, row: Subject | None, then: Container[str] | None) -> _Past:
    if row is not None:
        texts = [statement.text for statement in row.tdl]
        return _Past(orphan.target, _tokens(texts), row.supertypes, _words(row), then)
    texts = next(
        (each.fields[BASIS]["tdl"] for each in orphan.documents if BASIS in each.fields), []
    )
    strings = _STRING.findall(canonical_form(texts, docstrings=False))
    words = frozenset(map(fold_word, strings) if orphan.target.kind == Kind.ENTRY else ())
    supertypes = parse_statement(texts[0]).supertypes if texts else ()
    return _Past(orphan.target, _tokens(texts), supertypes, words, None)


def _near_definitions(past: _Past, catalogue: Catalogue) -> set[Target]:
    """The closest in spelling among all names of the kind, among its sisters, and among the new."""
    name, kind = past.target.name, past.target.kind
    if kind == Kind.TYPE:
        names, below = set(catalogue.parents), catalogue.children
    else:
        names = {each for each, its_kind in catalogue.instances.items() if its_kind == kind}
        below = catalogue.instances_of
    sisters = names.intersection(each for above in past.supertypes for each in below.get(above, ()))
    new = {each for each in names if _is_new(past, each)}
    groups = (names, sisters, new, sisters & new)
    return {Target(each, kind) for group in groups for each in _closest(name, group)}


def _closest(name: str, names: Iterable[str]) -> list[str]:
    pairs = {name[start : start + 2] for start in range(len(name) - 1)}

    def nearness(other: str) -> tuple[float, str]:
        return sum(pair in other for pair in pairs) / (len(name) + len(other)), other

    return heapq.nlargest(_CANDIDATES, names, key=nearness)


def _is_new(past: _Past, name: str) -> bool:
    return past.names_then is not None and name not in past.names_then


def _score(past: _Past, candidate: Subject) -> Rename:
    tokens, words = _tokens([each.text for each in candidate.tdl]), _words(candidate)
    is_new = _is_new(past, candidate.name)
    evidence = [_similarity(past.target.name, candidate.name)]
    if past.tdl:
        evidence += [_similarity(past.tdl, tokens)] * 2
    if past.words:
        evidence += [len(past.words & words) / len(past.words)] * 2
    if past.names_then:
        evidence += [float(is_new)] * 2
    score = round(sum(evidence) / len(evidence), 3)
    return Rename(candidate.name, score, bool(tokens) and tokens == past.tdl, is_new)


def _similarity(old: Sequence[str], new: Sequence[str]) -> float:
    return BoundedMatcher(old, new, Allowance(_MOST_COMPARISONS), autojunk=False).ratio()


def _tokens(texts: list[str]) -> list[str]:
    """The tokens of a definition's TDL, without the name that it defines."""
    return canonical_form(texts, docstrings=False).split()[1:_MOST_TOKENS]


def _words(subject: Subject) -> frozenset[str]:
    return frozenset([subject.key] if isinstance(subject, Entry) else subject.words)
