"""Gives the run a data folder of its own before Django reads its settings."""

import atexit
import gc
import os
import shutil
import tempfile
from pathlib import Path

import django
import pytest
from django.conf import settings
from django.utils import translation

for variable in [name for name in os.environ if name.startswith("LEXTYPEDB_")]:
    del os.environ[variable]
os.environ["LEXTYPEDB_HOME"] = tempfile.mkdtemp(prefix="lextypedb-tests-")
os.environ["DJANGO_SETTINGS_MODULE"] = "lextypedb.settings"
# Playwright keeps an event loop running in the main thread, which Django takes for async code.
os.environ["DJANGO_ALLOW_ASYNC_UNSAFE"] = "1"
atexit.register(shutil.rmtree, os.environ["LEXTYPEDB_HOME"], ignore_errors=True)
django.setup()
# In a worker of xdist, pytest-django has read the settings already, with the controller's folder.
# Each worker has a database of its own, so one would remove the others' indexes as unused.
settings.DATA_HOME = Path(os.environ["LEXTYPEDB_HOME"])
settings.BACKGROUND_INDEXING = False
settings.CHECK_EXAMPLES = False
settings.PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]

pytest.register_assert_rewrite("tests.support")
pytest_plugins = [
    "tests.support.browser",
    "tests.support.grammars",
    "tests.support.homes",
    "tests.support.needs",
    "tests.support.people",
]
DATABASE_FIXTURES = {"db", "django_db_setup", "home"}
# They are about markup, language or processes, and other tests make the same queries.
SLOW_ON_ANY_DATABASE = {
    "test_find_marks_inert.py",
    "test_follow_every_link.py",
    "test_limit_memory.py",
    "test_rank_readings.py",
    "test_read_in_japanese.py",
    "test_windows_encodings.py",
}


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        # These take minutes, and ask the database nothing that a quicker test does not.
        is_slow = "site" in item.fixturenames or item.path.parent.name == "corpora"
        if is_slow and item.path.name != "test_expected_values.py":
            continue
        if item.path.name in SLOW_ON_ANY_DATABASE:
            continue
        if item.get_closest_marker("django_db") or DATABASE_FIXTURES & set(item.fixturenames):
            item.add_marker("database")


@pytest.hookimpl(trylast=True, specname="pytest_collection_modifyitems")
def pytest_order_corpora_last(items):
    # The corpora stay in the test database once imported, so their tests come last.
    items.sort(key=lambda item: "corpora" in item.path.parts)


def pytest_collection_finish():
    # As in the commands. With a grammar in memory, Python's own setting spends a fifth of the time
    # on looking for garbage, and one such pause can use up the time limit of a test.
    gc.set_threshold(50_000)
    gc.freeze()


@pytest.fixture(autouse=True)
def back_to_english():
    """A request leaves its language active in the thread, where later tests would meet it."""
    yield
    translation.deactivate()


@pytest.fixture(autouse=True)
def no_kept_pages():
    """A test may patch what a page is drawn with."""
    from lextypedb.web.kept_pages import forget_pages

    forget_pages()
