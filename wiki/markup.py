"""Markdown as sanitised HTML, with the grammar's names and the cited works linked."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from itertools import pairwise

import nh3
from markdown_it import MarkdownIt
from markdown_it.rules_core import StateCore
from markdown_it.rules_inline import StateInline
from markdown_it.token import Token

from lextypes.spelling import fold_name
from wiki.embed_markup import embeds
from wiki.markup_budget import Budget, TooComplexError, charged_to_page, plain_html
from wiki.metered_markup import metered
from wiki.references import CITATION, FEATURE, LINK, NAME, Target, cited_in, looks_like_name
from wiki.unspaced_markup import unspaced_text


@dataclass(frozen=True, slots=True)
class Anchor:
    label: str
    url: str


@dataclass(frozen=True, slots=True)
class Links:
    address: Callable[[Target], str | None]
    works: Mapping[str, Anchor]
    """By citation key."""


NO_LINKS = Links(lambda target: None, {})

_LONGEST_NAME = 100
_WIDE = re.compile("[\u2e80-\ud7af\uff00-\uff9f]")


def _link_tokens(url: str | None, label: str, style: str, inner: str = "text") -> list[Token]:
    """The tokens of a link; or, if there is no address, of a label marked as a dead link."""
    text = Token(inner, "code" if inner == "code_inline" else "", 0, content=label)
    if url is None:
        opening = Token("link_open", "span", 1, attrs={"class": "dead-link"})
    else:
        opening = Token("link_open", "a", 1, attrs={"href": url})
        opening.attrs |= {"class": style} if style else {}
    return [opening, text, Token("link_close", opening.tag, -1)]


def _push(state: StateInline, tokens: list[Token]) -> None:
    for token in tokens:
        pushed = state.push(token.type, token.tag, token.nesting)
        pushed.attrs, pushed.content = token.attrs, token.content


def _wiki_link(state: StateInline, silent: bool) -> bool:
    found = LINK.match(state.src, state.pos, state.posMax)
    if not found or state.linkLevel or not found["target"].strip():
        return False
    if not silent:
        target = Target.parse(found["target"])
        url = state.env["links"].address(target)
        name = target.name.upper() if target.kind == FEATURE else target.name
        style = "" if found["label"] or target.kind == "topic" else "name"
        _push(state, _link_tokens(url, found["label"] or name, style))
    state.pos = found.end()
    return True


def _citation(state: StateInline, silent: bool) -> bool:
    found = CITATION.match(state.src, state.pos, state.posMax)
    if not found or state.linkLevel or not (parts := cited_in(found[1])):
        return False
    for number, part in enumerate(() if silent else parts):
        state.pending += "; " if number else "("
        work = state.env["links"].works.get(part["key"].lower())
        label = work.label if work else f"@{part['key']}"
        _push(state, _link_tokens(work and work.url, label, "citation"))
        state.pending += f", {part['place']}" if part["place"] else ""
        state.pending += ")" if number == len(parts) - 1 else ""
    state.pos = found.end()
    return True


def _name_punctuation(state: StateInline, silent: bool) -> bool:
    """The `_` and `*` of `n_-_c_le`, `v_np*_le` and `*top*` are no emphasis."""
    if state.src[state.pos] not in "_*":
        return False
    before = _name_at_start(state.src[max(state.pos - _LONGEST_NAME, 0) : state.pos][::-1])[::-1]
    after = _name_at_start(state.src[state.pos : min(state.pos + _LONGEST_NAME, state.posMax)])
    word = before + after
    inside = before.strip("_*") and after.strip("_*") and "_" in word.strip("_*")
    if not inside and not state.env["links"].address(Target(fold_name(word))):
        return False
    if not silent:
        state.pending += state.src[state.pos]
    state.pos += 1
    return True


def _name_at_start(text: str) -> str:
    return found[0] if (found := NAME.match(text)) else ""


def _fit_blocks(state: StateCore) -> None:
    for block, inner in pairwise(state.tokens):
        if block.type == "heading_open" or inner.type == "heading_close":
            heading = block if block.nesting > 0 else inner
            heading.tag = "h3" if heading.tag <= "h3" else "h4"  # The page has the first two.
        # Without a language, a browser may draw Japanese with Chinese glyphs.
        if block.type == "paragraph_open" and (language := state.env["language"]):
            is_wide = 4 * len(_WIDE.findall(inner.content)) > len(inner.content)
            block.attrs |= {"lang": language} if is_wide else {}


def _link_names(state: StateCore) -> None:
    for block in state.tokens:
        if block.children:
            block.children = list(_with_names(block.children, state.env["links"]))


def _with_names(tokens: list[Token], links: Links) -> Iterator[Token]:
    depth = 0
    for token in tokens:
        depth += token.nesting if token.type.startswith("link_") else 0
        if depth or token.type not in ("text", "code_inline"):
            yield token
        elif token.type == "code_inline":
            url = links.address(Target(fold_name(token.content)))
            yield from _link_tokens(url, token.content, "", token.type) if url else [token]
        else:
            done = 0
            for word in NAME.finditer(token.content):
                if looks_like_name(word[0]) and (url := links.address(Target(word[0].lower()))):
                    yield Token("text", "", 0, content=token.content[done : word.start()])
                    yield from _link_tokens(url, word[0], "name")
                    done = word.end()
            yield Token("text", "", 0, content=token.content[done:])


def _parser() -> MarkdownIt:
    # With HTML off, every tag stays text. Pictures would be fetched from other hosts.
    parser = MarkdownIt("gfm-like", {"html": False}).disable("image")
    assert parser.linkify
    # Or else the file name `matrix.pl` would be taken for a site in Poland.
    parser.linkify.set({"fuzzy_link": False, "fuzzy_email": False})
    parser.inline.ruler.before("link", "wiki_link", _wiki_link)
    parser.inline.ruler.before("link", "citation", _citation)
    parser.inline.ruler.before("emphasis", "name_punctuation", _name_punctuation)
    parser.use(unspaced_text).use(embeds).use(metered)
    parser.core.ruler.push("fit_blocks", _fit_blocks)
    parser.core.ruler.push("link_names", _link_names)
    # Its lazy set-up is not safe for threads, so it is done here.
    parser.render("http://localhost", {"links": NO_LINKS, "language": "", "budget": Budget()})
    return parser


_CLEANER = nh3.Cleaner(
    tags={
        *("a", "blockquote", "br", "code", "em", "h3", "h4", "hr", "li", "ol", "p", "pre", "s"),
        *("div", "span", "strong", "table", "tbody", "td", "th", "thead", "tr", "ul"),
    },
    attributes={"a": {"href", "title", "class"}, "ol": {"start"}, "p": {"lang"}, "span": {"class"}},
    allowed_classes={"div": {"embed"}},
    # A wide table scrolls, which a keyboard can do only where it has the focus.
    set_tag_attribute_values={"table": {"tabindex": "0"}},
    url_schemes={"http", "https", "ftp", "mailto"},
    link_rel=None,
)
_PARSER = _parser()


def render(text: str, links: Links, inline: bool = False, language: str = "") -> str:
    """HTML that is safe to put in a page; if `inline`, without paragraphs.

    A text that is past the limits of `wiki.markup_budget` is shown as it was typed.
    """
    convert = _PARSER.renderInline if inline else _PARSER.render
    env = {"links": links, "language": language, "budget": Budget()}
    with charged_to_page():
        try:
            return _CLEANER.clean(convert(text, env))
        except TooComplexError:
            return plain_html(text, inline)


def fit_budget(texts: Iterable[str]) -> bool:
    """Whether these texts together can be rendered within the limits for one."""
    budget = Budget()
    try:
        for text in texts:
            _PARSER.parse(text, {"links": NO_LINKS, "language": "", "budget": budget})
    except TooComplexError:
        return False
    return True
