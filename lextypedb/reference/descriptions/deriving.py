"""Deriving a description from a snapshot's grammar and treebank."""

from dataclasses import replace

from lexicon.confusions import confusable_with
from lextypedb.reference.descriptions.categories import categories_of
from lextypedb.reference.descriptions.evidence import rule_evidence, type_evidence
from lextypedb.reference.descriptions.projections import Projections
from lextypes.descriptions.describer import Describer, Rule
from lextypes.descriptions.frames import Description
from lextypes.expansion import TDL_FIELDS, declaration_of
from lextypes.models import Definition, Kind, Snapshot
from lextypes.snapshot_cache import per_snapshot
from treebank.queries.corpus import corpus_of

_CONTRASTS = 2


def derive(snapshot: Snapshot, kind: str, name: str, brief: bool = False) -> Description:
    """Of a lexical type or a rule. A brief one leaves out other types and the treebank."""
    describer = describer_of(snapshot)
    if kind == Kind.RULE:
        own = describer.rule(name)
    else:
        others = [] if brief else confusable_with(snapshot, name)[:_CONTRASTS]
        own = describer.lexical_type(name, [other.type for other in others])
    if brief or not snapshot.counts.get("sentences"):
        return own
    evidence = rule_evidence if kind == Kind.RULE else type_evidence
    return replace(own, clauses=(*own.clauses, *evidence(_projections(snapshot), name)))


@per_snapshot(keep=2)
def describer_of(snapshot: Snapshot) -> Describer:
    rows = Definition.objects.of(snapshot, Kind.RULE).only(*TDL_FIELDS, "status", "head_daughter")
    rules = {
        row.name: Rule(
            declaration_of(row),
            is_lexical=row.status == "lex-rule",
            head=row.head_daughter - 1 if row.head_daughter else None,
        )
        for row in rows
    }
    return Describer(categories_of(snapshot), rules)


@per_snapshot(keep=2)
def _projections(snapshot: Snapshot) -> Projections:
    return Projections(corpus_of(snapshot), describer_of(snapshot))
