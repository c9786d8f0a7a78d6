"""A stored MRS as plain records, in its own form and as DMRS and EDS graphs."""

import re
import threading
import warnings
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import count
from typing import Any

from delphin import dmrs, eds
from delphin.codecs import dmrsjson, edsjson, mrsjson, simpledmrs, simplemrs
from delphin.codecs import eds as native_eds
from delphin.exceptions import PyDelphinException, PyDelphinWarning
from delphin.mrs import EP, MRS

from lextypes.errors import LextypedbError
from treebank.drawing.anchors import relation_spans
from treebank.drawing.native_text import graph_text, why_unreadable
from treebank.drawing.records import Arc, Bag, Constraint, Graph, Predication
from treebank.items import Result
from treebank.trees import Tree

_LEADING_ROLES = {"LBL": 0, "ARG0": 1, "RSTR": 2, "BODY": 3}
# PyDelphin's warnings quote things as `<HCons object (h0 qeq h1) at 140397528417920>`.
_PYTHON_OBJECT = re.compile(r"<\w+ object \((.*?)\) at \d+>")
# Catching warnings swaps state that all threads share.
_CATCHING = threading.Lock()


class SemanticsError(LextypedbError):
    """PyDelphin cannot read or convert the MRS. The message is its reason."""


@dataclass(frozen=True, slots=True)
class Encoded:
    text: str
    """In the format's native serialisation."""
    data: dict[str, Any]
    """In its JSON serialisation."""
    unreadable: str = ""
    """Why PyDelphin cannot read `text` back, if it cannot."""


@dataclass(frozen=True, slots=True)
class Dependencies:
    graph: Graph
    encoded: Encoded
    warnings: tuple[str, ...]
    """What PyDelphin had to leave out, where the MRS is not well-formed."""


def read_mrs(text: str) -> MRS:
    """PyDelphin's object for SimpleMRS text. Raises SemanticsError."""
    with _reasons():
        return simplemrs.decode(text)


class Semantics:
    """Making one, or asking it for any form, can raise SemanticsError."""

    def __init__(self, result: Result, tree: Tree, predicates: Mapping[str, str]) -> None:
        """`predicates` has those of the tree's entries, in lower case and without `_rel`."""
        self._mrs = read_mrs(result.mrs)
        self._spans = relation_spans(self._mrs.rels, result.derivation, tree, predicates)

    def bag(self) -> Bag:
        mrs = self._mrs
        relations = [
            Predication(
                ep.predicate,
                ep.carg or "",
                span,
                ep.iv or "",
                {"LBL": ep.label, **{r: v for r, v in _by_role(ep.args) if r != "CARG"}},
            )
            for ep, span in zip(mrs.rels, self._spans, strict=True)
        ]
        return Bag(
            {role: value for role, value in (("TOP", mrs.top), ("INDEX", mrs.index)) if value},
            tuple(relations),
            tuple(Constraint(*each) for each in mrs.hcons),
            tuple(Constraint(*each) for each in mrs.icons),
            {name: dict(values) for name, values in mrs.variables.items() if values},
        )

    def mrs(self) -> Encoded:
        with _reasons():
            text = simplemrs.encode(self._mrs, indent=True)
            unreadable = why_unreadable(simplemrs, text, self._mrs)
            return Encoded(text, mrsjson.to_dict(self._mrs), unreadable)

    def dmrs(self) -> Dependencies:
        with _reasons() as caught:
            graph = dmrs.from_mrs(_convertible(self._mrs))
            text = graph_text(simpledmrs, graph)
            encoded = Encoded(
                text, dmrsjson.to_dict(graph), why_unreadable(simpledmrs, text, graph)
            )
        arcs = [(a.start, a.end, f"{a.role}/{a.post}") for a in graph.links]
        return Dependencies(self._graph(graph, arcs), encoded, tuple(caught))

    def eds(self) -> Dependencies:
        with _reasons() as caught:
            graph = eds.from_mrs(_convertible(self._mrs))
            text = graph_text(native_eds, graph)
            encoded = Encoded(text, edsjson.to_dict(graph), why_unreadable(native_eds, text, graph))
        arcs = [(start, end, role) for start, role, end in graph.edges]
        return Dependencies(self._graph(graph, arcs), encoded, tuple(caught))

    def _graph(self, graph: Any, arcs: list[tuple[Any, Any, Any]]) -> Graph:
        """Both conversions keep one node for each relation, in order."""
        places = {node.id: place for place, node in enumerate(graph.nodes)}
        nodes = (
            Predication(node.predicate, node.carg or "", span, str(node.id), dict(node.properties))
            for node, span in zip(graph.nodes, self._spans, strict=True)
        )
        return Graph(
            tuple(nodes),
            tuple(Arc(places[start], places[end], label) for start, end, label in arcs),
            places.get(graph.top),
        )


def _convertible(mrs: MRS) -> MRS:
    """The MRS with what a graph needs: a top, and in every relation an ARG0 to name its node.

    The Grammar Matrix once called a coordination's own index C-ARG. Any other relation without an
    ARG0 gets a new variable.
    """
    unused = (name for number in count() if (name := f"u{number}") not in mrs.variables)
    relations = []
    for ep in mrs.rels:
        arguments = dict(ep.args)
        if "ARG0" not in arguments:
            arguments["ARG0"] = arguments.pop("C-ARG", None) or next(unused)
        relations.append(EP(ep.predicate, ep.label, arguments, ep.lnk, ep.surface, ep.base))
    parts = (_top(mrs), mrs.index, relations, mrs.hcons, mrs.icons, mrs.variables)
    return MRS(*parts, mrs.lnk, mrs.surface, mrs.identifier)


def _top(mrs: MRS) -> str | None:
    """Older grammars leave the top handle unconnected. The relation of the index then stands in."""
    connected = {ep.label for ep in mrs.rels} | {constraint.hi for constraint in mrs.hcons}
    main = (ep.label for ep in mrs.rels if ep.iv == mrs.index and not ep.is_quantifier())
    top: str | None = mrs.top if mrs.top in connected else next(main, mrs.top)
    return top


def _by_role(arguments: Mapping[str, str]) -> list[tuple[str, str]]:
    return sorted(arguments.items(), key=lambda pair: (_LEADING_ROLES.get(pair[0], 9), pair[0]))


@contextmanager
def _reasons() -> Iterator[list[str]]:
    """Turns PyDelphin's failures into SemanticsError, and collects its warnings."""
    messages: list[str] = []
    try:
        with _CATCHING, warnings.catch_warnings(record=True, action="always") as caught:
            yield messages
    except PyDelphinException as error:
        raise SemanticsError(str(getattr(error, "message", "") or error).strip()) from None
    # Text that ends early, and structures that are not well-formed, trip its own code.
    except (StopIteration, LookupError, ValueError, TypeError, AttributeError, AssertionError) as e:
        raise SemanticsError(f"it is incomplete or not well-formed ({e!r})") from None
    messages += dict.fromkeys(
        _PYTHON_OBJECT.sub(r"\1", str(w.message))
        for w in caught
        if isinstance(w.message, PyDelphinWarning)
    )
