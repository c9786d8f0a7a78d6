import threading
from dataclasses import replace

import pytest
from django.db import connections, transaction

from tests.whole_site.crawling import crawl
from tests.whole_site.routes import route_of
from tests.whole_site.world import build_world
from tests.whole_site.writes import all_writes

# Where an event loop runs, as Playwright's does, Django gives each greenlet a connection of its
# own. The world is in one connection's open transaction, and the browser has to see it too.
connections._connections = threading.local()


@pytest.fixture(scope="package")
def built_world(django_db_setup, django_db_blocker, tmp_path_factory):
    """Built once and rolled back after these tests, so that no other sees it."""
    with django_db_blocker.unblock(), transaction.atomic():
        yield build_world(tmp_path_factory.mktemp("world"))
        transaction.set_rollback(True)


@pytest.fixture
def world(built_world, db, monkeypatch):
    # Pruning a snapshot is rolled back, but the removal of its indexes would not be.
    monkeypatch.setattr(
        "lextypedb.developing.snapshots.pruning.remove_unused_indexes", lambda: None
    )
    return built_world


@pytest.fixture(scope="package")
def crawled(built_world):
    """All that an admin can reach."""
    return crawl(built_world.visitors["admin"])


@pytest.fixture(autouse=True)
def _in_the_world(world):
    """Makes each of these a database test, which pytest-django keeps together."""


@pytest.fixture(scope="package")
def writes(built_world, crawled):
    """With the hidden fields that the site's own form has for the same address."""
    forms = {form.action: form for found in crawled.forms.values() for form in found}
    return [
        replace(write, data=forms[write.address].bookkeeping | write.data)
        if write.address in forms
        else write
        for write in all_writes(built_world.scope)
    ]


@pytest.fixture(scope="package")
def examples(crawled, writes):
    """An address for each route."""
    posted = {route: forms[0].action for route, forms in crawled.forms.items()}
    posted |= {route_of(write.address): write.address for write in writes}
    return posted | {route: answer.address for route, answer in crawled.fullest().items()}
