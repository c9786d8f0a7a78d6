"""Exporting a patch and giving it to the real git."""

import shutil
import subprocess

from lextypedb.developing.patches.patch import make_patch
from tests.support.grammars import import_folder
from tests.support.needs import need


def git_apply(folder, data):
    need(shutil.which("git"), "git on the PATH")
    done = subprocess.run(["git", "apply", "-"], input=data, cwd=folder, capture_output=True)
    assert done.returncode == 0, done.stderr


def round_trip(scope, folder, **arguments):
    """Exports, applies and imports. Gives the new scope, whose own patch must be empty."""
    patch = make_patch(scope)
    assert patch.omissions == []
    git_apply(folder, patch.data)
    scope = import_folder(folder, scope.name, **arguments)
    again = make_patch(scope)
    assert (again.data, again.omissions) == (b"", [])
    return scope
