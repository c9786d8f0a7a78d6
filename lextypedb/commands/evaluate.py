from typing import TYPE_CHECKING

import click

from lextypedb.runtime.terminal import json_option, progress_bar, say, say_json, say_table

if TYPE_CHECKING:
    from lextypedb.annotating.evaluation import Score


@click.command(short_help="Measure the accuracy of type ranking, suggestions and parse selection.")
@click.argument("grammar", metavar="G")
@click.option(
    "--test",
    metavar="P1,P2",
    default="",
    help="The profiles to hold out, in place of a tenth of all the sentences.",
)
@click.option(
    "--task", "only", metavar="NAME", multiple=True, help="Run only this one. Repeatable."
)
@click.option(
    "--seconds",
    type=click.IntRange(1),
    default=60,
    show_default=True,
    help="The processor time that `select` may spend on parsing.",
)
@click.option(
    "--sentences",
    type=click.IntRange(1),
    default=200,
    show_default=True,
    help="The most held-out sentences that `typed` scores.",
)
@json_option
def command(
    grammar: str, test: str, only: tuple[str, ...], seconds: int, sentences: int, as_json: bool
) -> None:
    """Measure how well types and readings are predicted for data that was held out.

    \b
    analyse  ranks the types of the words of held-out sentences, from the words alone
    suggest  hides a tenth of the words that a dictionary knows, and guesses their types
    select   parses held-out sentences, and looks whether the gold tree comes first
    typed    cuts and parses short held-out sentences as people type them, and scores every word
    """
    from lextypedb.runtime.database import open_database

    open_database()
    from lextypedb.annotating.evaluation import TASKS, Experiment, NothingToEvaluateError
    from lextypedb.runtime.scope import find_scope
    from treebank.queries.profiles import profiles

    snapshot = find_scope(grammar).snapshot
    held_out = [name.strip() for name in test.split(",") if name.strip()]
    experiment = Experiment(snapshot, held_out, seconds, sentences)
    if unknown := [name for name in only if name not in TASKS]:
        message = f"{unknown[0]} is no task. Those are: {', '.join(TASKS)}."
        raise click.BadParameter(message, param_hint="--task")
    tasks = {name: task for name, task in TASKS.items() if not only or name in only}
    known = [profile.name for profile in profiles(snapshot) if profile.sentences]
    for name in experiment.test_profiles:
        if name not in known:
            raise click.BadParameter(
                f"{name} is no profile with gold trees. Those are: {', '.join(known) or 'none'}.",
                param_hint="--test",
            )
    scores: dict[str, Score] = {}
    skipped = []
    with progress_bar() as progress:
        for done, (name, task) in enumerate(tasks.items()):
            progress(f"Evaluating {name}", done, len(tasks))
            try:
                scores[name] = task(experiment)
            except NothingToEvaluateError as error:
                skipped.append(f"{name}: {error}")
    if not scores:
        raise click.ClickException("\n".join(["There is nothing to evaluate.", *skipped]))
    for reason in skipped:
        say(f"Skipped {reason}", err=True)
    if as_json:
        say_json({name: score.as_json() for name, score in scores.items()})
    else:
        _report(scores)


def _report(scores: dict[str, "Score"]) -> None:
    rows = [
        [name, *(f"{share:.1%}" for share in (s.top1, s.top3, s.baseline, s.baseline_top3))]
        for name, s in scores.items()
    ]
    say_table([["task", "top-1", "top-3", "baseline top-1", "baseline top-3"], *rows])
    say()
    for name, score in scores.items():
        say(f"{name}: {score.method}")
