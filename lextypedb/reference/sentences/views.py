"""The sentence page, the parts of it that its script fetches, and its downloads."""

import json
import re
from collections.abc import Callable, Mapping
from dataclasses import astuple, dataclass
from functools import partial
from urllib.parse import urlencode

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _

from lextypedb.reference.running.replaying import unchecked_flaws
from lextypedb.reference.sentences.analysis import Analysis, find_analysis
from lextypedb.reference.sentences.figures import VIEWS, Figure, NodeNotes, figure_of, is_marked
from lextypedb.reference.sentences.links import PageLinks
from lextypedb.reference.sentences.nodes import faults_by_node, node_structure
from lextypedb.reference.structures.layout import lay_out
from lextypedb.reference.structures.matrix import matrix_html
from lextypedb.web.scope import WebScope
from lextypedb.web.tables import csv_response, download, wants_csv
from lextypes.errors import NotFoundError, QueryError
from lextypes.structures.nodes import Structure
from treebank.highlights import Span, segments
from treebank.replay.replayer import Verdict, words_of
from treebank.trees import Tree

_MOST_MARKS = 50
_FRAGMENTS = {
    "figure": "reference/sentences/_figure.html",
    "panel": "reference/sentences/_panel.html",
}


@dataclass(frozen=True, slots=True)
class Stretch:
    """A piece of the sentence as it is written: a word, or what stands between two."""

    text: str
    span: Span
    is_word: bool
    is_marked: bool


def sentence(request: HttpRequest, scope: WebScope, profile: str, id: int) -> HttpResponse:
    analysis = find_analysis(scope, profile, id, next(iter(numbers_in(request, "result")), 0))
    if wants_csv(request):
        return _table(analysis, request.GET.get("table", "words"))
    wanted, kind = request.GET.get("view", ""), request.GET.get("format", "")
    if wanted and wanted not in VIEWS:
        raise QueryError(_("The views are: %(names)s.") % {"names": ", ".join(VIEWS)})
    # `mark=4-7,12-15` are the places of the words that the reader came for.
    places = numbers_in(request, "mark")[: 2 * _MOST_MARKS]
    marks = list(map(Span, places[::2], places[1::2]))
    path = scope.url("sentence", profile=analysis.sentence.profile, id=analysis.sentence.id)
    address = partial(
        _address, path, result=analysis.number, mark=",".join(f"{m.start}-{m.end}" for m in marks)
    )
    if "node" in request.GET:
        return node_page(
            request, scope, analysis.tree, analysis.sentence.text, address, analysis.verdict
        )
    verdict = analysis.verdict if not kind or kind in _FRAGMENTS else None
    faults = faults_by_node(analysis.tree, verdict) if verdict else {}
    nodes = node_notes(address, faults) if verdict else None
    context = {
        "scope": scope,
        "analysis": analysis,
        "item": analysis.sentence,
        "stretches": stretches_of(analysis, marks),
        "views": VIEWS.values(),
        "address": address,
    }
    if not kind:
        walked = enumerate(analysis.tree.top.walk() if faults else ())
        context |= {
            "figures": _figures(analysis, marks, nodes, derive=wanted == "tree"),
            "verdict": verdict,
            "faults": [(n, node, faults[n]) for n, node in walked if n in faults],
            "words_of": words_of,
            "unchecked": unchecked_flaws(scope.snapshot),
        }
        return render(request, "reference/sentences/sentence.html", context)
    origin = "" if kind in _FRAGMENTS else f"{request.scheme}://{request.get_host()}"
    folded = numbers_in(request, "fold")
    figure = figure_of(
        analysis, VIEWS[wanted or "derivation"], PageLinks(scope, origin), folded, marks, nodes
    )
    if kind in _FRAGMENTS:
        return render(request, _FRAGMENTS[kind], {**context, "figure": figure, "folded": folded})
    return figure_download(
        figure, kind, analysis.sentence.text, _file_name(analysis, figure.view.id)
    )


def node_notes(address: Callable[..., str], faults: Mapping[int, str] | None = None) -> NodeNotes:
    """Links each node to `address(node=N)`, counted from 1, which `node_page` is to answer."""
    return NodeNotes(lambda number: address(node=number + 1), faults or {})


def node_page(
    request: HttpRequest,
    scope: WebScope,
    tree: Tree,
    text: str,
    address: Callable[..., str],
    verdict: Verdict | None = None,
    sign: Structure | None = None,
) -> HttpResponse:
    """The feature structure of the node that `?node=` names, of any tree.

    The tree's own page is at `address()`. Without a `sign`, the node is rebuilt from its daughters.
    """
    number = next(iter(numbers_in(request, "node")), 0) - 1
    found = node_structure(scope.snapshot, tree, number, verdict, sign)
    fold = request.GET.get("open", "")
    fold = fold if fold in ("all", "none") else ""
    layout = lay_out(scope.snapshot, found.rows, fold, (), found.path)
    shown = layout.rows, layout.opened, lambda row: row.path == layout.pointed
    context = {
        "scope": scope,
        "text": text,
        "address": address,
        "found": found,
        "verdict": verdict,
        "fault": faults_by_node(tree, verdict).get(number) if verdict else "",
        "fold": fold,
        "matrix": partial(matrix_html, scope, *shown),
    }
    return render(request, "reference/sentences/node.html", context)


def numbers_in(request: HttpRequest, key: str) -> list[int]:
    return [int(digits) for digits in re.findall("[0-9]{1,9}", request.GET.get(key, ""))]


def _address(path: str, **query: object) -> str:
    text = urlencode({key: value for key, value in query.items() if value})
    return f"{path}?{text}" if text else path


def _figures(
    analysis: Analysis, marks: list[Span], nodes: NodeNotes | None, derive: bool
) -> dict[str, Figure]:
    """Draws the views. A tree from node labels is slow to derive, so it waits for `derive`."""
    if not analysis.sentence.results:
        return {}
    links = PageLinks(WebScope.of(analysis.scope))
    views = (v for v in VIEWS.values() if v.id != "tree" or derive or analysis.result.tree)
    return {view.id: figure_of(analysis, view, links, marks=marks, nodes=nodes) for view in views}


def stretches_of(analysis: Analysis, marks: list[Span]) -> list[Stretch]:
    stretches = []
    start = 0
    spans = (Span(word.start, word.end) for word in analysis.words)
    for segment in segments(analysis.sentence.text, spans):
        span = Span(start, start + len(segment.text))
        stretches.append(Stretch(segment.text, span, segment.marked, is_marked(span, marks)))
        start += len(segment.text)
    return stretches


def _file_name(analysis: Analysis, part: str) -> str:
    return f"{analysis.scope.name}-{analysis.sentence.profile}-{analysis.sentence.id}-{part}"


def figure_download(figure: Figure, kind: str, text: str, name: str) -> HttpResponse:
    title = f"{figure.view.title}: {text}"
    files = {
        "svg": (figure.picture.document(title) if figure.picture else "", "image/svg+xml"),
        "txt": (figure.text and figure.text + "\n", "text/plain"),
        "tex": (figure.latex, "application/x-tex"),
    }
    if figure.data is not None:
        files["json"] = json.dumps(figure.data, ensure_ascii=False) + "\n", "application/json"
    if kind not in files:
        raise QueryError(_("The formats are: %(names)s.") % {"names": ", ".join(files)})
    content, content_type = files[kind]
    if not content:
        raise NotFoundError(" ".join(figure.notes))
    return download(f"{name}.{kind}", content, f"{content_type}; charset=utf-8")


def _table(analysis: Analysis, table: str) -> HttpResponse:
    if table == "decisions":
        header = ("d-state", "d-type", "d-key", "d-value", "d-start", "d-end")
        rows = map(astuple, analysis.sentence.decisions)
        return csv_response(_file_name(analysis, table), header, rows)
    columns = ("form", "start", "end", "entry", "type")
    return csv_response(_file_name(analysis, "words"), columns, map(astuple, analysis.words))
