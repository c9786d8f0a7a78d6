"""Reusing another snapshot's trial of an example, where no change between the two affects it."""

from collections.abc import Collection, Mapping
from functools import cached_property

from lextypedb.developing.snapshots.diff import MAPPING_STATUSES, Diff, diff_between
from lextypedb.reference.running.sources import sources_of
from lextypedb.writing.examples.notation import sentences_of
from lextypedb.writing.examples.parsing_job import testable_roots
from lextypedb.writing.examples.store import add_trials, known_trials
from lextypedb.writing.examples.trials import Case, Trial
from lextypes.errors import LextypedbError
from lextypes.models import Kind, Snapshot
from lextypes.source import Declaration
from lextypes.spelling import is_unspaced
from parsing.tokens import Tokenizer
from treebank.replay.reach import Reach
from treebank.replay.replayer import Replayer

_NEIGHBOURS = 3
_NEVER_KEPT = ("limit", "fault", "untestable")


def carry_over(snapshot: Snapshot, cases: Collection[Case]) -> list[Case]:
    """Copies the trials that still hold from the nearest snapshots. Returns the cases left."""
    others = (
        Snapshot.objects.published().filter(grammar=snapshot.grammar_id).exclude(pk=snapshot.pk)
    )
    nearest = sorted(others, key=lambda other: abs((other.number or 0) - (snapshot.number or 0)))
    wanted = set(cases) - known_trials(snapshot).keys()
    for other in nearest[:_NEIGHBOURS]:
        known = known_trials(other) if wanted else {}
        offered = {c: known[c] for c in wanted if c in known and known[c].status not in _NEVER_KEPT}
        if offered:
            add_trials(snapshot, _unreached(diff_between(other, snapshot), offered))
            # A snapshot that is further off has this change too, so it is not asked for these.
            wanted -= offered.keys()
    known = known_trials(snapshot)
    return [case for case in cases if case not in known]


def _unreached(diff: Diff, trials: Mapping[Case, Trial]) -> dict[Case, Trial]:
    if diff.affects_every_sentence:
        return {}
    if not diff.affects_constraints:
        return dict(trials)
    try:
        sides = [_Side(snapshot, diff, trials) for snapshot in (diff.before, diff.after)]
        return {c: trial for c, trial in trials.items() if not any(s.reaches(c) for s in sides)}
    except LextypedbError:
        # A faulty tokeniser is for each example's own trial to report.
        return {}


class _Side:
    """The reach of the change in one of the two grammars.

    A trial depends on the entries that its words may spell, on all that works on words, and on the
    roots. If it found a reading, it depends on that reading's phrase rules, and otherwise on all.
    """

    def __init__(self, snapshot: Snapshot, diff: Diff, trials: Mapping[Case, Trial]) -> None:
        self._sources, self._diff, self._trials = sources_of(snapshot), diff, trials
        self._tokenizer = Tokenizer(self._sources)
        self._forms = {case: self._forms_of(case, trial) for case, trial in trials.items()}
        self._entries = self._tokenizer.vocabulary.starting(set().union(*self._forms.values()))
        self._phrase_rules = self._sources.instances("rule")
        self._always: dict[str, Declaration] = {
            f"{status} {name}": declaration
            for status in MAPPING_STATUSES
            for name, declaration in self._sources.instances(status).items()
        }
        self._always |= {f"root {n}": root for n, root in testable_roots(self._sources).items()}
        self._always |= self._sources.instances("lex-rule")
        self._always |= {each.name: each.declaration for each in self._sources.generic_entries()}

    def reaches(self, case: Case) -> bool:
        trial = self._trials[case]
        entries = (entry.name for form in self._forms[case] for entry in self._entries[form])
        rules = trial.rules if trial.status == "used" else self._phrase_rules
        is_changed = case.kind == Kind.TYPE and case.name in self._changed_types
        return is_changed or self._reach.includes({*entries, *rules, *self._always})

    @cached_property
    def _changed_types(self) -> set[str]:
        return set(self._diff.types.constrained)

    @cached_property
    def _reach(self) -> Reach:
        entries = {e.name: e.declaration for some in self._entries.values() for e in some}
        replayer = Replayer(self._sources.system, {**self._phrase_rules, **self._always}, entries)
        instances = [*self._diff.rules.constrained, *self._diff.entries.constrained]
        return Reach(replayer, self._changed_types, instances)

    def _forms_of(self, case: Case, trial: Trial) -> set[str]:
        """Without a REPP or without spaces, the words and their endings decide the cuts."""
        forms = set(trial.forms)
        if not self._sources.repp or is_unspaced(case.text):
            for sentence in sentences_of(case.text):
                forms |= {token.form for token in self._tokenizer.tokens(sentence.text)}
        return forms
