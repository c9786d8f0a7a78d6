"""Which file a name leads to, whether it may be read, and how the name is stored."""

import os
import re
import unicodedata
from pathlib import Path

_READ_OUTSIDE = (".tdl", ".lsp")
_SURROGATE = re.compile("[\ud800-\udfff]")


def locate(path: Path) -> Path | None:
    """The regular file at an absolute path, without `..` in it where that is the same file.

    Grammars written on macOS or Windows do not mind the case of a name.
    """
    try:
        found = path if path.is_file() else in_other_case(path)
        if found is None or not found.is_file():
            return None
        plain = Path(os.path.normpath(found))
        return plain if plain.resolve() == found.resolve() else found.resolve()
    except (OSError, ValueError, RuntimeError):
        return None


def in_other_case(path: Path) -> Path | None:
    """The file that macOS would open, blind to case and to how accents are composed, if any."""
    found = Path(path.anchor)
    for part in path.relative_to(found).parts:
        if os.path.lexists(found / part):
            found /= part
            continue
        try:
            found = min(each for each in found.iterdir() if _folded(each.name) == _folded(part))
        except (OSError, ValueError):
            return None
    return found


def may_be_read(target: Path, folder: Path) -> bool:
    """Whether a grammar in the folder may load the file. Both have their links resolved."""
    return target.is_relative_to(folder) or target.suffix.lower() in _READ_OUTSIDE


def storable(name: Path | str) -> str:
    """The text with U+FFFD for each byte of a file's name that is in no encoding.

    Python keeps those as surrogates, which neither a database nor a terminal takes.
    """
    return _SURROGATE.sub("\ufffd", str(name))


def _folded(name: str) -> str:
    return unicodedata.normalize("NFC", name).lower()
