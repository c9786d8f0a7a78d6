"""What a row of the worklist says of a word: what kind of gap it is, and which type to give it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

from crosslinks.queries.spellings import other_spellings
from crosslinks.queries.word_sets import types_by_key
from crosslinks.queries.words import Found, find_headwords
from crosslinks.suggestions.suggest import ScoredType, rank_types
from lexicon.models import Entry
from lextypedb.dictionaries.classifier_index import kept_classifier
from lextypedb.dictionaries.worklist.gaps import Gap, Occurrence
from lextypedb.dictionaries.worklist.tagging import Tagging, tagging_for
from lextypes.models import Snapshot
from lextypes.spelling import fold_word

TYPES_OFFERED = 4
_TYPES_RANKED = 15
_WORDS_AT_ONCE = 1_000
# What a type keeps of its score if none of its words has the tagger's part of speech.
_LEAST_FIT = 0.05

Kind = Literal["new", "spelling", "use"]


@dataclass(frozen=True, slots=True)
class KnownEntry:
    name: str
    word: str
    type: str


@dataclass(frozen=True, slots=True)
class WorkItem:
    word: str
    kind: Kind
    """A new word, a new spelling of the entries `beside`, or another use of their word."""
    count: int
    """Its tokens in the text or the treebank."""
    beside: Sequence[KnownEntry]
    types: Sequence[ScoredType]
    """The likeliest first. None is a type that the word has already."""
    pos: Sequence[str]
    """What the tagger took it for; or else, what the dictionaries have."""
    readings: Sequence[str]
    gloss: str
    forms: Sequence[str]
    sentences: Sequence[Occurrence]
    entries: Sequence[str]
    """The generic or unresolved entries that trees have for it."""

    @property
    def type(self) -> str:
        """The first choice: that of the entry which it respells, or else the likeliest."""
        if self.kind == "spelling":
            return self.beside[0].type
        return self.types[0].type if self.types else ""


def work_items(
    snapshot: Snapshot, gaps: Sequence[Gap], check_time: Callable[[], object] = lambda: None
) -> list[WorkItem]:
    tagging, items = tagging_for(snapshot) if gaps else None, []
    for start in range(0, len(gaps), _WORDS_AT_ONCE):
        if start:
            check_time()
        items += _items(snapshot, gaps[start : start + _WORDS_AT_ONCE], tagging)
    return items


def _items(snapshot: Snapshot, gaps: Sequence[Gap], tagging: Tagging | None) -> list[WorkItem]:
    known, keys = types_by_key(snapshot), {gap.word: fold_word(gap.word) for gap in gaps}
    spellings = other_spellings(snapshot, [word for word in keys if keys[word] not in known])
    ranked = rank_types(snapshot, keys, kept_classifier, _TYPES_RANKED)
    headwords: dict[str, list[Found]] = {}
    for found in find_headwords(snapshot, set(keys.values())):
        headwords.setdefault(found.key, []).append(found)
    homonyms: dict[str, list[Entry]] = {}
    for entry in Entry.objects.within(snapshot).filter(key__in=keys.values(), generic=False):
        homonyms.setdefault(entry.key, []).append(entry)

    items = []
    for gap in gaps:
        key = keys[gap.word]
        types = _types(ranked.get(gap.word, ()), known.get(key, ()), gap.tags, tagging)
        same = sorted(homonyms.get(key, ()), key=lambda entry: (-entry.tokens, entry.name))
        others = [
            entry
            for entry in spellings.get(gap.word, ())
            if not tagging or not gap.tags or tagging.fit(gap.tags, entry.type) > _LEAST_FIT
        ]
        # Of a word with several entries, the likeliest use comes first.
        scores = {each.type: each.score for each in types}
        others.sort(key=lambda entry: -scores.get(entry.type, 0))
        listed = headwords.get(key, [])
        items.append(
            WorkItem(
                gap.word,
                "use" if same else "spelling" if others else "new",
                gap.count,
                [KnownEntry(entry.name, entry.word, entry.type) for entry in same or others],
                types[:TYPES_OFFERED],
                [tag for tag, _ in gap.tags.most_common()] or sorted({each.pos for each in listed}),
                sorted({each.reading_key for each in listed if each.reading} - {key}),
                " / ".join(dict.fromkeys(each.gloss for each in listed if each.gloss)),
                [form for form, _ in gap.forms.most_common()],
                list(gap.sentences),
                sorted(gap.entries),
            )
        )
    return items


def _types(
    ranked: Sequence[ScoredType],
    had: Sequence[str],
    tags: Mapping[str, int],
    tagging: Tagging | None,
) -> list[ScoredType]:
    """The suggestions for the word alone, weighed by how well each type suits its tags."""
    weights = {
        each.type: each.score * (_LEAST_FIT + (tagging.fit(tags, each.type) if tagging else 1))
        for each in ranked
        if each.type not in had
    }
    total = sum(weights.values()) or 1
    best_first = sorted(weights, key=lambda name: -weights[name])
    return [ScoredType(name, weights[name] / total) for name in best_first]
