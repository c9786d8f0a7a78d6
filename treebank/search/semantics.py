"""The predications of all the gold MRSs of a corpus, as arrays that are kept in a folder."""

import json
from array import array
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, fields
from itertools import count
from pathlib import Path

import numpy as np

from lextypes.array_files import UnreadableError, read_arrays
from treebank.items import Result
from treebank.readers.mrs import MrsError, Predication, scan_mrs
from treebank.search.anchors import anchors
from treebank.search.corpus import Corpus, Numbers, search_key
from treebank.search.fingerprints import LABEL

_WORD_LISTS = ("predicates", "roles", "constants")


@dataclass(frozen=True, slots=True)
class Arcs:
    """Parallel arrays: a predication, one of its roles, and the predication that fills it."""

    heads: Numbers
    roles: Numbers
    fillers: Numbers


@dataclass(frozen=True, slots=True)
class Semantics:
    """Variables are numbered through the whole corpus, so that equal ones share a sentence."""

    predicates: list[str]
    roles: list[str]
    constants: list[str]
    """Their `search_key`s. Number 0 is the lack of one."""
    unreadable: Numbers
    """The sentences whose MRS is absent or cannot be read."""

    sentences: Numbers
    predicate_numbers: Numbers
    constant_numbers: Numbers
    firsts: Numbers
    lasts: Numbers
    """Of each predication: the tokens that it stems from."""

    owners: Numbers
    role_numbers: Numbers
    variables: Numbers
    """Of each argument, labels included: its predication, role and value."""

    def save(self, folder: Path) -> None:
        values = {each.name: getattr(self, each.name) for each in fields(self)}
        lists = {name: values.pop(name) for name in _WORD_LISTS}
        (folder / "names.json").write_text(json.dumps(lists))
        np.savez_compressed(folder / "predications.npz", **values)

    @classmethod
    def load(cls, folder: Path) -> "Semantics":
        """Raises UnreadableError if a file is missing or damaged."""
        names = [each.name for each in fields(cls) if each.name not in _WORD_LISTS]
        arrays = zip(names, read_arrays(folder / "predications.npz", names), strict=True)
        try:
            return cls(**json.loads((folder / "names.json").read_text()) | dict(arrays))
        except (OSError, ValueError, TypeError) as error:
            raise UnreadableError from error

    def values_of(self, role: str) -> Numbers:
        """Each predication's variable for the role, or -1."""
        values = np.full(len(self.sentences), -1, np.int32)
        if role in self.roles:
            arguments = self.role_numbers == self.roles.index(role)
            values[self.owners[arguments]] = self.variables[arguments]
        return values

    def arcs(self) -> Arcs:
        """From each predication to the first one whose `ARG0` is an argument of it."""
        own = self.values_of("ARG0")
        # A quantifier shares its `ARG0` with the noun, which is the one that is meant.
        bearers = np.flatnonzero((own >= 0) & (self.values_of("RSTR") < 0))[::-1]
        bearer_of = np.full(self.variables.max(initial=0) + 1, -1, np.int32)
        bearer_of[own[bearers]] = bearers
        fillers = bearer_of[self.variables]
        outward = np.array([role not in (LABEL, "ARG0") for role in self.roles], bool)
        kept = (fillers >= 0) & outward[self.role_numbers]
        return Arcs(self.owners[kept], self.role_numbers[kept], fillers[kept])


def index_semantics(
    corpus: Corpus, results: Iterable[Result], entry_predicates: Mapping[str, str]
) -> Semantics:
    """The index of the gold results, of which there is one for each of the corpus's sentences."""
    builder = _Builder()
    for sentence, result in enumerate(results):
        try:
            predications = scan_mrs(result.mrs)
        except MrsError:
            builder.columns["unreadable"].append(sentence)
            continue
        builder.add(sentence, predications)
        places = anchors(corpus, sentence, result.derivation, predications, entry_predicates)
        for first, last in places:
            builder.columns["firsts"].append(first)
            builder.columns["lasts"].append(last)
    return builder.finish()


class _Builder:
    def __init__(self) -> None:
        self.columns = {e.name: array("i") for e in fields(Semantics) if e.name not in _WORD_LISTS}
        self._predicates: dict[str, int] = defaultdict(count().__next__)
        self._roles: dict[str, int] = defaultdict(count(1).__next__, {LABEL: 0})
        self._constants: dict[str, int] = defaultdict(count(1).__next__, {"": 0})
        self._next_variable = count().__next__

    def add(self, sentence: int, predications: Sequence[Predication]) -> None:
        columns = self.columns
        variables: dict[str, int] = defaultdict(self._next_variable)
        for owner, each in enumerate(predications, len(columns["sentences"])):
            columns["sentences"].append(sentence)
            columns["predicate_numbers"].append(self._predicates[each.predicate])
            columns["constant_numbers"].append(self._constants[search_key(each.constant)])
            for role, variable in (*each.arguments.items(), (LABEL, each.label)):
                columns["owners"].append(owner)
                columns["role_numbers"].append(self._roles[role])
                columns["variables"].append(variables[variable])

    def finish(self) -> Semantics:
        arrays = {name: np.array(column, np.int32) for name, column in self.columns.items()}
        return Semantics(list(self._predicates), list(self._roles), list(self._constants), **arrays)
