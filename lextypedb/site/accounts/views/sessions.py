"""The pages that start and end a session, and the switch of the interface's language."""

from datetime import timedelta

from django.conf import settings
from django.contrib import auth, messages
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.shortcuts import render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.debug import sensitive_post_parameters
from django.views.decorators.http import require_POST

from lextypedb.site.accounts.forms import LanguageForm, LoginForm
from lextypedb.site.accounts.login_links import LOCAL_ACCOUNT, link_holder, use_link
from lextypedb.site.accounts.views.throttle import ThrottledError, remember_browser, try_password
from lextypedb.web.access import account_of
from lextypedb.web.forms import NextForm
from lextypedb.web.redirects import local_address
from wiki.models import Account


@never_cache
@sensitive_post_parameters()
def login(request: HttpRequest) -> HttpResponse:
    given = LoginForm.posted(request)
    name, error, wait = given["username"], "", 0
    if request.method == "POST":
        try:
            if account := try_password(request, name, given["password"]):
                return _enter(request, account, _destination(request))
            error = _("The name or the password is wrong.")
        except ThrottledError as refusal:
            error, wait = str(refusal), refusal.seconds
    context = {"name": name, "error": error, "next": _destination(request)}
    response = render(request, "site/accounts/login.html", context, status=429 if wait else 200)
    if wait:
        response["Retry-After"] = str(wait)
    return response


@never_cache
def login_by_link(request: HttpRequest, key: str) -> HttpResponse:
    """A GET only shows a button, since chat and mail programs fetch the links that they see."""
    if request.method == "POST" and (account := use_link(key)):
        if account.has_usable_password() or account.username == LOCAL_ACCOUNT:
            return _enter(request, account, reverse("home"))
        messages.info(request, _("Choose a password, so that you can log in again."))
        return _enter(request, account, reverse("account"))
    holder = link_holder(key)
    if holder is None and account_of(request):
        messages.info(request, _("That link no longer works, but you are already logged in."))
        return HttpResponseRedirect(reverse("home"))
    return render(
        request, "site/accounts/link.html", {"holder": holder}, status=200 if holder else 410
    )


def logout(request: HttpRequest) -> HttpResponse:
    if request.method != "POST" and account_of(request):
        return render(request, "site/accounts/logout.html")
    auth.logout(request)
    return HttpResponseRedirect(reverse("home"))


# Without a CSRF token, a stranger's pages set no cookie and are the same for every stranger.
@csrf_exempt
@require_POST
def choose_language(request: HttpRequest) -> HttpResponse:
    response = HttpResponseRedirect(_destination(request))
    if (language := LanguageForm.posted(request)["language"]) in dict(settings.LANGUAGES):
        response.set_cookie(
            settings.LANGUAGE_COOKIE_NAME,
            language,
            max_age=timedelta(days=365),
            path=settings.LANGUAGE_COOKIE_PATH,
            secure=settings.LANGUAGE_COOKIE_SECURE,
            samesite="Lax",
        )
    return response


def _enter(request: HttpRequest, account: Account, destination: str) -> HttpResponse:
    request.session.clear_expired()
    auth.login(request, account)
    response = HttpResponseRedirect(destination)
    remember_browser(response, account)
    return response


def _destination(request: HttpRequest) -> str:
    """The page that `next` names, if it is one of this site's."""
    wanted = NextForm.posted(request)["next"] or request.GET.get("next", "")
    return local_address(wanted, reverse("home"))
