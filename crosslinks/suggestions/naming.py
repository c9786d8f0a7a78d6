"""The name, predicate and constant argument of a new entry, in the style of its type's others."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import count

from crosslinks.kana import is_kana
from crosslinks.queries.words import find_headwords
from crosslinks.romanising import Romanisation, learn_romanisation
from lexicon.editing.semantics import written_semantics
from lexicon.models import Entry
from lextypes.models import Snapshot
from lextypes.snapshot_cache import per_snapshot, per_snapshot_and_key
from lextypes.spelling import fold_predicate, fold_word
from lextypes.tdl.reader import parse_statement

_COMPARED = 60
_KANA_WORDS = 300
# `_lemma_pos_sense_rel`, in which all but the lemma may be absent.
_PREDICATE = re.compile(r"(_?)([^_]+)(_[a-z])?(?:_(.+?))??(_rel)?", re.IGNORECASE)
# What follows the word in `inu_n`, `dog_n1`, `hon-noun` and `hiraku_v_1`.
_ENDING = re.compile(r"(?P<tag>[_-](?:[a-z]+_?)?)(?P<number>\d+)$|[_-][a-z]+$")


@dataclass(frozen=True, slots=True)
class Naming:
    stem: str
    """The word as the grammar would begin its name: romanised, if the grammar does that."""
    predicate: str
    """Empty if most entries of the type give none; so too with `carg`."""
    carg: str
    others: tuple[str, ...] = ()
    """The names of the type's commonest entries."""


@dataclass(frozen=True, slots=True)
class _Style:
    """What most entries of one type do."""

    shared: str = ""
    """A predicate that they all have, such as `named_rel`."""
    pattern: tuple[str, str, str] | None = None
    """What stands before the lemma, between it and the sense, and at the end."""
    sense: str = ""
    """A sense that belongs to the type, as `of` does to relational nouns; `1` for any number."""
    has_carg: bool = False
    romanises_carg: bool = False


def name_entry(snapshot: Snapshot, word: str, type_name: str, taken: Sequence[str] = ()) -> Naming:
    """`taken` are the predicates of other new words, which the lexicon does not have yet."""
    style, lemma = _style(snapshot, type_name), _romanised(snapshot, word)
    predicate = style.shared
    if style.pattern:
        mark, pos, end = style.pattern
        start = mark + re.sub(r'[\s_"\\]+', "+", (lemma or word).lower()) + pos
        used = set(map(fold_predicate, taken))
        free = (
            each
            for each in _with_senses(start, style.sense)
            if each.lower() not in used and not _is_of_another_word(snapshot, each, word)
        )
        predicate = next(free) + end
    carg = (style.romanises_carg and lemma) or word
    others = common_names(snapshot, type_name)
    return Naming(lemma or word, predicate, carg if style.has_carg else "", others)


def name_spelling(snapshot: Snapshot, word: str, entry: Entry) -> Naming:
    """For another spelling of an entry, which has that entry's meaning."""
    own = written_semantics(parse_statement(entry.text), snapshot.settings)
    others = common_names(snapshot, entry.type)
    return Naming(_romanised(snapshot, word) or word, own["PRED"], own["CARG"], others)


@per_snapshot_and_key(keep=4, keys=256)
def common_names(snapshot: Snapshot, type_name: str) -> tuple[str, ...]:
    entries = Entry.objects.of_type(snapshot, type_name).filter(generic=False)
    return tuple(entries.values_list("name", flat=True)[:_COMPARED])


def name_endings(names: Sequence[str]) -> Iterator[str]:
    """The ending that over a third of the names have, or else `_1`; and then its later numbers."""
    found = filter(None, map(_ENDING.search, names))
    endings = Counter((each["tag"] or each[0], bool(each["number"])) for each in found)
    usual = [ending for ending, times in endings.most_common(1) if 3 * times > len(names)]
    tag, is_numbered = usual[0] if usual else ("_", True)
    yield f"{tag}1" if is_numbered else tag
    yield from (f"{tag}{number}" for number in count(2))


def _with_senses(start: str, sense: str) -> Iterator[str]:
    """Homophones share a romanised lemma, and are told apart by number."""
    yield f"{start}_{sense}" if sense else start
    named = "" if sense in ("", "1") else f"{sense}-"
    yield from (f"{start}_{named}{number}" for number in count(2))


def _romanised(snapshot: Snapshot, word: str) -> str:
    """Empty if the grammar does not romanise, or no dictionary has the word's reading."""
    if word.isascii() or not (romanisation := _romanisation(snapshot)):
        return ""
    if is_kana(word):
        return romanisation.spell(word)
    found = find_headwords(snapshot, [fold_word(word)])
    # A citation form such as 綺麗だ has a reading of the same shape.
    votes = {(h.dictionary, h.reading_key) for h in found if h.reading and h.word == word}
    readings = Counter(reading for _, reading in sorted(votes))
    return romanisation.spell(readings.most_common(1)[0][0]) if readings else ""


def _is_of_another_word(snapshot: Snapshot, predicate: str, word: str) -> bool:
    rows = Entry.objects.within(snapshot).filter(predicate=predicate.lower())
    return rows.exclude(word=word).exists()


@per_snapshot(keep=4)
def _romanisation(snapshot: Snapshot) -> Romanisation | None:
    rows = Entry.objects.of(snapshot).exclude(predicate="").values_list("word", "predicate")
    pairs = sorted((word, pred.lstrip("_").split("_")[0]) for word, pred in rows if is_kana(word))
    return learn_romanisation(pairs[:: len(pairs) // _KANA_WORDS + 1])


@per_snapshot_and_key(keep=4, keys=256)
def _style(snapshot: Snapshot, type_name: str) -> _Style:
    entries = Entry.objects.of_type(snapshot, type_name).filter(generic=False, error="")
    written = [
        (word, written_semantics(parse_statement(text), snapshot.settings))
        for word, text in entries.values_list("word", "text")[:_COMPARED]
    ]
    cargs = [(word, own["CARG"]) for word, own in written if own["CARG"]]
    has_carg = 2 * len(cargs) > len(written)
    romanises = 2 * sum(carg.isascii() and not word.isascii() for word, carg in cargs) > len(cargs)
    predicates = [own["PRED"] for _, own in written if own["PRED"]]
    if 2 * len(predicates) <= len(written):
        return _Style(has_carg=has_carg, romanises_carg=romanises)
    commonest, times = Counter(predicates).most_common(1)[0]
    # With an underscore first, a predicate is one word's own however often it is spelled.
    if not commonest.startswith("_") and times > max(1, len(predicates) / 2):
        return _Style(commonest, has_carg=has_carg, romanises_carg=romanises)
    parts = [found.groups("") for each in set(predicates) if (found := _PREDICATE.fullmatch(each))]
    patterns = Counter((mark, pos, end) for mark, _, pos, _, end in sorted(parts))
    pattern = patterns.most_common(1)[0][0] if parts else None
    return _Style("", pattern, _usual_sense([part[3] for part in parts]), has_carg, romanises)


def _usual_sense(senses: Sequence[str]) -> str:
    kinds = Counter("1" if sense.isdigit() else sense for sense in sorted(senses))
    sense, times = kinds.most_common(1)[0] if kinds else ("", 0)
    return sense if sense == "" or times > max(2, len(senses) / 2) else "1"
