"""A snapshot's files as they are on disk now, which is what a patch has to fit."""

import os
import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from functools import cached_property
from pathlib import Path

from django.utils.translation import gettext as _

from lextypedb.developing.patches.unified_diff import Splice, spliced, unified_diff
from lextypes.decoding import decode
from lextypes.errors import LextypedbError
from lextypes.limits import TDL_FILE_BYTES
from lextypes.models import Snapshot, SourceFile
from lextypes.models.definition import StoredStatement
from lextypes.source import Statement
from lextypes.tdl.edits import Edit, edited, in_order
from lextypes.tdl.reader import TdlReader


class UnpatchableError(LextypedbError):
    """One change cannot go into the patch. The others still do."""


class WorkingFile:
    """Takes edits to the decoded text, and gives them back as a diff of the bytes."""

    def __init__(self, name: str, path: str, data: bytes, asked: str | None, usual: str) -> None:
        self.name = name
        self.edits: list[Edit] = []
        self._path, self._data, self._asked = path, data, asked
        self._decoded = decode(data, name, asked)
        # ASCII passes for UTF-8, but what is added had better match the grammar's other files.
        is_ascii = data.isascii() and self._decoded.encoding == "utf-8"
        self._encodings = [usual, "utf-8"] if is_ascii else [self._decoded.encoding]

    @cached_property
    def _statements(self) -> dict[str, list[Statement]]:
        found = defaultdict(list)
        for item in TdlReader(self._decoded.text, self.name, []):
            if isinstance(item, Statement):
                found[item.name].append(item)
        return found

    def statements(self, name: str) -> list[Statement]:
        return self._statements.get(name, [])

    def check(self, text: str) -> None:
        """Raises unless the file's encoding has every character of the text."""
        encoding = self._encodings[-1]
        for character in text:
            if character.encode(encoding, "replace").decode(encoding) != character:
                raise UnpatchableError(
                    _("%(file)s is in %(encoding)s, which has no “%(character)s”.")
                    % {"file": self.name, "encoding": encoding, "character": character}
                )

    def diff(self) -> bytes:
        """Raises if the patched file would not be read back as it was meant."""
        wanted = edited(self._decoded.text, self.edits)
        for encoding in self._encodings:
            splices = [self._splice(edit, encoding) for edit in in_order(self.edits)]
            if decode(spliced(self._data, splices), self.name, self._asked).text == wanted:
                return unified_diff(self._path, self._data, splices)
        raise UnpatchableError(
            _("Its encoding would be mistaken afterwards. Import it with --encoding.")
        )

    def _splice(self, edit: Edit, encoding: str) -> Splice:
        data = edit.text.replace("\n", self._decoded.newline).encode(encoding, "replace")
        return Splice(self._byte_at(edit.start), self._byte_at(edit.end), data)

    @cached_property
    def _line_starts(self) -> list[int]:
        encoding = self._decoded.encoding
        cr, lf = "\r".encode(encoding), "\n".encode(encoding)
        endings = re.finditer(b"(?=(%s|%s|%s))" % (cr + lf, cr, lf), self._data)
        ends = (found.end(1) for found in endings if found.start() % len(lf) == 0)
        return [len(self._decoded.encode("")), *dict.fromkeys(ends)]

    def _byte_at(self, position: int) -> int:
        text, encoding = self._decoded.text, self._decoded.encoding
        start = self._line_starts[text.count("\n", 0, position)]
        before = text[text.rfind("\n", 0, position) + 1 : position]
        encoded = before.encode(encoding, "replace")
        if self._data.startswith(encoded, start):
            return start + len(encoded)
        # The line has damaged bytes, or a character that its encoding can write in two ways.
        for end in range(start + len(before), start + 4 * len(before) + 1):
            if self._data[start:end].decode(encoding, "replace").replace("\0", "") == before:
                return end
        return start


class WorkingCopy:
    def __init__(self, snapshot: Snapshot) -> None:
        self._folder = Path(os.path.realpath(snapshot.folder))
        self._asked: str | None = snapshot.arguments.get("encoding")
        encodings = SourceFile.objects.filter(snapshot=snapshot).values_list("encoding", flat=True)
        legacy = Counter(each for each in sorted(encodings) if not each.startswith("utf"))
        self._usual = max(legacy, key=legacy.__getitem__) if legacy.total() > 1 else "utf-8"
        self.files: dict[str, WorkingFile] = {}

    def file(self, name: str) -> WorkingFile:
        if name not in self.files:
            real = Path(os.path.realpath(self._folder / name))
            if not real.is_relative_to(self._folder):
                message = _("%(file)s is outside the grammar's folder.")
                raise UnpatchableError(message % {"file": name})
            path = real.relative_to(self._folder).as_posix()
            self.files[name] = WorkingFile(name, path, _read(real), self._asked, self._usual)
        return self.files[name]

    def find(self, name: str, stored: Sequence[StoredStatement]) -> list[Statement]:
        """Each stored statement where it stands now, if it is still written as it was."""
        found: list[Statement] = []
        for each in stored:
            in_file = self.file(each.file).statements(name)
            same = [other for other in in_file if other.text == each.text and other not in found]
            if not same:
                message = _("%(file)s does not have the TDL that was imported. Import it again.")
                raise UnpatchableError(message % {"file": each.file})
            found.append(min(same, key=lambda other: abs(other.line - each.line)))
        return found

    def add(self, edits: Sequence[Edit]) -> set[str]:
        """Applies the edits, all or none, and returns the names of the files that changed."""
        for edit in edits:
            self.file(edit.file).check(edit.text)
        for edit in edits:
            self.file(edit.file).edits.append(edit)
        return {edit.file for edit in edits}


def _read(path: Path) -> bytes:
    try:
        if path.is_file() and path.stat().st_size <= TDL_FILE_BYTES:
            return path.read_bytes()
    except OSError:
        pass
    message = _("%(file)s cannot be read. Import the grammar from where it is now.")
    raise UnpatchableError(message % {"file": path})
