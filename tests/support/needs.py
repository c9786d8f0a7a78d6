"""What some tests need from the machine. Without it they skip, except in CI, where they fail."""

import os
import shutil
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
CORPORA = ROOT.parent / "shared" / "corpora"
CORPUS_NAMES = ["erg", "indra", "jacy", "jacy-2005", "krg", "porgram", "yue"]


def need(present, what):
    if not present:
        (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)(f"needs {what}")
    return present


@pytest.fixture(scope="session")
def corpora():
    need(CORPORA.is_dir(), "the real grammars in ../shared/corpora")
    return CORPORA


@pytest.fixture(scope="session")
def chromium():
    found = shutil.which("chromium") or shutil.which("chromium-browser")
    return need(found, "Chromium on the PATH")
