"""Slow down the guessing of passwords, without letting a stranger lock anybody out.

Wrong passwords count against allowances that are kept in the database. A browser in which the
person has logged in before has an allowance of its own, which nobody else can use up.
"""

import ipaddress
import math
import secrets
from datetime import timedelta

from django.conf import settings
from django.contrib.auth.hashers import make_password
from django.http import HttpRequest, HttpResponse
from django.utils import timezone
from django.utils.crypto import salted_hmac
from django.utils.translation import gettext as _

from lextypedb.site.accounts.people import account_named
from lextypes.errors import LextypedbError
from lextypes.spelling import fold_word
from wiki.models import Account, LoginAttempt

WINDOW = timedelta(minutes=15)
PER_BROWSER = 5
PER_NAME_AT_ADDRESS = 5
PER_NAME = 25
PER_ADDRESS = 50

_BROWSER_COOKIE = "lextypedb_browser"
_BROWSER_AGE = timedelta(days=365)


class ThrottledError(LextypedbError):
    def __init__(self, wait: timedelta) -> None:
        self.seconds = max(1, math.ceil(wait.total_seconds()))
        super().__init__(
            _("Too many wrong passwords. Try again in %(minutes)s min, or ask an admin for a link.")
            % {"minutes": math.ceil(self.seconds / 60)}
        )


def try_password(request: HttpRequest, name: str, password: str) -> Account | None:
    """The active account with that name and password. Raises ThrottledError without checking."""
    allowances = _allowances(request, fold_word(name.strip()))
    LoginAttempt.objects.filter(made__lte=timezone.now() - WINDOW).delete()
    _refuse_if_spent(allowances, mine=[])
    # Written before the check and counted again, so that parallel guesses see each other.
    mine = [LoginAttempt.objects.create(allowance=key).pk for key in allowances]
    _refuse_if_spent(allowances, mine)
    account = account_named(name)
    if account is None:
        make_password(password)  # An unknown name takes as long as a known one.
        return None
    if not (account.check_password(password) and account.is_active):
        return None
    LoginAttempt.objects.filter(pk__in=mine).delete()
    LoginAttempt.objects.filter(allowance=next(iter(allowances))).delete()
    return account


def remember_browser(response: HttpResponse, account: Account) -> None:
    response.set_signed_cookie(
        _BROWSER_COOKIE,
        secrets.token_hex(8),
        salt=fold_word(account.username),
        max_age=_BROWSER_AGE,
        path=settings.SESSION_COOKIE_PATH,
        secure=settings.SESSION_COOKIE_SECURE,
        httponly=True,
        samesite="Lax",
    )


def _refuse_if_spent(allowances: dict[str, int], mine: list[int]) -> None:
    """A refused attempt is not counted, so that waiting always helps."""
    others = LoginAttempt.objects.exclude(pk__in=mine).order_by("-made")
    oldest = [
        attempt.made
        for key, most in allowances.items()
        for attempt in others.filter(allowance=key)[most - 1 : most]
    ]
    if oldest:
        LoginAttempt.objects.filter(pk__in=mine).delete()
        raise ThrottledError(max(oldest) + WINDOW - timezone.now())


def _allowances(request: HttpRequest, name: str) -> dict[str, int]:
    """The size of each allowance that this attempt draws on, the narrowest first."""
    browser = request.get_signed_cookie(_BROWSER_COOKIE, None, salt=name, max_age=_BROWSER_AGE)
    address = _address(request)
    sizes = (
        {f"browser {browser}": PER_BROWSER}
        if browser
        else {
            f"both {address} {name}": PER_NAME_AT_ADDRESS,
            f"name {name}": PER_NAME,
            f"address {address}": PER_ADDRESS,
        }
    )
    return {
        salted_hmac("lextypedb.accounts.throttle", key, algorithm="sha256").hexdigest(): size
        for key, size in sizes.items()
    }


def _address(request: HttpRequest) -> str:
    """The client's address; for IPv6 its network, in which one host may take any address."""
    address = _parse_address(request.META.get("REMOTE_ADDR", ""))
    if settings.PUBLIC_URL and (address is None or address.is_private):
        # Only the last entry is the proxy's own word: the client can write the others.
        forwarded = request.headers.get("X-Forwarded-For", "").rpartition(",")[2]
        address = _parse_address(forwarded) or address
    if isinstance(address, ipaddress.IPv6Address):
        return str(address.ipv4_mapped or int(address) >> 64)
    return str(address)


def _parse_address(text: str) -> ipaddress.IPv4Address | ipaddress.IPv6Address | None:
    try:
        return ipaddress.ip_address(text.strip())
    except ValueError:
        return None
