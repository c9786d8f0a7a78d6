"""Examples that the treebank contradicts, or lacks."""

from collections.abc import Iterator
from dataclasses import replace

from django.utils.translation import gettext_lazy as _

from lextypedb.developing.health.examination import Examination
from lextypedb.developing.health.example_trees import Attestation, attestations, trees_using
from lextypedb.developing.health.findings import Finding, Reads, check
from lextypes.docstrings import Judgement
from lextypes.models import Kind
from treebank.queries.shapes import TreeShape
from treebank.queries.usage import frequencies


@check(
    "example-without-type",
    "warning",
    _("Examples whose tree lacks their type"),
    _("The treebank analyses the example without what it is an example of. One of them is wrong."),
    _("“%(about)s” is an example of %(first)s, but its gold tree does not use that."),
    Reads.WIKI,
    needs_trees=True,
)
def examples_without_type(grammar: Examination) -> Iterator[Finding]:
    for each in attestations(grammar, "good"):
        if each.trees and trees_using(grammar, each) == []:
            yield _shown_by(each, each.trees[0])


@check(
    "wrong-example-with-type",
    "warning",
    _("Wrong examples whose tree has their type"),
    _("The documentation rules the sentence out for this type, and the treebank has it so."),
    _("“%(about)s” is a wrong example of %(first)s, but its gold tree uses that."),
    Reads.WIKI,
    needs_trees=True,
)
def wrong_examples_with_type(grammar: Examination) -> Iterator[Finding]:
    for each in attestations(grammar, "bad"):
        if each.trees and (trees := trees_using(grammar, each)):
            yield _shown_by(each, trees[0])


@check(
    "missing-right-example",
    "note",
    _("Right examples that the treebank lacks"),
    _("Treebank them from the skeleton, and they become regression tests."),
    _("“%(about)s”, an example of %(first)s, has no gold tree."),
    Reads.WIKI,
)
def missing_right_examples(grammar: Examination) -> Iterator[Finding]:
    yield from _missing(grammar, "good")


@check(
    "missing-wrong-example",
    "note",
    _("Wrong examples that the treebank lacks"),
    _("Parse them from the skeleton, where their i-wf is 0, and they measure overgeneration."),
    _("“%(about)s”, a wrong example of %(first)s, is in no profile."),
    Reads.WIKI,
)
def missing_wrong_examples(grammar: Examination) -> Iterator[Finding]:
    yield from _missing(grammar, "bad")


def _missing(grammar: Examination, judgement: Judgement) -> Iterator[Finding]:
    uses = {kind.value: frequencies(grammar.snapshot, kind) for kind in (Kind.TYPE, Kind.RULE)}
    for each in attestations(grammar, judgement):
        if each.is_missing:
            use = uses.get(each.subject.kind, {}).get(each.subject.name)
            yield replace(_finding(each), weight=use.tokens if use else 0)


def _shown_by(found: Attestation, tree: TreeShape) -> Finding:
    return replace(_finding(found), profile=tree.profile, item=tree.id)


def _finding(found: Attestation) -> Finding:
    return Finding([found.subject.name], found.subject.kind, about=found.example.text)
