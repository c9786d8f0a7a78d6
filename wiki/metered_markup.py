"""A Markdown plugin that charges each step of parsing to the `Budget` in `env["budget"]`."""

from markdown_it import MarkdownIt
from markdown_it.rules_block import StateBlock
from markdown_it.rules_core import StateCore
from markdown_it.rules_inline import StateInline
from markdown_it.token import Token

from wiki.markup_budget import Budget

_CHARACTERS_IN_A_STEP = 20


def metered(parser: MarkdownIt) -> None:
    """Each rule goes first in its chain, so that it runs at every position, and never matches."""
    parser.core.ruler.before("block", "meter_blocks", _meter_blocks)
    ended_by_others = ["paragraph", "reference", "blockquote", "list"]
    parser.block.ruler.before("table", "meter_line", _meter_line, {"alt": ended_by_others})
    parser.inline.ruler.before("text", "meter_inline", _meter_inline)
    parser.core.ruler.after("inline", "meter_links", _meter_links)


class _MeteredTokens(list[Token]):
    """The table rule makes all its cells in one call, so they are counted as they are added."""

    def __init__(self, budget: Budget) -> None:
        self._budget = budget

    def append(self, token: Token) -> None:
        self._budget.spend()
        super().append(token)


def _meter_blocks(state: StateCore) -> None:
    state.tokens = _MeteredTokens(state.env["budget"])


def _meter_line(state: StateBlock, start: int, end: int, silent: bool) -> bool:
    state.env["budget"].spend()
    return False


def _meter_inline(state: StateInline, silent: bool) -> bool:
    state.env["budget"].spend()
    return False


def _meter_links(state: StateCore) -> None:
    """Each use of `[label]` repeats the address and title of its definition."""
    values = (
        value
        for block in state.tokens
        for token in block.children or ()
        for value in token.attrs.values()
    )
    state.env["budget"].spend(sum(len(str(value)) for value in values) // _CHARACTERS_IN_A_STEP)
