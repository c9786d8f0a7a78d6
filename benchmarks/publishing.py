"""The static copy of Jacy."""

from benchmarks.bench import Bench, report
from benchmarks.imports import timed


def run(bench: Bench) -> None:
    baseline, out = bench.baseline("jacy"), bench.scratch / "site"
    seconds = timed(bench.home_with("jacy"), "export", "jacy", "--format", "site", "--out", out)
    report("jacy: export --format site", seconds, "s", baseline)
    files = [path for path in out.rglob("*") if path.is_file()]
    report(f"  {len(files):,} files", sum(path.stat().st_size for path in files) / 1e6, "MB")
