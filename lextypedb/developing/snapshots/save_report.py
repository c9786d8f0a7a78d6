"""What the terminal says of one save under `--watch`: only what is new."""

from collections import defaultdict
from collections.abc import Sequence

from lextypedb.developing.snapshots.diff import Diff, diff_of
from lextypedb.developing.snapshots.example_changes import example_changes
from lextypedb.developing.snapshots.listing import Pair, pair_of
from lextypedb.developing.snapshots.saves import baseline_of, new_problems
from lextypedb.importing.pipeline import Outcome
from lextypedb.importing.report import report_import
from lextypedb.reference.running.verdict_text import reason_of
from lextypedb.runtime.scope import Scope
from lextypedb.runtime.terminal import say
from lextypedb.runtime.workers import core_count
from lextypedb.writing.examples.checking import checks_unasked
from lextypes.models import Snapshot, StoredProblem

_LINES = 5
_NAMES = 8


def report_save(outcome: Outcome) -> None:
    """Prints the new problems and the changed names, which are known at once."""
    snapshot = outcome.snapshot
    if not outcome.changed:
        return
    baseline = baseline_of(snapshot)
    if baseline is None:
        report_import(outcome)
        return
    diff = diff_of(pair_of(Scope(snapshot.grammar, snapshot), baseline.number))
    problems, changes = new_problems(baseline, snapshot), _changed_names(diff)
    verdict = "" if problems or changes else ": no definition differs, and no problem is new"
    say(f"{snapshot}, compared with {baseline}{verdict}", bold=True)
    for problem in problems[:_LINES]:
        say(f"  {problem.place}: {problem.severity}: {problem.message}")
        say(f"    {problem.action}")
    _say_rest(len(problems), f"/{snapshot.grammar_id}/problems")
    if _had_errors(baseline, snapshot) and not any(p.severity == "error" for p in problems):
        say("  The errors of the last save are mended.")
    for what, names in changes.items():
        more = f" and {len(names) - _NAMES:,} more" * (len(names) > _NAMES)
        say(f"  {what}: {', '.join(names[:_NAMES])}{more}")


def report_breakage(pair: Pair, jobs: int | None) -> None:
    """Prints the trees and examples that a change broke, which may take a while to find."""
    if pair.after.snapshot.counts["sentences"]:
        _report_trees(diff_of(pair), jobs or core_count())
    if checks_unasked(pair.after.snapshot):
        _report_examples(pair, jobs)


def _report_examples(pair: Pair, jobs: int | None) -> None:
    if changes := example_changes(pair, jobs):
        broken = [
            ("*" * (each.judgement == "bad") + each.text, each.reason)
            for each in changes
            if each.change == "broken"
        ]
        tally = f"{len(broken):,} broken, {len(changes) - len(broken):,} mended"
        say(f"Examples of {pair.after.snapshot}: {tally}", bold=True)
        _say_broken(diff_of(pair), "examples", broken)


def _report_trees(diff: Diff, jobs: int) -> None:
    found = diff.replay(jobs).now()
    if found.broken or found.mended:
        tally = f"{len(found.broken):,} broken, {len(found.mended):,} mended"
        say(f"Trees of {diff.after}: {tally}", bold=True)
        _say_broken(diff, "replay", [(t.text, reason_of(t.after)) for t in found.broken])
    elif found.reached:
        say(f"Trees of {diff.after}: none broken, of {found.reached:,} that the change reaches")


def _say_broken(diff: Diff, part: str, rows: Sequence[tuple[str, str]]) -> None:
    """Each row is a sentence and a reason. Those with one reason are shown together."""
    by_reason = defaultdict(list)
    for text, reason in rows:
        by_reason[reason].append(text)
    for reason, texts in sorted(by_reason.items(), key=lambda each: -len(each[1]))[:_LINES]:
        say(f"  {min(texts, key=len)}" + f" (and {len(texts) - 1:,} more)" * (len(texts) > 1))
        say(f"    {reason}")
    if len(rows) > min(len(by_reason), _LINES):
        between = f"from={diff.before.number}&to={diff.after.number}"
        say(f"  All of them: /{diff.after.grammar_id}/diff/{part}?{between}")


def _changed_names(diff: Diff) -> dict[str, list[str]]:
    """Under headings such as `Types added`."""
    found = defaultdict(list)
    for kind in ("types", "rules", "entries", "instances"):
        for row in getattr(diff, kind).changes:
            note = " (docstring only)" * row.docstring_only
            found[f"{kind.capitalize()} {row.change}"].append(row.name + note)
    for form in diff.irregular_forms:
        found[f"Irregular forms {form.change}"].append(f"{form.stem} ({form.rule})")
    for file in diff.files:
        found[f"Files {file.change}"].append(file.name)
    for setting in diff.settings:
        found[f"Settings {setting.change}"].append(setting.name)
    for sentence in diff.sentences:
        found[f"Gold trees {sentence.change}"].append(f"{sentence.profile}/{sentence.id}")
    return dict(found)


def _had_errors(baseline: Snapshot, snapshot: Snapshot) -> bool:
    """Whether saves with errors were passed over on the way back to the baseline."""
    between = Snapshot.objects.filter(
        grammar=snapshot.grammar_id, number__gt=baseline.number, number__lt=snapshot.number
    )
    return StoredProblem.objects.filter(snapshot__in=between, severity="error").exists()


def _say_rest(count: int, address: str) -> None:
    if count > _LINES:
        say(f"  and {count - _LINES:,} more: see {address}")
