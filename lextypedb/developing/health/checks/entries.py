"""Entries that cannot be expanded, and irregular forms that no entry can take."""

from collections import defaultdict
from collections.abc import Iterator

from django.utils.translation import gettext_lazy as _

from lexicon.models import Entry
from lextypedb.developing.health.examination import Examination
from lextypedb.developing.health.findings import Finding, Reads, check
from lextypedb.reference.running.sources import sources_of
from lextypes.models import Kind
from lextypes.spelling import fold_word
from parsing.morphology.irregulars import IrregularForm, irregular_forms
from parsing.morphology.spelling import Spelling

_FORMS_SHOWN = 5


@check(
    "entry-clash",
    "error",
    _("Entries that do not unify"),
    _("The entry contradicts its type, so no sentence can use it."),
    _("%(problem)s"),
)
def failing_entries(grammar: Examination) -> Iterator[Finding]:
    for problem, tokens in grammar.entry_problems:
        if not problem.code.startswith("undefined-"):
            values: dict[str, str | int] = {"problem": problem.message}
            yield Finding(
                [problem.name],
                Kind.ENTRY,
                tokens,
                values=values,
                file=problem.file,
                line=problem.line,
            )


@check(
    "irregular-rule",
    "warning",
    _("Irregular forms of an unknown rule"),
    _("The table names a lexical rule that the grammar lacks, so these forms are no words."),
    _("The grammar has no lexical rule %(first)s. Irregular forms that name it: %(forms)s."),
    Reads.RUNNING_FILES,
)
def forms_of_unknown_rules(grammar: Examination) -> Iterator[Finding]:
    sources = sources_of(grammar.snapshot)
    rules = sources.lexical_rule_texts()
    by_rule = defaultdict(list)
    for each in irregular_forms(sources):
        if each.rule not in rules:
            by_rule[each.rule].append(each)
    for rule, forms in by_rule.items():
        yield _finding(rule, forms, len(forms))


@check(
    "irregular-stem",
    "note",
    _("Irregular forms of an unknown stem"),
    _("No entry has the stem. It is misspelt in the table, or the lexicon lacks the word."),
    _("No entry has the stem %(first)s. Its irregular forms: %(forms)s."),
    Reads.RUNNING_FILES,
)
def forms_of_unknown_stems(grammar: Examination) -> Iterator[Finding]:
    sources = sources_of(grammar.snapshot)
    keys = set(Entry.objects.of(grammar.snapshot).values_list("key", flat=True))
    # A rule inflects one word of a multiword entry, and may apply to what another rule made.
    words = keys.union(*(key.split() for key in keys if " " in key))
    spelling = Spelling(sources)
    by_stem = defaultdict(list)
    for each in irregular_forms(sources):
        if each.rule in spelling.rules and fold_word(each.stem) not in words:
            by_stem[each.stem].append(each)
    for stem, forms in by_stem.items():
        if not any(fold_word(deeper) in words for (deeper,) in spelling.routes(stem).steps):
            yield _finding(stem, forms, ", ".join(dict.fromkeys(each.form for each in forms)))


def _finding(name: str, forms: list[IrregularForm], shown: str | int) -> Finding:
    return Finding(
        [name],
        "",
        weight=len(forms),
        values={"forms": shown},
        words=list(dict.fromkeys(each.form for each in forms))[:_FORMS_SHOWN],
        file=forms[0].file,
        line=forms[0].line,
    )
