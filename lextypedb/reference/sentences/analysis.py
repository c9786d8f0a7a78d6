"""One accepted tree of an item, in each of its forms. Each is worked out when first asked for."""

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

from django.db.models import QuerySet
from django.utils.translation import gettext as _

from lexicon.models import Entry
from lextypedb.reference.sentences.nodes import verdict_on
from lextypedb.runtime.scope import Scope
from lextypes.errors import LextypedbError, NotFoundError
from lextypes.models import Snapshot
from lextypes.prepared import prepared
from treebank.drawing.phrase_tree import bracketed
from treebank.items import Result
from treebank.queries.profiles import ProfileSummary, profile_named
from treebank.queries.sentences import Sentence, sentence
from treebank.readers.lisp import plain_lisp
from treebank.replay.replayer import Verdict
from treebank.replay.stored import phrase_tree
from treebank.trees import Tree, read_tree

if TYPE_CHECKING:
    from treebank.drawing.semantics import Semantics


class AbsentError(LextypedbError):
    """The profile holds nothing for this view."""


@dataclass(frozen=True, slots=True)
class Word:
    form: str
    start: int
    end: int
    entry: str
    type: str | None
    """None where the lexicon lacks the entry."""


@dataclass(frozen=True)
class Analysis:
    """An item with one of its trees. A form that cannot be had raises a LextypedbError."""

    scope: Scope
    sentence: Sentence
    number: int = 0
    """Which of the item's accepted trees it is. The gold one is 0."""

    @property
    def result(self) -> Result:
        if not self.sentence.results:
            raise AbsentError(_("This item has no tree."))
        return self.sentence.results[self.number]

    @cached_property
    def profile(self) -> ProfileSummary:
        return profile_named(self.scope.snapshot, self.sentence.profile)

    @cached_property
    def tree(self) -> Tree:
        return read_tree(self.result.derivation, self.sentence.text)

    @cached_property
    def verdict(self) -> Verdict | None:
        """What replay finds. None for an item without a readable tree."""
        if not self.words:
            return None
        return verdict_on(self.scope.snapshot, self.tree, self.sentence.text)

    @cached_property
    def _entries(self) -> list[Entry]:
        names = {token.entry for token in self.tree.tokens}
        return sorted(_typed_entries(self.scope.snapshot, names), key=lambda entry: entry.pk)

    @cached_property
    def types(self) -> dict[str, list[str]]:
        """The lexical types of those of the tree's entries that the lexicon has."""
        types: dict[str, list[str]] = {}
        for entry in self._entries:
            types.setdefault(entry.name, []).append(entry.type)
        return types

    @cached_property
    def words(self) -> list[Word]:
        """The tree's leaves. The list is empty for an item without a readable tree."""
        try:
            tokens = self.tree.tokens
        except LextypedbError:
            return []
        first_types = {entry: types[0] for entry, types in self.types.items()}
        return [Word(t.form, t.start, t.end, t.entry, first_types.get(t.entry)) for t in tokens]

    @cached_property
    def brackets(self) -> str:
        """The phrase structure tree as text: the profile's, or else one from the node labels."""
        if self.result.tree:
            return plain_lisp(self.result.tree)
        derived = phrase_tree(self.scope.snapshot, self.tree.top)
        if derived is None:
            raise AbsentError(
                _(
                    "The profile stores no phrase structure tree. To have one derived, "
                    "name the grammar's node labels as parse-node-labels in its ACE config."
                )
            )
        return bracketed(derived)

    @cached_property
    def semantics(self) -> "Semantics":
        from treebank.drawing.semantics import Semantics  # PyDelphin is slow to import.

        if not self.result.mrs.strip():
            raise AbsentError(_("The profile stores no MRS. Parse it again with MRS output on."))
        predicates = {entry.name: entry.predicate for entry in self._entries}
        return Semantics(self.result, self.tree, predicates)


def find_analysis(scope: Scope, profile: str, item_id: int, number: int = 0) -> Analysis:
    """Loads an item. Raises NotFoundError if there is none, or it has no such tree."""
    found = sentence(scope.snapshot, profile, item_id)
    if number and number >= len(found.results):
        raise NotFoundError(_("This item has no accepted tree with that number."))
    return Analysis(scope, found, number)


@prepared
def _typed_entries(snapshot: Snapshot, names: set[str]) -> QuerySet[Entry]:
    return Entry.objects.within(snapshot).filter(name__in=names).only("name", "type", "predicate")
