from django.http import HttpRequest
from ninja import Field, Query, Router, Schema

from lextypedb.annotating.agreement.selection import chosen_comparison, with_kinds
from lextypedb.web.access import scope_for
from lextypedb.web.schemas import ListOf, Paging
from lextypes.paging import page_of
from treebank.agreement.measures import Combination, Confusion, Measures
from treebank.queries.agreement import Overlap, overlaps

router = Router(tags=["treebank"])


class AgreementQuery(Paging):
    first: str = ""
    second: str = ""
    kinds: str = Field("", description="Only items with just these kinds, parted by commas")


class DifferingPart(Schema):
    words: str
    label: str = Field(description="The rule or lexical type")
    name: str = Field(alias="node.name", description="The rule or entry")


class TreeDifference(Schema):
    kind: str = Field(description="segmentation, lexical-type or attachment")
    first: list[DifferingPart]
    second: list[DifferingPart]


class DifferingItem(Schema):
    first_id: int = Field(alias="first.id")
    second_id: int = Field(alias="second.id")
    text: str = Field(alias="first.text")
    differences: list[TreeDifference]


class ProfileAgreement(Schema):
    """With no profiles named, and more than one pair to choose from, it has only `pairs`."""

    pairs: list[Overlap]
    measures: Measures | None = None
    confusions: list[Confusion] = []
    combinations: list[Combination] = []
    differing: ListOf[DifferingItem] | None = None


@router.get("/grammars/{grammar}/agreement", response=ProfileAgreement)
def agreement(
    request: HttpRequest, grammar: str, query: Query[AgreementQuery]
) -> dict[str, object]:
    """How far two profiles agree on the sentences that they share, and each difference."""
    snapshot = scope_for(request, grammar).snapshot
    comparison = chosen_comparison(snapshot, query.first, query.second)
    if comparison is None:
        return {"pairs": overlaps(snapshot)}
    return {
        "pairs": [comparison.overlap],
        "measures": comparison.agreement.measures,
        "confusions": comparison.agreement.confusions,
        "combinations": comparison.agreement.combinations,
        "differing": page_of(with_kinds(comparison, query.kinds), query.window),
    }
