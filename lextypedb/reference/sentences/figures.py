"""The five views of an analysis, each as a picture, as native text and as LaTeX."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from typing import TYPE_CHECKING, Any

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from lextypedb.reference.descriptions.heads import head_daughters
from lextypedb.reference.sentences.analysis import AbsentError, Analysis
from lextypes.errors import LextypedbError
from lextypes.translating import translated
from treebank.drawing import latex
from treebank.drawing.branches import Branch, derivation_branches, fold, span_of, with_heads
from treebank.drawing.graph_picture import draw_graph
from treebank.drawing.mrs_picture import draw_mrs
from treebank.drawing.phrase_tree import phrase_branches
from treebank.drawing.svg import Label, Links, Picture
from treebank.drawing.tree_picture import draw_tree
from treebank.highlights import Span
from treebank.readers.lisp import plain_lisp
from treebank.trees import Tree

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

    from treebank.drawing.semantics import Encoded


@dataclass(frozen=True, slots=True)
class View:
    id: str
    title: "StrOrPromise"
    format: str
    """The name of its native text format."""


VIEWS = {
    view.id: view
    for view in (
        View("derivation", gettext_lazy("Derivation"), "UDF"),
        View("tree", gettext_lazy("Phrase structure"), "S-expression"),
        View("mrs", "MRS", "SimpleMRS"),
        View("dmrs", "DMRS", "SimpleDMRS"),
        View("eds", "EDS", "EDS"),
    )
}


@dataclass(frozen=True, slots=True)
class Figure:
    view: View
    picture: Picture | None = None
    text: str = ""
    """The analysis in its native format, or the stored text if that could not be drawn."""
    write_latex: Callable[[], str] = str
    notes: tuple[str, ...] = ()
    """Remarks on the picture, or the reason why there is none."""
    data: dict[str, Any] | None = None
    """Semantics in their JSON format."""

    @property
    def latex(self) -> str:
        """Written when it is asked for, since a page only links to it."""
        return self.write_latex()


@dataclass(frozen=True, slots=True)
class NodeNotes:
    """What a page adds to the nodes of a tree, by their numbers in `tree.top.walk()`."""

    address: Callable[[int], str]
    """Of the node's feature structure."""
    faults: Mapping[int, str] = field(default_factory=dict)


def figure_of(
    analysis: Analysis,
    view: View,
    links: Links,
    folded: Collection[int] = (),
    marks: Collection[Span] = (),
    nodes: NodeNotes | None = None,
) -> Figure:
    """The view, or the reason why there is none.

    `folded` numbers the nodes of a tree to fold, and `marks` are the places of words to mark.
    """
    try:
        if view.id in ("derivation", "tree"):
            return _tree_figure(analysis, view, links, folded, marks, nodes)
        return _semantic_figure(analysis, view, links)
    except AbsentError as error:
        return Figure(view, notes=(str(error),))
    except LextypedbError as error:
        result = analysis.result
        stored = {"derivation": result.derivation, "tree": result.tree, "mrs": result.mrs}
        reason = _("This cannot be drawn: %(reason)s") % {"reason": error}
        return Figure(view, text=stored.get(view.id, ""), notes=(reason,))


def _tree_figure(
    analysis: Analysis,
    view: View,
    links: Links,
    folded: Collection[int],
    marks: Collection[Span],
    nodes: NodeNotes | None,
) -> Figure:
    text, language = analysis.sentence.text, analysis.scope.language
    branches: Sequence[Branch]
    if view.id == "derivation":
        udf = plain_lisp(analysis.result.derivation)
        figure = Figure(view, text=udf, notes=_derivation_notes(analysis))
        branches = derivation_branches(analysis.tree, analysis.types, links, language)
    else:
        derived = () if analysis.result.tree else (_("Derived from the grammar's node labels."),)
        figure = Figure(view, text=analysis.brackets, notes=derived)
        branches = phrase_branches(figure.text, text, analysis.tree, links, language)
    heads = head_daughters(analysis.scope.snapshot)
    branches = with_heads(branches, analysis.tree, heads, productions=view.id == "tree")
    if nodes:
        branches = _with_notes(branches, analysis.tree, nodes)
    branches = fold(_with_marks(branches, marks), folded, text, language)
    picture = draw_tree(branches, fold_label=_("Fold or unfold"))
    return replace(figure, picture=picture, write_latex=partial(latex.tree_latex, branches))


def _with_notes(branches: Sequence[Branch], tree: Tree, notes: NodeNotes) -> list[Branch]:
    """Adds each node's link and fault, unless the drawn tree and the derivation differ in shape."""
    spans = [span_of(node, tree) for node in tree.top.walk()]
    root, below = branches[: -len(spans)], branches[-len(spans) :]
    if len(root) > 1 or [branch.span for branch in below] != spans:
        return list(branches)
    title = _("Feature structure")
    noted = (
        replace(
            branch,
            opens=Label(title, "opener", notes.address(number)),
            fault=notes.faults.get(number, ""),
        )
        for number, branch in enumerate(below)
    )
    return [*root, *noted]


def _with_marks(branches: Sequence[Branch], marks: Collection[Span]) -> list[Branch]:
    mothers = {branch.parent for branch in branches}
    return [
        replace(branch, marked=True)
        if branch.number not in mothers and is_marked(branch.span, marks)
        else branch
        for branch in branches
    ]


def is_marked(span: Span, marks: Collection[Span]) -> bool:
    return any(m.start < span.end and span.start < m.end for m in marks)


def _semantic_figure(analysis: Analysis, view: View, links: Links) -> Figure:
    semantics, language = analysis.semantics, analysis.scope.language
    if view.id == "mrs":
        bag = semantics.bag()
        picture = draw_mrs(bag, links, language)
        figure = Figure(view, picture, write_latex=partial(latex.mrs_latex, bag))
        return _with_encoding(figure, semantics.mrs())
    found = semantics.dmrs() if view.id == "dmrs" else semantics.eds()
    picture = draw_graph(found.graph, analysis.sentence.text, links, language)
    notes = (_("The MRS is not well-formed: %(reason)s") % {"reason": w} for w in found.warnings)
    write_latex = partial(latex.graph_latex, found.graph)
    figure = Figure(view, picture, write_latex=write_latex, notes=tuple(notes))
    return _with_encoding(figure, found.encoded)


def _with_encoding(figure: Figure, encoded: "Encoded") -> Figure:
    notes = (*figure.notes, translated(encoded.unreadable)) if encoded.unreadable else figure.notes
    return replace(figure, text=encoded.text, data=encoded.data, notes=notes)


def _derivation_notes(analysis: Analysis) -> tuple[str, ...]:
    from treebank.delphin_objects import derivation_of  # PyDelphin is slow to import.

    try:
        derivation_of(analysis.result)
    except LextypedbError:
        return (_("The UDF is as the parser wrote it, and PyDelphin cannot read it back."),)
    return ()
