"""The parser's speed on erg's `csli`, and its work and memory beside ACE's records."""

import gc
import statistics
import time
from collections import Counter
from pathlib import Path

import psutil
from delphin import tsdb

from benchmarks.bench import Bench, report
from benchmarks.processes import seconds_of_children
from parsing.grammar import CompiledGrammar
from parsing.limits import Limits
from parsing.parser import Parser
from parsing.sources import sources_from_folder

_SENTENCES = 1_000
_LIMITS = Limits(seconds=120)


def run(bench: Bench) -> None:
    gold = bench.corpora / "erg/tsdb/gold"
    time_the_command(bench, gold / "csli")
    parser = Parser(CompiledGrammar(sources_from_folder(bench.corpora / "erg")))
    gc.freeze()
    for name in ("mrs", "csli", "hike"):
        compare_work(parser, gold / name)


def time_the_command(bench: Bench, profile: Path) -> None:
    """With its start, the count of readings, and the best one's derivation and MRS."""
    home = bench.home_with("erg")
    sentences = "\n".join(text for text, *_ in _records(profile)[:_SENTENCES])
    start = seconds_of_children()
    bench.baseline("erg")
    baseline = seconds_of_children() - start
    items = home.json("parse", "erg", "--jobs", 1, input=sentences)["items"]
    seconds = seconds_of_children() - start - baseline
    report(f"erg: {len(items):,} sentences of csli, on one core", seconds, "s CPU", baseline)
    print(f"  {dict(Counter(item['status'] for item in items))}")


def compare_work(parser: Parser, profile: Path) -> None:
    """Memory is that of the whole process while it holds a sentence's chart and best reading."""
    records = _records(profile)
    statuses: Counter[str] = Counter()
    rows = []
    for text, *_ in records:
        start = time.process_time()
        parse = parser.parse(text, _LIMITS)
        milliseconds = 1000 * (time.process_time() - start)
        megabytes = psutil.Process().memory_info().rss / 1e6
        rows.append((milliseconds, parse.edges, parse.unifications, megabytes))
        statuses[parse.status] += 1
        del parse
    print(f"{profile.name}: {dict(statuses)}")
    for column, what in enumerate(("milliseconds", "passive edges", "unifications")):
        ours = statistics.median(row[column] for row in rows)
        aces = statistics.median(int(record[column + 1]) for record in records)
        report(f"  median {what} (ACE: {aces:,.0f})", ours, "", aces, "ACE")
    memory = statistics.quantiles([row[-1] for row in rows], n=20, method="inclusive")[-1]
    report("  95th percentile of memory", memory, "MB")


def _records(profile: Path) -> list[tuple[str, ...]]:
    """Each sentence, with ACE's time, edges and unifications."""
    database = tsdb.Database(profile)
    texts = dict(database.select_from("item", ["i-id", "i-input"]))
    rows = database.select_from("parse", ["i-id", "total", "pedges", "unifications"])
    return [(texts[item], *work) for item, *work in rows]
