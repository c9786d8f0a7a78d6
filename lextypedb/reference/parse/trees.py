"""Describing the parser's trees in plain values, which can leave its process."""

from __future__ import annotations

from typing import TYPE_CHECKING

from lextypes.tdl.syntax import quote

if TYPE_CHECKING:
    from parsing.forest.nodes import Node
    from parsing.forest.unpacking import Tree
    from parsing.grammar import CompiledGrammar
    from parsing.kernel import Dag


def words_of(node: Node, text: str) -> str:
    """Where the tokens have no place in the text, as in YY input, an entry gives its own."""
    written = text[node.cfrom : node.cto] if 0 <= node.cfrom < node.cto else ""
    if node.item and (not written or text.startswith("(")):
        return " ".join(token.form for token in node.item.entry.tokens)
    return written or f"{node.start}–{node.end}"


def labelled_brackets(grammar: CompiledGrammar, top: Tree) -> str:
    """As a profile's `tree` column has it. Empty if the grammar has no node labels."""
    if not grammar.sources.instances("label"):
        return ""
    kernel = grammar.kernel

    def write(tree: Tree, sign: Dag) -> str:
        """`sign` has what the nodes above add, which a label may ask for."""
        label, node = quote(grammar.label(sign) or "?"), tree.node
        if not node.rule:
            forms = " ".join(token.form for token in node.item.tokens) if node.item else ""
            return f"({label} ({quote(forms)}))"
        slots = list(zip(node.rule.paths, tree.daughters, strict=True))
        whole = kernel.unify_all(node.rule.dag, [((), sign), *((p, d.sign) for p, d in slots)])
        below = []
        for path, daughter in slots:
            part = None if whole is None else kernel.part(whole, path)
            below.append(write(daughter, daughter.sign if part is None else part))
        return f"({label} {' '.join(below)})"

    return write(top, top.sign)
