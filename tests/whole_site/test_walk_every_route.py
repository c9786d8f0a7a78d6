import pytest

from lextypedb.api import api
from tests.whole_site import THOROUGH
from tests.whole_site.faults import assert_none
from tests.whole_site.routes import all_routes, name_of, route_of
from tests.whole_site.visitors import ROLES
from tests.whole_site.writes import WITHOUT_EFFECT

LEAST_TO_READ = {
    "reader": {"account", "api:own_account"},
    "editor": {
        *("edit", "edit-contrast", "new-topic", "edit-topic", "add-literature"),
        *("edit-feature", "edit-glossary"),
        *("new-entry", "edit-entry", "patch"),
    },
    "admin": {
        *("admin-accounts", "admin-account", "admin-grammars", "prune-snapshots"),
        *("api:all_accounts", "api:grammar_access"),
    },
}
"""All else can be read by anybody."""


def is_refused(answer):
    return answer.status in (401, 403) or answer.response.get("Location", "").startswith("/login")


def test_every_route_has_an_address_to_try(examples):
    lacking = [route for route in all_routes() if route not in examples]
    assert_none(lacking, "No page links to these. Add an address to UNLINKED, or a Write.")


def test_every_form_and_every_writing_operation_is_among_the_writes(crawled, writes):
    tried = {(write.method, name_of(write.address)) for write in writes}
    offered = {("POST", name_of(forms[0].action)) for forms in crawled.forms.values()}
    for path, operations in api.get_openapi_schema()["paths"].items():
        offered |= {(method.upper(), name_of(path)) for method in operations if method != "get"}
    lacking = {each for each in offered - tried if each[1] not in WITHOUT_EFFECT}
    assert_none(lacking, "Add these to writes.py.")


@pytest.mark.parametrize("role", ROLES)
def test_reading_never_fails_or_writes_and_is_refused_only_where_a_role_is_needed(
    world, examples, crawled, role
):
    visitor = world.visitors[role]
    known = crawled.answers if role == "admin" else {}
    answers = [known.get(address) or visitor.get(address) for address in examples.values()]
    assert_none(answer for answer in answers if answer.status >= 500 or answer.written)
    above = ROLES[ROLES.index(role) + 1 :]
    closed = {name for other in above for name in LEAST_TO_READ.get(other, ())}
    assert {name_of(answer.address) for answer in answers if is_refused(answer)} == closed


@pytest.mark.parametrize("role", ROLES)
def test_a_write_is_refused_below_its_role_and_changes_nothing(world, writes, role):
    above = ROLES[ROLES.index(role) + 1 :]
    wrong = []
    for write in writes:
        answer = world.visitors[role].ask(write.method, write.address, write.data)
        if write.role in above:
            is_right = is_refused(answer) and not answer.written
        else:
            is_right = answer.status < 400 and bool(answer.written) == write.stores
        if not is_right:
            wrong.append(f"{answer} for {write.data}, writing to {answer.written}")
    assert_none(wrong)


@pytest.mark.parametrize("role", ROLES if THOROUGH else ["admin"])
def test_no_other_route_writes_or_fails_whatever_the_method(world, examples, writes, role):
    writing = {route_of(write.address) for write in writes}
    answers = [
        world.visitors[role].ask(method, address)
        for route, address in examples.items()
        for method in (("POST", "PUT", "DELETE", "HEAD") if THOROUGH else ("POST",))
        if route not in writing
    ]
    assert_none(answer for answer in answers if answer.status >= 500 or answer.written)


def test_a_form_that_another_site_sends_changes_nothing(world, writes):
    admin = world.visitors["admin"]
    answers = [admin.forge(write.method, write.address, write.data) for write in writes]
    assert_none(answer for answer in answers if not is_refused(answer) or answer.written)
