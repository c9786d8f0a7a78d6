from django.http import HttpRequest
from ninja import Query, Router, Schema

from lextypedb.site.accounts.people import Person, list_people
from lextypedb.site.accounts.privacy import GrammarAccess, list_access
from lextypedb.web.access import require
from lextypedb.web.schemas import ListOf, Paging
from lextypes.paging import Page, page_of
from wiki.models import Role

router = Router(tags=["accounts"])


class Identity(Schema):
    name: str
    role: str


@router.get("/account", response=Identity)
def own_account(request: HttpRequest) -> Identity:
    """Whose token this is."""
    account = require(request, Role.READER)
    return Identity(name=account.username, role=account.role)


@router.get("/admin/accounts", response=ListOf[Person])
def all_accounts(request: HttpRequest, paging: Query[Paging]) -> Page[Person]:
    """Every account. For admins."""
    require(request, Role.ADMIN)
    return page_of(list_people(), paging.window)


@router.get("/admin/grammars", response=ListOf[GrammarAccess])
def grammar_access(request: HttpRequest, paging: Query[Paging]) -> Page[GrammarAccess]:
    """Which grammars need a login. For admins."""
    require(request, Role.ADMIN)
    return page_of(list_access(), paging.window)
