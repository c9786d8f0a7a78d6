"""Holding a proposed change against the grammar and its treebank, and saving it."""

from dataclasses import dataclass, field

from django.utils.translation import gettext as _

from lexicon.editing.semantics import written_semantics
from lexicon.models import Entry
from lextypedb.developing.entry_editing.proposals import EntryDraft, Proposal, draft_of
from lextypedb.developing.replay.entry_change import EntryReplay, try_entry
from lextypedb.reference.browse.paradigms import EntryForms, entry_forms
from lextypedb.reference.running.replaying import ChangedEntry
from lextypedb.runtime.scope import Scope
from lextypes.errors import LextypedbError
from lextypes.expansion import declaration_of, type_system_of
from lextypes.source import Declaration
from lextypes.spelling import join_word
from lextypes.structures.faults import instance_problems
from lextypes.tdl.reader import parse_statement
from parsing.morphology.lexemes import Lexeme
from treebank.queries.examples import Examples, examples
from wiki.entry_changes import (
    Action,
    EntryChange,
    change_revision,
    changes_of_word,
    pending_change,
    save_change,
)
from wiki.subjects import digest

_SENTENCES = 10
_COMPARED = 20


@dataclass(frozen=True, slots=True)
class Review:
    proposal: Proposal
    errors: list[str]
    """Any of these keeps the change from being saved."""
    draft: EntryDraft | None = None
    duplicates: list[Entry] = field(default_factory=list)
    """Other entries with the same word and type."""
    homonyms: list[Entry] = field(default_factory=list)
    """Other entries with the same word and another type."""
    pending: list[EntryChange] = field(default_factory=list)
    """Changes to other entries of the same word."""
    sentences: Examples = field(default_factory=lambda: Examples(0, ()))
    """Those whose gold tree names the entry."""
    lacks_predicate: bool = False
    """Whether a new entry has none, where most entries of its type state one."""
    forms: EntryForms | None = None
    """What the lexical rules would make of the entry."""
    trial: EntryReplay | None = None
    """What the change would do to the gold trees, if any name the entry."""

    @property
    def has_warnings(self) -> bool:
        others = self.duplicates or self.homonyms or self.pending
        return bool(others or self.sentences.count or self.lacks_predicate)

    @property
    def mark(self) -> str:
        """A digest of the draft, by which a form says that its warnings have been seen."""
        return digest(self.draft.name, self.draft.tdl) if self.draft else ""


def review(scope: Scope, proposal: Proposal) -> Review:
    try:
        draft = draft_of(scope, proposal)
    except LextypedbError as error:
        return Review(proposal, [str(error)])
    sentences = examples(scope.snapshot, "entry", draft.name, limit=_SENTENCES)
    if proposal.action == Action.REMOVE:
        trial = try_entry(scope.snapshot, ChangedEntry(draft.name, None))
        return Review(proposal, [], draft, sentences=sentences, trial=trial)
    word = join_word(draft.new.orthography) or (draft.entry.word if draft.entry else "")
    types = draft.new.supertypes or (draft.entry.supertypes if draft.entry else ())
    rows = Entry.objects.spelled(scope.snapshot, word).exclude(name=draft.name) if word else ()
    others = sorted(rows, key=lambda row: (-row.tokens, row.name, row.type))
    errors = _unification_errors(scope, draft)
    addenda = [each.text for each in draft.entry.tdl[1:]] if draft.entry else []
    lexeme = Lexeme(draft.name, "".join(types[:1]), word, (draft.tdl, *addenda))
    is_generic = bool(draft.entry and draft.entry.generic)
    changed = ChangedEntry(draft.name, _declaration(draft), "" if is_generic else word)
    return Review(
        proposal,
        errors,
        draft,
        duplicates=[row for row in others if row.type in types and row.word == word],
        homonyms=[row for row in others if row.type not in types or row.word != word],
        pending=[each for each in changes_of_word(scope, word) if each.name != draft.name],
        sentences=sentences,
        lacks_predicate=not draft.entry and _lacks_predicate(scope, draft),
        forms=None if errors or is_generic else entry_forms(scope.snapshot, lexeme),
        trial=None if errors else try_entry(scope.snapshot, changed),
    )


def _lacks_predicate(scope: Scope, draft: EntryDraft) -> bool:
    def has_one(tdl: str) -> bool:
        return bool(written_semantics(parse_statement(tdl), scope.snapshot.settings)["PRED"])

    own = Entry.objects.of_type(scope.snapshot, draft.new.supertypes[0]).filter(generic=False)
    texts = list(own.values_list("text", flat=True)[:_COMPARED])
    return not has_one(draft.tdl) and 2 * sum(map(has_one, texts)) > len(texts)


def _declaration(draft: EntryDraft) -> Declaration:
    addenda = declaration_of(draft.entry).statements[1:] if draft.entry else ()
    return Declaration(draft.name, "lex-entry", (parse_statement(draft.tdl), *addenda))


def _unification_errors(scope: Scope, draft: EntryDraft) -> list[str]:
    """Returns why the draft does not unify, but for undefined names that the entry had before."""
    system = type_system_of(scope.snapshot)
    old = declaration_of(draft.entry) if draft.entry else None
    new = _declaration(draft)
    known = instance_problems(system, old) if old else []
    excused = {each.message for each in known if each.code.startswith("undefined-")}
    return [each.message for each in instance_problems(system, new) if each.message not in excused]


def save_reviewed(scope: Scope, reviewed: Review, *, author: str, base_revision: int) -> EntryDraft:
    """Makes the change pending. Raises if the review found errors, or on an edit conflict."""
    proposal, draft = reviewed.proposal, reviewed.draft
    if draft is None or reviewed.errors:
        raise LextypedbError(" ".join(reviewed.errors))
    fields: dict[str, object] = {
        "action": str(proposal.action),
        "supertypes": list(draft.new.supertypes),
        "orthography": list(draft.new.orthography),
        "semantics": dict(draft.new.semantics),
        "tdl": draft.tdl,
        "note": proposal.note.strip(),
    }
    if draft.entry:
        fields |= {"old_types": draft.entry.supertypes, "old_word": draft.entry.word}
    else:
        fields["constraints"] = proposal.constraints
    if not base_revision and not pending_change(scope, draft.name):
        # A change that is closed or withdrawn is nobody's work to overwrite.
        base_revision = change_revision(scope.name, draft.name)
    summary = str(Action(proposal.action).label)
    save_change(
        scope.name, draft.name, fields, author=author, base_revision=base_revision, summary=summary
    )
    return draft


def withdraw(scope: Scope, name: str, *, author: str, base_revision: int) -> None:
    summary = _("Withdrawn")
    save_change(scope.name, name, {}, author=author, base_revision=base_revision, summary=summary)
