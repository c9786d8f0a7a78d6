"""Who is asking, and what they may do."""

from django.http import HttpRequest
from django.utils.translation import gettext as _

from lextypedb.web.scope import WebScope, find_web_scope
from lextypes.errors import LextypedbError
from wiki.models import Account, Role


class LoginRequiredError(LextypedbError):
    pass


class ForbiddenError(LextypedbError):
    pass


def account_of(request: HttpRequest) -> Account | None:
    user = getattr(request, "user", None)
    return user if isinstance(user, Account) else None


def is_logged_in(request: HttpRequest) -> bool:
    return account_of(request) is not None


def may(request: HttpRequest, role: str) -> bool:
    account = account_of(request)
    return account is not None and account.may(role)


def require(request: HttpRequest, role: str) -> Account:
    """The account behind the request, if it has at least that role."""
    account = account_of(request)
    if account is None:
        raise LoginRequiredError(_("Log in, or send an API token, to do this."))
    if not account.may(role):
        raise ForbiddenError(
            _("This needs the role of %(needed)s, and yours is %(held)s. Ask an admin.")
            % {"needed": Role(role).label, "held": Role(account.role).label}
        )
    return account


def scope_for(request: HttpRequest, reference: str) -> WebScope:
    """The scope that an address names, if the requester may see it."""
    return find_web_scope(reference, is_logged_in(request))
