"""Holding trees against a snapshot's grammar: unification, roots and spelling."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import TYPE_CHECKING

from django.utils.translation import gettext as _

from lextypedb.reference.running.availability import can_run
from lextypedb.reference.running.grammar import running_grammar
from lextypedb.reference.running.sources import sources_of
from lextypes.caches import kept
from lextypes.expansion import declaration_of
from lextypes.models import Snapshot
from lextypes.snapshot_cache import per_snapshot
from lextypes.source import Declaration
from parsing.morphology.spelling import Spelling
from treebank.replay.replayer import FlawKind, Verdict
from treebank.replay.spelling import Speller
from treebank.replay.stored import entries_named, rules_of
from treebank.trees import Tree

if TYPE_CHECKING:
    from parsing.grammar import CompiledGrammar
    from treebank.replay.kernel_grammar import KernelGrammar
    from treebank.replay.kernel_replayer import KernelReplayer


@dataclass(frozen=True, slots=True)
class TreeChecker:
    """It needs no database."""

    replayer: "KernelReplayer"
    speller: Speller | None
    """None where spelling cannot be checked."""

    def verdict(self, tree: Tree, text: str) -> Verdict:
        return self.with_spelling(self.replayer.verdict(tree), tree, text)

    def with_spelling(self, verdict: Verdict, tree: Tree, text: str) -> Verdict:
        if self.speller and verdict.status == "valid":
            return verdict.with_flaws(self.speller.flaws(tree.top, text))
        return verdict


@dataclass(frozen=True, slots=True)
class ChangedEntry:
    name: str
    declaration: Declaration | None
    """None takes the entry out."""
    word: str = ""


def tree_checker(
    snapshot: Snapshot, entries: Iterable[str], changed: ChangedEntry | None = None
) -> TreeChecker:
    """For trees that have only the named entries, of which one may be as a change would make it."""
    from treebank.replay.kernel_replayer import KernelReplayer  # It loads Numba.

    rows = list(entries_named(snapshot, entries))
    declarations = {row.name: declaration_of(row) for row in rows}
    words = {row.name: row.word for row in rows if not row.generic}
    if changed and changed.declaration:
        declarations[changed.name], words[changed.name] = changed.declaration, changed.word
    elif changed:
        declarations.pop(changed.name, None)
    grammar = _kernel_grammar(running_grammar(snapshot), snapshot)
    speller = Speller(_spelling_of(snapshot), words) if can_run(snapshot) else None
    return TreeChecker(KernelReplayer(grammar, declarations), speller)


def unchecked_flaws(snapshot: Snapshot) -> dict[FlawKind, str]:
    """The flaws that replay cannot look for in this snapshot, each with the reason."""
    reasons: dict[FlawKind, str] = {}
    if not sources_of(snapshot).roots:
        reasons["root"] = _("Roots are not checked: the grammar names no parsing-roots.")
    if not can_run(snapshot):
        reasons["spelling"] = _(
            "Spelling is not checked: an earlier version of lextypedb made this snapshot. "
            "Import the grammar again."
        )
    return reasons


@kept(3)
def _kernel_grammar(running: "CompiledGrammar", snapshot: Snapshot) -> "KernelGrammar":
    from treebank.replay.kernel_grammar import KernelGrammar

    sources = running.sources
    return KernelGrammar(sources.system, rules_of(snapshot), sources.roots, running.kernel)


@per_snapshot(keep=4)
def _spelling_of(snapshot: Snapshot) -> Spelling:
    return Spelling(sources_of(snapshot))
