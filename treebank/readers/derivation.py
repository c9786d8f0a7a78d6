"""A scanner for derivations in UDF and UDX, which makes no object for a node."""

import re
from functools import lru_cache
from itertools import accumulate, compress, count
from operator import add, sub
from typing import NamedTuple

from lextypes.errors import LextypedbError
from lextypes.limits import DERIVATION_DEPTH
from lextypes.possessive import compile_pattern
from lextypes.quoting import unquote
from lextypes.spelling import fold_name
from treebank.readers.lisp import bare_name, plain_lisp

# The first branch is the second over again for strings without an escaped backslash. It is there
# because `[^"]` runs three times as fast as `[^"\\]`, and token structures are most of the text.
_STRING = r'(?>"[^"]*+(?:(?<=[^\\]\\)"[^"]*+)*+(?<!\\)"|"[^"\\]*+(?:\\.[^"\\]*+)*+")'
_ATOM = r"[^\s()]++"
_FLAGS = re.ASCII | re.DOTALL
_ROOT = re.compile(rf'\s*+\(\s*+(?!")({_ATOM})\s*+(?=\()', _FLAGS)
_TOKENS = rf"(?:\s*+(?:{_STRING}|{_ATOM}))*+"
_TERMINAL = compile_pattern(rf"\s*+\(\s*+({_STRING})({_TOKENS})\s*+\)", _FLAGS)
# The groups of a node are its name and span. A leaf also has its form, the tokens after that, any
# further terminals, and the parentheses that close it and the nodes above. Where no node stands,
# the last group takes the rest of the text.
_NODE = compile_pattern(
    rf'\(\s*+(?!"){_ATOM}\s++({_STRING}|{_ATOM})\s++{_ATOM}\s++(-?\d++\s++-?\d++)\s*+'
    rf"(?:\(\s*+({_STRING})({_TOKENS})\s*+\)"
    rf"((?:\s*+\(\s*+{_STRING}{_TOKENS}\s*+\))*+)([\s)]*+)|)|(\S.*)",
    _FLAGS,
)
# The same for a node with single spaces and no token structure, at twice the speed.
_PLAIN_NODE = re.compile(
    r'\([0-9]++ ([^\t-\r "()]++) [-.0-9e]++ ([0-9]++ [0-9]++) '
    r'(?:\(("[^"]++")([ 0-9]*+)\)()([) ]++)|)|(\S.*)',
    _FLAGS,
)
_GROUPS = _NODE.groups + 1
_BRACKETS = compile_pattern(rf'{_STRING}|".*|\(\s*+((?!"){_ATOM}\s*+(?=\())?|\)', _FLAGS)


class DerivationError(LextypedbError):
    """A derivation is malformed, or nested past the limit."""


class ScannedDerivation(NamedTuple):
    """Parallel lists: the nodes in preorder, and the lexical leaves from left to right."""

    root: str
    names: list[str]
    chart_spans: list[str]
    """Start and end as written. Only decisions need them as numbers."""
    leaves: list[int]
    """The node of each leaf, whose name is that of an entry."""
    closed: list[int]
    """How many nodes end with each leaf, itself among them."""
    forms: list[str]
    token_structures: list[str]
    """Whatever follows the form in each leaf."""

    def branching(self) -> tuple[list[int], list[int], list[int]]:
        """The parent of each node, or -1; its first leaf; and the leaf after its last."""
        # In preorder a node's parent is the node before it, unless that is a leaf. Then it is the
        # node that is still open after the leaf's closing brackets.
        parents = list(range(-1, len(self.names)))
        firsts: list[int] = []
        lasts = [0] * len(self.names)
        for number, (leaf, closed) in enumerate(zip(self.leaves, self.closed, strict=True)):
            firsts += [number] * (leaf + 1 - len(firsts))
            node = leaf
            for _ in range(closed):
                lasts[node], node = number + 1, parents[node]
            parents[leaf + 1] = node
        return parents[:-1], firsts, lasts


def scan_derivation(text: str, repair: bool = True) -> ScannedDerivation:
    """The nodes and leaves of a derivation; DerivationError says what is wrong with it."""
    if "#A(" in text or "#a(" in text:
        text = plain_lisp(text)
    root = _ROOT.match(text)
    body = text[root.end() :] if root else text
    # Splitting at the nodes gives one flat list, with `_GROUPS` items for each node: the text
    # before it, its name, span, form, tokens, further terminals, closing brackets, and any junk.
    # So `parts[1::_GROUPS]` are all the names, and no Python code runs for each node.
    has_escapes = "\\" in body
    parts = [] if has_escapes else _PLAIN_NODE.split(body)
    if len(parts) < _GROUPS or parts[-2]:
        parts = _NODE.split(body)
    if len(parts) < _GROUPS:
        raise DerivationError("it has no nodes")
    if junk := parts[-2]:
        if repair and (plain := plain_lisp(text)) != text:
            return scan_derivation(plain, repair=False)
        if repair and parts[1] and _ROOT.match(junk):
            return scan_derivation(_without_inner_roots(text), repair=False)
        raise DerivationError(_fault_at(junk))
    names, quoted = list(map(_name, parts[1::_GROUPS])), parts[3::_GROUPS]
    leaves = list(compress(count(), quoted))
    closed = [closers.count(")") for closers in compress(parts[6::_GROUPS], quoted)]
    if root and closed:
        closed[-1] -= 1
    _check_nesting(names, leaves, closed)
    forms = [unquote(form) if has_escapes else form[1:-1] for form in filter(None, quoted)]
    structures = list(compress(parts[4::_GROUPS], quoted))
    if any(parts[5::_GROUPS]):
        # The LKB gives each word of a multiword entry a terminal of its own.
        for leaf, terminals in enumerate(compress(parts[5::_GROUPS], quoted)):
            for form, tokens in _TERMINAL.findall(terminals):
                forms[leaf] += f" {unquote(form)}"
                structures[leaf] += tokens
    root_name = _name(root[1]) if root else ""
    return ScannedDerivation(root_name, names, parts[2::_GROUPS], leaves, closed, forms, structures)


def _fault_at(junk: str) -> str:
    if word := _TERMINAL.match(junk):
        return f"the word {word[1][:40]} has no entry above it"
    return f"no node or word can be read at {junk[:40]!r}"


def _check_nesting(names: list[str], leaves: list[int], closed: list[int]) -> None:
    if 0 in closed[:-1]:
        name = names[leaves[closed.index(0)]]
        raise DerivationError(f"{name} has both a word and a node below it")
    # After each leaf, one less than the nodes that are still open.
    depths = list(map(sub, leaves, accumulate(closed)))
    if min(depths[:-1], default=0) < 0:
        raise DerivationError("it has more than one top node")
    if not leaves or leaves[-1] + 1 < len(names) or depths[-1] != -1:
        raise DerivationError("its parentheses do not balance")
    if len(names) > DERIVATION_DEPTH and max(map(add, depths, closed)) >= DERIVATION_DEPTH:
        raise DerivationError(f"it is nested past the limit of {DERIVATION_DEPTH:,} levels")


def _without_inner_roots(text: str) -> str:
    """Until 2012, PET could write the root condition above an inner node too."""
    dropped: list[bool] = []

    def keep(piece: re.Match[str]) -> str:
        if piece[0].startswith("("):
            dropped.append(bool(dropped and piece[1]))
            return "" if dropped[-1] else piece[0]
        return "" if piece[0] == ")" and dropped and dropped.pop() else piece[0]

    return _BRACKETS.sub(keep, text)


@lru_cache(maxsize=1 << 16)
def _name(entity: str) -> str:
    """The folded name, without what Lisp adds, or the marks of UDX: `^head` and `entry@type`."""
    if len(entity) > 2 and entity[0] == entity[-1] == '"':
        entity = entity[1:-1]
    return fold_name(bare_name(entity.removeprefix("^")).partition("@")[0] or entity)
