"""Looking for a reading of an example that uses a name."""

from __future__ import annotations

import time
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache
from typing import TYPE_CHECKING

from lextypedb.reference.parse.inspection import stood_in_for
from lextypedb.reference.parse.items import unknown_words
from lextypedb.reference.parse.service import SnapshotParser
from lextypedb.writing.examples.notation import Sentence, sentences_of
from lextypedb.writing.examples.trials import Case, Status, Trial
from lextypes.errors import LextypedbError, LimitError
from lextypes.models import Kind
from lextypes.translating import translated
from lextypes.wording import Wording
from parsing.morphology.lexemes import Lexeme
from treebank.highlights import merged

if TYPE_CHECKING:
    from lexicon.entries import LexicalEntry
    from lextypes.source import Declaration
    from parsing.forest.nodes import Node
    from parsing.forest.readings import Reading
    from parsing.parse import Parse
    from parsing.sources import GrammarSources


def testable_roots(sources: GrammarSources) -> dict[str, Declaration]:
    """Returns the parsing roots, and the instances that are named as roots but not in use."""
    instances = sources.instances("").items()
    return {name: each for name, each in instances if name in sources.roots or "root" in name}


def try_cases(parser: SnapshotParser, cases: Sequence[Case]) -> list[Trial]:
    """A job. Cases with the same text share its parse."""
    parse = cache(parser.parse)
    return [_try_case(_Subject(parser, case), case.text, parse) for case in cases]


class _Subject:
    """The name that gives an example, as a test of readings."""

    def __init__(self, parser: SnapshotParser, case: Case) -> None:
        self.parser = parser
        self._grammar = grammar = parser.grammar
        self._kind, self._name = case.kind, case.name
        self._is_below: Callable[[str], bool] = cache(
            lambda type_: grammar.kernel.glb(case.name, type_) == type_
        )

    @property
    def is_testable(self) -> bool:
        """A tree's nodes are signs, so it cannot show a type such as that of a head."""
        sources, kernel = self._grammar.sources, self._grammar.kernel
        if self._kind == Kind.INSTANCE:
            return self._name in testable_roots(sources)
        if self._kind != Kind.TYPE:
            return self._kind in (Kind.RULE, Kind.ENTRY)
        if self._name not in sources.system.hierarchy:
            return False
        # A type that does not expand is tested, so that its examples break.
        dag = kernel.expand(Lexeme.of_type(self._name).declaration())
        is_sign = dag is None or kernel.type_at(dag, sources.settings.orth_path[:1])
        return bool(is_sign) or self._has_rules

    def is_at(self, node: Node) -> bool:
        if self._kind == Kind.TYPE:
            return self._is_below(node.type)
        return node.name == self._name and self._kind == (Kind.RULE if node.rule else Kind.ENTRY)

    def is_of(self, entry: LexicalEntry) -> bool:
        if self._kind == Kind.ENTRY:
            return entry.name == self._name
        known = self._grammar.sources.system.hierarchy
        return any(each in known and self._is_below(each) for each in entry.declaration.supertypes)

    def best_reading(self, parse: Parse, is_use: Callable[[Node], bool]) -> Reading | None:
        if self._kind != Kind.INSTANCE:
            return next(iter(parse.readings.having(is_use)), None)
        kernel = self._grammar.kernel
        root = kernel.expand(self._grammar.sources.instances("")[self._name])
        meeting = (
            r for r in parse.readings if root is not None and kernel.unifies(r.tree.sign, root)
        )
        return next(meeting, None)

    def lacks_word(self, parse: Parse) -> bool:
        """Whether the name is an entry or lexical type that no word of the text has."""
        entries = [item.entry for item in parse.lattice.items]
        if self._kind == Kind.ENTRY:
            return bool(entries) and all(each.name != self._name for each in entries)
        if self._kind != Kind.TYPE or not entries or self._has_rules:
            return False
        view = self._grammar.kernel.view
        return not any(self._is_below(view(each.structure).type) for each in entries)

    @property
    def _has_rules(self) -> bool:
        return any(self._is_below(rule.type) for rule in self._grammar.rules.values())


def _try_case(subject: _Subject, example: str, parse: Callable[[str], Parse]) -> Trial:
    sentences = sentences_of(example)
    if not subject.is_testable:
        return Trial("untestable", sentences[0].text)
    trials = []
    for sentence in sentences:
        try:
            trials.append(_try_sentence(subject, sentence, parse(sentence.text)))
        except LextypedbError as error:
            status: Status = "limit" if isinstance(error, LimitError) else "fault"
            trials.append(_stopped(status, sentence, error.args[0]))
        if trials[-1].status == "used":
            break
    forms = sorted({form for trial in trials for form in trial.forms})
    return replace(trials[-1] if trials[-1].status == "used" else trials[0], forms=tuple(forms))


def _try_sentence(subject: _Subject, sentence: Sentence, parse: Parse) -> Trial:
    def is_use(node: Node) -> bool:
        return subject.is_at(node) and sentence.is_at_issue(node.cfrom, node.cto)

    forms = tuple(token.form for token in parse.lattice.tokens)
    if reading := subject.best_reading(parse, is_use):
        nodes = [tree.node for tree in reading.tree.walk()]
        marks = merged(sentence.in_example(n.cfrom, n.cto) for n in nodes if is_use(n))
        rules = tuple(sorted({node.name for node in nodes if node.rule}))
        return Trial("used", sentence.text, marks, forms=forms, rules=rules)
    spelt = _spelt_entries(subject.parser, parse)
    clashing = tuple(name for name in spelt if subject.parser.grammar.entry(name) is None)
    found = Trial("no_parse", sentence.text, clashing=clashing, forms=forms)
    if unknown := unknown_words(parse) or _guessed_words(parse):
        return replace(found, status="unknown_word", unknown=unknown)
    if subject.lacks_word(parse):
        left_out = tuple(name for name, entry in spelt.items() if subject.is_of(entry))
        own = tuple(name for name in clashing if name in left_out)
        return replace(found, status="no_word", left_out=left_out, clashing=own)
    if parse.status == "limit":
        return _stopped("limit", sentence, parse.limit)
    return replace(found, status="unused") if parse.status == "parsed" else found


def _spelt_entries(parser: SnapshotParser, parse: Parse) -> dict[str, LexicalEntry]:
    """Those that the tokens spell, whether or not they reached the chart."""
    from parsing.lexical.item_budget import ItemBudget
    from parsing.lexical.lookup import matches

    budget = ItemBudget(time.monotonic() + parser.limits.seconds)
    found = matches(parse.lattice.tokens, parser.parser.lexer.tokenizer.vocabulary, budget)
    return {each.entry.name: each.entry for each in found}


def _guessed_words(parse: Parse) -> tuple[str, ...]:
    """Those with only generic entries. For names and numbers, that is what the grammar intends."""
    words = stood_in_for(parse, parse.lattice.items)
    return tuple(word for word in words if word.isalpha() and not word[0].isupper())


def _stopped(status: Status, sentence: Sentence, why: str) -> Trial:
    if isinstance(why, Wording):
        values = {name: translated(value) for name, value in why.values.items()}
        return Trial(status, sentence.text, message=why.template, values=values)
    return Trial(status, sentence.text, message=why.replace("%", "%%"))
