"""Adding, finding and changing accounts, for the pages and the `user` command alike."""

import re
from dataclasses import dataclass
from datetime import datetime

from django.contrib.auth.password_validation import validate_password
from django.core.exceptions import ValidationError
from django.db import IntegrityError, transaction
from django.db.models import Count
from django.utils.translation import gettext as _

from lextypes.errors import LextypedbError, LimitError, NotFoundError
from lextypes.spelling import fold_word
from wiki.models import Account, ApiToken, Role

NAME_CHARACTERS = 150
LABEL_CHARACTERS = 100
MOST_TOKENS = 100
_NAME = re.compile(rf"\w[\w.@+-]{{0,{NAME_CHARACTERS - 1}}}")


@dataclass(frozen=True, slots=True)
class Person:
    name: str
    role: str
    active: bool
    has_password: bool
    tokens: int
    last_login: datetime | None


def list_people() -> list[Person]:
    accounts = Account.objects.annotate(tokens=Count("api_tokens"))
    people = [
        Person(a.username, a.role, a.is_active, a.has_usable_password(), a.tokens, a.last_login)
        for a in accounts
    ]
    return sorted(people, key=lambda person: fold_word(person.name))


def account_named(name: str) -> Account | None:
    """Finds an account, ignoring case and width, which an input method may have changed."""
    key = fold_word(name.strip())
    # The two databases disagree on the case of letters outside ASCII.
    for pk, username in Account.objects.order_by("pk").values_list("pk", "username"):
        if fold_word(username) == key:
            return Account.objects.get(pk=pk)
    return None


def find_account(name: str) -> Account:
    account = account_named(name)
    if account is None:
        raise NotFoundError(
            _("There is no account named “%(name)s”. See them all with: lextypedb user list")
            % {"name": name}
        )
    return account


def free_name(name: str) -> str:
    """The name as it would be stored, if a new account can have it."""
    name = Account.normalize_username(name.strip())
    if not _NAME.fullmatch(name):
        raise LextypedbError(
            _(
                "A name starts with a letter or digit, may go on with . @ + - and _, "
                "and has at most %(most)s characters."
            )
            % {"most": NAME_CHARACTERS}
        )
    if account_named(name):
        raise _taken(name)
    return name


def add_account(name: str, role: str, password: str | None = None) -> Account:
    """Adds an account. Without a password, only a login link or API token opens it."""
    name = free_name(name)
    _check_role(role)
    if password is not None:
        _check_password(password)
    try:
        with transaction.atomic():
            return Account.objects.create_user(name, password, role)
    except IntegrityError as error:
        raise _taken(name) from error


def set_role(account: Account, role: str) -> None:
    _check_role(role)
    account.role = role
    account.save(update_fields=["role"])


def set_password(account: Account, password: str | None) -> None:
    """Also ends the account's sessions and voids its login links. None removes the password."""
    if password is not None:
        _check_password(password)
    account.set_password(password)
    account.save(update_fields=["password"])


def set_active(account: Account, active: bool) -> None:
    """Activates or deactivates an account. None is deleted, as history names its authors."""
    account.is_active = active
    account.save(update_fields=["is_active"])


def issue_token(account: Account, label: str = "") -> str:
    """The secret of a new API token."""
    label = " ".join(label.split())
    if len(label) > LABEL_CHARACTERS or not label.isprintable():
        raise LextypedbError(
            _("A token's label is one line of at most %(most)s characters.")
            % {"most": LABEL_CHARACTERS}
        )
    if account.api_tokens.count() >= MOST_TOKENS:
        message = _("An account may have at most %(most)s tokens. Revoke some first.")
        raise LimitError(message % {"most": MOST_TOKENS})
    return ApiToken.objects.issue(account, label)


def _taken(name: str) -> LextypedbError:
    return LextypedbError(
        _("There is already an account named “%(name)s”. Choose another name.") % {"name": name}
    )


def _check_role(role: str) -> None:
    if role not in Role.values:
        raise LextypedbError(_("Choose a role: %(roles)s.") % {"roles": ", ".join(Role.values)})


def _check_password(password: str) -> None:
    try:
        validate_password(password)
    except ValidationError as error:
        raise LextypedbError(" ".join(error.messages)) from error
