"""From a form to the entries and rules that make it. Only chains of rules that unify count."""

import math
import time
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from lextypes.spelling import fold_word, join_word
from parsing.morphology.lexemes import Lexeme
from parsing.morphology.licensing import Licensing, Memo, NotCheckedError
from parsing.morphology.routes import Chain, Routes, Words
from parsing.morphology.spelling import Spelling
from parsing.sources import GrammarSources

_MOST_CHAINS = 200
_KEYS_A_QUERY = 5_000
_CURLY_QUOTES = str.maketrans("'\"", "’”"), str.maketrans("'\"", "‘“")


@dataclass(frozen=True, slots=True)
class Analysis:
    """One way in which the grammar makes a form."""

    entry: str
    type: str
    rules: Chain
    """In the order of application. One that changes no spelling is here only if it is needed."""
    word: str
    """That of the entry."""
    form: str


@dataclass(frozen=True, slots=True)
class Analyses:
    found: tuple[Analysis, ...] = ()
    unchecked: tuple[Lexeme, ...] = ()
    """Entries whose spelling fits, where there was no time to see whether the rules unify."""
    is_complete: bool = True
    """False if the form has so many possible stems that some were not looked up."""


@dataclass(frozen=True, slots=True)
class Candidates:
    """The entries that could have a form, going by spelling alone."""

    form: str
    routes: Routes
    stems: tuple[tuple[Lexeme, Words], ...]


class Analyser:
    """Safe to share between threads."""

    def __init__(self, sources: GrammarSources, memo: Memo | None = None) -> None:
        self.sources = sources
        self.spelling = Spelling(sources)
        self.licensing = Licensing(sources, self.spelling.rules, {} if memo is None else memo)

    def analyse(self, form: str, deadline: float = math.inf) -> Analyses:
        """Of one word, or of the several of a multiword entry, with spaces between them.

        Past the deadline, a time of `time.thread_time`, only what is remembered is used. It
        counts work and not waiting, so that a busy machine gives the same answers.
        """
        return self.check(self.candidates([form])[form], deadline)

    def candidates(self, forms: Iterable[str]) -> dict[str, Candidates]:
        routes = {form: self.spelling.routes(form.split() or [""]) for form in forms}
        keys_of = {stem: _keys(stem) for own in routes.values() for stem in own.steps}
        keys = sorted({key for own in keys_of.values() for key in own})
        by_key: dict[str, list[Lexeme]] = {}
        for start in range(0, len(keys), _KEYS_A_QUERY):
            for entry in self.sources.lexemes(keys[start : start + _KEYS_A_QUERY]):
                by_key.setdefault(fold_word(entry.word), []).append(entry)

        def stems(own: Routes) -> Iterator[tuple[Lexeme, Words]]:
            for stem in own.steps:
                yield from ((entry, stem) for key in keys_of[stem] for entry in by_key.get(key, ()))

        return {form: Candidates(form, own, tuple(stems(own))) for form, own in routes.items()}

    def check(self, candidates: Candidates, deadline: float = math.inf) -> Analyses:
        found: list[Analysis] = []
        unchecked: list[Lexeme] = []
        for entry, stem in candidates.stems:
            try:
                for chain in self.chains(entry, stem, candidates.routes, deadline):
                    found.append(
                        Analysis(entry.name, entry.type, chain, entry.word, candidates.form)
                    )
            except NotCheckedError:
                unchecked.append(entry)
        names = {each.entry for each in found}
        return Analyses(
            tuple(dict.fromkeys(found)),
            tuple(e for e in unchecked if e.name not in names),
            candidates.routes.is_complete,
        )

    def chains(
        self, entry: Lexeme, stem: Words, routes: Routes, deadline: float = math.inf
    ) -> Iterator[Chain]:
        """Those that unify and lead from the entry's stem to the form, the shortest first."""
        waiting: list[tuple[Words, Chain, Chain]] = [(stem, (), ())]
        for words, spelt, chain in waiting:
            if words == routes.form:
                yield chain
            steps = routes.steps.get(words, {})
            if not steps or len(spelt) >= routes.longest or len(waiting) >= _MOST_CHAINS:
                continue
            may_unify = time.thread_time() < deadline
            if spelt and not self._may_follow(spelt[-1], steps, may_unify):
                continue
            licensed = self.licensing.next_rules(entry, spelt, may_unify)
            waiting += [
                (result, (*spelt, rule), licensed[rule])
                for rule, results in steps.items()
                if rule in licensed
                for result in results
                if result != words or rule not in spelt
            ]

    def _may_follow(self, last: str, rules: Iterable[str], may_unify: bool) -> bool:
        """Most rules end a word whatever the entry, which is learnt once for all entries."""
        return not self.licensing.next_rules(None, (last,), may_unify).keys().isdisjoint(rules)


def _keys(stem: Words) -> list[str]:
    keys = [fold_word(" ".join(stem))]
    if len(stem) > 1:
        keys.append(fold_word(join_word(stem)))
    # People type `don't`, where a lexicon may have `don’t` and leave the rest to its REPP.
    if "'" in keys[0] or '"' in keys[0]:
        keys += [key.translate(quotes) for key in keys for quotes in _CURLY_QUOTES]
    return list(dict.fromkeys(keys))
