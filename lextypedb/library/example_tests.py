"""The examples of docstrings and the wiki, run as tests."""

from collections.abc import Iterable
from dataclasses import dataclass

from lextypedb.library.source import Source


@dataclass(frozen=True, slots=True)
class ExampleOutcome:
    """A row of `lextypedb examples --json`."""

    name: str
    kind: str
    """Of the type, rule, entry or root that gives the example."""
    text: str
    judgement: str
    """`good`, `bad` or `marginal`."""
    outcome: str
    """`pass`, `fail` or `unknown`."""
    reason: str
    status: str
    """The reason as a code, such as `no_parse`."""
    words: list[str]
    """Those that have the type, rule or entry."""


def example_outcomes(source: Source, names: Iterable[str], jobs: int) -> list[ExampleOutcome]:
    from lextypedb.developing.snapshots.example_checking import check_examples
    from lextypedb.writing.examples.listing import all_examples

    with source.reading() as scope:
        checked = check_examples(scope, all_examples(scope, names), jobs)
        return [ExampleOutcome(**each.as_json()) for each in checked]
