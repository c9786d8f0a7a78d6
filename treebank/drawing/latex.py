"""Trees and semantics as documents for XeLaTeX, each with one picture to copy into a paper."""

from collections.abc import Iterable, Sequence

from treebank.drawing.branches import Branch
from treebank.drawing.latex_fonts import with_fonts
from treebank.drawing.records import Bag, Constraint, Graph, Predication

_SPECIAL = str.maketrans(
    {
        **{character: f"\\{character}" for character in "#$%&_{}"},
        "\\": r"\textbackslash{}",
        "^": r"\textasciicircum{}",
        "~": r"\textasciitilde{}",
        '"': r"\textquotedbl{}",
    }
)
_RELATIONS_IN_A_ROW = 4


def tree_latex(tree: Sequence[Branch]) -> str:
    """For the `forest` package."""
    lines: list[str] = []
    opened: list[int] = []
    for branch in tree:
        while opened and opened[-1] != branch.parent:
            opened.pop()
            lines[-1] += "]"
        names = r"\\".join(
            f"{{{_plain(each.text)}}}" for each in branch.lines if each.kind != "word"
        )
        words = [f"{{{_plain(each.text)}}}" for each in branch.lines if each.kind == "word"]
        roof = ", roof" if branch.folded else ""
        node = f"[{{{names}}}" + "".join(f" [{word}{roof}]" for word in words)
        lines.append("  " * len(opened) + (node if names else f"[{words[0]}"))
        opened.append(branch.number)
    lines[-1] += "]" * len(opened)
    body = [r"\begin{forest}", "for tree={align=center}", *lines, r"\end{forest}"]
    return _document("[linguistics]{forest}", body)


def mrs_latex(bag: Bag) -> str:
    """As an attribute-value matrix."""
    matrices = [_relation(relation) for relation in bag.relations]
    rows = (
        ",\\ ".join(matrices[start : start + _RELATIONS_IN_A_ROW])
        for start in range(0, len(matrices), _RELATIONS_IN_A_ROW)
    )
    properties = (
        _text(f"{name}: " + ", ".join(f"{key} {value}" for key, value in values.items()))
        for name, values in bag.properties.items()
    )
    values = {
        **{role: _text(name) for role, name in bag.hook.items()},
        "RELS": _listed(rows),
        "HCONS": _constraints(bag.handle_constraints),
        "ICONS": _constraints(bag.individual_constraints),
        "VARS": _listed(properties),
    }
    lines = [rf"{_text(role)} & {value} \\" for role, value in values.items() if value]
    return _document("{amsmath}", [r"$\left[\begin{array}{ll}", *lines, r"\end{array}\right]$"])


def graph_latex(graph: Graph) -> str:
    """For the `tikz-dependency` package."""
    nodes = r" \& ".join(
        # Inside `deptext`, `\&` parts the columns.
        "{" + _plain(node.predicate + node.argument).replace(r"\&", r"\symbol{38}") + "}"
        for node in graph.nodes
    )
    body = [r"\begin{dependency}", r"\begin{deptext}[column sep=1em]", rf"{nodes} \\"]
    body.append(r"\end{deptext}")
    if graph.top is not None:
        body.append(rf"\deproot{{{graph.top + 1}}}{{TOP}}")
    body += [rf"\depedge{{{a.start + 1}}}{{{a.end + 1}}}{{{_plain(a.label)}}}" for a in graph.arcs]
    return _document("{tikz-dependency}", [*body, r"\end{dependency}"])


def _relation(relation: Predication) -> str:
    values = {**relation.values, **({"CARG": relation.constant} if relation.constant else {})}
    rows = [rf"\multicolumn{{2}}{{l}}{{{_text(relation.predicate)}}}"]
    rows += [f"{_text(role)} & {_text(value)}" for role, value in values.items()]
    return r"\left[\begin{array}{ll}" + r" \\ ".join(rows) + r"\end{array}\right]"


def _constraints(constraints: Sequence[Constraint]) -> str:
    return _listed(_text(f"{each.left} {each.relation} {each.right}") for each in constraints)


def _listed(rows: Iterable[str]) -> str:
    body = " \\\\\n  ".join(rows)
    return body and f"\\left\\langle\\begin{{array}}{{l}}\n  {body}\n\\end{{array}}\\right\\rangle"


def _text(text: str) -> str:
    return rf"\text{{{_plain(text)}}}"


def _plain(text: str) -> str:
    """Text that LaTeX prints and never obeys."""
    if not text.isprintable():
        text = "".join(character if character.isprintable() else " " for character in text)
    return text.translate(_SPECIAL)


def _document(package: str, body: Sequence[str]) -> str:
    picture = with_fonts("\n".join(body))
    lines = [
        "% Compile with xelatex.",
        r"\documentclass[border=6pt]{standalone}",
        *picture.preamble,
        rf"\usepackage{package}",
        r"\begin{document}",
        picture.body,
        r"\end{document}",
    ]
    return "\n".join(lines) + "\n"
