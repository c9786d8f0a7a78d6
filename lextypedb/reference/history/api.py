from django.http import HttpRequest
from ninja import Query, Router

from lextypedb.reference.history import changes
from lextypedb.reference.history.changes import Change, ChangeFilter
from lextypedb.reference.history.revisions import RevisionDiff, find_revision, revision_diff
from lextypedb.web.access import is_logged_in, scope_for
from lextypedb.web.schemas import ListOf, Paging

router = Router(tags=["history"])


@router.get("/grammars/{grammar}/recent-changes", response=ListOf[Change])
def recent_changes(
    request: HttpRequest, grammar: str, paging: Query[Paging], kind: str = "", author: str = ""
) -> object:
    scope = scope_for(request, grammar)
    return changes.grammar_changes(scope, ChangeFilter(kind, author), paging.window)


@router.get("/grammars/{grammar}/history/{kind}/{path:name}", response=ListOf[Change])
def history(
    request: HttpRequest, grammar: str, kind: str, name: str, paging: Query[Paging]
) -> object:
    return changes.document_changes(scope_for(request, grammar), kind, name, paging.window)


@router.get("/grammars/{grammar}/revisions/{int:id}", response=RevisionDiff)
def revision(request: HttpRequest, grammar: str, id: int, since: int | None = None) -> object:
    scope = scope_for(request, grammar)
    return revision_diff(scope, find_revision(scope, id), since)


@router.get("/recent-changes", response=ListOf[Change])
def site_recent_changes(
    request: HttpRequest, paging: Query[Paging], kind: str = "", author: str = ""
) -> object:
    logged_in = is_logged_in(request)
    return changes.site_changes(logged_in, ChangeFilter(kind, author), paging.window)
