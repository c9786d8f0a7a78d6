"""Guessing the entries of a form that no tree has, from how the treebank's forms are inflected."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import takewhile

from treebank.tagging.text import Spellings

_LONGEST_ENDING = 4
_FEWEST_WORDS = 2


@dataclass(frozen=True, slots=True)
class Inflection:
    form: str
    word: str
    type: str


class Endings:
    """`chased` and `used`, both of one type, teach that its words may take `d`."""

    def __init__(self, seen: Iterable[Inflection], spellings: Spellings) -> None:
        self._spellings = spellings
        changes: Counter[tuple[str, str, str]] = Counter()
        for each in set(seen):
            stem = len(list(takewhile(bool, map(str.__eq__, each.form, each.word))))
            if stem and each.form != each.word:
                changes[each.form[stem:], each.word[stem:], each.type] += 1
        self._types: dict[str, dict[str, set[str]]] = defaultdict(lambda: defaultdict(set))
        for (of_form, of_word, type_name), words in changes.items():
            if words >= _FEWEST_WORDS:
                self._types[of_form][of_word].add(type_name)

    def types_of(self, form: str) -> set[str]:
        """Those of the lexicon's words of which this may be an inflected form."""
        return {
            type_name
            for stem in range(max(len(form) - _LONGEST_ENDING, 1), len(form) + 1)
            for ending, types in self._types.get(form[stem:], {}).items()
            for type_name in types.intersection(self._spellings.get(form[:stem] + ending, ()))
        }
