"""What a mapping rule makes of the structures that fill its slots."""

from collections.abc import Sequence

from lextypes.errors import LimitError
from lextypes.wording import N_
from parsing.kernel import Dag, Kernel
from parsing.lexical.mapping_rules import MappingRule, Reference

LONGEST_STRING = 5_000


def outputs(kernel: Kernel, rule: MappingRule, fillers: Sequence[Dag]) -> list[Dag] | None:
    """None if the fillers do not unify with the rule. The outputs share nothing."""
    guests = [(slot.path, filler) for slot, filler in zip(rule.slots, fillers, strict=True)]
    if not rule.outputs:
        with kernel.lock:
            return [] if kernel.start(rule.structure, guests) else None
    structures = []
    for output in rule.outputs:
        structure = kernel.unify_all(rule.structure, guests, output.path)
        if structure is None:
            return None
        for path, parts in output.strings:
            text = "".join(p if isinstance(p, str) else _group(kernel, p, fillers) for p in parts)
            if len(text) > LONGEST_STRING:
                raise LimitError(
                    N_("The mapping rule %(rule)s keeps making a string longer.", rule=rule.where)
                )
            structure = kernel.retyped(structure, {path: text})
        structures.append(structure)
    return structures


def _group(kernel: Kernel, reference: Reference, fillers: Sequence[Dag]) -> str:
    string = kernel.string_at(fillers[reference.slot], reference.path)
    found = reference.pattern.search(string or "")
    text = (found and found[reference.group]) or ""
    return {"lc": text.lower(), "uc": text.upper()}.get(reference.case, text)
