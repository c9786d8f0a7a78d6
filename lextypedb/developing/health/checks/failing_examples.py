"""Examples that the parser contradicts. The checks read the known outcomes, and parse nothing."""

from collections.abc import Iterator

from django.utils.translation import gettext_lazy as _

from lextypedb.developing.health.examination import Examination
from lextypedb.developing.health.findings import Finding, Reads, check
from lextypedb.writing.examples.outcomes import CheckedExample
from wiki.subjects import documented


@check(
    "failing-right-example",
    "warning",
    _("Right examples that the grammar rejects"),
    _("No reading uses what it is an example of. Mend the grammar, the lexicon or the example."),
    _("“%(about)s” is a right example of %(first)s. %(reason)s"),
    Reads.OUTCOMES,
)
def failing_right_examples(grammar: Examination) -> Iterator[Finding]:
    yield from _findings(grammar, "good")


@check(
    "failing-wrong-example",
    "warning",
    _("Wrong examples that the grammar accepts"),
    _("A reading uses what the example rules out. The grammar overgenerates, or the example errs."),
    _("“%(about)s” is a wrong example of %(first)s, but a reading uses that."),
    Reads.OUTCOMES,
)
def failing_wrong_examples(grammar: Examination) -> Iterator[Finding]:
    yield from _findings(grammar, "bad")


def _findings(grammar: Examination, judgement: str) -> Iterator[Finding]:
    tokens = {(row.kind, row.name): row.tokens for row in documented(grammar.snapshot)}
    for each in grammar.examples:
        if each.judgement == judgement and each.outcome == "fail":
            yield finding_of(each, tokens.get((each.kind, each.name), 0))


def finding_of(example: CheckedExample, weight: int = 0) -> Finding:
    values: dict[str, str | int] = {"reason": example.reason}
    return Finding([example.name], example.kind, weight=weight, about=example.text, values=values)
