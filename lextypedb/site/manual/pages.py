"""The manual's Markdown files, as pages of the site."""

import functools
import re
from dataclasses import dataclass
from pathlib import Path

from markdown_it import MarkdownIt
from markdown_it.token import Token
from markupsafe import Markup

from lextypedb.runtime.home import shipped

CONTENTS = "README"
"""The page that lists the others. It is the project's README, which lies above `docs/`."""

_MARKDOWN = MarkdownIt("commonmark", {"html": False}).enable("table")
_ELSEWHERE = re.compile(r"#|https?:|mailto:")


@dataclass(frozen=True, slots=True)
class Heading:
    id: str
    text: str


@dataclass(frozen=True, slots=True)
class ManualPage:
    title: str
    html: Markup
    sections: tuple[Heading, ...]


@functools.cache
def manual_files() -> dict[str, Path]:
    """Each page by its name without `.md`, and each picture by its file name."""
    docs = shipped("docs")
    pages = {path.stem: path for path in (docs.parent / "README.md", *docs.glob("*.md"))}
    return pages | {path.name: path for path in docs.glob("*.png")}


@functools.cache
def read_page(path: Path, folder: str) -> ManualPage:
    """`folder` is the address below which the site has all the pages and pictures."""
    tokens = _MARKDOWN.parse(path.read_text(encoding="utf-8"))
    title, sections = path.stem, []
    ids: set[str] = set()
    for place, token in enumerate(tokens):
        if token.type == "heading_open":
            text = "".join(each.content for each in tokens[place + 1].children or ())
            ids.add(id := _heading_id(text, ids))
            token.attrSet("id", id)
            if token.tag == "h1":
                title = text
            elif token.tag == "h2":
                sections.append(Heading(id, text))
        elif token.type == "table_open":
            token.attrSet("tabindex", "0")  # A wide table scrolls, with the keyboard too.
        elif token.type in ("th_open", "td_open"):
            token.attrs.pop("style", None)  # The content security policy forbids it.
        for child in token.children or ():
            _relink(child, folder)
    html = _MARKDOWN.renderer.render(tokens, _MARKDOWN.options, {})
    return ManualPage(title, Markup(html), tuple(sections))


def _heading_id(text: str, taken: set[str]) -> str:
    """Returns the id that GitHub gives the heading, so that one link works in both places."""
    stem = re.sub(r"[^\w -]", "", text.lower()).replace(" ", "-")
    choices = (stem, *(f"{stem}-{number}" for number in range(1, len(taken) + 1)))
    return next(each for each in choices if each not in taken)


def _relink(token: Token, folder: str) -> None:
    """A link to a file of the repository that is not part of the manual becomes plain text."""
    attribute = {"link_open": "href", "image": "src"}.get(token.type)
    if attribute is None or _ELSEWHERE.match(target := str(token.attrs[attribute])):
        return
    file, mark, fragment = target.partition("#")
    name = file.removeprefix("../").removeprefix("docs/").removesuffix(".md")
    if name in manual_files():
        token.attrSet(attribute, f"{folder}/{name}{mark}{fragment}")
    else:
        del token.attrs[attribute]
