"""The sections of a name's page that show what was imported."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _
from markupsafe import Markup

from lexicon.models import Entry
from lextypedb.reference.browse import lists
from lextypedb.reference.browse.inflection_tables import form_rows, pattern_rows, rule_rows
from lextypedb.reference.browse.paradigms import (
    EntryForms,
    TakenRule,
    rules_of_type,
    stored_entry_forms,
)
from lextypedb.reference.browse.problems import problems_about
from lextypedb.reference.browse.rule_patterns import RulePatterns, patterns_of_rule
from lextypedb.reference.browse.tdl_markup import linked_tdl
from lextypedb.reference.browse.usage import inherited_usage, sentences_of
from lextypedb.reference.running.availability import can_run
from lextypedb.runtime.scope import Scope
from lextypedb.web.areas import EVERY_PAGE, Section
from lextypedb.web.scope import WebScope
from lextypes.hierarchy_layout import HierarchyPicture, draw_hierarchy
from lextypes.models import Definition, Kind, Snapshot, StoredProblem, StoredStatement
from lextypes.paging import Page, Window
from lextypes.prepared import prepared
from lextypes.snapshot_cache import per_snapshot_and_key
from lextypes.spelling import fold_word
from lextypes.supertype_layout import draw_supertypes
from treebank.queries.examples import Example
from wiki.subjects import Subject

if TYPE_CHECKING:
    from treebank.queries.below import UsageBelow

_ENTRIES = Window(10)
_SENTENCES = Window(8)


@dataclass(frozen=True, slots=True)
class Shown:
    statement: StoredStatement
    html: Markup


@dataclass(frozen=True, slots=True)
class Implementation:
    statements: list[Shown]
    replaced: list[Shown]


@dataclass(frozen=True, slots=True)
class Family:
    picture: HierarchyPicture
    whole: HierarchyPicture | None
    """Of all the supertypes, if the other picture leaves some out."""
    subtypes: list[str]
    ancestors: list[str]
    lexical_descendants: list[str]
    instances: list[tuple[str, str]]


@dataclass(frozen=True, slots=True)
class Spellings:
    forms: EntryForms
    homonyms: list[Entry]


@dataclass(frozen=True, slots=True)
class Inherited:
    below: "UsageBelow"
    sentences: Page[Example]


def _inherited(scope: Scope, subject: Definition) -> Inherited | None:
    below = inherited_usage(scope, subject)
    return Inherited(below, sentences_of(scope, subject, _SENTENCES)) if below else None


def _problems(scope: Scope, subject: Subject) -> list[StoredProblem] | None:
    return problems_about(scope.snapshot, subject.name) or None


def _entries(scope: Scope, subject: Definition) -> Page[lists.ListedEntry]:
    return _first_entries(scope.snapshot, subject.name, subject.entries)


@per_snapshot_and_key(keep=4, keys=128)
def _first_entries(snapshot: Snapshot, name: str, count: int) -> Page[lists.ListedEntry]:
    return lists.entries(Scope(snapshot.grammar, snapshot), _ENTRIES, name, count=count)


def spellings_of(scope: Scope, entry: Entry) -> Spellings:
    others = _homonyms(scope.snapshot, fold_word(entry.word), entry.name)
    return Spellings(
        stored_entry_forms(scope.snapshot, entry),
        sorted(others, key=lambda other: (-other.tokens, other.name, other.type)),
    )


@prepared
def _homonyms(snapshot: Snapshot, key: str, name: str) -> QuerySet[Entry]:
    return Entry.objects.within(snapshot).filter(key=key).exclude(name=name).exclude(key="")


def _lexical_rules(scope: Scope, subject: Definition) -> list[TakenRule] | None:
    is_known = can_run(scope.snapshot) and subject.text
    return rules_of_type(scope.snapshot, subject.name) or None if is_known else None


def _patterns(scope: Scope, subject: Definition) -> RulePatterns | None:
    is_known = can_run(scope.snapshot) and subject.status == "lex-rule"
    return patterns_of_rule(scope.snapshot, subject.name) if is_known else None


def _sentences(scope: Scope, subject: Subject) -> Page[Example] | None:
    if subject.kind == Kind.INSTANCE and not subject.sentences:
        return None
    return sentences_of(scope, subject, _SENTENCES)


def _implementation(scope: WebScope, subject: Subject) -> Implementation:
    def shown(statements: list[StoredStatement]) -> list[Shown]:
        return [
            Shown(each, linked_tdl(scope, each.text, not each.error))
            for each in statements
            if each.text
        ]

    return Implementation(shown(subject.tdl), shown(subject.replaced))


def _family(scope: Scope, subject: Definition) -> Family:
    catalogue, name = scope.catalogue, subject.name
    picture = draw_hierarchy(name, catalogue.parents, catalogue.children)
    is_cut = any(box.more_above for box in picture.boxes)
    return Family(
        picture=picture,
        whole=draw_supertypes(name, catalogue.parents) if is_cut else None,
        subtypes=list(catalogue.children.get(name, ())),
        ancestors=sorted(catalogue.ancestors(name) - {name}),
        lexical_descendants=sorted(
            (catalogue.descendants(name) - {name}) & catalogue.lexical_types
        ),
        instances=catalogue.instances_with_type(name),
    )


SECTIONS = (
    Section("problems", 1, None, EVERY_PAGE, "reference/browse/sections/problems.html", _problems),
    Section(
        "confusable",
        20,
        _("Confusable types"),
        ("lexical-type",),
        "reference/browse/sections/confusable.html",
        # The heading of the page names them too, so the page has loaded them already.
        lambda scope, subject: True,
    ),
    Section(
        "entries",
        30,
        _("Entries"),
        ("lexical-type",),
        "reference/browse/sections/entries.html",
        _entries,
    ),
    Section(
        "forms",
        30,
        _("Forms and homonyms"),
        ("entry",),
        "reference/browse/sections/forms.html",
        spellings_of,
        table=lambda spellings: form_rows(spellings.forms),
    ),
    Section(
        "spelling",
        30,
        _("Spelling"),
        ("rule",),
        "reference/browse/sections/spelling.html",
        _patterns,
        table=pattern_rows,
    ),
    Section(
        "lexical-rules",
        45,
        _("Lexical rules"),
        ("lexical-type",),
        "reference/browse/sections/lexical_rules.html",
        _lexical_rules,
        table=rule_rows,
    ),
    Section(
        "sentences",
        40,
        _("Sentences"),
        ("lexical-type", "rule", "entry", "instance"),
        "reference/browse/sections/sentences.html",
        _sentences,
        assets=("sentences",),
    ),
    Section(
        "sentences",
        40,
        _("Sentences"),
        ("type",),
        "reference/browse/sections/below.html",
        _inherited,
        assets=("sentences",),
    ),
    Section(
        "tdl",
        50,
        _("Implementation"),
        EVERY_PAGE,
        "reference/browse/sections/tdl.html",
        _implementation,
    ),
    Section(
        "hierarchy",
        55,
        _("Hierarchy"),
        ("lexical-type", "type"),
        "reference/browse/sections/hierarchy.html",
        _family,
    ),
)
