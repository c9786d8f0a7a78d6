"""A text in several languages: a line `{{lang ja}}` starts the Japanese version."""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass

from lextypes.embeds import prose_and_code_lines

MOST_LANGUAGES = 20

_MARKER = re.compile(r" {0,3}\{\{lang +([A-Za-z]{2,3}(?:-[A-Za-z0-9]{1,8}){0,3}) *\}\}\s*")
_wanted: ContextVar[Sequence[str]] = ContextVar("reader_languages", default=())


@dataclass(frozen=True, slots=True)
class Version:
    language: str
    """Empty for what stands before the first marker."""
    text: str


@contextmanager
def preferring_languages(languages: Sequence[str]) -> Iterator[None]:
    """Sets the reader's languages for the block, the one that they prefer first."""
    token = _wanted.set(languages)
    try:
        yield
    finally:
        _wanted.reset(token)


def reader_languages() -> Sequence[str]:
    return _wanted.get()


def versions_of(text: str) -> list[Version]:
    """In the order written, and at least one. A language that is marked twice gets both parts."""
    if "{{lang" not in text:
        return [Version("", text)]
    parts: dict[str, list[str]] = {"": []}
    lines = parts[""]
    for line, is_prose in prose_and_code_lines(text):
        marker = _MARKER.fullmatch(line) if is_prose else None
        if marker and len(parts) <= MOST_LANGUAGES:
            lines = parts.setdefault(marker[1].lower(), [])
            lines.append("")
        else:
            lines.append(line)
    versions = (Version(code, "\n".join(part).strip("\n")) for code, part in parts.items())
    return [version for version in versions if version.text.strip()] or [Version("", "")]


def readers_version(versions: Sequence[Version]) -> Version:
    """The one in the reader's language, or else the first. `pt` serves `pt-BR`, and so back."""
    for wanted in map(str.lower, _wanted.get()):
        same = [each for each in versions if _base(each.language) == _base(wanted)]
        if same:
            return next((each for each in same if each.language == wanted), same[0])
    return versions[0]


def _base(code: str) -> str:
    return code.partition("-")[0]
