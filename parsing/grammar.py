"""A grammar on the kernel: its rules, roots and entries, each expanded when it is first needed."""

import json
from collections.abc import Sequence
from functools import cached_property, lru_cache
from pathlib import Path

from lextypes.array_files import UnreadableError
from lextypes.source import RULE_STATUSES
from lextypes.structures.labels import Labeller
from parsing.chart.learning import PathLearner
from parsing.chart.rule_index import RuleIndex
from parsing.chart.slots import PhraseRules
from parsing.kernel import Cells, Dag, Kernel
from parsing.kernel.memory import Memory
from parsing.kernel.quick_check import QuickCheck
from parsing.kernel.saving import load_memory, save_memory
from parsing.rules import Rule, make_rule
from parsing.sources import GrammarSources

_KEPT_ENTRIES = 5_000
_MOST_STRINGS = 1_000_000
_QUICK_CHECK_FILE = "quick-check.json"


class CompiledGrammar:
    """Safe to share between threads. What cannot be expanded is left out."""

    def __init__(self, sources: GrammarSources, saved: Path | None = None) -> None:
        """`saved` is a folder that `save` wrote from the same sources, or `UnreadableError`."""
        self.sources = sources
        self.kernel = Kernel(Memory(lambda: sources.system, sources.settings))
        self.entry = lru_cache(_KEPT_ENTRIES)(self._expand_entry)
        """The structure of the entry of a name; None if there is none or it has a clash."""
        self.learner = PathLearner(self.kernel)
        if saved:
            load_memory(self.kernel.memory, saved)
            try:
                rounds, paths = json.loads((saved / _QUICK_CHECK_FILE).read_bytes())
            except (OSError, ValueError) as error:
                raise UnreadableError from error
            self.learner = PathLearner(self.kernel, [*map(tuple, paths)], rounds)

    def save(self, folder: Path) -> None:
        """Keeps the expanded types, their bounds and the quick check, as far as they are known.

        So parse some sentences first: a grammar that is loaded from here starts as fast as this
        one has become.
        """
        paths = json.dumps([self.learner.rounds, self.learner.paths])
        folder.mkdir(parents=True, exist_ok=True)
        with self.kernel.lock:
            save_memory(self.kernel.memory, folder)
        (folder / _QUICK_CHECK_FILE).write_text(paths)

    @cached_property
    def rules(self) -> dict[str, Rule]:
        """Both phrase rules and lexical rules, in the order of the files."""
        rules = {}
        for status in RULE_STATUSES:
            for name, declaration in self.sources.instances(status).items():
                dag = self.kernel.expand(declaration)
                if dag is not None and (
                    rule := make_rule(self.kernel, name, dag, status != "rule")
                ):
                    rules[name] = rule
        return rules

    @cached_property
    def lexical_rules(self) -> list[Rule]:
        return [rule for rule in self.rules.values() if rule.is_lexical]

    @cached_property
    def roots(self) -> dict[str, Dag]:
        expanded = {name: self.kernel.expand(root) for name, root in self.sources.roots.items()}
        return {name: dag for name, dag in expanded.items() if dag is not None}

    @cached_property
    def phrase_rules(self) -> PhraseRules:
        return PhraseRules(self.kernel, self.rules.values(), self.sources)

    @cached_property
    def index(self) -> RuleIndex:
        if not self.learner.rounds:
            self.learner.learn_from_rules([*self.rules.values()])
        return self._make_index()

    def improve_quick_check(self) -> bool:
        """Learns from the failures that charts have noted, if there are enough. Says if it did."""
        if learnt := self.learner.learn():
            self.index = self._make_index()
        return learnt

    @cached_property
    def without_daughters(self) -> Cells:
        return self.kernel.restrictor(top=self.sources.deleted_daughters)

    @property
    def is_worn_out(self) -> bool:
        """Each new string stays in memory, so a process that runs for long loads it anew then."""
        return self.kernel.memory.strings > _MOST_STRINGS

    def apply(self, rule: Rule, daughters: Sequence[Dag], thorough: bool = False) -> Dag | None:
        """The mother without its `deleted-daughters`, or None if the daughters do not fit.

        As in ACE, a cycle that lies wholly in what is deleted goes unnoticed, unless `thorough`.
        """
        if len(daughters) != len(rule.paths):
            return None
        guests = zip(rule.paths, daughters, strict=True)
        if not thorough:
            return self.kernel.unify_all(rule.dag, guests, (), self.without_daughters)
        whole = self.kernel.unify_all(rule.dag, guests)
        return None if whole is None else self.kernel.restrict(whole, self.without_daughters)

    def lexical_rules_for(self, sign: Dag) -> list[Rule]:
        """The lexical rules that the quick check does not rule out."""
        index = self.index
        return index.lexical_rules.passing(index.check.types(sign))

    def root_of(self, sign: Dag) -> str | None:
        """The first root condition that the sign meets."""
        return next((n for n, root in self.roots.items() if self.kernel.unifies(sign, root)), None)

    def label(self, sign: Dag) -> str:
        """Such as `NP`; empty if the grammar has no parse node labels."""
        return self._labeller.label(self.kernel.to_structure(sign)) if self._labeller else ""

    @cached_property
    def _labeller(self) -> Labeller:
        return Labeller(self.sources.system, self.sources.instances("label").values())

    def _expand_entry(self, name: str) -> Dag | None:
        entry = self.sources.entry(name)
        return self.kernel.expand(entry.declaration) if entry else None

    def _make_index(self) -> RuleIndex:
        check = QuickCheck(self.kernel, self.learner.paths)
        return RuleIndex(check, self.lexical_rules, self.phrase_rules.keys.values())
