"""The page on which people change their password and manage their API tokens."""

from django.contrib import messages
from django.contrib.auth import update_session_auth_hash
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.debug import sensitive_post_parameters

from lextypedb.site.accounts.forms import OwnAccountForm
from lextypedb.site.accounts.people import issue_token, set_password
from lextypedb.site.accounts.views.throttle import try_password
from lextypedb.web.access import require
from lextypedb.web.tables import csv_response, wants_csv
from lextypes.errors import LextypedbError
from wiki.models import Account, Role


@never_cache
@sensitive_post_parameters()
def own_account(request: HttpRequest) -> HttpResponse:
    account = require(request, Role.READER)
    secret = error = ""
    given = OwnAccountForm.posted(request)
    try:
        match given["action"]:
            case "password":
                _change_password(request, account, given)
                messages.success(request, _("The password is changed. Other logins have ended."))
                if account.api_tokens.exists():
                    notice = _("Your API tokens still work. Revoke any that others may have.")
                    messages.warning(request, notice)
                return redirect("account")
            case "issue":
                # Shown in this answer only: a redirect would have to store it somewhere.
                secret = issue_token(account, given["label"])
            case "revoke":
                for token in account.api_tokens.all():
                    if str(token.pk) == given["token"]:
                        token.delete()
                        messages.success(request, _("The token is revoked."))
                return redirect("account")
    except LextypedbError as refusal:
        error = str(refusal)
    tokens = account.api_tokens.order_by("-pk")
    if wants_csv(request):
        return csv_response("tokens", ["label", "created"], tokens.values_list("label", "created"))
    context = {"person": account, "tokens": tokens, "secret": secret, "error": error}
    return render(request, "site/accounts/own.html", context, status=400 if error else 200)


def _change_password(request: HttpRequest, account: Account, given: dict[str, str]) -> None:
    current, new = given["current_password"], given["new_password"]
    if account.has_usable_password() and try_password(request, account.username, current) is None:
        raise LextypedbError(_("The current password is wrong."))
    if new != given["new_password_again"]:
        raise LextypedbError(_("The two new passwords differ. Type them again."))
    set_password(account, new)
    update_session_auth_hash(request, account)
