"""A Markdown plugin that sets embeds aside, to be filled in once the HTML is sanitised."""

import re
from collections.abc import Callable, Sequence
from html import escape, unescape
from typing import Any

from markdown_it import MarkdownIt
from markdown_it.rules_block import StateBlock
from markdown_it.rules_inline import StateInline
from markdown_it.token import Token

from lextypes.embeds import EMBED, INLINE_KINDS, Embed

# No text can spell this: its `<` is escaped, and so is a `"` in the title of a link.
_PLACE = re.compile(r'<(div|span) class="embed">([^<]*)</\1>')


def embeds(parser: MarkdownIt) -> None:
    parser.block.ruler.before("code", "embed_line", _embed_line, {"alt": ["paragraph"]})
    parser.inline.ruler.before("link", "embed", _embed_in_line)
    parser.add_render_rule("embed", _place)


def fill_embeds(html: str, fill: Callable[[Embed, bool], str]) -> str:
    """`fill` is told whether the embed has a line of its own, and must return safe HTML."""

    def filled(place: re.Match[str]) -> str:
        found = EMBED.fullmatch(unescape(place[2]))
        return fill(Embed.of(found), place[1] == "div") if found else place[0]

    return _PLACE.sub(filled, html)


def _embed_line(state: StateBlock, start: int, end: int, silent: bool) -> bool:
    line = state.src[state.bMarks[start] + state.tShift[start] : state.eMarks[start]].rstrip()
    found = EMBED.match(line)
    if not found or found.end() < len(line) or state.is_code_block(start):
        return False
    if not silent:
        state.push("embed", "div", 0).content = line
        state.line = start + 1
    return True


def _embed_in_line(state: StateInline, silent: bool) -> bool:
    found = EMBED.match(state.src, state.pos, state.posMax)
    if not found or found[1] not in INLINE_KINDS or state.linkLevel:
        return False
    if not silent:
        state.push("embed", "span", 0).content = found[0]
    state.pos = found.end()
    return True


def _place(renderer: Any, tokens: Sequence[Token], index: int, *_rest: Any) -> str:
    token = tokens[index]
    return f'<{token.tag} class="embed">{escape(token.content)}</{token.tag}>'
