"""Links between types and parts of speech, with the editors' verdicts on them."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from crosslinks.dice import dice
from crosslinks.evidence.assessment import Assessment
from crosslinks.models import Dictionary, Link, PartOfSpeech
from crosslinks.queries.assessment import assessment_of
from crosslinks.verdicts import LinkKey, Verdict, Verdicts
from lextypes.catalogue import catalogue_of
from lextypes.models import Snapshot

Status = Literal["confirmed", "proposed", "candidate", "rejected"]
Sureness = Literal["confirmed", "strong", "weak"]
SURENESS: tuple[Sureness, ...] = ("confirmed", "strong", "weak")
# A part of speech that running text gives to this share of a type's tokens is listed.
_LISTED_TOKENS = 0.1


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
    cited: int = 0
    """Further words that the dictionary has in another citation form. Dice leaves them out."""
    tokens: int = 0
    """Of the `type_tokens`, those that the dictionary's tagger gave this part of speech."""
    type_tokens: int = 0
    """The type's tokens in the tagged gold sentences; 0 if the dictionary tags no text."""
    ground: str = ""
    """Of the likeliest link of its type and dictionary, a `proposals.Ground`; else empty."""

    @property
    def sureness(self) -> Sureness:
        if self.status == "confirmed":
            return "confirmed"
        return "strong" if self.status == "proposed" else "weak"

    @property
    def is_likeliest(self) -> bool:
        """Whether it is mapped, or is the best guess for a type that has no proposal."""
        return self.is_mapped or (self.status == "candidate" and self.ground == "doubtful")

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
    level: Literal["mapped", "likeliest", "listed", "all"] = "listed",
) -> list[TypeLink]:
    """Links by falling Dice, of lexical types or else of pooled supertypes.

    Listed are those that reach their dictionary's threshold, the closest and the likeliest one of
    each type, those that a tenth of its tokens have, and any with a verdict.
    """
    fitting = Dictionary.objects.of_language(snapshot) if dictionaries is None else None
    dictionaries = fitting if fitting is not None else dictionaries or ()
    if not dictionaries:
        return []
    assessment = assessment_of(snapshot, fitting)
    thresholds = {d.name: d.threshold for d in dictionaries if d.name in assessment.evidence}
    judged = _judged(snapshot, verdicts, dictionaries, types, pos, pooled)
    stored = _stored(snapshot, dictionaries, types, pos, pooled)
    confirmed = {(k.type, k.dictionary) for k, v in verdicts.items() if v.decision == "confirmed"}
    links = []
    for key in {*stored, *judged, *_evidenced(assessment, thresholds, types, pos, pooled)}:
        if key.dictionary not in thresholds:
            continue
        proposal = assessment.proposal(key.dictionary, key.type, pooled)
        if level in ("mapped", "likeliest") and proposal.pos != key.pos and key not in judged:
            continue
        link = _link(assessment, key, pooled, stored.get(key, _Stored()), judged.get(key))
        if link is None or (level == "mapped" and not link.is_mapped):
            continue
        is_settled = not link.is_mapped and (key.type, key.dictionary) in confirmed
        if level == "likeliest" and (is_settled or not link.is_likeliest):
            continue
        if (
            level == "all"
            or link.ground
            or key in judged
            or stored.get(key, _Stored()).closest
            or link.dice >= thresholds[key.dictionary]
            or link.tokens > _LISTED_TOKENS * link.type_tokens
        ):
            links.append(link)
    return sorted(links, key=lambda link: (-link.dice, link.dictionary, link.pos, link.type))


class _Stored(NamedTuple):
    shared: int = 0
    closest: bool = False
    examples: str = ""


def _stored(
    snapshot: Snapshot,
    dictionaries: Sequence[Dictionary],
    types: Collection[str] | None,
    pos: str | None,
    pooled: bool,
) -> dict[LinkKey, _Stored]:
    names = {dictionary.pk: dictionary.name for dictionary in dictionaries}
    rows = Link.objects.filter(snapshot=snapshot, pooled=pooled, pos__dictionary__in=names)
    if types is not None:
        rows = rows.filter(type__in=types)
    if pos is not None:
        rows = rows.filter(pos__name=pos)
    fields = rows.values_list("type", "pos__dictionary", "pos__name", *_Stored._fields)
    return {LinkKey(name, names[owner], part): _Stored(*own) for name, owner, part, *own in fields}


def _evidenced(
    assessment: Assessment,
    dictionaries: Iterable[str],
    types: Collection[str] | None,
    pos: str | None,
    pooled: bool,
) -> Iterator[LinkKey]:
    """Running text and citation forms link some sides that share no word as it is written."""
    for dictionary in dictionaries:
        known = assessment.evidence[dictionary].types
        for name in {name for name, _ in known} if types is None else types:
            own = assessment.of(dictionary, name, pooled)
            for part in (*own.shared, *own.text.tokens):
                if pos in (None, part):
                    yield LinkKey(name, dictionary, part)


def _link(
    assessment: Assessment, key: LinkKey, pooled: bool, stored: _Stored, verdict: Verdict | None
) -> TypeLink | None:
    """None if the dictionary has no such part of speech."""
    pos_words = assessment.evidence[key.dictionary].pos_words.get(key.pos)
    if pos_words is None:
        return None
    own = assessment.of(key.dictionary, key.type, pooled)
    proposal = assessment.proposal(key.dictionary, key.type, pooled)
    proposed = proposal.pos == key.pos and proposal.is_strong
    cited, tokens = own.shared.get(key.pos, 0) - stored.shared, own.text.tokens.get(key.pos, 0)
    status: Status = "proposed" if proposed else "candidate"
    return TypeLink(
        *(key.type, key.dictionary, key.pos, dice(stored.shared, own.words, pos_words)),
        *(stored.shared, own.words if stored.shared or cited or tokens else 0, pos_words),
        *(proposed, pooled, stored.examples.split("\n") if stored.examples else ()),
        status=verdict.decision if verdict else status,
        note=verdict.note if verdict else "",
        cited=cited,
        tokens=tokens,
        type_tokens=own.text.total,
        ground=proposal.ground if proposal.pos == key.pos else "",
    )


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
