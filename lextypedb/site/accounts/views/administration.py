"""The admins' pages: all accounts, one account, and who may see each grammar."""

from dataclasses import astuple, fields

from django.conf import settings
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache

from lextypedb.site.accounts import people
from lextypedb.site.accounts.forms import AccessForm, AccountForm, NewAccountForm
from lextypedb.site.accounts.login_links import LIFETIME, login_link
from lextypedb.site.accounts.privacy import list_access, set_private
from lextypedb.web.access import require
from lextypedb.web.tables import csv_response, wants_csv, window_of
from lextypes.errors import LextypedbError
from lextypes.paging import page_of
from wiki.models import Account, Role


@never_cache
def all_accounts(request: HttpRequest) -> HttpResponse:
    require(request, Role.ADMIN)
    given, error = NewAccountForm.posted(request), ""
    if request.method == "POST":
        try:
            added = people.add_account(given["name"], given["role"])
            return _account_page(request, added, with_link=True)
        except LextypedbError as refusal:
            error = str(refusal)
    page = page_of(people.list_people(), window_of(request))
    if wants_csv(request):
        header = [field.name for field in fields(people.Person)]
        return csv_response("accounts", header, map(astuple, page.items))
    context = {"page": page, "roles": Role.choices, "given": given, "error": error}
    return render(request, "site/accounts/all.html", context, status=400 if error else 200)


@never_cache
def one_account(request: HttpRequest, name: str) -> HttpResponse:
    admin = require(request, Role.ADMIN)
    account = people.find_account(name)
    if request.method != "POST":
        return _account_page(request, account)
    if account == admin:
        # This is also what keeps the site from losing its last admin.
        raise LextypedbError(_("Ask another admin to change your own account."))
    given = AccountForm.posted(request)
    match action := given["action"]:
        case "role":
            people.set_role(account, given["role"])
        case "activate" | "deactivate":
            people.set_active(account, action == "activate")
        case "revoke":
            account.api_tokens.all().delete()
        case "reset":
            people.set_password(account, None)
            if given["revoke_tokens"]:
                account.api_tokens.all().delete()
            return _account_page(request, account, with_link=True)
        case _:
            raise LextypedbError(_("Use one of the buttons on the account's page."))
    messages.success(request, _("The account is changed."))
    return redirect("admin-account", name=account.username)


def grammar_access(request: HttpRequest) -> HttpResponse:
    require(request, Role.ADMIN)
    if request.method == "POST":
        given = AccessForm.posted(request)
        set_private(given["grammar"], given["access"] != "public")
        return redirect("admin-grammars")
    page = page_of(list_access(), window_of(request))
    if wants_csv(request):
        return csv_response("access", ["name", "private", "imported"], map(astuple, page.items))
    return render(request, "site/accounts/grammars.html", {"page": page})


def _account_page(request: HttpRequest, account: Account, with_link: bool = False) -> HttpResponse:
    site = settings.PUBLIC_URL or request.build_absolute_uri(reverse("home"))
    context = {
        "person": account,
        "roles": Role.choices,
        "tokens": account.api_tokens.count(),
        "link": login_link(account, site) if with_link else "",
        "days": LIFETIME.days,
    }
    return render(request, "site/accounts/one.html", context)
