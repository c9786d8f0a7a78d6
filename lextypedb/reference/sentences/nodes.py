"""The nodes of a tree, stored or not: what is wrong at them, and their feature structures.

A node's number is its place in `tree.top.walk()`, from 0.
"""

from dataclasses import dataclass, replace

from django.utils.translation import gettext as _

from lextypedb.reference.descriptions.categories import categories_of
from lextypedb.reference.running.replaying import tree_checker
from lextypedb.reference.running.verdict_text import flaw_text
from lextypedb.web.reports.rewording import reworded
from lextypes.descriptions.outline import main_lists
from lextypes.errors import NotFoundError
from lextypes.expansion import type_system_of
from lextypes.models import Snapshot
from lextypes.structures.avm import AvmRow, avm_rows
from lextypes.structures.failures import UnificationError
from lextypes.structures.nodes import Path, Structure
from lextypes.structures.paths import follow
from lextypes.structures.rules import daughter_path
from treebank.replay.replayer import Clash, Flaw, Verdict, words_of
from treebank.replay.stored import rules_of
from treebank.trees import Node, Tree


@dataclass(frozen=True, slots=True)
class NumberedNode:
    number: int
    name: str
    is_entry: bool
    words: str


@dataclass(frozen=True, slots=True)
class NodeStructure:
    node: NumberedNode
    mother: NumberedNode | None
    daughters: list[NumberedNode]
    type: str
    """Empty if the node cannot be built."""
    rows: list[AvmRow]
    is_partial: bool
    """Whether a node below could not be built, so that the structure says too little."""
    path: Path
    """Where the structure clashes with its mother's rule or with the root, if it does."""


def verdict_on(snapshot: Snapshot, tree: Tree, text: str) -> Verdict:
    return tree_checker(snapshot, (token.entry for token in tree.tokens)).verdict(tree, text)


def number_of(tree: Tree, fault: Clash | Flaw) -> int:
    """Returns the number of a fault's node. Of two alike over the same words, it is the lower."""
    wanted = fault.node, fault.start, fault.end
    is_entry = fault.is_entry if isinstance(fault, Clash) else fault.kind == "spelling"
    nodes = [
        (is_entry == (not node.daughters), number)
        for number, node in enumerate(tree.top.walk())
        if (node.name, node.start, node.end) == wanted
    ]
    return 0 if isinstance(fault, Flaw) and fault.kind == "root" else max(nodes)[1]


def faults_by_node(tree: Tree, verdict: Verdict) -> dict[int, str]:
    faults = {
        number: _("The grammar has no such name.")
        for number, node in enumerate(tree.top.walk())
        if node.name in verdict.unknown
    }
    faults |= {number_of(tree, flaw): reworded(flaw_text(flaw)) for flaw in verdict.flaw_details}
    if verdict.clash:
        faults[number_of(tree, verdict.clash)] = reworded(verdict.clash.message)
    return faults


def node_structure(
    snapshot: Snapshot,
    tree: Tree,
    number: int,
    verdict: Verdict | None = None,
    sign: Structure | None = None,
) -> NodeStructure:
    """Returns a node's structure: the `sign`, or else one that is rebuilt from its daughters."""
    nodes = list(tree.top.walk())
    if not 0 <= number < len(nodes):
        raise NotFoundError(_("The tree has no node with that number."))
    numbered = {
        id(each): NumberedNode(index, each.name, not each.daughters, words_of(each))
        for index, each in enumerate(nodes)
    }
    node = nodes[number]
    mother = next((each for each in nodes if any(d is node for d in each.daughters)), None)
    sign, is_partial = (sign, False) if sign else _rebuilt(snapshot, node)
    lists = main_lists(categories_of(snapshot).geometry)
    rows = avm_rows(type_system_of(snapshot), sign, lists=lists) if sign else []
    return NodeStructure(
        numbered[id(node)],
        numbered[id(mother)] if mother else None,
        [numbered[id(each)] for each in node.daughters],
        sign.root.type if sign else "",
        # Most values come from the daughters, of which the contributors know nothing.
        [replace(row, contributors=()) for row in rows],
        is_partial,
        _clashing_path(snapshot, tree, verdict, node, mother) if verdict else (),
    )


def _rebuilt(snapshot: Snapshot, node: Node) -> tuple[Structure | None, bool]:
    replayer = tree_checker(snapshot, (each.name for each in node.walk() if each.token)).replayer
    *below, sign = (built[1] for built in replayer.signs(node))
    if sign is None:
        return None, False
    return replayer.grammar.kernel.to_structure(sign), any(each is None for each in below)


def _clashing_path(
    snapshot: Snapshot, tree: Tree, verdict: Verdict, node: Node, mother: Node | None
) -> Path:
    if mother is None:
        paths = (flaw.path for flaw in verdict.flaw_details if flaw.path)
        return next((tuple(path.split(".")) for path in paths), ())
    clash = verdict.clash
    if not clash or clash.origin or list(tree.top.walk())[number_of(tree, clash)] is not mother:
        return ()
    system, path = type_system_of(snapshot), tuple(clash.path.split("."))
    try:
        rule = system.instance(rules_of(snapshot)[mother.name])
    except UnificationError:
        return ()
    index = next(index for index, each in enumerate(mother.daughters) if each is node)
    # The path may lead to the daughter by another way than ARGS, such as HEAD-DTR.
    daughter = follow(system, rule, daughter_path(index))
    ends = (end for end in range(len(path)) if follow(system, rule, path[:end]) == daughter)
    return next((path[end:] for end in ends), ()) if daughter else ()
