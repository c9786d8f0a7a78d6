"""Whole commands: first imports, indexes, imports after an edit, and `lookup`."""

import re
import shutil
from pathlib import Path

from benchmarks.bench import Bench, report
from benchmarks.processes import peak_megabytes_of, seconds_of
from tests.support.homes import Home

_WORDS = {"jacy": "に", "erg": "that"}


def run(bench: Bench) -> None:
    for grammar in _WORDS:
        _first_import(bench, grammar)
    _imports_after_edits(bench)


def timed(home: Home, *arguments: object) -> float:
    return seconds_of(home.command(*arguments), home.env)


def import_memory(bench: Bench, source: Path) -> float:
    home = bench.empty_home()
    return peak_megabytes_of(home.command("import", source), home.env)


def _first_import(bench: Bench, grammar: str) -> None:
    baseline, source = bench.baseline(grammar), bench.corpora / grammar
    homes = [bench.empty_home() for _ in range(bench.repeat)]
    for_import, for_index = iter(homes), iter(homes)
    first = bench.median(lambda: timed(next(for_import), "import", source))
    report(f"{grammar}: first import, into an empty home", first, "s", baseline)
    if files := list(homes[0].path.glob("lextypedb.sqlite3*")):
        report(f"{grammar}: database", sum(file.stat().st_size for file in files) / 1e6, "MB")
    indexed = first + bench.median(lambda: timed(next(for_index), "index"))
    report(f"{grammar}: the same with all secondary indexes", indexed, "s", baseline)
    report(f"{grammar}: peak memory of an import", import_memory(bench, source), "MB")
    lookup = bench.median(lambda: timed(homes[0], "lookup", grammar, _WORDS[grammar]))
    report(f"{grammar}: lookup {_WORDS[grammar]}", lookup, "s", baseline)


def _imports_after_edits(bench: Bench) -> None:
    baseline, home = bench.baseline("jacy"), bench.empty_home()
    source = shutil.copytree(
        bench.corpora / "jacy", bench.scratch / "edited", copy_function=shutil.copyfile
    )
    home.run("import", source)
    unchanged = bench.median(lambda: timed(home, "import", source))
    report("jacy: import with nothing changed", unchanged, "s", baseline)

    def after_swapping(file: str, pattern: str, one: str, other: str) -> float:
        def swap(found: re.Match[str]) -> str:
            return found[1] + (other if found[2] == one else one)

        text = (source / file).read_text(encoding="utf-8")
        edited = re.sub(f"({pattern})({one}|{other})", swap, text, count=1, flags=re.DOTALL)
        assert edited != text
        (source / file).write_text(edited, encoding="utf-8")
        return timed(home, "import", source)

    edits = {
        "type": ("letypes.tdl", r"\ncase-p-lex-np-ga :=.*?HEAD\.CASE ", "ga", "wo"),
        "entry": ("lexicon.tdl", r'\namagu_1 :=.*?STEM < "', "雨具", "雨衣"),
    }
    for what, edit in edits.items():
        seconds = bench.median(lambda edit=edit: after_swapping(*edit))
        report(f"jacy: import after editing one {what}", seconds, "s", baseline)
