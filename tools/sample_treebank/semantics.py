"""Reading an MRS off a sign."""

from collections.abc import Sequence

from delphin import mrs
from delphin.codecs import simplemrs
from delphin.lnk import Lnk

from lextypes.structures.graph import Vertex
from tools.sample_treebank.source import Word

_SORTS = {"handle": "h", "event": "e", "ref-ind": "x"}
_UNSPECIFIED = {"bool", "tense", "force", "person"}


def list_items(cell: Vertex, last: Vertex | None = None) -> list[Vertex]:
    """The members of a list, up to the cell `last`."""
    items = []
    while cell is not last and "FIRST" in cell.arcs:
        items.append(cell.arcs["FIRST"])
        cell = cell.arcs["REST"]
    return items


def bag(sign: Vertex, feature: str) -> list[Vertex]:
    """The members of one of the sign's difference lists, `RELS` or `HCONS`."""
    ends = _content(sign).arcs[feature].arcs
    return list_items(ends["LIST"], ends["LAST"])


def simple_mrs(sign: Vertex, sources: Sequence[Word]) -> str:
    """The sign's MRS as text. `sources` has the stretch of text behind each relation."""
    names: dict[Vertex, str] = {}

    def name(variable: Vertex) -> str:
        return names.setdefault(variable, f"{_SORTS.get(variable.type, 'i')}{len(names)}")

    hook = _content(sign).arcs["HOOK"].arcs
    top, index = name(hook["LTOP"]), name(hook["INDEX"])
    predications = []
    for relation, source in zip(bag(sign, "RELS"), sources, strict=True):
        roles = dict(relation.arcs)
        predicate, label = roles.pop("PRED").type.strip('"'), name(roles.pop("LBL"))
        constant = roles.pop("CARG", None)
        arguments = {role: name(value) for role, value in roles.items()}
        if constant:
            is_open = constant.type == "string"
            arguments["CARG"] = source.form if is_open else constant.type.strip('"')
        span = Lnk.charspan(source.start, source.end)
        predications.append(mrs.EP(predicate, label, arguments, lnk=span))
    constraints = [
        mrs.HCons.qeq(name(qeq.arcs["HARG"]), name(qeq.arcs["LARG"])) for qeq in bag(sign, "HCONS")
    ]
    properties = {
        text: {key: v.type for key, v in variable.arcs.items() if v.type not in _UNSPECIFIED}
        for variable, text in names.items()
    }
    return str(
        simplemrs.encode(mrs.MRS(top, index, predications, constraints, variables=properties))
    )


def _content(sign: Vertex) -> Vertex:
    return sign.arcs["SYNSEM"].arcs["LOCAL"].arcs["CONT"]
