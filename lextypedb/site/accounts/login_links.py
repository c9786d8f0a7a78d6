"""Links that log one person in, once.

A link signs the account's password hash and time of last login. Using it changes the latter, so
it needs no table, and it dies with any other login or a change of password too.
"""

from datetime import timedelta

from django.core import signing
from django.urls import get_script_prefix, reverse
from django.utils import timezone

from lextypedb.site.accounts.people import account_named
from wiki.models import Account, Role

LIFETIME = timedelta(days=3)
LOCAL_ACCOUNT = "local"
# Changing the salt would void the links that were sent before an upgrade.
_SALT = "lextypedb.accounts.login_links"


def login_link(account: Account, site: str) -> str:
    """Returns a link that logs in once. `site` is the address of the home page."""
    key = _signer(account).sign(str(account.pk))
    path = reverse("login-link", kwargs={"key": key}).removeprefix(get_script_prefix())
    return f"{site.rstrip('/')}/{path}"


def local_login_link(site: str) -> str | None:
    """A link for the admin `local`, who is made on first use. None once that is deactivated."""
    account = account_named(LOCAL_ACCOUNT)
    if account is None:
        account = Account.objects.create_user(LOCAL_ACCOUNT, None, Role.ADMIN)
    return login_link(account, site) if account.is_active else None


def link_holder(key: str) -> Account | None:
    """Whom the key would log in, if it is still good. This does not use it up."""
    number = key.partition(":")[0]
    if not (number.isascii() and number.isdigit() and len(number) < 18):
        return None
    account = Account.objects.filter(pk=int(number), is_active=True).first()
    if account is None:
        return None
    try:
        _signer(account).unsign(key, max_age=LIFETIME)
    except signing.BadSignature:
        return None
    return account


def use_link(key: str) -> Account | None:
    """As `link_holder`, but of any number of callers only the first gets the account."""
    account = link_holder(key)
    if account is None:
        return None
    unused = Account.objects.filter(pk=account.pk, last_login=account.last_login)
    return account if unused.update(last_login=timezone.now()) else None


def _signer(account: Account) -> signing.TimestampSigner:
    last_login = account.last_login.timestamp() if account.last_login else ""
    return signing.TimestampSigner(salt=f"{_SALT} {account.password} {last_login}")
