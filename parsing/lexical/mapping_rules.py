"""Reading a token-mapping or lexical-filtering rule. See Adolphs et al. (2008), Some fine points
of hybrid natural language parsing.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from lextypes.errors import LextypedbError
from lextypes.run_settings import RunSettings
from lextypes.source import Declaration
from lextypes.spelling import fold_name
from lextypes.structures.literals import STRING_TYPE, patterns_in
from lextypes.structures.nodes import Path
from lextypes.wording import N_
from parsing.kernel import Dag, Kernel, Node
from parsing.lexical.positions import Position, read_positions
from parsing.lexical.slots import MappingSlot, stated_types
from parsing.tokens.regexes import GrammarRegex

_JUMP = ("+JUMP",)
_REFERENCE = re.compile(r"\$\{([^{}]*)\}")
_GROUP = re.compile(r"(?:(lc|uc)\()?([IC]\d+):([^:]+):(\d{1,3})\)?")


@dataclass(frozen=True, slots=True)
class Reference:
    """`${lc(I1:+FORM:2)}`: the second group of the pattern on the first input, in lower case."""

    slot: int
    path: Path
    pattern: GrammarRegex
    group: int
    case: str


@dataclass(frozen=True, slots=True)
class Output:
    path: Path
    strings: Sequence[tuple[Path, Sequence[str | Reference]]]
    """Those that are put together from what the patterns matched."""


@dataclass(frozen=True, slots=True)
class MappingRule:
    """Its edges are numbered: `^`, `$`, the inputs, the contexts, the outputs."""

    name: str
    where: str
    structure: Dag
    slots: Sequence[MappingSlot]
    """The inputs, which the rule removes, and then the contexts, which it leaves."""
    inputs: int
    outputs: Sequence[Output]
    conditions: Sequence[Sequence[Position]]
    """For each slot, the positions that can be checked once it and those before it are filled."""
    placements: Sequence[Position]
    """The positions of the outputs."""
    in_place: bool
    """Whether they say just that each output stands where the first slot does, as in most rules."""
    jump: str
    """The rule to go on with once this one has fired, if it is not this one."""


def read_rule(kernel: Kernel, declaration: Declaration, running: RunSettings) -> MappingRule | None:
    """None for a rule that cannot be expanded. Raises `LextypedbError` for other faults."""
    dag = kernel.expand(declaration)
    if dag is None:
        return None
    statement = declaration.statements[0]
    where = f"{statement.file}, line {statement.line}, {declaration.name}"
    inputs = kernel.items_at(dag, running.lattice_mapping_input_path)
    contexts = kernel.items_at(dag, running.lattice_mapping_context_path)
    outputs = kernel.items_at(dag, running.lattice_mapping_output_path)
    names = ["^", "$"]
    for letter, paths in (("I", inputs), ("C", contexts), ("O", outputs)):
        names += [f"{letter}{number + 1}" for number in range(len(paths))]
    places = {name: place for place, name in enumerate(names)}
    text = kernel.string_at(dag, running.lattice_mapping_position_path) or ""
    try:
        positions = read_positions(text, places)
    except KeyError as error:
        raise LextypedbError(
            N_(
                '%(rule)s: "%(text)s" names %(name)s, which the rule lacks.',
                rule=where,
                text=text,
                name=str(error),
            )
        ) from None

    rule = kernel.view(dag)
    slots = [_slot(kernel, rule, path, where) for path in (*inputs, *contexts)]
    matched = {
        name: node
        for name, slot in zip(names[2:], slots, strict=False)
        if (node := rule.at(slot.path))
    }
    as_strings = {(*slot.path, *path): STRING_TYPE for slot in slots for path, _ in slot.patterns}
    first_output = 2 + len(slots)
    placements = [p for p in positions if max(p.left, p.right) >= first_output]
    in_place = {Position(first_output + n, "@", 2) for n in range(len(outputs))}
    return MappingRule(
        declaration.name,
        where,
        kernel.retyped(dag, as_strings),
        slots,
        len(inputs),
        [_output(kernel, rule, path, matched, where) for path in outputs],
        [[p for p in positions if max(p.left, p.right) == 2 + n] for n in range(len(slots))],
        placements,
        set(placements) == in_place,
        fold_name(kernel.string_at(dag, _JUMP) or ""),
    )


def _slot(kernel: Kernel, rule: Node, path: Path, where: str) -> MappingSlot:
    stated = _stated(kernel, rule, path)
    return MappingSlot(
        path,
        [(at, type_) for at, type_ in stated if not type_.startswith("^")],
        [(at, _pattern(each, where)) for at, type_ in stated for each in patterns_in(type_)],
    )


def _output(kernel: Kernel, rule: Node, path: Path, matched: dict[str, Node], where: str) -> Output:
    strings = []
    for at, type_ in _stated(kernel, rule, path):
        if type_.startswith('"') and _REFERENCE.search(type_):
            parts = enumerate(_REFERENCE.split(type_))
            strings.append((at, [_reference(p, matched, where) if n % 2 else p for n, p in parts]))
    return Output(path, strings)


def _reference(text: str, matched: dict[str, Node], where: str) -> Reference:
    if (found := _GROUP.fullmatch(text)) and found[2] in matched:
        path = tuple(found[3].upper().split("."))
        node = matched[found[2]].at(path)
        for source in patterns_in(node.type) if node else ():
            pattern = _pattern(source, where)
            if int(found[4]) <= pattern.groups:
                slot = list(matched).index(found[2])
                return Reference(slot, path, pattern, int(found[4]), found[1] or "")
    written = "${" + text + "}"
    raise LextypedbError(
        N_(
            "%(rule)s: %(text)s names no group of a pattern in the rule.",
            rule=where,
            text=written,
        )
    )


def _stated(kernel: Kernel, rule: Node, path: Path) -> list[tuple[Path, str]]:
    node = rule.at(path)
    return list(stated_types(kernel, node)) if node else []


def _pattern(source: str, where: str) -> GrammarRegex:
    """The `^` and `$` are only delimiters, so `^a|b$` must match the whole string too."""
    return GrammarRegex(f"^(?:{source[1:-1]})$", where)
