"""A scanner for the predications of a SimpleMRS, which is all that searching needs of one."""

import re
from dataclasses import dataclass

from lextypes.errors import LextypedbError
from lextypes.possessive import compile_pattern
from lextypes.quoting import is_quoted, unquote
from lextypes.spelling import fold_predicate

_STRING = r'"[^"\\]*+(?:\\.[^"\\]*+)*+"'
_PROPERTIES = r"(?:\s*+\[[^\[\]]*+\])?"
_PREDICATION = compile_pattern(
    rf"\[\s*+({_STRING}|\S{{1,300}}?)\s*+(?:<(-?\d{{1,9}})([:#])(-?\d{{1,9}})>|<[@\d\s]*+>)?"
    rf"\s*+(?:{_STRING}\s*+)?(?<=[\s>\"])(?i:LBL):\s*+(\w++){_PROPERTIES}"
    rf'((?:\s*+[^\s:\[\]"]++:\s*+(?:{_STRING}|[^\s\[\]"]++{_PROPERTIES}))*+)\s*+\]'
)
_ARGUMENT = compile_pattern(rf'([^\s:\[\]"]++):\s*+({_STRING}|[^\s\[\]"]++){_PROPERTIES}')
_HANDLE_CONSTRAINT = re.compile(r"\b(\w++)\s++qeq\s++(\w++)", re.IGNORECASE)
_PROPERTY_LIST = re.compile(r"\[[^\[\]]*+\]")


class MrsError(LextypedbError):
    """The text is no SimpleMRS."""


@dataclass(frozen=True, slots=True)
class Predication:
    predicate: str
    """See `fold_predicate`."""
    label: str
    arguments: dict[str, str]
    """The variable of each role. A handle that is qeq to a label is given as that label."""
    constant: str
    start: int
    end: int
    """Characters or chart positions, as the parser saw fit; -1 where it gave none."""
    in_chart: bool = False
    """Whether they are marked as chart positions, as in `<2#3>`."""


def scan_mrs(text: str) -> list[Predication]:
    """The predications in order; MrsError if some cannot be read."""
    relations, _, constraints = text.rpartition("HCONS:") if "HCONS:" in text else (text, "", "")
    found = _PREDICATION.findall(relations)
    if "RELS:" not in text or len(found) != relations.upper().count("LBL:"):
        raise MrsError("its predications are not in the SimpleMRS format")
    labels = dict(_HANDLE_CONSTRAINT.findall(_PROPERTY_LIST.sub(" ", constraints.lower())))
    predications = []
    for predicate, start, separator, end, label, roles in found:
        arguments, constant = {}, ""
        for role, value in _ARGUMENT.findall(roles):
            if role.upper() == "CARG":
                constant = unquote(value) if is_quoted(value) else value
            elif is_quoted(value):
                # A grammar may have another name for the role of its constants.
                constant = constant or unquote(value)
            else:
                variable = value.lower()
                arguments[role.upper()] = labels.get(variable, variable)
        name = unquote(predicate) if is_quoted(predicate) else predicate.removeprefix("'")
        predications.append(
            Predication(
                fold_predicate(name),
                label.lower(),
                arguments,
                constant,
                int(start or -1),
                int(end or -1),
                separator == "#",
            )
        )
    return predications
