"""The spelling patterns of a lexical rule, each with words of the lexicon that it inflects."""

import time
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice

from lexicon.models import Entry
from lextypedb.reference.running.morphology import analyser_of
from lextypedb.reference.running.sources import lexemes_of
from lextypes.models import Snapshot
from lextypes.snapshot_cache import per_snapshot
from parsing.morphology.lexemes import Lexeme
from parsing.morphology.paradigms import paradigm
from parsing.morphology.patterns import AffixPattern, LetterSet

_EXAMPLES = 2
_ENTRIES_TRIED = 5
_IRREGULAR_SHOWN = 12
_TYPES_FOR_LONGER_CHAINS = 20
_SECONDS = 3.0


@dataclass(frozen=True, slots=True)
class Inflected:
    entry: str
    word: str
    form: str


@dataclass(frozen=True, slots=True)
class ShownPattern:
    text: str
    examples: list[Inflected]


@dataclass(frozen=True, slots=True)
class RulePatterns:
    is_prefix: bool
    patterns: list[ShownPattern]
    letter_sets: dict[str, str]
    irregular: list[tuple[str, list[str]]]
    """The first few stems of the table of irregular forms, with their forms."""
    irregular_count: int
    irregular_files: tuple[str, ...]
    is_complete: bool
    """False if time ran out in the search for examples."""


def patterns_of_rule(snapshot: Snapshot, rule: str) -> RulePatterns | None:
    """None for a rule that changes no spelling."""
    spelling = analyser_of(snapshot).spelling
    if not (patterns := spelling.rules.get(rule)):
        return None
    if known := _finished(snapshot).get(rule):
        return known
    search = _Search(snapshot, rule)
    shown = [ShownPattern(each.text, search.examples(each)) for each in patterns]
    if not any(each.examples for each in shown):
        later = search.after_other_rules()
        shown = [
            ShownPattern(p.text, [each for each in later if p.undo(each.form)][:_EXAMPLES])
            for p in patterns
        ]
    sets = (each for p in patterns for each in (*p.stem, *p.form) if isinstance(each, LetterSet))
    irregular = spelling.irregular.get(rule, {})
    found = RulePatterns(
        patterns[0].is_prefix,
        shown,
        {each.name: "".join(each.letters) for each in sets},
        list(islice(irregular.items(), _IRREGULAR_SHOWN)),
        len(irregular),
        snapshot.settings.running.irregular_forms,
        search.is_complete,
    )
    if found.is_complete:
        _finished(snapshot)[rule] = found
    return found


@per_snapshot(keep=4)
def _finished(snapshot: Snapshot) -> dict[str, RulePatterns]:
    return {}


@per_snapshot(keep=1)
def _commonest_first(snapshot: Snapshot) -> list[Lexeme]:
    rows = Entry.objects.of(snapshot).filter(generic=False).exclude(word="")
    return [each for each in lexemes_of(rows.order_by("-tokens", "pk")) if " " not in each.word]


class _Search:
    def __init__(self, snapshot: Snapshot, rule: str) -> None:
        self._analyser, self._rule = analyser_of(snapshot), rule
        self._entries = _commonest_first(snapshot)
        self._deadline = time.thread_time() + _SECONDS
        self._refusals: Counter[str] = Counter()
        self._takers: set[str] = set()
        self._by_edge: defaultdict[str, list[Lexeme]] = defaultdict(list)
        self._edge = 0 if self._analyser.spelling.rules[rule][0].is_prefix else -1
        for entry in self._entries:
            self._by_edge[entry.word[self._edge].lower()].append(entry)
        self.is_complete = True

    def examples(self, pattern: AffixPattern) -> list[Inflected]:
        found: dict[str, Inflected] = {}
        for each in self._inflected(pattern):
            found.setdefault(each.word, each)
            if len(found) == _EXAMPLES:
                break
        return list(found.values())

    def after_other_rules(self) -> list[Inflected]:
        """For a rule that applies only to a form which another has spelt."""
        by_type: dict[str, Lexeme] = {}
        for entry in self._entries:
            by_type.setdefault(entry.type, entry)
        return [
            Inflected(entry.name, entry.word, each.form)
            for entry in islice(by_type.values(), _TYPES_FOR_LONGER_CHAINS)
            if self._has_time()
            for each in paradigm(self._analyser, entry, self._deadline).inflections
            if each.rules[-1:] == (self._rule,)
        ]

    def _inflected(self, pattern: AffixPattern) -> Iterator[Inflected]:
        """An entry counts if it takes the rule, and this pattern is the one that spells it."""
        spelling, rule = self._analyser.spelling, self._rule
        irregular = spelling.irregular.get(rule, {})
        letter = pattern.stem[self._edge] if pattern.stem else None
        for entry in self._by_edge[letter.lower()] if isinstance(letter, str) else self._entries:
            # Entries of one type may differ, but its commonest few stand for the others here.
            if self._refusals[entry.type] >= _ENTRIES_TRIED and entry.type not in self._takers:
                continue
            if not self._has_time():
                return
            forms = pattern.apply(entry.word)
            is_regular = forms and entry.word.lower() not in irregular and self._takes_rule(entry)
            if is_regular and (forms[0],) in spelling.inflect(rule, [entry.word]):
                yield Inflected(entry.name, entry.word, forms[0])

    def _takes_rule(self, entry: Lexeme) -> bool:
        takes = self._rule in self._analyser.licensing.next_rules(entry, ())
        if takes:
            self._takers.add(entry.type)
        else:
            self._refusals[entry.type] += 1
        return takes

    def _has_time(self) -> bool:
        self.is_complete = time.thread_time() < self._deadline
        return self.is_complete
