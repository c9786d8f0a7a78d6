"""What an editor asks for, and the TDL that it comes to."""

from dataclasses import dataclass

from django.utils.translation import gettext as _

from lexicon.editing.rewriting import NewValues, entry_edits, rewritten
from lexicon.editing.semantics import FEATURES, written_semantics
from lexicon.editing.style import NewEntry, write_entry
from lexicon.models import Entry
from lextypedb.developing.entry_editing.entry_names import free_name
from lextypedb.reference.browse.names import subject_named
from lextypedb.runtime.scope import Scope
from lextypedb.web.reports.rewording import reworded
from lextypes.errors import LextypedbError, LimitError
from lextypes.expansion import declaration_of
from lextypes.limits import QUERY_CHARACTERS
from lextypes.models import Kind
from lextypes.problems import Problem
from lextypes.source import Statement
from lextypes.spelling import fold_name
from lextypes.tdl.reader import TdlReader
from lextypes.tdl.syntax import PORTABLE_NAME
from lextypes.translating import translating_errors
from wiki.entry_changes import Action, pending_change
from wiki.fields import storable
from wiki.written_entries import orthography_of

_NEIGHBOURS = 60


@dataclass(frozen=True, slots=True)
class Proposal:
    """A change as the editor typed it. An empty type or word leaves an entry's own."""

    action: str
    name: str = ""
    type: str = ""
    """Several are separated by spaces or `&`."""
    word: str = ""
    predicate: str | None = None
    """None is no change, and an empty one is taken out; so too with `carg`."""
    carg: str | None = None
    constraints: str = ""
    note: str = ""

    def __post_init__(self) -> None:
        for text in (self.name, self.type, self.word, self.predicate, self.carg, self.constraints):
            if len(storable(text or "")) > QUERY_CHARACTERS:
                message = _("A field of an entry may have at most %(most)s characters. Shorten it.")
                raise LimitError(message % {"most": QUERY_CHARACTERS})

    @property
    def semantics(self) -> dict[str, str]:
        values = zip(FEATURES, (self.predicate, self.carg), strict=True)
        return {feature: " ".join(value.split()) for feature, value in values if value is not None}


@dataclass(frozen=True, slots=True)
class EntryDraft:
    name: str
    entry: Entry | None
    """As the grammar has it now."""
    new: NewValues
    tdl: str


def entry_named(scope: Scope, name: str) -> Entry | None:
    found = subject_named(scope, Kind.ENTRY, name)
    return found if isinstance(found, Entry) else None


def proposal_so_far(scope: Scope, name: str) -> Proposal | None:
    """What the form of an entry starts from: its pending change, or else the entry as it is."""
    entry, change = entry_named(scope, name), pending_change(scope, name)
    if entry:
        definition = declaration_of(entry).statements[0]
        old = written_semantics(definition, scope.snapshot.settings)
        types, spelling = entry.parents, " ".join(orthography_of(scope.snapshot, entry))
    elif change:
        old, types, spelling = dict.fromkeys(FEATURES, ""), " ".join(change.old_types), change.word
    else:
        return None
    new = change.new if change else NewValues()
    semantics = {**old, **new.semantics}
    return Proposal(
        action=Action.CHANGE if entry else Action.ADD,
        name=name,
        type=" ".join(new.supertypes) or types,
        word=" ".join(new.orthography) or spelling,
        predicate=semantics["PRED"],
        carg=semantics["CARG"],
        constraints=change.constraints if change else "",
        note=change.note if change else "",
    )


def draft_of(scope: Scope, proposal: Proposal) -> EntryDraft:
    """Writes the proposal as TDL, or raises a LextypedbError that says why it cannot."""
    supertypes = tuple(dict.fromkeys(fold_name(proposal.type).replace("&", " ").split()))
    orthography = tuple(proposal.word.split())
    for name in supertypes if proposal.action != Action.REMOVE else ():
        if name not in scope.catalogue.parents:
            message = _("The grammar has no type “%(name)s”. Choose one of its lexical types.")
            raise LextypedbError(message % {"name": name})
    if proposal.action == Action.ADD:
        return _new_entry(scope, proposal, supertypes, orthography)
    entry = entry_named(scope, proposal.name)
    if entry is None:
        raise LextypedbError(_("The grammar has no entry “%(name)s”.") % {"name": proposal.name})
    if proposal.action == Action.REMOVE:
        return EntryDraft(entry.name, entry, NewValues(), "")
    statements, settings = declaration_of(entry).statements, scope.snapshot.settings
    old = written_semantics(statements[0], settings)
    new = NewValues(
        () if set(supertypes) == set(entry.supertypes) else supertypes,
        () if orthography == orthography_of(scope.snapshot, entry) else orthography,
        {key: value for key, value in proposal.semantics.items() if value != old[key].strip()},
    )
    if new == NewValues():
        raise LextypedbError(_("That is the entry as it is. Give another type or spelling."))
    with translating_errors(reworded):
        edits = entry_edits(statements, new, settings, scope.catalogue.parents)
    return EntryDraft(entry.name, entry, new, rewritten(statements[0], edits))


def _new_entry(
    scope: Scope, proposal: Proposal, supertypes: tuple[str, ...], orthography: tuple[str, ...]
) -> EntryDraft:
    if not supertypes or not orthography:
        raise LextypedbError(_("A new entry needs a word and a lexical type."))
    name = fold_name(proposal.name.strip()) or free_name(
        scope, " ".join(orthography), supertypes[0], proposal.semantics.get("PRED", "")
    )
    if not PORTABLE_NAME.fullmatch(name):
        message = _("“%(name)s” cannot be a name in TDL. Use letters, digits and any of _ - + *")
        raise LextypedbError(message % {"name": name})
    if name in scope.catalogue.instances or entry_named(scope, name):
        message = _("The grammar already has “%(name)s”. Give another name, or none.")
        raise LextypedbError(message % {"name": name})
    semantics = {feature: value for feature, value in proposal.semantics.items() if value}
    predicate, carg = (semantics.get(feature, "") for feature in FEATURES)
    is_type = fold_name(predicate) in scope.catalogue.parents
    constraints = storable(proposal.constraints).strip().removesuffix(",")
    entry = NewEntry(name, supertypes, orthography, predicate, is_type, carg, constraints)
    tdl = write_entry(entry, _neighbours(scope, supertypes[0]), scope.snapshot.settings)
    _check_syntax(tdl, supertypes)
    return EntryDraft(name, None, NewValues(supertypes, orthography, semantics), tdl)


def _neighbours(scope: Scope, type_name: str) -> list[str]:
    """The TDL of entries of the type, or where it has none, of others."""
    own = Entry.objects.of_type(scope.snapshot, type_name).filter(generic=False)
    texts = list(own.values_list("text", flat=True)[:_NEIGHBOURS])
    if texts:
        return texts
    others = Entry.objects.of(scope.snapshot).filter(generic=False).order_by("name")
    return list(others.values_list("text", flat=True)[:_NEIGHBOURS])


def _check_syntax(tdl: str, supertypes: tuple[str, ...]) -> None:
    problems: list[Problem] = []
    first, *_others = TdlReader(tdl, "", problems)
    faults = [each.message for each in problems if each.severity != "note"]
    if faults:
        message = _("The other constraints are not well-formed: %(cause)s.")
        raise LextypedbError(message % {"cause": faults[0]})
    if not isinstance(first, Statement) or (first.text, first.supertypes) != (tdl, supertypes):
        raise LextypedbError(_("The other constraints must all stand inside the entry's brackets."))
