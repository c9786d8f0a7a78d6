import json

import pytest
from click.testing import CliRunner

from lextypedb.cli import lextypedb
from lextypes.models import Grammar
from wiki.models import Account, ApiToken


@pytest.fixture
def run(db, monkeypatch):
    monkeypatch.setattr("lextypedb.runtime.database.open_database", lambda create=False: None)

    def invoke(line, status=0, **options):
        result = CliRunner().invoke(lextypedb, line, catch_exceptions=False, **options)
        assert result.exit_code == status, result.output
        return result

    return invoke


def test_in_an_empty_home_add_with_token_asks_nothing_and_prints_only_the_token(home):
    printed = home.run("user", "add", "robot", "--role", "editor", "--token", input="").stdout
    assert printed.startswith("ltd_")
    assert len(printed.splitlines()) == 1


def test_a_token_works_until_it_is_revoked(run):
    secret = run("user add robot --role editor --token").stdout.strip()
    assert ApiToken.objects.holder(secret).role == "editor"
    run("user revoke robot")
    assert ApiToken.objects.holder(secret) is None


def test_a_password_can_be_piped_in_and_changed(run):
    run("user add first --role admin", input="correct horse\n")
    run("user password first", input=" battery staple\r\n")
    assert Account.objects.get().check_password(" battery staple")


def test_without_a_good_password_nothing_is_added(run):
    assert "--token" in run("user add first", status=1, input="").stderr
    assert "too short" in run("user add first", status=1, input="tiny\n").stderr
    assert not Account.objects.exists()


def test_adding_a_name_again_leaves_the_account_as_it_is(run):
    run("user add robot --token")
    assert "already" in run("user add Robot --role admin --token", status=1).stderr
    assert Account.objects.get().role == "reader"


def test_the_list_shows_changes_of_role_and_access(run):
    run("user add robot --token")
    run("user role robot annotator")
    run("user deactivate robot")
    [listed] = json.loads(run("user list --json").stdout)
    assert (listed["role"], listed["active"], listed["tokens"]) == ("annotator", False, 1)
    assert "user activate" in run("user link robot", status=1).stderr
    run("user activate robot")
    assert run("user link robot --site http://localhost/db").stdout.startswith(
        "http://localhost/db/login/"
    )


def test_a_misspelt_grammar_is_not_silently_made_private(run):
    assert "no grammar named" in run("access tyo private", status=1).stderr
    run("access toy", status=2)


def test_a_grammar_can_be_private_from_before_its_first_import(run, toy):
    run("access Toy private --before-import")
    toy()
    assert Grammar.objects.get(name="toy").private
