"""Ten times the data: the ERG with its profiles repeated and a generated lexicon."""

import gzip
import re
import shutil
import time
from pathlib import Path

from benchmarks.bench import Bench, report
from benchmarks.imports import timed
from benchmarks.pages import PAGES, QUERIES, percentiles
from benchmarks.processes import peak_megabytes_of

_COPIES = 10
_ENTRIES = 430_000
_ENTRY = re.compile(r'^(\S+)( := [^\n]*\n \[ ORTH < "[^"]*)(".*?\]\.\n)', re.MULTILINE | re.DOTALL)


def run(bench: Bench) -> None:
    small, large = bench.corpora / "erg", _enlarge(bench.corpora / "erg", bench.scratch / "large")
    ordinary = timed(bench.empty_home(), "import", small)
    home = bench.empty_home()
    start = time.perf_counter()
    memory = peak_megabytes_of(home.command("import", large), home.env, every=0.7)
    seconds = time.perf_counter() - start
    counts = home.json("import", large)["counts"]
    print(f"{counts['sentences']:,} trees and {counts['entries']:,} entries")
    report("first import", seconds, "s", ordinary, "erg")
    report("peak memory of an import", memory, "MB")
    report("secondary indexes", timed(home, "index"), "s")
    paths = [f"/erg{path}" for path in (*PAGES["erg"], *QUERIES)]
    before = percentiles(bench.home_with("erg"), paths)
    for path, milliseconds in percentiles(home, paths).items():
        report(f"p95 of {path}", milliseconds, "ms", before[path], "erg")


def _enlarge(source: Path, target: Path) -> Path:
    shutil.copytree(
        source, target, copy_function=shutil.copyfile, ignore=shutil.ignore_patterns("tsdb")
    )
    target.chmod(0o755)
    metadata = target / "METADATA"
    metadata.write_text(re.sub(r"(?m)^PROFILES=.*", "", metadata.read_text()))
    for items in source.glob("tsdb/gold/*/item.gz"):
        for copy in range(_COPIES):
            _copy_profile(items.parent, target / "tsdb/gold" / f"{items.parent.name}-{copy}", copy)
    _generate_entries(target / "lexicon.tdl")
    return target


def _copy_profile(profile: Path, target: Path, copy: int) -> None:
    """Each copy has an origin of its own, since equal profiles would be stored only once."""
    target.mkdir(parents=True)
    for table in profile.iterdir():
        if table.name != "item.gz":
            (target / table.name).symlink_to(table)
    items = gzip.decompress((profile / "item.gz").read_bytes())
    (target / "item").write_bytes(re.sub(rb"(?m)^(\d+@)", rb"\g<1>copy-%d " % copy, items))


def _generate_entries(lexicon: Path) -> None:
    """New names and words for the entries that are there, so that homonyms keep their rate."""
    entries = _ENTRY.findall(lexicon.read_text(encoding="utf-8"))
    with lexicon.open("a", encoding="utf-8") as file:
        for number in range(len(entries), _ENTRIES):
            copy, (name, opening, rest) = number // len(entries), entries[number % len(entries)]
            file.write(f"\n{name}_x{copy}{opening}x{copy}{rest}")
