"""Where the CPU time of an import of Jacy goes: the first, and one after an edit."""

import gc
import resource
import shutil
import subprocess
import sys
import time
from collections import Counter
from collections.abc import Callable
from typing import Any

# Each is a function that `lextypedb.importing.building` calls in the main process.
_STAGES = {
    "reading TDL and entries": ("load_grammar", "read_entries"),
    "counting tokens": ("stored_occurrences", "entry_frequencies", "rank_lexicon"),
    "storing entries": ("store_entries",),
    "storing types, examples and homonyms": (
        "store_definitions",
        "store_usage",
        "store_confusions",
    ),
}


def run(bench: Any) -> None:
    home = bench.empty_home()
    source = shutil.copytree(bench.corpora / "jacy", home.path / "x", copy_function=shutil.copyfile)
    baseline = bench.baseline("jacy")
    for what in ("first import", "after an edit"):
        print(what, flush=True)
        command = [sys.executable, "-m", __name__, str(source), str(baseline)]
        subprocess.run(command, env=home.env, check=True)
        with (source / "letypes.tdl").open("a") as types:
            types.write("\nadded-lex := case-p-lex.\n")


def _measure(source: str, baseline: float) -> None:
    gc.set_threshold(50_000)
    from lextypedb.database import open_database

    open_database()
    from lextypedb.importing import building, pipeline, profiles
    from lextypedb.importing.request import ImportRequest

    spent: Counter[str] = Counter({"starting Python and Django": time.process_time()})

    def timing(stage: str, function: Callable[..., Any]) -> Callable[..., Any]:
        def timed(*arguments: Any) -> Any:
            start = time.thread_time()
            result = function(*arguments)
            spent[stage] += time.thread_time() - start
            return result

        return timed

    profiles.store_profile = timing("storing profiles", profiles.store_profile)
    for stage, names in _STAGES.items():
        for name in names:
            setattr(building, name, timing(stage, getattr(building, name)))
    pipeline.import_grammar(ImportRequest(source))
    spent["the rest of the main process"] = time.process_time() - spent.total()
    spent["workers"] = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])

    # Imported last, so as not to count towards the start.
    from benchmarks.bench import report

    for stage, seconds in spent.items():
        report(f"  {stage}", seconds, "s CPU", baseline)


if __name__ == "__main__":
    _measure(sys.argv[1], float(sys.argv[2]))
