import sys
from typing import TYPE_CHECKING

import click

from lextypedb.runtime.terminal import json_option, say, say_json, say_table
from lextypes.errors import LextypedbError

if TYPE_CHECKING:
    from wiki.models import Account

# Spelled out, since `--help` must not start Django.
ROLE = click.Choice(["reader", "annotator", "editor", "admin"], case_sensitive=False)


@click.group()
def command() -> None:
    """Add and change accounts.

    A reader sees private grammars. An annotator also writes comments, TODOs and pins. An editor
    also edits the wiki. An admin also manages accounts and access to grammars.
    """


@command.command()
@click.argument("name")
@click.option("--role", type=ROLE, default="reader", show_default=True, help="What they may do.")
@click.option("--token", is_flag=True, help="Ask for no password, and print an API token last.")
def add(name: str, role: str, token: bool) -> None:
    """Add an account. The password is asked for, or read from standard input."""
    _open_database(create=True)
    from lextypedb.site.accounts.people import add_account, free_name, issue_token

    account = add_account(free_name(name), role, None if token else _ask_password())
    say(f"Added {account.username} as {role}.", err=token)
    if token:
        say(issue_token(account, "lextypedb user add"))


@command.command("list")
@json_option
def list_(as_json: bool) -> None:
    """List the accounts."""
    _open_database()
    from lextypedb.site.accounts.people import list_people

    people = list_people()
    if as_json:
        say_json(people)
    elif not people:
        say("There are no accounts. Add one with: lextypedb user add NAME --role admin")
    else:
        rows = [
            (
                person.name,
                person.role if person.active else f"{person.role} (deactivated)",
                person.tokens,
                f"{person.last_login:%Y-%m-%d}" if person.last_login else "never",
            )
            for person in people
        ]
        say_table([("name", "role", "tokens", "last login"), *rows])


@command.command()
@click.argument("name")
@click.argument("role", type=ROLE)
def role(name: str, role: str) -> None:
    """Give an account another role."""
    account = _account(name)
    from lextypedb.site.accounts.people import set_role

    set_role(account, role)
    say(f"{account.username} is now {role}.")


@command.command()
@click.argument("name")
def password(name: str) -> None:
    """Set a password, and end the account's logins."""
    account = _account(name)
    from lextypedb.site.accounts.people import set_password

    set_password(account, _ask_password())
    say(f"The password of {account.username} is changed.")
    if tokens := account.api_tokens.count():
        say(f"Its API tokens ({tokens}) still work. To end them: lextypedb user revoke {name}")


@command.command()
@click.argument("name")
@click.option("--label", default="", help="What the token is for.")
def token(name: str, label: str) -> None:
    """Print a new API token."""
    account = _active_account(name)
    from lextypedb.site.accounts.people import issue_token

    say(issue_token(account, label))


@command.command()
@click.argument("name")
def revoke(name: str) -> None:
    """Revoke all the API tokens of an account."""
    count, _ = _account(name).api_tokens.all().delete()
    say(f"Tokens revoked: {count}.")


@command.command()
@click.argument("name")
@click.option("--site", help="The site's address. [default: LEXTYPEDB_URL, or port 8000 here]")
def link(name: str, site: str | None) -> None:
    """Print a link that logs somebody in once."""
    account = _active_account(name)
    from django.conf import settings

    from lextypedb.site.accounts.login_links import login_link

    say(login_link(account, site or settings.PUBLIC_URL or "http://127.0.0.1:8000"))


@command.command()
@click.argument("name")
def deactivate(name: str) -> None:
    """Shut somebody out. What they wrote stays, under their name."""
    account = _account(name)
    from lextypedb.site.accounts.people import set_active

    set_active(account, False)
    say(f"{account.username} can no longer log in or use a token.")


@command.command()
@click.argument("name")
def activate(name: str) -> None:
    """Let a deactivated account in again."""
    account = _account(name)
    from lextypedb.site.accounts.people import set_active

    set_active(account, True)
    say(f"{account.username} can log in again.")


def _open_database(create: bool = False) -> None:
    from lextypedb.runtime.database import open_database

    open_database(create)


def _account(name: str) -> "Account":
    _open_database()
    from lextypedb.site.accounts.people import find_account

    return find_account(name)


def _active_account(name: str) -> "Account":
    account = _account(name)
    if not account.is_active:
        raise LextypedbError(f"{name} is deactivated. First run: lextypedb user activate {name}")
    return account


def _ask_password() -> str:
    if sys.stdin.isatty():
        return str(click.prompt("Password", hide_input=True, confirmation_prompt=True, err=True))
    if line := sys.stdin.readline().rstrip("\r\n"):
        return line
    raise LextypedbError(
        "No password was given. Run this in a terminal or pipe the password in. "
        "An account for scripts needs none: lextypedb user add NAME --token"
    )
