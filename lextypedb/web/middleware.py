"""What holds for every request: API tokens, limits, the content security policy, plain failures."""

from collections.abc import Callable

from django.conf import settings
from django.contrib.auth.models import AnonymousUser
from django.http import HttpRequest, HttpResponse
from django.utils.translation import get_language
from django.utils.translation import gettext as _
from django.utils.translation.trans_real import parse_accept_lang_header

from lextypedb.runtime.work_limit import limited_work
from lextypedb.web.access import LoginRequiredError
from lextypedb.web.failures import EXPECTED, answer_failure, is_api
from lextypes.errors import LextypedbError
from lextypes.text_versions import preferring_languages
from wiki.markup_budget import page_budget
from wiki.models import ApiToken

CONTENT_SECURITY_POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; "
    "connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
)


class SiteMiddleware:
    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        try:
            _refuse_nul(request)
            if is_api(request):
                _identify_by_token(request)
        except EXPECTED as error:
            response = answer_failure(request, error)
        else:
            with limited_work(), page_budget(), preferring_languages(_languages_of(request)):
                response = self.get_response(request)
        response.headers.setdefault("Content-Security-Policy", CONTENT_SECURITY_POLICY)
        return response

    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        return answer_failure(request, error) if isinstance(error, EXPECTED) else None


def _languages_of(request: HttpRequest) -> list[str]:
    """The wiki may have text in the browser's language, though the interface has none."""
    is_chosen = settings.LANGUAGE_COOKIE_NAME in request.COOKIES
    accepted = (
        () if is_chosen else parse_accept_lang_header(request.headers.get("Accept-Language", ""))
    )
    return [*(code for code, _weight in accepted[:1]), get_language() or settings.LANGUAGE_CODE]


def _refuse_nul(request: HttpRequest) -> None:
    """No name or word has a NUL, and PostgreSQL cannot even compare with one."""
    values = [value for _key, given in request.GET.lists() for value in given]
    if any("\0" in text for text in (request.path_info, *values)):
        raise LextypedbError(_("The address has a NUL character in it. Take it out."))


def _identify_by_token(request: HttpRequest) -> None:
    """The API has no CSRF check, so a cookie lets one read it but only a token lets one write."""
    scheme, _space, secret = request.headers.get("Authorization", "").partition(" ")
    if scheme.lower() == "bearer":
        account = ApiToken.objects.holder(secret.strip())
        if account is None:
            raise LoginRequiredError(_("This API token is unknown or was revoked."))
        request.user = account
    elif request.method not in ("GET", "HEAD"):
        request.user = AnonymousUser()
