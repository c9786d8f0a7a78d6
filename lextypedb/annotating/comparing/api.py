from dataclasses import asdict

from django.http import HttpRequest
from django.utils.translation import gettext as _
from ninja import Field, Query, Router, Schema

from lextypedb.annotating.comparing.rates import uses_by_profile
from lextypedb.annotating.comparing.selection import chosen_types
from lextypedb.reference.browse.schemas import ContrastOut, ExampleOut, WrittenExampleOut
from lextypedb.reference.descriptions.answers import description_keys
from lextypedb.web.access import scope_for
from lextypedb.web.schemas import ListOf, Paging
from lextypes.errors import LextypedbError
from lextypes.paging import page_of
from treebank.queries.usage import Choice

router = Router(tags=["treebank"])


class TypesQuery(Paging):
    type: list[str] = []


class CompareQuery(TypesQuery):
    word: str = Field("", description="Count only the tokens of this word")


class ComparedType(Schema):
    name: str
    names: dict[str, str]
    definition: str
    description: str = Field(description="Derived. Empty for a type that is not lexical")
    criteria: str
    examples: list[WrittenExampleOut]


class PathDifference(Schema):
    path: list[str]
    types: list[str]
    shared_with: list[list[str]] = Field(description="Where they differ in a coreference")


class SeparatingContext(Schema):
    value: str
    role: str
    counts: list[int]
    score: float = Field(description="The log-likelihood ratio G²")


class ClosePair(Schema):
    types: list[str]
    first: ExampleOut
    second: ExampleOut


class RateInProfile(Schema):
    profile: str
    total: int
    tokens: list[int]
    per_thousand: list[float]


class TypeComparison(Schema):
    """Lists of numbers have an item for each type. `limit` and `offset` page the contexts."""

    types: list[ComparedType]
    word: str
    tokens: list[int]
    shared_words: list[str]
    notes: list[ContrastOut]
    differences: list[PathDifference]
    failure: str = Field(description="Why one of the types cannot be expanded")
    contexts: dict[str, ListOf[SeparatingContext]] = Field(
        description="`argument` and `governor` are absent while the semantic index is being built"
    )
    pairs: list[ClosePair]
    decisions: list[Choice]
    rates: list[RateInProfile]


@router.get("/grammars/{grammar}/compare", response=TypeComparison)
def compare_types(request: HttpRequest, grammar: str, query: Query[CompareQuery]) -> object:
    """Two or more types: their descriptions, structures, contexts, examples and decisions."""
    from lextypedb.annotating.comparing.comparison import Comparison

    scope = scope_for(request, grammar)
    found = Comparison(scope, query.type, query.word)
    if len(found.names) < 2:
        raise LextypedbError(_("Name at least two types, as in ?type=ONE&type=OTHER."))
    contexts = found.usage.contexts.items()
    return {
        "types": [
            {**asdict(each.discussion), "name": each.definition.name}
            | description_keys(scope, each.definition)
            for each in found.descriptions
        ],
        "word": found.word,
        "tokens": found.usage.tokens,
        "shared_words": found.shared_words,
        "notes": [note for note in found.notes if note.text],
        "differences": found.structures.differences,
        "failure": found.structures.failure,
        "contexts": {family.value: page_of(own, query.window) for family, own in contexts},
        "pairs": found.usage.pairs,
        "decisions": found.decisions,
        "rates": found.rates,
    }


@router.get("/grammars/{grammar}/rates", response=ListOf[RateInProfile])
def rates_in_profiles(request: HttpRequest, grammar: str, query: Query[TypesQuery]) -> object:
    """The tokens of one or more lexical types in each profile, the highest rate first."""
    scope = scope_for(request, grammar)
    return page_of(uses_by_profile(scope, chosen_types(scope, query.type)), query.window)
