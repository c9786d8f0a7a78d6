"""Replay and the check of entries: against release 0.1.0, which is also the oracle of verdicts."""

import json
import subprocess
import sys
import tarfile
from pathlib import Path
from typing import Any

from benchmarks.bench import Bench, report
from benchmarks.processes import peak_megabytes_of, seconds_of_children
from tests.support.homes import Home
from tests.support.needs import ROOT

_RELEASE = "88f621d"
_TREEBANKS = {"porgram": "tsdb/work", "krg": "", "indra": "", "jacy": "", "erg": ""}
_CHECK_ENTRIES = """
from lextypedb.runtime.database import open_database
open_database()
from lextypedb.developing.health.examination import Examination
from lextypedb.runtime.scope import find_scope
Examination(find_scope("erg"), ()).entry_problems
"""


def run(bench: Bench) -> None:
    release = _checked_out(bench.scratch / "release")
    for name, treebank in _TREEBANKS.items():
        folder = bench.corpora / name
        options = ("--treebank", folder / treebank) if treebank else ()
        old, new = bench.empty_home(), bench.empty_home()
        old.env["PYTHONPATH"] = str(release)
        old.run("import", folder, *options, cwd=release)
        new.run("import", folder, *options)
        (before, expected), (now, found) = _replay(old, name, release), _replay(new, name, ROOT)
        report(f"{name}: replay with 0.1.0", before, "s CPU")
        report(f"{name}: replay", now, "s CPU", before, "0.1.0")
        report(f"{name}: trees whose verdict differs", len(differing(expected, found)), "")
        for flaw, count in found["flaws"].items():
            report(f"{name}: of {found['valid']:,} valid trees, with the flaw {flaw}", count, "")
    start = seconds_of_children()
    subprocess.run([sys.executable, "-c", _CHECK_ENTRIES], env=new.env, check=True)
    seconds = seconds_of_children() - start
    report("erg: expanding every entry", seconds, "s CPU", bench.baseline("erg"))
    again = bench.empty_home()
    again.run("import", bench.corpora / "erg")
    peak = peak_megabytes_of(again.command("replay", "erg"), again.env, every=1)
    report("erg: replay on all cores, peak memory", peak, "MB")


def differing(first: dict[str, Any], second: dict[str, Any]) -> set[tuple[str, int]]:
    """The trees that two outputs of `replay --json` fail differently, or at another node."""

    def failures(output: dict[str, Any]) -> set[tuple[str, int, str]]:
        found = set()
        for tree in output["failing"]:
            clash = tree["verdict"]["clash"]
            cause = [clash[key] for key in ("node", "start", "end")] if clash else None
            found.add((tree["profile"], tree["id"], str(cause or tree["verdict"]["unknown"])))
        return found

    return {failure[:2] for failure in failures(first) ^ failures(second)}


def _checked_out(folder: Path) -> Path:
    archive = folder.with_suffix(".tar")
    subprocess.run(["git", "archive", "-o", archive, _RELEASE], cwd=ROOT, check=True)
    with tarfile.open(archive) as files:
        files.extractall(folder)
    return folder


def _replay(home: Home, name: str, code: Path) -> tuple[float, dict[str, Any]]:
    start = seconds_of_children()
    output = home.run("replay", name, "--jobs", 1, "--json", cwd=code).stdout
    return seconds_of_children() - start, json.loads(output)
