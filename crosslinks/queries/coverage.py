"""A dictionary beside a grammar: how much of each the other has, and where."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from crosslinks.models import Coverage, Dictionary
from crosslinks.queries.dictionaries import parts_of_speech
from crosslinks.queries.links import TypeLink, select_links
from crosslinks.verdicts import Verdicts
from lextypes.models import Snapshot


@dataclass(frozen=True, slots=True)
class Share:
    """A part of speech or a lexical type, and how many of its words the other side has."""

    name: str
    words: int
    shared: int
    mapped: Sequence[str] = ()
    """The names on the other side that it is mapped to, by falling number of shared words."""
    description: str = ""

    @property
    def coverage(self) -> float:
        return self.shared / self.words if self.words else 0.0


@dataclass(frozen=True, slots=True)
class DictionaryCoverage:
    dictionary: Dictionary
    of_grammar: Share
    of_dictionary: Share


@dataclass(frozen=True, slots=True)
class HeatMap:
    columns: Sequence[str]
    rows: Sequence[tuple[Share, Sequence[TypeLink | None]]]
    hidden_columns: int


def coverages(snapshot: Snapshot, dictionaries: Sequence[Dictionary]) -> list[DictionaryCoverage]:
    rows = Coverage.objects.filter(snapshot=snapshot)
    counts = {pk: sizes for pk, *sizes in rows.values_list("dictionary", "grammar_words", "shared")}
    found = []
    for dictionary in dictionaries:
        words, shared = counts.get(dictionary.pk, (0, 0))
        sides = (
            Share(snapshot.grammar_id, words, shared),
            Share(dictionary.name, dictionary.words, shared),
        )
        found.append(DictionaryCoverage(dictionary, *sides))
    return found


def pos_shares(snapshot: Snapshot, dictionary: Dictionary, verdicts: Verdicts) -> list[Share]:
    """Every part of speech, the largest first."""
    shared = _stored(snapshot, dictionary, "by_pos")
    mapped: dict[str, list[str]] = {}
    for link in _mapping(snapshot, dictionary, verdicts):
        mapped.setdefault(link.pos, []).append(link.type)
    shares = [
        Share(
            pos.name, pos.words, shared.get(pos.name, 0), mapped.get(pos.name, []), pos.description
        )
        for pos in parts_of_speech(dictionary)
    ]
    return sorted(shares, key=lambda share: -share.words)


def missing_counts(snapshot: Snapshot, dictionary: Dictionary) -> dict[str, int]:
    """Of each part of speech, how many of its words the grammar lacks."""
    shared = _stored(snapshot, dictionary, "by_pos")
    return {pos.name: pos.words - shared.get(pos.name, 0) for pos in parts_of_speech(dictionary)}


def type_shares(snapshot: Snapshot, dictionary: Dictionary, verdicts: Verdicts) -> list[Share]:
    """Every lexical type that has words, the largest first."""
    mapped: dict[str, list[str]] = {}
    for link in _mapping(snapshot, dictionary, verdicts):
        mapped.setdefault(link.type, []).append(link.pos)
    shares = [
        Share(name, words, shared, mapped.get(name, []))
        for name, (shared, words) in _stored(snapshot, dictionary, "by_type").items()
    ]
    return sorted(shares, key=lambda share: (-share.words, share.name))


def heat_map(
    snapshot: Snapshot,
    dictionary: Dictionary,
    types: Sequence[Share],
    verdicts: Verdicts,
    most_columns: int,
) -> HeatMap:
    """The given types against the parts of speech that hold the greatest shares of their words."""
    names = [share.name for share in types]
    links = select_links(snapshot, verdicts, dictionaries=[dictionary], types=names, level="all")
    weights: Counter[str] = Counter()
    for link in links:
        weights[link.pos] += round(1000 * (link.type_coverage + link.is_mapped))
    columns = sorted(sorted(weights, key=lambda pos: (-weights[pos], pos))[:most_columns])
    cells = {(link.type, link.pos): link for link in links}
    rows = [(share, [cells.get((share.name, pos)) for pos in columns]) for share in types]
    return HeatMap(columns, rows, len(weights) - len(columns))


def _mapping(snapshot: Snapshot, dictionary: Dictionary, verdicts: Verdicts) -> list[TypeLink]:
    links = select_links(snapshot, verdicts, dictionaries=[dictionary], level="mapped")
    return sorted(links, key=lambda link: -link.shared)


def _stored(snapshot: Snapshot, dictionary: Dictionary, field: str) -> dict[str, Any]:
    rows = Coverage.objects.filter(snapshot=snapshot, dictionary=dictionary)
    return rows.values_list(field, flat=True).first() or {}
