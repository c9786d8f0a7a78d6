"""A copy of the sample that a test edits and imports again."""

import shutil

from tests.support.commands import run
from tests.support.grammars import SAMPLE


class EditedSample:
    def __init__(self, tmp_path):
        self.folder = shutil.copytree(SAMPLE, tmp_path / "copy")
        self.save()

    def edit(self, file, old, new):
        """An empty `old` adds to the end of the file."""
        text = (self.folder / file).read_text()
        assert old in text
        (self.folder / file).write_text(text.replace(old, new, 1) if old else text + new)
        return self

    def save(self, *options):
        return run("import", self.folder, "--name", "copy", *options).stdout
