"""What the benchmarks share: scratch homes, the baseline, and how a figure is printed."""

import itertools
import json
import statistics
import sys
from collections.abc import Callable
from contextlib import ExitStack
from pathlib import Path

from benchmarks.processes import seconds_of
from lextypes.discovery import find_grammar
from lextypes.loading import load_grammar
from tests.support.homes import Home, new_home
from treebank.readers.find import find_profiles


class Bench(ExitStack):
    def __init__(
        self, corpora: Path, scratch: Path, repeat: int, against: Path | None = None
    ) -> None:
        super().__init__()
        self.corpora = corpora
        self.scratch = scratch
        self.repeat = repeat
        self.against = against
        self._numbers = itertools.count()
        self._loaded: dict[str, Home] = {}

    def empty_home(self) -> Home:
        home: Home = self.enter_context(new_home(self.scratch / f"home-{next(self._numbers)}"))
        return home

    def keep(self, grammar: str, home: Home) -> None:
        """Offers a home that has the grammar and its indexes to `home_with`."""
        self._loaded[grammar] = home

    def home_with(self, grammar: str) -> Home:
        """A home that has the grammar and its indexes, shared between benchmarks."""
        if grammar not in self._loaded:
            home = self._loaded[grammar] = self.empty_home()
            home.run("import", self.corpora / grammar)
            home.run("index")
        return self._loaded[grammar]

    def median(self, measure: Callable[[], float]) -> float:
        return statistics.median(measure() for _ in range(self.repeat))

    def baseline(self, grammar: str) -> float:
        """Seconds for PyDelphin to read, just now, the files that the grammar's import reads."""
        listed = self.scratch / f"{grammar}.json"
        if not listed.exists():
            layout = find_grammar(self.corpora / grammar)
            metadata = layout.metadata
            found = find_profiles(layout.folder, metadata.tsdb_roots, metadata.profiles)
            sources = load_grammar(layout).files
            inputs = {
                "files": [(str(layout.folder / file.path), file.encoding) for file in sources],
                "profiles": [str(profile.folder) for profile in found.profiles],
            }
            listed.write_text(json.dumps(inputs))
        return seconds_of([sys.executable, "-m", "benchmarks.baseline", str(listed)])


def report(what: str, value: float, unit: str, against: float = 0, of: str = "baseline") -> None:
    ratio = f"  {value / against:6.2f} × {of}" if against else ""
    print(f"{what:<64}{value:9.2f} {unit:<5}{ratio}", flush=True)
