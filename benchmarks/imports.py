"""Whole commands: first imports, indexes, imports after an edit, and `lookup`.

A shared machine's speed drifts, so each round has its own baseline to take ratios against.
"""

import re
import shutil
from collections.abc import Iterator
from pathlib import Path
from statistics import median

from benchmarks.bench import Bench, report
from benchmarks.processes import peak_megabytes_of, seconds_of
from tests.support.homes import Home

_WORDS = {"jacy": "に", "erg": "that"}
# The file, the text before what is edited, and its old and new values.
_EDITS = {
    "editing one type": ("letypes.tdl", r"\ncase-p-lex-np-ga :=.*?HEAD\.CASE ", "ga", "wo"),
    "editing one entry": ("lexicon.tdl", r'\namagu_1 :=.*?STEM < "', "雨具", "雨衣"),
    "retyping an entry that trees use": ("lexicon.tdl", r"\nkare := ", r"[^ ]+", "nom-pred-lex"),
}
_BASELINE = "PyDelphin baseline"


def run(bench: Bench) -> None:
    for grammar in _WORDS:
        rounds = [dict(_round(bench, grammar)) for _ in range(bench.repeat)]
        for what in rounds[0]:
            seconds = median(each[what] for each in rounds)
            ratio = median(each[what] / each[_BASELINE] for each in rounds)
            report(f"{grammar}: {what}", seconds, "s", seconds / ratio)
        if files := list(bench.home_with(grammar).path.glob("lextypedb.sqlite3*")):
            report(f"{grammar}: database", sum(file.stat().st_size for file in files) / 1e6, "MB")
        home = bench.empty_home()
        memory = peak_megabytes_of(home.command("import", bench.corpora / grammar), home.env)
        report(f"{grammar}: peak memory", memory, "MB")


def timed(home: Home, *arguments: object) -> float:
    return seconds_of(home.command(*arguments), home.env)


def _round(bench: Bench, grammar: str) -> Iterator[tuple[str, float]]:
    home, source = bench.empty_home(), bench.corpora / grammar
    yield "making the database, with one account", timed(home, "user", "add", "admin", "--token")
    first = timed(home, "import", source)
    yield _BASELINE, bench.baseline(grammar)
    yield "first import", first
    if grammar == "jacy":
        yield from _imports_again(bench, home, source)
    yield "first import with all secondary indexes", first + timed(home, "index")
    yield f"lookup {_WORDS[grammar]}", timed(home, "lookup", grammar, _WORDS[grammar])
    bench.keep(grammar, home)


def _imports_again(bench: Bench, original: Home, source: Path) -> Iterator[tuple[str, float]]:
    yield "import with nothing changed", timed(original, "import", source)
    home = bench.empty_home()
    copy = shutil.copytree(source, home.path / "source", copy_function=shutil.copyfile)
    home.run("import", copy)
    for what, (file, before, old, new) in _EDITS.items():
        text = (copy / file).read_text(encoding="utf-8")
        edited = re.sub(f"({before}){old}", rf"\g<1>{new}", text, count=1, flags=re.DOTALL)
        assert edited != text
        (copy / file).write_text(edited, encoding="utf-8")
        yield f"import after {what}", timed(home, "import", copy)
