"""Links between types and parts of speech, with the editors' verdicts on them."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from typing import Literal

from django.db.models import F, Q

from crosslinks.dice import dice
from crosslinks.models import Dictionary, Link, PartOfSpeech
from crosslinks.verdicts import LinkKey, Verdict, Verdicts
from lextypes.catalogue import catalogue_of
from lextypes.models import Snapshot

Status = Literal["confirmed", "proposed", "candidate", "rejected"]


@dataclass(frozen=True, slots=True)
class TypeLink:
    type: str
    dictionary: str
    pos: str
    dice: float
    shared: int
    type_words: int
    """0 for a link that an editor added between sides with no word in common."""
    pos_words: int
    proposed: bool
    pooled: bool
    words: Sequence[str]
    """A few of the shared words."""
    status: Status
    note: str

    @property
    def key(self) -> LinkKey:
        return LinkKey(self.type, self.dictionary, self.pos)

    @property
    def type_coverage(self) -> float:
        return self.shared / self.type_words if self.shared else 0.0

    @property
    def pos_coverage(self) -> float:
        return self.shared / self.pos_words if self.shared else 0.0

    @property
    def is_mapped(self) -> bool:
        """The mapping is what editors confirmed, and what was proposed and not rejected."""
        return self.status in ("confirmed", "proposed")


def links_of_type(snapshot: Snapshot, name: str, verdicts: Verdicts) -> list[TypeLink]:
    """By falling Dice: those of a lexical type's own words, or of another type's subtypes."""
    pooled = name not in catalogue_of(snapshot).lexical_types
    return select_links(snapshot, verdicts, types=[name], pooled=pooled)


def links_of_pos(
    snapshot: Snapshot, pos: PartOfSpeech, verdicts: Verdicts, pooled: bool = False
) -> list[TypeLink]:
    """By falling Dice, those in the mapping first."""
    links = select_links(
        snapshot, verdicts, dictionaries=[pos.dictionary], pos=pos.name, pooled=pooled
    )
    return sorted(links, key=lambda link: not link.is_mapped)


def select_links(
    snapshot: Snapshot,
    verdicts: Verdicts,
    *,
    dictionaries: Sequence[Dictionary] | None = None,
    types: Collection[str] | None = None,
    pos: str | None = None,
    pooled: bool = False,
    level: Literal["mapped", "listed", "all"] = "listed",
) -> list[TypeLink]:
    """Links by falling Dice, of lexical types or else of pooled supertypes.

    Listed are those that reach their dictionary's threshold, the closest and the proposed one of
    each type, and any with a verdict.
    """
    if dictionaries is None:
        dictionaries = Dictionary.objects.of_language(snapshot)
    if not dictionaries:
        return []
    by_id = {dictionary.pk: dictionary for dictionary in dictionaries}
    judged = _judged(snapshot, verdicts, dictionaries, types, pos, pooled)
    rows = Link.objects.filter(snapshot=snapshot, pooled=pooled, pos__dictionary__in=by_id)
    if types is not None:
        rows = rows.filter(type__in=types)
    if pos is not None:
        rows = rows.filter(pos__name=pos)
    if level != "all":
        wanted = Q(proposed=True) | Q(type__in={key.type for key in judged})
        if level == "listed":
            lowest = min(dictionary.threshold for dictionary in dictionaries)
            # With room for rounding: the exact test is made below.
            least = (F("type_words") + F("pos__words")) * (lowest * 0.499)
            wanted |= Q(closest=True) | Q(shared__gte=least)
        rows = rows.filter(wanted)

    links = []
    for name, owner, pos_name, shared, size, pos_size, closest, proposed, words in rows.values_list(
        *("type", "pos__dictionary", "pos__name", "shared", "type_words", "pos__words"),
        *("closest", "proposed", "examples"),
    ):
        dictionary, score = by_id[owner], dice(shared, size, pos_size)
        verdict = judged.pop(LinkKey(name, dictionary.name, pos_name), None)
        if level == "all" or verdict or closest or proposed or score >= dictionary.threshold:
            status: Status = "proposed" if proposed else "candidate"
            links.append(
                TypeLink(
                    *(name, dictionary.name, pos_name, score, shared, size, pos_size),
                    *(proposed, pooled, words.split("\n")),
                    status=verdict.decision if verdict else status,
                    note=verdict.note if verdict else "",
                )
            )
    links += _without_shared_words(judged, dictionaries, pooled)
    kept = [link for link in links if level != "mapped" or link.is_mapped]
    return sorted(kept, key=lambda link: (-link.dice, link.dictionary, link.pos, link.type))


def _judged(
    snapshot: Snapshot,
    verdicts: Verdicts,
    dictionaries: Iterable[Dictionary],
    types: Collection[str] | None,
    pos: str | None,
    pooled: bool,
) -> dict[LinkKey, Verdict]:
    """The verdicts within a selection, leaving out those on types that this snapshot lacks."""
    if not verdicts:
        return {}
    catalogue = catalogue_of(snapshot)
    names = {dictionary.name for dictionary in dictionaries}
    return {
        key: verdict
        for key, verdict in verdicts.items()
        if key.dictionary in names
        and (types is None or key.type in types)
        and pos in (None, key.pos)
        and key.type in catalogue.parents
        and pooled != (key.type in catalogue.lexical_types)
    }


def _without_shared_words(
    verdicts: Verdicts, dictionaries: Sequence[Dictionary], pooled: bool
) -> list[TypeLink]:
    if not verdicts:
        return []
    parts = PartOfSpeech.objects.filter(
        dictionary__in=dictionaries, name__in={key.pos for key in verdicts}
    )
    sizes = {row[:2]: row[2] for row in parts.values_list("dictionary__name", "name", "words")}
    return [
        TypeLink(
            *(key.type, key.dictionary, key.pos, 0.0, 0, 0, sizes[key.dictionary, key.pos]),
            *(False, pooled, (), verdict.decision, verdict.note),
        )
        for key, verdict in verdicts.items()
        if (key.dictionary, key.pos) in sizes
    ]
