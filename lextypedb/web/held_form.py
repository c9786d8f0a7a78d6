"""When a form cannot be taken, give back what was typed, ready to be sent again."""

from dataclasses import dataclass

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.deprecation import MiddlewareMixin
from django.utils.translation import gettext as _
from django.views import csrf

from lextypedb.runtime.scope import UnknownGrammarError
from lextypedb.web.access import LoginRequiredError, account_of
from lextypedb.web.failures import EXPECTED, answer_failure, is_api
from lextypes.errors import LextypedbError
from wiki.merging import ConflictError

_BOOKKEEPING = ("next", "base_revision", "was:")


@dataclass(frozen=True, slots=True)
class HeldField:
    name: str
    value: str

    @property
    def label(self) -> str:
        """Most fields are named for a label that the catalogue has."""
        return _(self.name.replace("_", " ").capitalize())

    @property
    def typed(self) -> bool:
        return bool(self.value.strip()) and not self.name.startswith(_BOOKKEEPING)


class HeldFormMiddleware(MiddlewareMixin):
    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        if not isinstance(error, EXPECTED) or not (fields := _fields(request)):
            return None
        status = answer_failure(request, error).status_code
        # To someone whose login has expired, a private grammar is an unknown one.
        if isinstance(error, LoginRequiredError | UnknownGrammarError) and not account_of(request):
            message = _("You are not logged in, or your login has expired.")
            return _page(request, fields, message, 404 if status == 404 else 403, log_in=True)
        if isinstance(error, ConflictError):
            fields = [field for field in fields if field.name != "base_revision"]
            fields.append(HeldField("base_revision", str(error.revision)))
            return _page(request, fields, str(error), 409, clashes=error.clashes)
        known = isinstance(error, LextypedbError)
        return _page(
            request, fields, str(error) if known else _("The site did not answer."), status
        )


def csrf_failure(request: HttpRequest, reason: str = "") -> HttpResponse:
    """Logging in again voids the forms that are open. Another site's form is not handed on."""
    own = [f"{request.scheme}://{request.get_host()}", *settings.CSRF_TRUSTED_ORIGINS]
    if request.headers.get("Origin") not in own or not (fields := _fields(request)):
        return csrf.csrf_failure(request, reason)
    message = _("This form was opened under an earlier login.")
    return _page(request, fields, message, 403, log_in=not account_of(request))


def _fields(request: HttpRequest) -> list[HeldField]:
    """Returns the posted fields, or none if they hold no typed text or hold a password."""
    if request.method != "POST" or is_api(request) or any("password" in k for k in request.POST):
        return []
    fields = [
        HeldField(name, value)
        for name, values in request.POST.lists()
        for value in values
        if name != "csrfmiddlewaretoken"
    ]
    return fields if any(field.typed for field in fields) else []


def _page(
    request: HttpRequest, fields: list[HeldField], message: str, status: int, **more: object
) -> HttpResponse:
    context = {"fields": fields, "message": message, "cookie": settings.CSRF_COOKIE_NAME, **more}
    return render(request, "web/held_form.html", context, status=status)
