"""What the grammar has and nothing uses, and what the treebank uses and the grammar lacks."""

from collections import Counter, defaultdict
from collections.abc import Iterator

from django.utils.translation import gettext_lazy as _

from lexicon.models import Entry
from lextypedb.developing.health.examination import Examination
from lextypedb.developing.health.findings import Finding, check
from lextypes.models import Kind
from treebank.models import Form
from treebank.queries.usage import unresolved_entries

_FREQUENT = 3
_FORMS_SHOWN = 3


@check(
    "missing-entry",
    "warning",
    _("Tokens whose entry is gone"),
    _("Gold trees name an entry that the lexicon lacks. Restore it, or update the treebank."),
    _("The lexicon has no entry %(first)s. Sentences that use it: %(sentences)s."),
    needs_trees=True,
)
def missing_entries(grammar: Examination) -> Iterator[Finding]:
    for entry in unresolved_entries(grammar.snapshot).items:
        words = list(entry.forms[:_FORMS_SHOWN])
        yield Finding(
            [entry.name], "", entry.tokens, values={"sentences": entry.sentences}, words=words
        )


@check(
    "generic-word",
    "note",
    _("Frequent words that only a generic entry covers"),
    _("The treebank has the word three times or more, and the lexicon not at all. Add an entry."),
    _("“%(about)s” has no entry of its own, and is covered by %(names)s."),
    needs_trees=True,
)
def generic_words(grammar: Examination) -> Iterator[Finding]:
    entries = Entry.objects.of(grammar.snapshot)
    generic = set(entries.filter(generic=True).values_list("name", flat=True))
    native = set(entries.filter(generic=False).values_list("key", flat=True))
    tokens: defaultdict[str, Counter[str]] = defaultdict(Counter)
    forms = Form.objects.within(grammar.snapshot).exclude(types="").order_by("key")
    for entry, key, count in forms.values_list("entry", "key", "tokens"):
        if entry in generic:
            tokens[key][entry] += count
        else:
            native.add(key)
    for word, by_entry in tokens.items():
        # Numbers, dates and signs are what generic entries are for.
        is_word = any(map(str.isalpha, word)) and not any(map(str.isdigit, word))
        if is_word and word not in native and by_entry.total() >= _FREQUENT:
            yield Finding(sorted(by_entry), Kind.ENTRY, by_entry.total(), about=word, words=[word])


@check(
    "empty-leaf",
    "note",
    _("Leaf types without entries"),
    _("The type stands among the lexical types, with no entry and no subtype. Use or delete it."),
    _("%(first)s has no entries and no subtypes."),
)
def empty_leaves(grammar: Examination) -> Iterator[Finding]:
    for row in map(grammar.types.__getitem__, grammar.empty_leaves):
        yield Finding([row.name], file=row.file, line=row.line)


@check(
    "unused-type",
    "note",
    _("Lexical types that the treebank never uses"),
    _("No gold tree would show it if the type broke. Those with the most entries come first."),
    _("No gold tree uses %(first)s. Its entries: %(entries)s."),
    needs_trees=True,
)
def unused_types(grammar: Examination) -> Iterator[Finding]:
    for row in grammar.types.values():
        if grammar.has_trees and row.is_lexical and not row.tokens:
            yield Finding([row.name], weight=row.entries, values={"entries": row.entries})


@check(
    "unused-rule",
    "note",
    _("Rules that the treebank never uses"),
    _("The rule costs parsing time, and no gold tree would show it if it broke."),
    _("No gold tree uses %(first)s."),
    needs_trees=True,
)
def unused_rules(grammar: Examination) -> Iterator[Finding]:
    for row in grammar.rules.values():
        if grammar.has_trees and not row.tokens:
            yield Finding([row.name], Kind.RULE, file=row.file, line=row.line)
