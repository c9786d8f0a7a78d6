"""`python -m tools.translations [LANGUAGE...]` updates and compiles the message catalogues.

It takes every catalogue that exists, and starts one for each new LANGUAGE.
"""

import sys
from collections.abc import Iterable, Iterator
from io import BytesIO
from pathlib import Path

from babel.messages.catalog import Catalog, Message
from babel.messages.extract import DEFAULT_KEYWORDS, extract_from_file
from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po, write_po

ROOT = Path(__file__).resolve().parent.parent
LOCALES = ROOT / "lextypedb" / "locale"
PACKAGES = ("lextypedb", "lextypes", "lexicon", "parsing", "treebank", "crosslinks", "wiki")

_KEYWORDS = {
    **DEFAULT_KEYWORDS,
    "gettext_noop": None,
    **{f"{name}_lazy": DEFAULT_KEYWORDS[name] for name in ("gettext", "ngettext", "pgettext")},
}
# As in lextypedb.web.jinja: both change the text that a {% trans %} block looks up.
_JINJA = {"trimmed": "true", "newstyle_gettext": "true", "silent": "false"}
_HEADERS = {
    "Last-Translator",
    "Language",
    "Plural-Forms",
    "MIME-Version",
    "Content-Type",
    "Content-Transfer-Encoding",
}


class UndatedCatalog(Catalog):
    """Has no dates and no version of Babel, so the same strings always give the same file."""

    @property
    def mime_headers(self) -> list[tuple[str, str]]:
        return [header for header in self._get_mime_headers() if header[0] in _HEADERS]

    @mime_headers.setter
    def mime_headers(self, headers: Iterable[tuple[str, str]]) -> None:
        self._set_mime_headers(headers)


def marked_messages(root: Path = ROOT) -> list[Message]:
    """Each string that is marked for translation, once, with the files that have it."""
    found = Catalog()
    for method, path in _sources(root):
        extracted = extract_from_file(method, path, _KEYWORDS, ("Translators:",), _JINJA)
        for _line, text, comments, context in extracted:
            place = (path.relative_to(root).as_posix(), 0)
            found.add(text, locations=[place], auto_comments=comments, context=context)
    return [message for message in found if message.id]


def _sources(root: Path) -> Iterator[tuple[str, Path]]:
    for path in sorted((root / "templates").rglob("*.html")):
        yield "jinja2.ext:babel_extract", path
    for package in PACKAGES:
        for path in sorted((root / package).rglob("*.py")):
            text = path.read_text(encoding="utf-8")
            if "gettext" in text or "N_" in text:
                yield "python", path


def read_catalogue(path: Path) -> Catalog:
    with path.open("rb") as file:
        return read_po(file, abort_invalid=True)


def compiled(catalogue: Catalog) -> bytes:
    """The content of the .mo file, which has neither empty nor fuzzy translations."""
    undated = _like(catalogue)
    for message in catalogue:
        if message.id and is_translated(message):
            undated[message.id] = message
    buffer = BytesIO()
    write_mo(buffer, undated)
    return buffer.getvalue()


def is_translated(message: Message) -> bool:
    forms = message.string if isinstance(message.string, list | tuple) else [message.string]
    return all(forms) and not message.fuzzy


def _like(catalogue: Catalog) -> UndatedCatalog:
    empty = UndatedCatalog(header_comment=catalogue.header_comment, fuzzy=False)
    empty.mime_headers = catalogue.mime_headers
    return empty


def update(path: Path, messages: list[Message]) -> list[Message]:
    """Rewrites a .po file and its .mo. Gives the messages that still need a translation."""
    if path.exists():
        old = read_catalogue(path)
    else:
        old = Catalog(path.parent.parent.name, header_comment="")
    new = _like(old)
    for marked in messages:
        message = marked.clone()
        before = old.get(message.id, message.context)
        if before and before.pluralizable == message.pluralizable:
            message.string, message.user_comments = before.string, before.user_comments
            message.flags |= before.flags & {"fuzzy"}
        new[message.id] = message
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("wb") as file:
        write_po(file, new, width=0, sort_output=True, include_lineno=False)
    path.with_suffix(".mo").write_bytes(compiled(new))
    return [message for message in new if message.id and not is_translated(message)]


def main(languages: list[str]) -> None:
    messages = marked_messages()
    for language in sorted({*languages, *(folder.name for folder in LOCALES.glob("*/"))}):
        path = LOCALES / language / "LC_MESSAGES" / "django.po"
        missing = update(path, messages)
        print(f"{path.relative_to(ROOT)}: {len(missing)} of {len(messages)} left to translate")


if __name__ == "__main__":
    main(sys.argv[1:])
