"""Whole sets of words from either side: what a link shares, and what the grammar lacks."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import chain, islice

from crosslinks.citation import cited_forms
from crosslinks.models import Dictionary, DictionarySet, Headword, PackedWords, PartOfSpeech
from crosslinks.queries.missing import missing_by_use
from lexicon.models import Entry
from lextypes.catalogue import catalogue_of
from lextypes.models import Snapshot
from lextypes.paging import Page, Window
from lextypes.snapshot_cache import per_snapshot
from lextypes.spelling import fold_word

_WORDS_AT_ONCE = 2_000


@dataclass(frozen=True, slots=True)
class Sides:
    shared: Sequence[str]
    type_only: Sequence[str]
    pos_only: Sequence[str]
    cited: Sequence[str] = ()
    """Words of the type that the part of speech has only in another citation form."""


@dataclass(frozen=True, slots=True)
class MissingWord:
    word: str
    pos: Sequence[str]
    readings: Sequence[str]
    gloss: str


@per_snapshot(keep=4)
def words_by_type(snapshot: Snapshot) -> dict[str, list[str]]:
    """The words of each lexical type, commonest first, without those of generic entries."""
    words: dict[str, dict[str, None]] = defaultdict(dict)
    for word, name in Entry.objects.typed_words(snapshot):
        words[name][word] = None
    return {name: list(words[name]) for name in sorted(words)}


@per_snapshot(keep=4)
def types_by_key(snapshot: Snapshot) -> dict[str, list[str]]:
    """The lexical types of each folded word."""
    types = defaultdict(list)
    for name, words in words_by_type(snapshot).items():
        for key in set(map(fold_word, words)):
            types[key].append(name)
    return dict(types)


def sides_of_link(snapshot: Snapshot, name: str, pos: PartOfSpeech, pooled: bool) -> Sides:
    by_type = words_by_type(snapshot)
    types = sorted(catalogue_of(snapshot).descendants(name)) if pooled else [name]
    own = dict.fromkeys(word for member in types for word in by_type.get(member, ()))
    listed = [word for pack in PackedWords.objects.filter(pos=pos) for word in pack.words]
    shared = own.keys() & listed
    cited = {form for word in listed for form in cited_forms(word, pos.name)} - shared
    return Sides(
        [word for word in own if word in shared],
        [word for word in own if word not in shared],
        [word for word in listed if word not in shared],
        [word for word in own if word in cited],
    )


def missing_words(
    snapshot: Snapshot,
    dictionary: Dictionary,
    pos: PartOfSpeech | None,
    window: Window,
    first: Sequence[str] = (),
    hidden: Collection[str] = (),
) -> Page[MissingWord]:
    """The dictionary's words, or those of one part of speech, that no entry spells.

    Those among `first` lead, in that order. The rest follow by how common they are said to be.
    """
    listed = _listed(snapshot, dictionary, pos)
    count = len(listed) - len(listed.keys() & hidden)
    start, stop = (min(place, count) for place in (window.span.start, window.span.stop))
    words = islice(_in_order(listed, first, hidden), start, stop)
    return Page(count, list(_with_senses(words, listed, dictionary, pos)), window)


def each_missing_word(
    snapshot: Snapshot,
    dictionary: Dictionary,
    pos: PartOfSpeech | None,
    first: Sequence[str] = (),
    hidden: Collection[str] = (),
) -> Iterator[MissingWord]:
    """All of `missing_words`, of which only a few are in memory at a time."""
    listed = _listed(snapshot, dictionary, pos)
    return _with_senses(_in_order(listed, first, hidden), listed, dictionary, pos)


def _listed(snapshot: Snapshot, dictionary: Dictionary, pos: PartOfSpeech | None) -> dict[str, str]:
    fitting = DictionarySet.of(Dictionary.objects.of_language(snapshot))
    return missing_by_use(snapshot, fitting, dictionary, pos)


def _in_order(
    listed: Collection[str], first: Sequence[str], hidden: Collection[str]
) -> Iterator[str]:
    leading = dict.fromkeys(word for word in first if word in listed)
    ordered = chain(leading, (word for word in listed if word not in leading))
    return (word for word in ordered if word not in hidden)


def _with_senses(
    words: Iterator[str],
    own_forms: Mapping[str, str],
    dictionary: Dictionary,
    pos: PartOfSpeech | None,
) -> Iterator[MissingWord]:
    parts = {pos.pk: pos.name} if pos else dict(dictionary.parts.values_list("pk", "name"))
    while some := list(islice(words, _WORDS_AT_ONCE)):
        senses: dict[str, list[tuple[str, str, str]]] = {own_forms[word]: [] for word in some}
        rows = Headword.objects.filter(key__in=set(map(fold_word, senses)))
        for word, part, reading, gloss in rows.values_list("word", "pos", "reading", "gloss"):
            if word in senses and part in parts:
                senses[word].append((parts[part], reading, gloss))
        yield from (_described(word, sorted(senses[own_forms[word]])) for word in some)


def _described(word: str, senses: Sequence[tuple[str, str, str]]) -> MissingWord:
    return MissingWord(
        word,
        list({pos: None for pos, _, _ in senses}),
        sorted({reading for _, reading, _ in senses if reading}),
        " / ".join({gloss: None for _, _, gloss in senses if gloss}),
    )
