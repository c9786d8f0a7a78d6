"""The spelling patterns of a lexical rule, each with words of the lexicon that it inflects."""

import time
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from itertools import islice

from lexicon.models import Entry
from lextypedb.reference.running.morphology import analyser_of
from lextypedb.reference.running.sources import lexemes_of
from lextypes.models import Snapshot
from lextypes.snapshot_cache import per_snapshot
from parsing.morphology.lexemes import Lexeme
from parsing.morphology.licensing import NotCheckedError
from parsing.morphology.paradigms import paradigm
from parsing.morphology.patterns import LetterSet, Pattern

_EXAMPLES = 2
_ENTRIES_TRIED = 5
_IRREGULAR_SHOWN = 12
_TYPES_FOR_LONGER_CHAINS = 20
_SECONDS = 2.0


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
    return RulePatterns(
        patterns[0].is_prefix,
        shown,
        {each.name: "".join(each.letters) for each in sets},
        list(islice(irregular.items(), _IRREGULAR_SHOWN)),
        len(irregular),
        snapshot.settings.running.irregular_forms,
        search.is_complete,
    )


@per_snapshot(keep=1)
def _by_type(snapshot: Snapshot) -> list[list[Lexeme]]:
    """Both the types and their entries come commonest first."""
    rows = Entry.objects.of(snapshot).filter(generic=False).exclude(word="")
    groups: dict[str, list[Lexeme]] = {}
    for entry in lexemes_of(rows.order_by("-tokens", "pk")):
        groups.setdefault(entry.type, []).append(entry)
    return list(groups.values())


class _Search:
    def __init__(self, snapshot: Snapshot, rule: str) -> None:
        self._analyser, self._rule = analyser_of(snapshot), rule
        self._types = _by_type(snapshot)
        self._deadline = time.monotonic() + _SECONDS
        self._verdicts: dict[str, bool] = {}
        self.is_complete = True

    def examples(self, pattern: Pattern) -> list[Inflected]:
        found: dict[str, Inflected] = {}
        for each in self._inflected(pattern):
            found.setdefault(each.word, each)
            if len(found) == _EXAMPLES:
                break
        return list(found.values())

    def after_other_rules(self) -> list[Inflected]:
        """For a rule that applies only to a form which another has spelt."""
        found = []
        for entry, *_ in self._types[:_TYPES_FOR_LONGER_CHAINS] if self._has_time() else ():
            for each in paradigm(self._analyser, entry, self._deadline).inflections:
                if each.rules[-1:] == (self._rule,):
                    found.append(Inflected(entry.name, entry.word, each.form))
        return found

    def _inflected(self, pattern: Pattern) -> Iterator[Inflected]:
        """An entry counts if it takes the rule, and this pattern is the one that spells it."""
        spelling, rule = self._analyser.spelling, self._rule
        irregular = spelling.irregular.get(rule, {})
        for entries in self._types:
            # Entries of one type may differ, but its commonest stand for the others here.
            if not any(map(self._takes_rule, entries[:_ENTRIES_TRIED])):
                continue
            for entry in entries if self._has_time() else entries[:_EXAMPLES]:
                forms = pattern.apply(entry.word)
                if forms and " " not in entry.word and entry.word.lower() not in irregular:
                    is_chosen = (forms[0],) in spelling.inflect(rule, [entry.word])
                    if is_chosen and self._takes_rule(entry):
                        yield Inflected(entry.name, entry.word, forms[0])

    def _takes_rule(self, entry: Lexeme) -> bool:
        if entry.name not in self._verdicts:
            self._verdicts[entry.name] = False
            with suppress(NotCheckedError):
                rules = self._analyser.licensing.next_rules(entry, (), self._has_time())
                self._verdicts[entry.name] = self._rule in rules
        return self._verdicts[entry.name]

    def _has_time(self) -> bool:
        self.is_complete = time.monotonic() < self._deadline
        return self.is_complete
