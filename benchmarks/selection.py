"""Parse selection: how often the gold tree comes first, and what ranking adds to a parse's time.

`python -m benchmarks.selection G PROFILE` measures the time for any grammar of `LEXTYPEDB_HOME`.
"""

import subprocess
import sys
import time

from benchmarks.bench import Bench, report

TRIALS = {"jacy": ("tc-015", 30), "erg": ("trec,hike", 60)}
"""The held-out profiles, and the seconds for parsing."""
TIMED = {"jacy": "mrs", "erg": "csli"}
SENTENCES = 60


def run(bench: Bench) -> None:
    for grammar, (profiles, seconds) in TRIALS.items():
        home = bench.home_with(grammar)
        options = "--task=select", f"--test={profiles}", f"--seconds={seconds}"
        score = home.json("evaluate", grammar, *options)["select"]
        for model, shares in score["models"].items():
            what = f"{grammar}: {score['sentences']} sentences of {profiles}, {model}"
            report(what, 100 * shares["top1"], "%")
        home.run("index", "--train")
        command = [sys.executable, "-m", __name__, grammar, TIMED[grammar]]
        subprocess.run(command, env=home.env, check=True)


def cost(grammar: str, profile: str) -> None:
    from lextypedb.runtime.database import open_database

    open_database()
    from lextypedb.reference.parse.service import SnapshotParser
    from lextypedb.runtime.scope import find_scope
    from parsing.limits import Limits
    from treebank.queries.trees import iter_trees

    parser = SnapshotParser(find_scope(grammar).snapshot, Limits())
    texts = [tree.text for tree in iter_trees(parser.snapshot, [profile])]
    texts = texts[:: len(texts) // SENTENCES + 1]
    models = {"unranked": None} | {m.kind: m for m in (parser.quick_model, parser.model) if m}
    seconds = dict.fromkeys(models, 0.0)
    for text in texts:
        parser.parser.parse(text)  # Its entries are expanded now, at no model's cost.
        for name, model in models.items():
            start = time.process_time()
            parser.parser.parse(text, scorer=model).readings.best()
            seconds[name] += time.process_time() - start
    for name, spent in seconds.items():
        what = f"{grammar}: best reading of {len(texts)} sentences of {profile}, {name}"
        report(what, spent, "s", seconds["unranked"], "unranked")


if __name__ == "__main__":
    cost(*sys.argv[1:])
