"""Adding dictionaries to a home that has jacy, and what they then cost each import."""

from benchmarks.bench import Bench, report
from benchmarks.imports import timed
from benchmarks.processes import peak_megabytes_of


def run(bench: Bench) -> None:
    baseline, home = bench.baseline("jacy"), bench.empty_home()
    home.run("import", bench.corpora / "jacy")
    memory = peak_megabytes_of(home.command("dictionary", "add", "ipadic"), home.env)
    report("ipadic: peak memory of `dictionary add`", memory, "MB")
    for name in ("ipadic", "juman"):
        home.run("dictionary", "remove", name, status=None)
        seconds = timed(home, "dictionary", "add", name)
        report(f"{name}: read, stored and linked to jacy", seconds, "s", baseline)
    again = timed(home, "import", bench.corpora / "jacy", "--name", "again")
    report("jacy: imported under a second name, and linked to both", again, "s", baseline)
    score = home.json("evaluate", "jacy", "--task=suggest")["suggest"]
    for key in ("top1", "top3", "baseline", "baseline_top3"):
        report(f"jacy: suggestions for hidden words, {key}", 100 * score[key], "%")
