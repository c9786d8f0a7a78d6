"""Fifty readers and five editors who never pause, against gunicorn as `deploy/` runs it.

Readers go round a dozen pages in one run, and spread over the whole grammar in another, where a
cache helps less. Each is run again while two more users parse. The editors edit types that are
being read. With `--against CHECKOUT`, that release has the same readers and editors first.
"""

import csv
import http.client
import io
import json
import random
import statistics
import time
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager
from dataclasses import dataclass
from itertools import accumulate, count, cycle, islice
from urllib.parse import quote

import psutil

from benchmarks.bench import Bench, report
from benchmarks.pages import PAGES
from benchmarks.servers import running
from tests.support.homes import Home, call

_READERS, _EDITORS, _PARSERS = 50, 5, 2
_SECONDS, _WARM_UP_SECONDS = 30, 10
_API = "/api/v1/grammars/jacy"
_FEW_PAGES = [quote(f"/jacy{path}", safe="/?=&") for path in PAGES["jacy"]]

Timed = list[tuple[int, float]]
"""The status and the seconds of each request. A dropped connection has the status 0."""
Reading = Callable[[], Iterator[str]]
"""Returns the paths that one more reader asks for."""


def run(bench: Bench) -> None:
    before: dict[str, float] = {}
    if bench.against:
        home = bench.empty_home()
        home.env["PYTHONPATH"] = str(bench.against)
        home.run("import", bench.corpora / "jacy", cwd=bench.against)
        home.run("index", cwd=bench.against)
        print(f"-- {bench.against.name}")
        before = measure(home, {}, parser_counts=[0])
        print("-- this checkout")
    measure(bench.home_with("jacy"), before, parser_counts=[0, _PARSERS])


def measure(home: Home, before: dict[str, float], parser_counts: list[int]) -> dict[str, float]:
    """Reports each run, and returns the readers' requests a second in those without parsing."""
    rates = {}
    with _serving(home) as site:
        corpus = _Corpus(site)
        for name, reading in {"12 pages": corpus.few_pages, "spread": corpus.spread}.items():
            for parsers in parser_counts:
                _crowd(site, corpus, reading, parsers, _WARM_UP_SECONDS)
                start = site.processor_seconds()
                groups = _crowd(site, corpus, reading, parsers, _SECONDS)
                spent = site.processor_seconds() - start
                for who, timed in groups.items():
                    against = before.get(name, 0) if who == "readers" else 0
                    _report(f"{name}{', with parsing' if parsers else ''}: {who}", timed, against)
                if not parsers:
                    rates[name] = len(groups["readers"]) / _SECONDS
                    each = spent / sum(map(len, groups.values()))
                    report(f"{name}: the workers' processor time for a request", 1000 * each, "ms")
    return rates


@dataclass(frozen=True)
class _Site:
    address: str
    token: str
    process: psutil.Process

    def text(self, path: str) -> str:
        status, text = call(f"http://{self.address}{path}", token=self.token)
        assert status == 200, (path, status)
        return str(text)

    def table(self, path: str) -> list[dict[str, str]]:
        return list(csv.DictReader(io.StringIO(self.text(f"{path}?format=csv").lstrip("\ufeff"))))

    def processor_seconds(self) -> float:
        return float(sum(sum(each.cpu_times()[:2]) for each in self.process.children()))


@contextmanager
def _serving(home: Home) -> Iterator[_Site]:
    user = f"load-{time.time_ns()}"
    added = home.run("user", "add", user, "--role=editor", "--token", cwd=home.env["PYTHONPATH"])
    with running(home, "gunicorn") as server:
        yield _Site(server.address, added.stdout.split()[-1], server.process)


class _Corpus:
    """What people ask for. It is read from the site, so that any release can give it."""

    def __init__(self, site: _Site) -> None:
        self._random = random.Random(0)
        entries = site.table("/jacy/entries")
        self._entries = [each for each in entries if each["word"] and each["type"]]
        self._weights = list(accumulate(int(each["tokens"]) for each in self._entries))
        # Nearly every tree has this rule.
        self._sentences = site.table("/jacy/examples/rules/hf-complement-rule")
        texts = sorted({each["text"] for each in self._sentences})
        self._random.shuffle(texts)
        self.parses = iter([f"{_API}/parse?limit=1&text={quote(text)}" for text in texts])
        tokens = Counter[str]()
        for each in self._entries:
            tokens[each["type"]] += int(each["tokens"])
        read = [path.split("/")[-1] for path in PAGES["jacy"] if path.startswith("/types/")]
        self.edited = list(dict.fromkeys([*read, *dict(tokens.most_common())]))[:_EDITORS]

    def few_pages(self) -> Iterator[str]:
        return islice(cycle(_FEW_PAGES), self._random.randrange(len(_FEW_PAGES)), None)

    def spread(self) -> Iterator[str]:
        """Types, entries and words as often as the treebank has them, and any sentences."""

        def of_a_token(column: str) -> str:
            [entry] = self._random.choices(self._entries, cum_weights=self._weights)
            return quote(entry[column], safe="")

        while True:
            yield f"/jacy/types/{of_a_token('type')}"
            yield f"/jacy/entries/{of_a_token('name')}"
            yield f"/jacy/lookup?word={of_a_token('word')}"
            sentence = self._random.choice(self._sentences)
            yield f"/jacy/sentences/{quote(sentence['profile'])}/{sentence['id']}"


def _crowd(
    site: _Site, corpus: _Corpus, reading: Reading, parsers: int, seconds: float
) -> dict[str, Timed]:
    def get(paths: Iterator[str], headers: dict[str, str]) -> Timed:
        def request() -> int:
            try:
                connection.request("GET", next(paths), headers=headers)
                response = connection.getresponse()
                response.read()
            except ConnectionError:
                connection.close()
                return 0
            return response.status

        with closing(http.client.HTTPConnection(site.address, timeout=120)) as connection:
            return _repeat(request, seconds)

    def edit(name: str) -> Timed:
        path = f"{_API}/discussion/{quote(name)}"
        revisions = count(json.loads(site.text(path))["revision"])

        def request() -> int:
            body = {"base_revision": (base := next(revisions)), "definition": f"Edit {base}"}
            return int(call(f"http://{site.address}{path}", body, site.token)[0])

        return _repeat(request, seconds)

    # Those who parse are logged in, since strangers may parse only so many sentences a minute.
    logged_in = {"Authorization": f"Bearer {site.token}"}
    with ThreadPoolExecutor(_READERS + _EDITORS + parsers) as people:
        groups = {
            "readers": [people.submit(get, reading(), {}) for _ in range(_READERS)],
            "editors": [people.submit(edit, name) for name in corpus.edited],
            "parsers": [people.submit(get, corpus.parses, logged_in) for _ in range(parsers)],
        }
    return {who: [t for one in all_ for t in one.result()] for who, all_ in groups.items() if all_}


def _repeat(request: Callable[[], int], seconds: float) -> Timed:
    timed = []
    end = time.perf_counter() + seconds
    while (start := time.perf_counter()) < end:
        timed.append((request(), time.perf_counter() - start))
    return timed


def _report(who: str, timed: Sequence[tuple[int, float]], against: float) -> None:
    report(who, len(timed) / _SECONDS, "req/s", against, "the other release")
    p95 = statistics.quantiles((seconds for _, seconds in timed), n=20, method="inclusive")[-1]
    report("  p95", 1000 * p95, "ms")
    report("  errors", sum(status != 200 for status, _ in timed), "")
