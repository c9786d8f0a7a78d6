"""Following a word up its gold tree, to see what becomes of its arguments."""

from dataclasses import dataclass

import numpy as np

from lextypes.descriptions.describer import Describer
from lextypes.descriptions.geometry import MOD
from lextypes.descriptions.rule_effects import RuleEffect, Slot
from lextypes.descriptions.syntax import Side
from lextypes.descriptions.words import Dependent
from treebank.search.corpus import Corpus, Numbers


@dataclass(slots=True)
class _Step:
    """The way up from a node: its mother, the mother's rule, and which daughter it is."""

    mother: int
    rule: RuleEffect
    position: int


class Projections:
    """Nodes and tokens have the numbers that the corpus gives them."""

    def __init__(self, corpus: Corpus, describer: Describer) -> None:
        self.corpus, self.describer = corpus, describer
        self.types = [next(iter(corpus.lexicon.types.get(name, ())), "") for name in corpus.names]
        """The lexical type of each name in the corpus; empty for a rule or an unknown entry."""
        self._rules = [describer.effects.get(name) for name in corpus.names]
        # Sorted by their mothers, the daughters of a node stand together and in order.
        order = np.argsort(corpus.node_parents, kind="stable").astype(np.int32)
        starts = np.searchsorted(corpus.node_parents[order], np.arange(len(order) + 1))
        # A memoryview gives single numbers several times as fast as an array does.
        self._daughters, self._starts = order.data, starts.astype(np.int32).data
        self._parents, self._names = corpus.node_parents.data, corpus.node_names.data

    def tokens_of(self, lexical_type: str) -> Numbers:
        types = self.corpus.lexicon.types
        own = np.array([lexical_type in types.get(name, ()) for name in self.corpus.names])
        return np.flatnonzero(own[self.corpus.token_entries]).astype(np.int32)

    def head_word(self, node: int) -> str:
        """The lexical type at the end of the node's line of head daughters; empty if none is."""
        while below := self._daughters_of(node):
            rule = self._rules[self._names[node]]
            if rule is None or rule.head is None or rule.head >= len(below):
                return ""
            node = below[rule.head]
        return self.types[self._names[node]]

    def is_filled(self, node: int, slot: Slot) -> bool | None:
        """Whether some rule gives the word's slot a daughter.

        None where the trail is lost, as when a passive or a causative changes the frame.
        """
        passed = set()
        while self._parents[node] >= 0:
            step = self._step(node)
            if step is None or node in passed:
                return None
            passed.add(node)
            fate = step.rule.daughters[step.position].fates.get(slot)
            if fate and fate.kind == "filled":
                return True
            if fate and fate.slot:
                node, slot = step.mother, fate.slot
            elif step.rule.is_lexical:
                return None
            elif step.position == step.rule.head:
                return False if fate else None
            else:
                sister, taken = self._selector(step)
                if taken is None or slot.list not in taken.shares:
                    return None if taken and slot.list in taken.reworks else False
                # An ending or an auxiliary has taken the list over.
                node = sister
        return False

    def modifying_side(self, node: int) -> Side | None:
        """Where the word's phrase stands to what it modifies, if it is a modifier in this tree."""
        while self._parents[node] >= 0 and (step := self._step(node)):
            fate = step.rule.daughters[step.position].fates.get(Slot(MOD))
            if fate and fate.kind == "filled":
                return "before" if step.position < fate.sister else "after"
            if step.position != step.rule.head:
                break
            node = step.mother
        return None

    def _selector(self, step: _Step) -> tuple[int, Dependent | None]:
        """The sister that takes this daughter as an argument, and what its head word asks of it."""
        for sister, daughter in zip(
            self._daughters_of(step.mother), step.rule.daughters, strict=True
        ):
            for slot, fate in daughter.fates.items():
                if fate.kind == "filled" and fate.sister == step.position and slot.list != MOD:
                    word = self.describer.word(self.head_word(sister))
                    taken = word.on(slot.list) if word else []
                    return sister, max(taken, key=lambda each: len(each.shares), default=None)
        return -1, None

    def _step(self, node: int) -> _Step | None:
        """None if the grammar has no such rule, or it has another number of daughters now."""
        mother = self._parents[node]
        rule, daughters = self._rules[self._names[mother]], self._daughters_of(mother)
        if rule is None or len(rule.daughters) != len(daughters):
            return None
        return _Step(mother, rule, daughters.index(node))

    def _daughters_of(self, node: int) -> list[int]:
        return self._daughters[self._starts[node] : self._starts[node + 1]].tolist()
