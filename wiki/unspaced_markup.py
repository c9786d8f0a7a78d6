"""Markdown rules for text without spaces, where CommonMark cannot tell the edges of a word."""

import re
from collections.abc import Iterator
from itertools import pairwise

from markdown_it import MarkdownIt
from markdown_it.rules_core import StateCore
from markdown_it.rules_inline import StateInline
from markdown_it.token import Token

from lextypes.spelling import is_unspaced

_PUNCTUATION = "\u3001-\u3002\u3008-\u301f\uff01-\uff0f\uff1a-\uff1f"
_STRONG = re.compile(r"\*\*(?P<inner>[^*\s](?:[^*\n]{0,500}[^*\s])?)\*\*")
_AT_AN_EDGE = re.compile(rf"\A[{_PUNCTUATION}]|[{_PUNCTUATION}]\Z")
# An address may have Japanese in its path, but a particle does not follow a letter there.
_END_OF_ADDRESS = re.compile(rf"[{_PUNCTUATION}]|(?<=[A-Za-z0-9])[\u3041-\u3096]")


def unspaced_text(parser: MarkdownIt) -> None:
    """A plugin. It goes in before any other rule that reads the finished text."""
    parser.inline.ruler.before("emphasis", "strong_brackets", _strong_brackets)
    parser.core.ruler.push("unspaced_text", _mend_blocks)


def _strong_brackets(state: StateInline, silent: bool) -> bool:
    """CommonMark takes `の**「に」**は` for no emphasis, since it has no space outside."""
    found = _STRONG.match(state.src, state.pos, state.posMax)
    if silent or not found or not _AT_AN_EDGE.search(found["inner"]) or _is_closing(state):
        return False
    limit = state.posMax
    state.pos, state.posMax = found.span("inner")
    state.push("strong_open", "strong", 1)
    state.md.inline.tokenize(state)
    state.push("strong_close", "strong", -1)
    state.pos, state.posMax = found.end(), limit
    return True


def _is_closing(state: StateInline) -> bool:
    """Whether the stars here end bold text, like the second pair in `**が**、**を**`."""
    return state.src.count("**", 0, state.pos) % 2 == 1


def _mend_blocks(state: StateCore) -> None:
    for block in state.tokens:
        if block.children:
            _join_lines(block.children)
            block.children = list(_with_addresses_cut(block.children, state.md))


def _join_lines(tokens: list[Token]) -> None:
    """A line end inside a Japanese sentence is no space."""
    for before, token, after in zip(tokens, tokens[1:], tokens[2:], strict=False):
        edges = before.content[-1:], after.content[:1]
        if token.type == "softbreak" and all(map(is_unspaced, edges)):
            token.type = "text"


def _with_addresses_cut(tokens: list[Token], parser: MarkdownIt) -> Iterator[Token]:
    rest = ""
    for token, label in pairwise([*tokens, Token("", "", 0)]):
        is_bare = token.type == "link_open" and token.markup == "linkify"
        if is_bare and (end := _END_OF_ADDRESS.search(label.content)):
            label.content, rest = label.content[: end.start()], label.content[end.start() :]
            token.attrs["href"] = parser.normalizeLink(label.content)
        yield token
        if rest and token.type == "link_close":
            yield Token("text", "", 0, content=rest)
            rest = ""
