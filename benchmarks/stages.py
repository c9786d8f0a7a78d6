"""Where the CPU time of an import of Jacy goes: the first, and one after an entry is added."""

import resource
import shutil
import subprocess
import sys
import time
from collections import Counter
from collections.abc import Callable
from typing import Any

_ENTRY = '\nadded := case-p-lex & [ STEM < "added" > ].\n'


def run(bench: Any) -> None:
    home = bench.empty_home()
    source = shutil.copytree(bench.corpora / "jacy", home.path / "x", copy_function=shutil.copyfile)
    # Making the database is no part of an import.
    home.token()
    baseline = bench.baseline("jacy")
    for what in ("first import", "after an edit"):
        print(what, flush=True)
        command = [sys.executable, "-m", __name__, str(source), str(baseline)]
        subprocess.run(command, env=home.env | {"OPENBLAS_NUM_THREADS": "1"}, check=True)
        with (source / "lexicon.tdl").open("a") as lexicon:
            lexicon.write(_ENTRY)


def _children() -> float:
    """Only those that have ended count."""
    return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])


def _measure(source: str, baseline: float) -> None:
    from lextypedb.importing.reading import read_ahead
    from lextypedb.importing.request import ImportRequest

    spent: Counter[str] = Counter()

    def time_calls(stage: str, owner: object, name: str) -> None:
        function: Callable[..., Any] = getattr(owner, name)

        def timed(*arguments: Any) -> Any:
            start = time.thread_time()
            result = function(*arguments)
            spent[stage] += time.thread_time() - start
            return result

        setattr(owner, name, timed)

    with read_ahead(ImportRequest(source)) as ahead:
        from lextypedb.runtime.database import open_database

        open_database(create=True)
        from lextypedb.importing import building, joining, pipeline, profiles

        spent["starting Python, Django and NumPy"] = time.process_time()
        time_calls("storing profiles", profiles, "store_profile")
        time_calls("counting and ranking", building, "count_treebank")
        time_calls("hashing what indexes follow from", joining, "usage_digests")
        time_calls("storing entries", joining.CountedLexicon, "store_entries")
        time_calls("storing usage and types", joining, "store_usage")
        time_calls("storing usage and types", building, "store_definitions")
        pipeline.import_grammar(ImportRequest(source), ahead=ahead)
        spent["the rest of the main process"] = time.process_time() - spent.total()
        spent["workers: reading profiles"] = _children()
    spent["worker: reading the grammar"] = _children() - spent["workers: reading profiles"]

    # Imported last, so as not to count towards the start.
    from benchmarks.bench import report

    for stage, seconds in spent.items():
        report(f"  {stage}", seconds, "s CPU", baseline)


if __name__ == "__main__":
    _measure(sys.argv[1], float(sys.argv[2]))
