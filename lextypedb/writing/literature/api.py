from dataclasses import asdict, dataclass

from django.http import HttpRequest
from ninja import Query, Router

from lextypedb.reference.history.sources import Source
from lextypedb.web.access import scope_for
from lextypedb.web.schemas import ListOf, Paging
from lextypedb.writing.literature.citations import CitedWork, cited_work, literature
from wiki.literature import Work

router = Router(tags=["wiki"])


@dataclass(frozen=True, slots=True)
class WorkOut(Work):
    cited_by: list[Source]


@router.get("/grammars/{grammar}/literature", response=ListOf[WorkOut])
def works(request: HttpRequest, grammar: str, paging: Query[Paging], q: str = "") -> object:
    page = literature(scope_for(request, grammar), q, paging.window)
    return {"count": page.count, "items": [_flat(each) for each in page.items]}


@router.get("/grammars/{grammar}/literature/{path:key}", response=WorkOut)
def work(request: HttpRequest, grammar: str, key: str) -> object:
    return _flat(cited_work(scope_for(request, grammar), key))


def _flat(cited: CitedWork) -> WorkOut:
    return WorkOut(**asdict(cited.work), cited_by=cited.cited_by)
