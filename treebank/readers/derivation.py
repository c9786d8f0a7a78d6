"""A scanner for derivations in UDF and UDX, which makes no object for a node."""

import re
from dataclasses import dataclass, field
from functools import lru_cache

from lextypes.errors import LextypedbError
from lextypes.limits import DERIVATION_DEPTH
from lextypes.possessive import compile_pattern
from lextypes.quoting import unquote
from lextypes.spelling import fold_name

# The first branch is the second over again for strings without an escaped backslash. It is there
# because `[^"]` runs three times as fast as `[^"\\]`, and token structures are most of the text.
_STRING = r'(?>"[^"]*+(?:(?<=[^\\]\\)"[^"]*+)*+(?<!\\)"|"[^"\\]*+(?:\\.[^"\\]*+)*+")'
_ATOM = r"[^\s()]++"
_FLAGS = re.ASCII | re.DOTALL
_ROOT = re.compile(rf'\s*+\(\s*+(?!")({_ATOM})\s*+(?=\()', _FLAGS)
_PIECE = compile_pattern(
    rf'\(\s*+(?:(?!"){_ATOM}\s++({_STRING}|{_ATOM})\s++{_ATOM}\s++(-?\d++\s++-?\d++)\s*+'
    rf"|({_STRING})((?:\s*+(?:{_STRING}|{_ATOM}))*+)\s*+\)([\s)]*+))"
    r"|(\S.*)",
    _FLAGS,
)
_BRACKETS = compile_pattern(rf'{_STRING}|".*|\(\s*+((?!"){_ATOM}\s*+(?=\())?|\)', _FLAGS)


class DerivationError(LextypedbError):
    """A derivation is malformed, or nested past the limit."""


@dataclass(slots=True)
class ScannedDerivation:
    """Parallel lists: the nodes in preorder, and the lexical leaves from left to right."""

    root: str = ""
    names: list[str] = field(default_factory=list)
    parents: list[int] = field(default_factory=list)
    """-1 for the top node."""
    firsts: list[int] = field(default_factory=list)
    lasts: list[int] = field(default_factory=list)
    """A node covers the leaves from its `first` up to, and without, its `last`."""
    chart_spans: list[str] = field(default_factory=list)
    """Start and end as written. Only decisions need them as numbers."""
    leaves: list[int] = field(default_factory=list)
    """The node of each leaf, whose name is that of an entry."""
    forms: list[str] = field(default_factory=list)
    token_structures: list[str] = field(default_factory=list)
    """Whatever follows the form in each leaf."""


def scan_derivation(text: str, repair: bool = True) -> ScannedDerivation:
    """The nodes and leaves of a derivation; DerivationError says what is wrong with it."""
    root = _ROOT.match(text)
    scanned = ScannedDerivation(_name(root[1]) if root else "")
    names, parents, firsts, lasts = scanned.names, scanned.parents, scanned.firsts, scanned.lasts
    leaves, forms, structures = scanned.leaves, scanned.forms, scanned.token_structures
    chart_spans = scanned.chart_spans
    parent = last_leaf = -1
    depth = surplus = 0
    for name, span, form, tokens, closers, junk in _PIECE.findall(text, root.end() if root else 0):
        if name:
            if parent == last_leaf or parent < 0 or depth == DERIVATION_DEPTH:
                _check_place(names, parent, depth)
            parents.append(parent)
            parent = len(names)
            depth += 1
            names.append(_name(name))
            firsts.append(len(leaves))
            lasts.append(0)
            chart_spans.append(span)
        elif junk:
            if _ROOT.match(junk) and names and repair:
                return scan_derivation(_without_inner_roots(text), repair=False)
            raise DerivationError(f"no node or word can be read at {junk[:40]!r}")
        elif parent < 0 or parent != len(names) - 1:
            raise DerivationError(f"the word {form[:40]} has no entry above it")
        else:
            form = unquote(form) if "\\" in form else form[1:-1]
            if parent == last_leaf:
                # The LKB gives each word of a multiword entry a terminal of its own.
                forms[-1] += f" {form}"
                structures[-1] += tokens
            else:
                leaves.append(last_leaf := parent)
                forms.append(form)
                structures.append(tokens)
            closed = closers.count(")")
            if closed > depth:
                surplus, closed = closed - depth, depth
            depth -= closed
            for _ in range(closed):
                lasts[parent] = len(leaves)
                parent = parents[parent]
    if not names:
        raise DerivationError("it has no nodes")
    if depth or surplus != bool(root):
        raise DerivationError("its parentheses do not balance")
    return scanned


def _check_place(names: list[str], parent: int, depth: int) -> None:
    """Raises for a node below a leaf, below nothing or too deep, unless it is the top node."""
    if depth == DERIVATION_DEPTH:
        raise DerivationError(f"it is nested past the limit of {DERIVATION_DEPTH:,} levels")
    if parent >= 0:
        raise DerivationError(f"{names[parent]} has both a word and a node below it")
    if names:
        raise DerivationError("it has more than one top node")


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
    """The folded name, without quotes and without the marks of UDX: `^head` and `entry@type`."""
    if len(entity) > 2 and entity[0] == entity[-1] == '"':
        entity = entity[1:-1]
    return fold_name(entity.partition("@")[0].removeprefix("^") or entity)
