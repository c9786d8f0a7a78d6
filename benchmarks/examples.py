"""Judging all the examples of Jacy and the ERG, and again after a change to one entry."""

import shutil
from collections import Counter

from benchmarks.bench import Bench, report
from benchmarks.processes import seconds_of_children
from tests.support.homes import Home

_ENTRIES = {
    "jacy": 'benchmark_n := ordinary-nohon-n-lex & [ STEM < "犬" > ].',
    "erg": 'benchmark_n := n_-_c_le & [ ORTH < "dog" > ].',
}


def run(bench: Bench) -> None:
    for grammar, entry in _ENTRIES.items():
        folder = shutil.copytree(
            bench.corpora / grammar,
            bench.scratch / f"examples-{grammar}",
            copy_function=shutil.copyfile,
        )
        home = bench.empty_home()
        home.run("import", folder, "--name", grammar)
        home.run("index")
        start = seconds_of_children()
        bench.baseline(grammar)
        baseline = seconds_of_children() - start
        _judge(home, grammar, "all examples", baseline)
        with (folder / "lexicon.tdl").open("a", encoding="utf-8") as lexicon:
            lexicon.write(f"\n{entry}\n")
        home.run("import", folder, "--name", grammar)
        _judge(home, grammar, "the same after a new entry", baseline)


def _judge(home: Home, grammar: str, what: str, baseline: float) -> None:
    start = seconds_of_children()
    examples = home.json("examples", grammar, "--jobs", 1)["examples"]
    report(f"{grammar}: {what}, on one core", seconds_of_children() - start, "s CPU", baseline)
    decided = sum(each["outcome"] != "unknown" for each in examples)
    report(f"  decided, of {len(examples):,}", 100 * decided / len(examples), "%")
    print(f"  {dict(Counter((each['outcome'], each['status']) for each in examples))}")
