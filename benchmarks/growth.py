"""How much the data folder grows with each save of Jacy, which is imported and then indexed.

No snapshot is pruned until the last figure, which is for `--watch`. Times are processor time.
"""

import itertools
import os
import re
import shutil
import sys
from collections import Counter
from collections.abc import Callable, Mapping
from contextlib import closing
from pathlib import Path

from benchmarks.bench import Bench, report
from benchmarks.processes import seconds_of, seconds_of_children
from tests.support.homes import Home

Edit = tuple[str, str, str]
"""The file, a pattern, and what replaces its first match. `{n}` is the number of the save."""

EDITS: dict[str, Edit] = {
    "a comment above a type": ("letypes.tdl", r"\n(case-p-lex-np-ga :=)", r"\n; note {n}\n\1"),
    "a comment inside a type": ("matrix.tdl", r"(\nsign := [^\n]*)", r"\1\n; note {n}"),
    "a comment in the lexicon": ("lexicon.tdl", r"\n(amagu_1 :=)", r"\n; note {n}\n\1"),
    "an entry's word": ("lexicon.tdl", r'(\namagu_1 :=.*?STEM < ")[^"]*', r"\g<1>雨{n}"),
    "a new entry": ("lexicon.tdl", r"\A", r'new{n} := ordinary-nohon-n-lex & [STEM <"あ{n}">].\n'),
    "the predicate of an entry that trees use": (
        "lexicon.tdl",
        r"""(\ninu-noun :=.*?PRED ["']_inu)""",
        r"\g<1>{n}",
    ),
    "the type of an entry that trees use": (
        "lexicon.tdl",
        r"(\n\S+ := )ordinary-nohon-n-lex( &[^.]*?STEM < \"[猫本水山海花空手目]\" )",
        r"\1nom-pred-lex\2",
    ),
    "a docstring": ("letypes.tdl", r'(\ncase-p-lex-np-ga :=.*?""")', r"\1Note {n}. "),
    "a type": ("letypes.tdl", r"\n(case-p-lex-np-ga :=)", r"\nnew{n} := case-p-lex.\n\1"),
}
_KEPT_SAVES = 5
_PRUNE = (
    "from lextypedb.runtime.database import open_database; open_database();"
    "from lextypedb.developing.snapshots.pruning import prune_old_saves; prune_old_saves('jacy')"
)
_numbers = itertools.count()


def run(bench: Bench) -> None:
    home, source = prepare(bench)
    measure(bench, home, source, EDITS)
    watching(home, source, EDITS["an entry's word"])


def prepare(bench: Bench) -> tuple[Home, Path]:
    """A home with a copy of Jacy, IPAdic and all indexes."""
    home = bench.empty_home()
    source = bench.scratch / "edited-jacy"
    shutil.copytree(bench.corpora / "jacy", source, copy_function=shutil.copyfile)
    home.run("import", source)
    home.run("dictionary", "add", "ipadic")
    home.run("index", "--jobs=1")
    _report_sizes("Jacy with IPAdic", _sizes(home))
    return home, source


def measure(bench: Bench, home: Home, source: Path, edits: Mapping[str, Edit]) -> None:
    baseline = _processor_time(lambda: bench.baseline("jacy"))
    for what, edit in edits.items():
        before, importing, indexing = _sizes(home), 0.0, 0.0
        for _ in range(bench.repeat):
            _save(source, edit)
            importing += _processor_time(lambda: home.run("import", source))
            indexing += _processor_time(lambda: home.run("index", "--jobs=1"))
        grown = {name: (size - before[name]) / bench.repeat for name, size in _sizes(home).items()}
        _report_sizes(f"each save of {what}", grown)
        report("  import", importing / bench.repeat, "s CPU", baseline)
        report("  index", indexing / bench.repeat, "s CPU", baseline)


def watching(home: Home, source: Path, edit: Edit) -> None:
    """What `--watch` does after each save, once it has as many snapshots as it keeps."""
    sizes = []
    for _ in range(2 * _KEPT_SAVES + 1):
        _save(source, edit)
        home.run("import", source, "--on-save")
        home.run("index", "--jobs=1")
        seconds_of([sys.executable, "-c", _PRUNE], home.env)
        sizes.append(_sizes(home))
    first, last = sizes[_KEPT_SAVES], sizes[-1]
    grown = {name: (size - first[name]) / _KEPT_SAVES for name, size in last.items()}
    _report_sizes("each further save of an entry under --watch", grown)


def _save(source: Path, edit: Edit) -> None:
    file, pattern, new = edit
    text = (source / file).read_text(encoding="utf-8")
    edited = re.sub(pattern, new.format(n=next(_numbers)), text, count=1, flags=re.DOTALL)
    assert edited != text, edit
    (source / file).write_text(edited, encoding="utf-8")


def _processor_time(commands: Callable[[], object]) -> float:
    start = seconds_of_children()
    commands()
    return seconds_of_children() - start


def _sizes(home: Home) -> Counter[str]:
    """The bytes on disk of the database, and of each kind of index."""
    sizes = Counter({"database": _postgresql_size(home)})
    for path in home.path.rglob("*"):
        top, *below = path.relative_to(home.path).parts
        if top.startswith("lextypedb.sqlite3"):
            kind = "database"
        elif top == "indexes" and len(below) > 1:
            kind = re.sub(r"(-[0-9a-f]{16}|\.).*", "", below[1])
        else:
            kind = "other"
        sizes[kind] += os.lstat(path).st_blocks * 512
    return sizes


def _postgresql_size(home: Home) -> int:
    if not home.env["DATABASE_URL"]:
        return 0
    import psycopg2

    with closing(psycopg2.connect(home.env["DATABASE_URL"])) as connection:
        cursor = connection.cursor()
        cursor.execute("SELECT pg_database_size(current_database())")
        return int(cursor.fetchall()[0][0])


def _report_sizes(what: str, sizes: Mapping[str, float]) -> None:
    report(what, sum(sizes.values()) / 1e6, "MB")
    largest_first = sorted(sizes.items(), key=lambda each: -each[1])
    shown = (f"{name} {size / 1e6:.2f}" for name, size in largest_first if abs(size) >= 10_000)
    print(f"  {', '.join(shown)}", flush=True)
