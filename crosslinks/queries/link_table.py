"""Every link of a snapshot as the evidence has it, before any editor's verdict."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

from crosslinks.dice import dice
from crosslinks.evidence.assessment import Assessment
from crosslinks.models import DictionarySet, Link
from crosslinks.queries.assessment import assessment_of
from crosslinks.verdicts import LinkKey
from lextypes.models import Snapshot
from lextypes.snapshot_cache import per_snapshot_and_key

Status = Literal["confirmed", "proposed", "candidate", "rejected"]
Sureness = Literal["confirmed", "strong", "weak"]
SURENESS: tuple[Sureness, ...] = ("confirmed", "strong", "weak")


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
    closest: bool = False
    """Whether no other part of speech of the dictionary has a higher Dice coefficient."""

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


@per_snapshot_and_key(keep=4, keys=2)
def link_table(
    snapshot: Snapshot, dictionaries: DictionarySet, pooled: bool
) -> Mapping[str, Sequence[TypeLink]]:
    """The pooled links or the others, by type. `dictionaries` must be all of the grammar's."""
    fitting = dictionaries.dictionaries
    assessment, names = assessment_of(snapshot, fitting), {each.pk: each.name for each in fitting}
    rows = Link.objects.filter(snapshot=snapshot, pooled=pooled, pos__dictionary__in=names)
    stored = {
        LinkKey(name, names[owner], pos): own
        for name, owner, pos, *own in rows.values_list(
            "type", "pos__dictionary", "pos__name", "shared", "closest", "examples"
        )
    }
    table = defaultdict(list)
    # Running text and citation forms link some sides that share no word as it is written.
    for dictionary, evidence in assessment.evidence.items():
        for (name, is_pooled), own in evidence.types.items():
            for pos in {*own.shared, *own.text.tokens} if is_pooled == pooled else ():
                if pos in evidence.pos_words:
                    key = LinkKey(name, dictionary, pos)
                    table[name].append(weighed_link(assessment, key, pooled, *stored.get(key, ())))
    return dict(table)


def weighed_link(
    assessment: Assessment,
    key: LinkKey,
    pooled: bool,
    shared: int = 0,
    closest: bool = False,
    examples: str = "",
) -> TypeLink:
    """The last three are from the row of `Link`, if there is one."""
    pos_words = assessment.evidence[key.dictionary].pos_words[key.pos]
    own = assessment.of(key.dictionary, key.type, pooled)
    proposal = assessment.proposal(key.dictionary, key.type, pooled)
    proposed = proposal.pos == key.pos and proposal.is_strong
    cited, tokens = own.shared.get(key.pos, 0) - shared, own.text.tokens.get(key.pos, 0)
    return TypeLink(
        *(key.type, key.dictionary, key.pos, dice(shared, own.words, pos_words)),
        *(shared, own.words if shared or cited or tokens else 0, pos_words),
        *(proposed, pooled, examples.split("\n") if examples else ()),
        status="proposed" if proposed else "candidate",
        note="",
        cited=cited,
        tokens=tokens,
        type_tokens=own.text.total,
        ground=proposal.ground if proposal.pos == key.pos else "",
        closest=closest,
    )
