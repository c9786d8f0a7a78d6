"""The JSON of structures, features and the search by constraint."""

from dataclasses import asdict
from typing import Literal

from django.http import HttpRequest
from ninja import Query, Router, Schema

from lextypedb.reference.browse.names import find_subject
from lextypedb.reference.structures.constraints import FoundType, find_types
from lextypedb.reference.structures.expanded import expanded
from lextypedb.reference.structures.features import (
    Feature,
    Introduction,
    ValueCount,
    features_named,
    find_feature,
    uses_of,
    value_counts,
)
from lextypedb.web.access import scope_for
from lextypedb.web.routing import KindConverter
from lextypedb.web.schemas import ListOf, Paging
from lextypes.paging import Page, page_of
from lextypes.structures.avm import AvmRow
from lextypes.structures.failures import Failure
from lextypes.structures.feature_uses import FeatureUse
from wiki import store
from wiki.features import feature_key

router = Router(tags=["feature structures"])


class ExpandedStructure(Schema):
    name: str
    type: str
    rows: list[AvmRow]
    failure: Failure | None


class FeatureDetails(Schema):
    name: str
    definition: str
    revision: int
    introduced: list[Introduction]
    values: list[ValueCount]
    count: int
    items: list[FeatureUse]


@router.get("/grammars/{grammar}/structure/{kind}/{path:name}", response=ExpandedStructure)
def structure(
    request: HttpRequest,
    grammar: str,
    kind: Literal["types", "rules", "entries", "instances", "labels"],
    name: str,
) -> dict[str, object]:
    """The expanded structure, as one row for each arc, depth first."""
    scope = scope_for(request, grammar)
    subject = find_subject(scope, KindConverter().to_python(kind), name)
    found = expanded(scope.snapshot, subject)
    return {"name": subject.name, "type": found.type, "rows": found.rows, "failure": found.failure}


@router.get("/grammars/{grammar}/features", response=ListOf[Feature])
def features(
    request: HttpRequest, grammar: str, paging: Query[Paging], q: str = ""
) -> Page[Feature]:
    """The features whose names hold `q`."""
    return page_of(features_named(scope_for(request, grammar).snapshot, q), paging.window)


@router.get("/grammars/{grammar}/features/{path:name}", response=FeatureDetails)
def feature(
    request: HttpRequest, grammar: str, name: str, paging: Query[Paging], value: str = ""
) -> dict[str, object]:
    """What the wiki says of a feature, where it is introduced, and the constraints on it."""
    snapshot = scope_for(request, grammar).snapshot
    found = find_feature(snapshot, name)
    page = page_of(uses_of(snapshot, found, value), paging.window)
    values = value_counts(snapshot, found)
    document = store.load(feature_key(snapshot.grammar_id, found.name))
    written = {"definition": document.fields.get("definition", ""), "revision": document.revision}
    return {**asdict(found), **written, "values": values, "count": page.count, "items": page.items}


@router.get("/grammars/{grammar}/constraints", response=ListOf[FoundType])
def types_by_constraint(
    request: HttpRequest, grammar: str, paging: Query[Paging], q: str = "", lexical: bool = False
) -> Page[FoundType]:
    """The types whose expanded structures meet `q`, such as `HEAD.CASE ga`."""
    return page_of(find_types(scope_for(request, grammar).snapshot, q, lexical), paging.window)
