"""All that tells two or more types apart. Each part is worked out when it is first asked for."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations

from lexicon.confusions import confusable_with
from lexicon.homonyms import Confusable
from lextypedb.annotating.comparing.rates import ProfileUse, uses_by_profile
from lextypedb.annotating.comparing.selection import chosen_types
from lextypedb.annotating.comparing.usage import TreebankUse
from lextypedb.reference.browse.written import Description, descriptions_of
from lextypedb.runtime.scope import Scope
from lextypedb.web.query_limit import checked_length
from lextypes.errors import NotFoundError
from lextypes.expansion import type_system_of
from lextypes.structures.comparison import Difference, differences
from lextypes.structures.failures import UnificationError
from lextypes.structures.graph import unfold
from lextypes.translating import translated
from treebank.queries.usage import Choice, choices


@dataclass(frozen=True, slots=True)
class Structures:
    differences: list[Difference]
    failure: str = ""
    """Why one of the types cannot be expanded."""


@dataclass(frozen=True, slots=True)
class ContrastNote:
    types: tuple[str, str]
    text: str


class Comparison:
    def __init__(self, scope: Scope, typed: Iterable[str], word: str) -> None:
        self._scope = scope
        self.names = chosen_types(scope, typed)
        self.word = " ".join(checked_length(word).split())

    @cached_property
    def descriptions(self) -> list[Description]:
        found = descriptions_of(self._scope, self.names)
        return [found[name] for name in self.names]

    @property
    def notes(self) -> list[ContrastNote]:
        """A contrast note for each pair of types. Its text is empty if nobody has written it."""
        return [
            ContrastNote((first, second), description.discussion.contrasts.get(second, ""))
            for (first, description), (second, _other) in combinations(
                zip(self.names, self.descriptions, strict=True), 2
            )
        ]

    @cached_property
    def confusable(self) -> list[Confusable]:
        """The types that are confusable with the first one."""
        return confusable_with(self._scope.snapshot, self.names[0]) if self.names else []

    @property
    def shared_words(self) -> list[str]:
        """The words that all the types have, the most contested first."""
        shared = {each.type: each.words for each in self.confusable}
        lists = [shared.get(name, []) for name in self.names[1:]] or [[]]
        common = set(lists[0]).intersection(*lists)
        return [word for word in lists[0] if word in common]

    @cached_property
    def structures(self) -> Structures:
        system = type_system_of(self._scope.snapshot)
        roots = []
        for name in self.names:
            try:
                roots.append(unfold(system, system.constraint(name)))
            except UnificationError as error:
                return Structures([], translated(error.failure.explain(name)))
            except NotFoundError as error:
                return Structures([], str(error))
        return Structures(differences(roots))

    @cached_property
    def usage(self) -> TreebankUse:
        return TreebankUse(self._scope, self.names, self.word)

    @cached_property
    def decisions(self) -> list[Choice]:
        """The annotators' choices between any two of the types, commonest first."""
        found = [
            choice
            for name in self.names
            for choice in choices(self._scope.snapshot, name)
            if choice.chosen == name != choice.rejected and choice.rejected in self.names
        ]
        return sorted(found, key=lambda choice: -choice.count)

    @cached_property
    def rates(self) -> list[ProfileUse]:
        return uses_by_profile(self._scope, self.names)
