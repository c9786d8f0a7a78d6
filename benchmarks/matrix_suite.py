"""The parser's MRSs against ACE's: on the Grammar Matrix's regression grammars, and on porgram."""

from benchmarks.bench import Bench, report
from parsing.grammar import CompiledGrammar
from parsing.parser import Parser
from parsing.sources import sources_from_folder
from tests.support.matrix import compare_mrs, compare_with_ace, recorded_readings, unpack_suite


def run(bench: Bench) -> None:
    folders = unpack_suite(bench.corpora, bench.scratch)
    items = [item for folder in folders for item in compare_with_ace(folder)]
    agreeing = sum(item.agrees for item in items)
    what = f"{len(folders)} grammars: {agreeing:,} of {len(items):,} items have ACE's bag of MRSs"
    report(what, 100 * agreeing / len(items), "%")
    for item in items:
        if not item.agrees:
            print(f"  {item}")
    _compare_porgram(bench)


def _compare_porgram(bench: Bench) -> None:
    """Its profile keeps only the reading that an annotator chose."""
    parser = Parser(CompiledGrammar(sources_from_folder(bench.corpora / "porgram")))
    recorded = recorded_readings(bench.corpora / "porgram/tsdb/work/core")
    found = [
        not compare_mrs([reading.mrs for reading in parser.parse(text).readings], aces)[2]
        for text, aces in recorded
        if aces
    ]
    what = f"porgram: {sum(found)} of {len(found)} recorded MRSs are among the readings"
    report(what, 100 * sum(found) / len(found), "%")
