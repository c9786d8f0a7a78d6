"""Semantics in their native text formats, with a reason where PyDelphin cannot read them back."""

import re
from copy import deepcopy
from types import ModuleType
from typing import Any

from delphin.exceptions import PyDelphinException

from lextypes.tdl.syntax import quote
from lextypes.wording import N_

_ORDINARY = re.compile(r"[\w+*.-]*")


def graph_text(codec: ModuleType, graph: Any) -> str:
    """SimpleDMRS or native EDS. PyDelphin would write the constant `6" nail` without its escape."""
    strings = [graph.surface or "", *(node.carg or "" for node in graph.nodes)]
    if any('"' in each or "\\" in each for each in strings):
        graph = deepcopy(graph)
        graph.surface = graph.surface and quote(graph.surface)[1:-1]
        for node in graph.nodes:
            node.carg = node.carg and quote(node.carg)[1:-1]
    return str(codec.encode(graph, indent=True))


def why_unreadable(codec: ModuleType, text: str, structure: Any) -> str:
    """Nothing if the text gives the structure's predicates back.

    SimpleDMRS and EDS have no way to quote a predicate such as `_10:30/nn_u_unknown`.
    """
    parts = structure.predications
    words = [each.predicate for each in parts]
    words += [value for each in parts for value in getattr(each, "properties", {}).values()]
    odd = [word for word in words if "--" in word or not _ORDINARY.fullmatch(word)]
    odd += [each.carg for each in parts if each.carg and not each.carg.isprintable()]
    if not odd:
        return ""
    try:
        read = codec.decode(text).predications
        if [each.predicate for each in read] == [each.predicate for each in parts]:
            return ""
    except (PyDelphinException, StopIteration, LookupError, ValueError):
        pass
    return N_(
        "PyDelphin cannot read this text back, since the format cannot quote “%(name)s”. "
        "Download the JSON instead.",
        name=odd[0],
    )
