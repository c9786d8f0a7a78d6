"""Serve the scripts of the API's documentation page from django-ninja's own files."""

from importlib.util import find_spec
from pathlib import Path

from django.contrib.staticfiles.finders import FileSystemFinder
from django.core.files.storage import FileSystemStorage


class ApiAssetFinder(FileSystemFinder):
    """Listing `ninja` among the apps would do the same, but load pydantic in every command."""

    def __init__(self) -> None:
        spec = find_spec("ninja")
        assert spec is not None and spec.origin is not None
        root = str(Path(spec.origin).parent / "static")
        storage = FileSystemStorage(location=root)
        storage.prefix = ""  # type: ignore[attr-defined]
        self.locations = [("", root)]
        self.storages = {root: storage}
