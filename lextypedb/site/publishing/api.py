from django.http import HttpRequest
from ninja import Router, Schema

from lextypedb.site.publishing.docs_json import Documented, documented_names
from lextypedb.web.access import scope_for

router = Router(tags=["grammars"])


class DocumentedOut(Schema):
    name: str
    kind: str
    docstring: str
    parents: list[str]
    description: str


@router.get("/grammars/{grammar}/docs.json", response=list[DocumentedOut])
def docs_json(request: HttpRequest, grammar: str) -> list[Documented]:
    """What `lextypedb export --format docs-json` writes."""
    return documented_names(scope_for(request, grammar))
