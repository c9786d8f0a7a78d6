"""A grammar's examples, with the outcomes that are known. Nothing is parsed here."""

from collections import Counter
from collections.abc import Iterable, Sequence

from django.utils.translation import gettext as _

from lextypedb.runtime.scope import Scope
from lextypedb.writing.examples.outcomes import CheckedExample
from lextypedb.writing.examples.store import known_trials
from lextypedb.writing.examples.trials import Case
from lextypes.docstrings import Example
from lextypes.errors import NotFoundError
from lextypes.models import Snapshot
from lextypes.spelling import fold_name
from wiki.discussion import edited_discussions
from wiki.references import Target
from wiki.subjects import documentation_in, documented, find_subjects, target_of


def all_examples(scope: Scope, names: Iterable[str] = ()) -> list[CheckedExample]:
    """Those of each docstring, or the wiki's where it has replaced them, in order of name.

    With `names`, only theirs. Raises NotFoundError for one that the snapshot lacks.
    """
    wanted = {fold_name(name) for name in names}
    found_names = {target.name for target in find_subjects(scope.snapshot, map(Target, wanted))}
    if lacking := sorted(wanted - found_names):
        message = _("There is no type, rule or entry named “%(name)s”.")
        raise NotFoundError(message % {"name": lacking[0]})
    rows = documented(scope.snapshot)
    written = {target_of(row): documentation_in(row.docstring).examples for row in rows}
    written |= {target_of(row): own.examples for row, own in edited_discussions(scope)}
    known = known_trials(scope.snapshot)
    found = (
        CheckedExample(*case, example.judgement, known.get(case))
        for target in sorted(written)
        if not wanted or target.name in wanted
        for example in written[target]
        for case in [Case(target.kind, target.name, example.text)]
    )
    return list({(each.case, each.judgement): each for each in found}.values())


def with_outcome(snapshot: Snapshot, target: Target, example: Example) -> CheckedExample:
    case = Case(target.kind, target.name, example.text)
    return CheckedExample(*case, example.judgement, known_trials(snapshot).get(case))


def untried(examples: Iterable[CheckedExample]) -> list[Case]:
    return list(dict.fromkeys(each.case for each in examples if not each.trial))


def totals(examples: Sequence[CheckedExample]) -> dict[str, int]:
    """How many pass, fail, and are unknown. Of the last, `unchecked` have not been parsed yet."""
    counts: Counter[str] = Counter(each.outcome for each in examples)
    unchecked = sum(not each.trial for each in examples)
    return {**{key: counts[key] for key in ("pass", "fail", "unknown")}, "unchecked": unchecked}
