"""Which type introduces each feature."""

from collections import defaultdict
from collections.abc import Mapping

from lextypes.problems import Problem
from lextypes.source import Declaration
from lextypes.structures.hierarchy import TOP, Hierarchy
from lextypes.structures.reports import problem_in
from lextypes.tdl.terms import Avm


class Features:
    """A feature is introduced by the most general type that has it at its top level."""

    def __init__(self, types: Mapping[str, Declaration], hierarchy: Hierarchy) -> None:
        self.problems: list[Problem] = []
        self.introducers: dict[str, tuple[str, ...]] = {}
        """One type for each feature, in a sound grammar."""
        self.bearer: dict[str, str] = {}
        """The type that a node must have in order to bear the feature."""
        for feature, users in _top_level_users(types).items():
            general = _most_general(users, hierarchy)
            self.introducers[feature] = general
            self.bearer[feature] = general[0] if len(general) == 1 else TOP
            if len(general) > 1:
                self.problems.append(
                    problem_in(
                        types[general[1]],
                        "feature-introduced-twice",
                        f"{feature} is introduced by unrelated types: {', '.join(general)}",
                        "The feature is allowed on any type.",
                        "warning",
                    )
                )
        self._ranks = {feature: rank for rank, feature in enumerate(self.bearer)}

    def rank(self, feature: str) -> tuple[int, str]:
        """A key that sorts features as the grammar first uses them, and unknown ones last."""
        return self._ranks.get(feature, len(self._ranks)), feature


def _top_level_users(types: Mapping[str, Declaration]) -> dict[str, list[str]]:
    users = defaultdict(list)
    for name, declaration in types.items():
        for statement in declaration.statements:
            for term in statement.body:
                if isinstance(term, Avm):
                    for constraint in term.constraints:
                        users[constraint.path[0]].append(name)
    return users


def _most_general(users: list[str], hierarchy: Hierarchy) -> tuple[str, ...]:
    remaining = dict.fromkeys(users)
    general = []
    while remaining:
        above = hierarchy.ancestors(next(iter(remaining))) & remaining.keys()
        highest = min(above, key=lambda name: (len(hierarchy.ancestors(name)), name))
        general.append(highest)
        below = hierarchy.descendants(highest)
        remaining = {name: None for name in remaining if name not in below}
    return tuple(general)
