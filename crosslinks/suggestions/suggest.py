"""Ranked lexical types for a word, with reasons, similar entries and an entry to paste."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field

from crosslinks.models import Dictionary
from crosslinks.queries.lexicon_classes import Classes, classes_of
from crosslinks.queries.links import TypeLink, select_links
from crosslinks.queries.spellings import other_spellings
from crosslinks.queries.words import WordClass, dictionaries_of_word
from crosslinks.suggestions.classifier import Evidence, TypeClassifier
from crosslinks.suggestions.draft import draft_entry
from crosslinks.suggestions.features import Feature, features_of
from crosslinks.suggestions.naming import name_entry, name_spelling
from crosslinks.suggestions.training import train
from crosslinks.verdicts import Verdicts
from lexicon.editing.semantics import written_semantics
from lexicon.models import Entry
from lextypes.models import Snapshot
from lextypes.spelling import fold_word
from lextypes.tdl.reader import parse_statement

Classifiers = Callable[[Snapshot, Sequence[Dictionary]], TypeClassifier]
"""Trains the classifier, or finds one that was kept."""

REASONS = 3
SIMILAR_ENTRIES = 5
# These only restate the plainer features, in a form that is hard to read.
_UNTOLD = ("always", "all-pos-ending")


@dataclass(frozen=True, slots=True)
class ScoredType:
    type: str
    score: float
    """A probability."""


@dataclass(frozen=True, slots=True)
class Reason:
    """Of the `words` of the lexicon that share something with the word, `of_type` have the type."""

    kind: str
    """A `crosslinks.suggestions.features.Kind`."""
    value: str
    dictionary: str
    of_type: int
    words: int


@dataclass(frozen=True, slots=True)
class SimilarEntry:
    name: str
    word: str


@dataclass(frozen=True, slots=True)
class Candidate(ScoredType):
    reasons: Sequence[Reason]
    similar: Sequence[SimilarEntry]
    tdl: str
    """A new entry, modelled on the first of `similar`, or on the entry that the word respells."""
    semantics: dict[str, str] = field(default_factory=dict)
    """Its PRED and CARG; empty where it has none."""
    links: Sequence[TypeLink] = ()
    """The type's likeliest links to the word's own parts of speech, each with its sureness."""


@dataclass(frozen=True, slots=True)
class Suggestions:
    word: str
    existing: Sequence[str]
    """The lexical types that the word has already."""
    dictionaries: Sequence[WordClass]
    candidates: Sequence[Candidate]
    spelling_of: Sequence[SimilarEntry] = ()
    """The entries of which the word seems to be another spelling."""


def rank_types(
    snapshot: Snapshot, words: Collection[str], classifier_of: Classifiers = train, limit: int = 5
) -> dict[str, list[ScoredType]]:
    """For each word that is not blank, lexical types best first."""
    if not words:
        return {}
    dictionaries = Dictionary.objects.of_language(snapshot)
    classifier = classifier_of(snapshot, dictionaries)
    return {
        word: [ScoredType(*scored) for scored in classifier.rank(features, limit)]
        for word, features in _features(words, dictionaries).items()
    }


def suggest(
    snapshot: Snapshot,
    word: str,
    classifier_of: Classifiers = train,
    limit: int = 5,
    verdicts: Verdicts | None = None,
) -> Suggestions:
    word = " ".join(word.split())
    if not word:
        return Suggestions(word, [], [], [])
    dictionaries = Dictionary.objects.of_language(snapshot)
    classifier = classifier_of(snapshot, dictionaries)
    features = _features([word], dictionaries)[word]
    ranked = classifier.rank(features, limit)
    nearest = classifier.nearest(features, [name for name, _ in ranked], SIMILAR_ENTRIES)
    models = _entries(snapshot, nearest)
    existing = Entry.objects.spelled(snapshot, word).filter(generic=False)
    respelled = [] if existing else other_spellings(snapshot, [word]).get(word, [])
    drafts = {name: _draft(snapshot, word, models[name][0], respelled) for name, _ in ranked}
    classes, settings = dictionaries_of_word(snapshot, word), snapshot.settings
    own = {(each.dictionary, each.pos) for each in classes}
    links = select_links(snapshot, verdicts or {}, types=list(drafts), level="likeliest")
    candidates = [
        Candidate(
            name,
            score,
            _reasons(classifier.evidence(features, name)),
            [SimilarEntry(entry.name, entry.word) for entry in models[name]],
            drafts[name],
            written_semantics(parse_statement(drafts[name]), settings),
            [k for k in links if k.type == name and (k.dictionary, k.pos) in own],
        )
        for name, score in ranked
    ]
    return Suggestions(
        word,
        sorted({entry.type for entry in existing}),
        classes,
        candidates,
        [SimilarEntry(entry.name, entry.word) for entry in respelled],
    )


def _draft(snapshot: Snapshot, word: str, model: Entry, respelled: Sequence[Entry]) -> str:
    """Another spelling of an entry of the same type is a copy of that entry."""
    if same := next((entry for entry in respelled if entry.type == model.type), None):
        model, naming = same, name_spelling(snapshot, word, same)
    else:
        naming = name_entry(snapshot, word, model.type)
    return draft_entry(word, model, snapshot.settings.orth_path, _EntryNames(snapshot), naming)


@dataclass(frozen=True, slots=True)
class _EntryNames:
    snapshot: Snapshot

    def __contains__(self, name: object) -> bool:
        return Entry.objects.within(self.snapshot).filter(name=name).exists()


def _features(
    words: Collection[str], dictionaries: Sequence[Dictionary]
) -> dict[str, list[Feature]]:
    classes = classes_of(set(map(fold_word, words)), dictionaries)
    return {
        word: features_of(word, classes.get(fold_word(word), Classes()))
        for word in words
        if word.strip()
    }


def _reasons(evidence: Sequence[Evidence]) -> list[Reason]:
    told = [one for one in evidence if one.feature.kind not in _UNTOLD][:REASONS]
    told.sort(key=lambda one: -one.of_type / one.words)
    return [Reason(*one.feature, one.of_type, one.words) for one in told]


def _entries(snapshot: Snapshot, words: Mapping[str, Sequence[str]]) -> dict[str, list[Entry]]:
    """For each type, the commonest entry of each of the given words."""
    keys = {fold_word(word) for own in words.values() for word in own}
    rows = Entry.objects.within(snapshot).filter(key__in=keys, generic=False)
    found = {(e.type, e.word): e for e in sorted(rows, key=lambda entry: -entry.rank)}
    return {name: [found[name, word] for word in own] for name, own in words.items()}
