"""The forms of an entry, and the lexical rules of a type."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from django.db.models import QuerySet

from lexicon.models import Entry
from lextypedb.reference.running.availability import can_run
from lextypedb.reference.running.morphology import analyse_forms, first_rules, paradigm_of
from lextypedb.reference.running.sources import lexeme_of
from lextypes.models import Definition, Kind, Snapshot
from lextypes.prepared import prepared
from lextypes.snapshot_cache import per_snapshot_and_key
from lextypes.spelling import fold_word
from parsing.morphology.lexemes import Lexeme
from parsing.morphology.routes import Chain
from treebank.queries.usage import forms_of

_SECONDS_FOR_SEEN_FORMS = 1.0


@dataclass(frozen=True, slots=True)
class EntryForm:
    form: str
    chains: list[Chain]
    """Each way in which the rules make it; none for a form that only the treebank has."""
    tokens: int


@dataclass(frozen=True, slots=True)
class EntryForms:
    forms: list[EntryForm]
    """Those of the treebank first, commonest first."""
    is_inflected: bool
    """False for a generic entry, and in a snapshot that cannot be run."""
    depth_reached: int | None = None
    """Set if chains with more spelling rules than this were left out."""


@dataclass(frozen=True, slots=True)
class TakenRule:
    rule: Definition
    after: Chain
    """The rules that must apply first."""
    example: tuple[str, str] | None
    """A word of the type, and what the rule makes of it."""


def entry_forms(snapshot: Snapshot, entry: Lexeme, generic: bool = False) -> EntryForms:
    """The entry may be a draft: its counts are then those of the entry that has its name."""
    seen = forms_of(snapshot, [entry.name])[entry.name]
    if generic or not entry.word or not can_run(snapshot):
        return EntryForms([EntryForm(use.form, [], use.tokens) for use in seen], False)
    made = paradigm_of(snapshot, entry)
    forms = {fold_word(use.form): EntryForm(use.form, [], use.tokens) for use in seen}
    for each in made.inflections:
        forms.setdefault(fold_word(each.form), EntryForm(each.form, [], 0)).chains.append(
            each.rules
        )
    # A tree may have a longer chain, or a spelling that another pattern allows.
    unmade = [each.form for each in forms.values() if not each.chains]
    for form, own in analyse_forms(snapshot, unmade, _SECONDS_FOR_SEEN_FORMS).items():
        forms[fold_word(form)].chains.extend(
            each.rules for each in own.found if (each.entry, each.word) == (entry.name, entry.word)
        )
    return EntryForms(list(forms.values()), True, None if made.is_complete else made.depth)


def stored_entry_forms(snapshot: Snapshot, entry: Entry) -> EntryForms:
    return entry_forms(snapshot, lexeme_of(entry), entry.generic)


class _OutOfTimeError(Exception):
    """Carries the rules found so far past the cache, which must keep only whole answers."""

    def __init__(self, rules: list[TakenRule]) -> None:
        self.rules = rules


def rules_of_type(snapshot: Snapshot, name: str) -> list[TakenRule]:
    """Those that unify with a lexical type, the commonest in the treebank first."""
    try:
        return _all_rules_of_type(snapshot, name)
    except _OutOfTimeError as error:
        return error.rules


@per_snapshot_and_key(keep=4, keys=128)
def _all_rules_of_type(snapshot: Snapshot, name: str) -> list[TakenRule]:
    chains = dict(first_rules(snapshot, Lexeme.of_type(name)))
    examples: dict[str, tuple[str, str]] = {}
    commonest = Entry.objects.of_type(snapshot, name).filter(generic=False).first()
    made = paradigm_of(snapshot, lexeme_of(commonest)) if chains and commonest else None
    if made and commonest:
        for each in made.inflections[1:]:
            examples.setdefault(each.rules[-1], (commonest.word, each.form))
            for length, rule in enumerate(each.rules, 1):
                chains.setdefault(rule, each.rules[:length])
    rows = rules_named(snapshot, list(chains)).values()
    rules = [
        TakenRule(row, chains[row.name][:-1], examples.get(row.name))
        for row in sorted(rows, key=lambda row: (-row.tokens, row.pk))
    ]
    if made and made.is_out_of_time:
        raise _OutOfTimeError(rules)
    return rules


def rules_named(snapshot: Snapshot, names: Sequence[str]) -> dict[str, Definition]:
    return {row.name: row for row in _rules(snapshot, set(names))}


@prepared
def _rules(snapshot: Snapshot, names: set[str]) -> QuerySet[Definition]:
    rows = Definition.objects.of(snapshot, Kind.RULE).filter(name__in=names)
    return rows.only("name", "names", "summary", "tokens")


def plainest_first(chains: Iterable[Chain], rules: Mapping[str, Definition]) -> list[Chain]:
    """The shortest, and of those the ones whose rules the treebank uses most."""
    return sorted(chains, key=lambda own: (len(own), -sum(rules[name].tokens for name in own)))
