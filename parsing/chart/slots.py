"""The phrase rules as the chart applies them, and the filter that says which can feed which.

The chart works on restricted signs. They lack the features of the `parsing-packing-restrictor`,
and their type at the top is blanked, so that the phrases of different rules can be packed
together. All that is kept of that type is the sign's `kind`: which daughters' types it fits.
"""

from collections.abc import Iterable
from dataclasses import dataclass, field

from lextypes.run_settings import RunSettings
from lextypes.structures.hierarchy import TOP
from lextypes.structures.nodes import Path
from parsing.kernel import Dag, Kernel
from parsing.rules import Rule
from parsing.sources import GrammarSources


@dataclass(slots=True, eq=False)
class Slot:
    """The place of one daughter. The key is filled first, then those to its left, then the rest."""

    rule: Rule
    dag: Dag = field(repr=False)
    """The restricted rule."""
    path: Path
    is_leftward: bool
    """Whether this daughter stands before those that are found already."""
    is_spanning_only: bool
    type_bit: int
    """A sign can be this daughter only if its kind has this bit."""
    mother_kind: int
    next: "Slot | None"
    fed_by: dict[Rule | None, bool] = field(default_factory=lambda: {None: True}, repr=False)


class PhraseRules:
    def __init__(self, kernel: Kernel, rules: Iterable[Rule], sources: GrammarSources) -> None:
        self._kernel = kernel
        restricted = _restricted_features(sources.running)
        self.restricts_features = not kernel.memory.bearers.keys().isdisjoint(restricted)
        self.restrictor = kernel.restrictor(sources.deleted_daughters, restricted)
        self._rule_restrictor = kernel.restrictor((), restricted)
        self._spanning_only = sources.running.spanning_only_rules
        phrasal = [rule for rule in rules if not rule.is_lexical]
        types = {type_ for rule in phrasal for type_ in kernel.types_at(rule.dag, rule.paths)}
        self._type_bits = {type_: 1 << place for place, type_ in enumerate(sorted(types))}
        self._kinds: dict[str, int] = {}
        self.keys = {rule: self._slots(rule) for rule in phrasal}
        """The first slot of each rule."""
        self._mothers = {
            r: kernel.restrict(key.dag, self.restrictor) for r, key in self.keys.items()
        }

    def restricted(self, sign: Dag) -> Dag:
        return self._kernel.restrict(self._blanked(sign), self.restrictor)

    def kind(self, sign: Dag) -> int:
        type_ = self._kernel.view(sign).type
        if type_ not in self._kinds:
            fitting = [bit for own, bit in self._type_bits.items() if self._kernel.glb(own, type_)]
            self._kinds[type_] = sum(fitting)
        return self._kinds[type_]

    def feeds(self, rule: Rule | None, slot: Slot) -> bool:
        """The rule filter: whether any phrase of a rule can be this daughter. None is for words."""
        if rule and rule not in slot.fed_by:
            slot.fed_by[rule] = self._kernel.unifies(slot.dag, self._mothers[rule], slot.path)
        return slot.fed_by[rule]

    def _blanked(self, sign: Dag) -> Dag:
        return sign if self._kernel.view(sign).is_bare else self._kernel.retyped(sign, {(): TOP})

    def _slots(self, rule: Rule) -> Slot:
        dag = self._kernel.restrict(self._blanked(rule.dag), self._rule_restrictor)
        spanning, kind, slot = rule.name in self._spanning_only, self.kind(rule.dag), None
        for place in reversed([*range(rule.key, -1, -1), *range(rule.key + 1, rule.arity)]):
            path = rule.paths[place]
            bit = self._type_bits[self._kernel.type_at(rule.dag, path)]
            slot = Slot(rule, dag, path, place < rule.key, spanning, bit, kind, slot)
        assert slot
        return slot


def _restricted_features(running: RunSettings) -> tuple[str, ...]:
    """The lists of semantic relations differ from tree to tree, so with them nothing would pack.

    To restrict too much is safe, since each reading is unified in full when it is unpacked.
    """
    lists = (*running.mrs_rels_list[:1], *running.mrs_hcons_list[:1])
    return (*(running.parsing_packing_restrictor or lists), *running.mrs_icons_list[:1])
