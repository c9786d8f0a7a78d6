from django.http import HttpRequest
from ninja import Query, Router

from lextypedb.web.access import scope_for
from lextypedb.web.schemas import ListOf, Paging
from lextypedb.writing.glossary.glossary import glossary_of
from lextypedb.writing.glossary.terms import Term
from lextypes.paging import page_of

router = Router(tags=["wiki"])


class GlossaryOut(ListOf[Term]):
    revision: int
    model_written: bool


@router.get("/grammars/{grammar}/glossary", response=GlossaryOut)
def glossary(request: HttpRequest, grammar: str, paging: Query[Paging], q: str = "") -> object:
    """The terms. `q` is a term, a word of a meaning, or a name to explain part by part."""
    found = glossary_of(scope_for(request, grammar))
    page = page_of(found.terms(q), paging.window)
    about = {"revision": found.revision, "model_written": found.is_starter}
    return {"count": page.count, "items": page.items, **about}
